; Addition and subtraction, with the shifts that align and normalise.

        .include "float.inc"

; FAC = FAC + 1/2.
fixed FADDH
        finish FADD, CON_HALF
; FAC = the float at A,Y - FAC.
pinned FSUB
        jsr CONUPK
; FAC = ARG - FAC.
pinned FSUBT
        lda #$FF
        eor FACSIGN
        sta FACSIGN
        jsr compare_signs
        jmp FADDT

; FAC = the float at A,Y + FAC.
fixed FADD
        jsr CONUPK
; FAC = ARG + FAC. In: Z from FAC's exponent, and SGNCPR.
; Seen in Applesoft: the smaller operand is cut off at the larger one's fortieth bit, and a sum
; of numbers with equal exponents and signs gains 1 in that bit.
; The fraction with the larger exponent is brought into ARG, so only FAC is ever shifted or inverted.
pinned FADDT
        beq @only_arg
        lda ARG
        beq @done
        ldy #0
        sec
        sbc FAC
        bcs @take_arg
        eor #$FF
        adc #1
        sta INDEX
        ldx #4
@swap:  lda FAC,x
        ldy ARG,x
        sta ARG,x
        sty FAC,x
        dex
        bne @swap
        ldy FACEXT
        stx FACEXT
        lda INDEX
        bne @ordered
@take_arg:
        ldx ARGSIGN
        stx FACSIGN
        ldx ARG
        stx FAC
@ordered:
        sty ARGEXT
        tay
        beq @aligned            ; with C = 1
        jsr shift_right
@aligned:
        jmp add_fractions
@only_arg:
        jmp MOVFA
@done:  rts

; Adds ARG's 40 bits to FAC's, or to their complement if the signs differ.
; In: C, which a sum of like signs takes in.
routine add_fractions
        ldx #0
        bit SGNCPR
        bpl @add
        dex
        sec
@add:   txa
        eor FACEXT
        adc ARGEXT
        sta FACEXT
        .repeat 4, i
        txa
        eor FAC+4-i
        adc ARG+4-i
        sta FAC+4-i
        .endrepeat
        inx
        beq @difference
        bcc @done
        jmp absorb_carry
@difference:
        jmp normalize_signed
@done:  rts

; Takes the carry out of FAC's fraction, in C, back in. Keeps A, X and Y.
routine absorb_carry
        .repeat 4, i
        ror FAC+1+i
        .endrepeat
        ror FACEXT
; FAC = FAC * 2, for a FAC that is not zero. Keeps A, X and Y.
public double_fac
        inc FAC
        beq @overflow
        rts
@overflow:
        jmp OVERFLOW

fixed OVERFLOW
        ldx #ERR_OVERFLOW
        jmp ERROR

; Shifts FAC's 40 bits right by A places. Out: C = 0. Keeps X.
routine shift_right
        sec
        bcs @count
@byte:  pha
        lda FAC+4
        sta FACEXT
        ldy #3
@move:  lda FAC,y
        sta FAC+1,y
        dey
        bne @move
        sty FAC+1
        pla
@count: sbc #8
        bcs @byte
        and #7
        beq @done
        tay
@bit:   lsr FAC+1
        .repeat 3, i
        ror FAC+2+i
        .endrepeat
        ror FACEXT
        dey
        bne @bit
        clc
@done:  rts

; Normalises a FAC whose 40 bits went negative, in two's complement.
routine negate_and_normalize
        lda FACSIGN
        eor #$FF
        sta FACSIGN
        lda #0
        sec
        sbc FACEXT
        sta FACEXT
        jsr borrow_fraction
        jmp NORMALIZE

; Negates the 32 bits of FAC's fraction; borrow_fraction takes one more unless C is set.
routine negate_fraction
        sec
public borrow_fraction
        ldy #0
        .repeat 4, i
        tya
        sbc FAC+4-i
        sta FAC+4-i
        .endrepeat
        rts

; Shifts FAC left until its top bit is set. It becomes zero if the exponent runs
; out, or if only FACEXT holds anything. Keeps ARG.
fixed NORMALIZE
        lda FAC+1
        bmi @done
        beq @bytes
@bit:   dec FAC
        beq ZEROFAC
        asl FACEXT
        rol FAC+4
        rol FAC+3
        rol FAC+2
        rol a
        bpl @bit
        sta FAC+1
@done:  rts
@bytes: jmp normalize_bytes

        .res AT_ZEROFAC - AT_NORMALIZE - (* - NORMALIZE)

; FAC = 0. Keeps X, Y and ARG.
pinned ZEROFAC
        lda #0
        sta FACSIGN
        sta FAC
        rts

routine normalize_bytes
        ldy #3
@byte:  lda FAC
        sec
        sbc #8
        bcc @zero
        beq @zero
        sta FAC
        .repeat 3, i
        lda FAC+2+i
        sta FAC+1+i
        .endrepeat
        lda FACEXT
        sta FAC+4
        lda #0
        sta FACEXT
        lda FAC+1
        bne @bits
        dey
        bne @byte
@zero:  jmp ZEROFAC
@bits:  jmp NORMALIZE
