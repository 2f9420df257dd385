; Signs, comparison, and conversion to and from integers.

        .include "float.inc"

; Out: A, N and Z from FAC's sign: 1, 0 or $FF. Keeps X, Y and ARG.
fixed SIGN
        lda FAC
        beq @done
        lda FACSIGN
        bmi @negative
        lda #1
@done:  rts
@negative:
        lda #$FF
        rts

pinned SGN
        jsr SIGN
; FAC = the signed byte in A. This and the next two keep ARG.
pinned FLOAT
        ldx #BIAS + 8
        ldy #0
        sty FAC+2
        sta FAC+1
; FAC = the signed word in FAC+1 (high) and FAC+2, with the exponent X.
pinned FLOAT1
        lda #$7F
        sec
        sbc FAC+1
; The same, with C = 1 for a positive or unsigned word.
pinned FLOAT2
        stx FAC
        ldy #0
        sty FAC+3
        sty FAC+4
        sty FACEXT
        sty FACSIGN
        jmp normalize_signed

pinned ABS
        lsr FACSIGN
        rts

; Compares FAC, rounded, with the float at A,Y.
; Out: A, N and Z: 1 if FAC is greater, 0 if equal, $FF if less.
; Clobbers Y and DEST only.
pinned FCOMP
        sta DEST
; The same, with the address in DEST (low) and Y.
pinned FCOMP2
        sty DEST+1
        ldy #0
        lda (DEST),y
        beq SIGN
        iny
        lda FACSIGN
        eor (DEST),y
        bmi @fac_further
        jmp compare_magnitudes
@fac_further:
        lda FACSIGN
        jmp sign_of_a

; FCOMP for like signs: the first byte that differs decides, from the exponent down.
; Seen in Applesoft: rounding changes FAC's last byte only, and 256 there equals 0.
routine compare_magnitudes
        ldy #0
        lda (DEST),y
        cmp FAC
        bne @decided
        iny
        lda (DEST),y
        ora #$80
@byte:  cmp FAC,y
        bne @decided
        iny
        lda (DEST),y
        cpy #PACKED - 1
        bne @byte
        bit FACEXT
        bpl @last
        clc
@last:  sbc FAC+4
        beq equal
@decided:
        ror a
        eor FACSIGN
; Out: A, N and Z: $FF if N was set, otherwise 1.
public sign_of_a
        bmi less
        lda #1
equal:  rts
less:   lda #$FF
        rts

; FAC = -FAC. Keeps X, Y and ARG.
fixed NEGOP
        lda FAC
        beq @done
        lda #$FF
        eor FACSIGN
        sta FACSIGN
@done:  rts

; Normalises a fraction in two's complement. In: C = 0 if it is negative, which inverts FAC's sign.
routine normalize_signed
        bcc @negative
        jmp NORMALIZE
@negative:
        jmp negate_and_normalize

; Replaces FAC's fraction with the floor of FAC, as a signed 32-bit integer,
; high byte first. In: |FAC| < 2^31. Keeps ARG.
fixed QINT
        lda FAC
        beq @zero
        lda #INTEGRAL
        sec
        sbc FAC
        bit FACSIGN
        bmi @negative
        jmp shift_right
@negative:
        jmp floor_negative
@zero:  sta FAC+4
        sta FAC+3
        sta FAC+2
        sta FAC+1
        rts

; The floor of -m / 2^A is the complement of (m - 1) / 2^A, for an integer m.
routine floor_negative
        tay
        lda FACEXT
        bne @shift
        ldx #4
@borrow:
        dec FAC,x
        lda FAC,x
        cmp #$FF
        bne @shift
        dex
        bne @borrow
@shift: tya
        jsr shift_right
        ldx #4
@invert:
        lda FAC,x
        eor #$FF
        sta FAC,x
        dex
        bne @invert
        rts

; FAC = the floor of FAC. Out: CHARAC = its low byte, if |FAC| < 2^31. Keeps ARG.
fixed INT
        lda FAC
        cmp #INTEGRAL
        bcs @done
        jsr QINT
        lda FAC+4
        sta CHARAC
        lda #INTEGRAL
        sta FAC
        lda #0
        sta FACEXT
        sta FACSIGN
        lda #$7F
        cmp FAC+1
        jmp normalize_signed
@done:  rts
