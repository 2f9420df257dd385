; Division, a bit at a time.

        .include "float.inc"

QUOTIENT     = RESULT           ; its last 16 bits, low byte first
DIVISOR_HIGH = RESULT + 2       ; FAC+1, before the divisor was negated

; FAC = |FAC| / 10.
fixed DIV10
        lsr FACSIGN
        finish divide_by, CON_TEN

; FAC = ARG / the float at A,Y. In: bit 7 of X = the quotient's sign.
fixed DIV
        stx SGNCPR
        jsr MOVFM
        jmp FDIVT

; FAC = FAC / the float at A,Y.
routine divide_by
        pha
        jsr MOVAF
        pla
        jsr MOVFM
        jsr compare_signs
        jmp FDIVT

; FAC = the float at A,Y / FAC.
fixed FDIV
        jsr CONUPK
; FAC = ARG / FAC, which is rounded first. In: Z from FAC's exponent, and SGNCPR.
; The quotient is cut off at 34 bits.
pinned FDIVT
        beq @by_zero
        jsr ROUND
        lda ARG
        beq @zero
        sec
        sbc FAC                 ; with C, the difference of the exponents in nine bits
        bcc @smaller
        adc #BIAS               ; C = 1: the first bit of the quotient is its units
        bcc @signed
        jmp OVERFLOW
@smaller:
        sbc #BIAS - 2           ; C = 0
        bcc @zero
        beq @zero
@signed:
        sta FAC
        cmp #1
        bne @sign
        lsr SGNCPR              ; Applesoft's quirk: the smallest quotients are positive
@sign:  lda SGNCPR
        sta FACSIGN
        jmp divide_fractions
@zero:  jmp ZEROFAC
@by_zero:
        ldx #ERR_DIVISION
        jmp ERROR

; Replaces FAC's fraction with the first 34 bits of ARG's divided by it. They are made in
; batches of 16, 16 and 2, and the whole words wait on the stack while FAC is still needed.
routine divide_fractions
        lda FAC+1
        sta DIVISOR_HIGH
        jsr negate_fraction
        lda ARG+1
        clc
        .repeat 2
        ldx #16
        jsr divide_bits
        tay
        lda QUOTIENT+1
        pha
        lda QUOTIENT
        pha
        tya
        .endrepeat
        ldx #2
        jsr divide_bits
        jmp take_quotient

; In: the last two bits in QUOTIENT, and the others on the stack.
routine take_quotient
        lda QUOTIENT
        ror a
        ror a
        ror a
        and #%11000000
        sta FACEXT
        ldx #4
@byte:  pla
        sta FAC,x
        dex
        bne @byte
        jmp NORMALIZE

; Shifts X more bits into QUOTIENT. In and out: the remainder in C, A and the rest of ARG.
; The high bytes alone decide whether to subtract. When they are equal, that can prove wrong
; and is undone.
routine divide_bits
@bit:   bcs @subtract
        cmp DIVISOR_HIGH
        bcc @shift
        beq @doubtful
@subtract:
        jsr take_divisor
        sec
@shift: rol QUOTIENT
        rol QUOTIENT+1
        asl ARG+4
        rol ARG+3
        rol ARG+2
        rol a
        dex
        bne @bit
        rts
@doubtful:
        jsr take_divisor
        bcs @shift
        sec
        ldy #3
@undo:  lda ARG+1,y
        sbc FAC+1,y
        sta ARG+1,y
        dey
        bne @undo
        lda DIVISOR_HIGH
        clc
        bcc @shift

; Adds the negated divisor to A and the rest of ARG. Out: C = 0 if the divisor was larger. Keeps X.
routine take_divisor
        sta ARG+1
        clc
        .repeat 3, i
        lda FAC+4-i
        adc ARG+4-i
        sta ARG+4-i
        .endrepeat
        lda FAC+1
        adc ARG+1
        rts
