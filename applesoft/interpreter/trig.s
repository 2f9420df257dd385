; Trigonometry, in radians. These functions clobber TEMP1 and TEMP2.

        .include "float.inc"

SIGNS = DSCLEN                  ; bit 7: the sine is negative; bit 6: the cosine is

fixed COS
        apply FADD, CON_HALFPI
; The angle becomes a fraction of a turn, and then its distance from a peak: the one at 1/4 for
; the first quadrant, and otherwise the one at 3/4.
; Out: TEMP1 = the angle, within a quarter turn of zero, that has the same sine.
pinned SIN
        jsr formula
        step divide_by, CON_TWOPI
        step MOVAF
        step INT
        step FSUBT
        step FSUB, CON_QUARTER
        step choose_peak
        step from_peak
        done

; In: FAC = 1/4 - the angle. Out: FAC = the peak - the angle; SIGNS.
routine choose_peak
        lda FACSIGN
        and #$80
        beq @chosen
        jsr FADDH
        lda #%11000000
        bit FACSIGN
        bpl @chosen
        asl a
@chosen:
        sta SIGNS
        rts

; FAC = the sine of 1/4 - |FAC| turns, with the next sign from SIGNS.
routine from_peak
        lsr FACSIGN
        jsr formula
        step FSUB, CON_QUARTER
        step next_sign
        step POLYX, sine_series
        done

routine next_sign
        lda SIGNS
        asl SIGNS
        tax
        jmp negate_if_minus

; sin (2 pi x)
fixed sine_series
        .byte 5
        float $84, $E61A2D1B    ; -14.3813907
        float $86, $2807FBF8    ; 42.0077971
        float $87, $99688901    ; -76.7041703
        float $87, $2335DFE1    ; 81.6052237
        float $86, $A55DE728    ; -41.3417021
        float $83, $490FDAA2    ; 6.28318531

; The cosine reuses the sine's reduced angle. Clobbers TEMP3.
fixed TAN
        jsr SIN
        ldx #TEMP3
        jsr MOVML
        apply MOVFM, TEMP1
        jsr from_peak
        finish FDIV, TEMP3

; The series covers |x| < 1; beyond that, atn x = pi/2 - atn (1/x).
fixed ATN
        lda FACSIGN
        pha
        lsr FACSIGN
        ldx FAC
        cpx #BIAS + 1
        bcs @large
        jsr @series
        jmp @sign
@large: apply FDIV, CON_ONE
        jsr @series
        apply FSUB, CON_HALFPI
@sign:  pla
        jmp negate_if_minus
@series:
        finish POLYX, arctangent_series

fixed arctangent_series
        .byte 11
        float $76, $B383BDD3    ; -6.84793912E-4
        float $79, $1EF4A6F5    ; 4.85094216E-3
        float $7B, $83FCB010    ; -0.0161117018
        float $7C, $0C1F67CA    ; 0.0342096380
        float $7C, $DE53CBC1    ; -0.0542791328
        float $7D, $1464704C    ; 0.0724571965
        float $7D, $B7EA517A    ; -0.0898023954
        float $7D, $6330887E    ; 0.110932413
        float $7E, $9244993A    ; -0.142839808
        float $7E, $4CCC91C7    ; 0.199999120
        float $7F, $AAAAAA13    ; -0.333333316
        float $81, $00000000    ; 1
