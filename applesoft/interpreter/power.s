; Logarithms, exponentials and powers. They clobber TEMP1 and TEMP2.

        .include "float.inc"

TAKEN = DSCLEN                  ; the exponent of LOG's argument

; FAC = ln FAC, which must be positive. For a fraction f and an exponent n that is
; (n - 1/2 + a series in (f - r) / (f + r)) * ln 2, where r is the root of 1/2.
service LOG
        jsr formula
        step take_exponent
        step FADD, CON_SQRHALF
        step FDIV, CON_SQR2
        step FSUB, CON_ONE
        step POLYX, log_series
        step FADD, CON_NEGHALF
        step add_taken
        step FMULT, CON_LN2
        done

; Leaves FAC's fraction, and its exponent in TAKEN.
routine take_exponent
        jsr SIGN
        cmp #1
        bne @illegal
        lda #BIAS
        tax
        eor FAC
        sta TAKEN
        stx FAC
        rts
@illegal:
        jmp IQERR

routine add_taken
        lda TAKEN
        jmp FINLOG

fixed log_series
        .byte 3
        float $7F, $5E56CB79    ; 0.434255942
        float $80, $139B0B64    ; 0.576584541
        float $80, $76389316    ; 0.961800759
        float $82, $38AA3B20    ; 2.88539007

; FAC = the square root of FAC, as FAC ^ 1/2.
fixed SQR
        jsr MOVAF
        apply MOVFM, CON_HALF
; FAC = ARG ^ FAC. In: Z from FAC's exponent. Clobbers TEMP3.
; Anything to the power 0 is 1; 0 to any other power is 0.
pinned FPWRT
        beq @one
        lda ARG
        beq @zero
        ldx #TEMP3
        jsr MOVML
        jsr sign_of_power
        pha
        jsr MOVFA
        jsr LOG
        apply FMULT, TEMP3
        jsr EXP
        pla
        jmp negate_if_minus
@zero:  jmp ZEROFAC
@one:
        jmp EXP

; A negative base has whole powers only. For those, this makes ARG positive;
; for others it leaves LOG to object.
; In: the power in FAC and TEMP3. Out: bit 7 of A = the sign of the result.
routine sign_of_power
        lda ARGSIGN
        bpl @done
        jsr INT
        apply FCOMP, TEMP3
        bne @done
        sta ARGSIGN
        lda CHARAC
        lsr a
        ror a
@done:  rts

; FAC = -FAC if N is set.
routine negate_if_minus
        bpl @done
        jmp NEGOP
@done:  rts

; FAC = e ^ FAC, as 2 ^ (n + f) for a whole n and 0 <= f < 1.
fixed EXP
        apply FMULT, CON_LOG2E
        jsr split_power
        beq @zero
        pha
        apply POLY, exp_series
        pla
        jsr add_exponent
        bcc @zero
        rts
@zero:  jmp ZEROFAC

; Splits FAC into n + f. Out: FAC = f; A and Z from n + BIAS, which is 0 on underflow.
routine split_power
        lda FACEXT
        clc
        adc #$50                ; offsets what log2 e and the product have lost
        bcc @kept
        jsr increment_fraction
@kept:  ldx FAC
        cpx #BIAS + 8
        bcs @out_of_range
        pha
        lsr FACEXT              ; so that storing does not round
        jsr MOV1F
        jsr INT
        jsr MOVAF
        apply MOVFM, TEMP1
        pla
        sta FACEXT
        jsr FSUBT
        jsr NEGOP
        lda CHARAC
        cmp #$7F
        beq @overflow
        eor #BIAS
        rts
@out_of_range:
        lda FACSIGN
        bpl @overflow
        lda #0
        rts
@overflow:
        jmp OVERFLOW

; 2 ^ f
fixed exp_series
        .byte 7
        float $71, $34583E56    ; 2.14987637E-5
        float $74, $167EB31B    ; 1.43523140E-4
        float $77, $2FEEE385    ; 1.34226348E-3
        float $7A, $1D841C2A    ; 9.61401701E-3
        float $7C, $6359580A    ; 0.0555051269
        float $7E, $75FDE7C6    ; 0.240226385
        float $80, $31721810    ; 0.693147186
        float $81, $00000000    ; 1
