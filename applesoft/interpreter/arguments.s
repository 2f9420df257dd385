; Punctuation and whole-number arguments, for statements and for machine code behind & and USR.

        .include "basic.inc"

EXPONENT_16_BITS = $90          ; of 32768 to 65535

; Evaluates "(expression)".
fixed PARCHK
        jsr CHKOPN
        jsr FRMEVL
; These demand ')', '(', ',' or the character in A at TXTPTR, and step over it.
; Out: A and the flags of the next character; Y = 0. They keep X.
pinned CHKCLS
        lda #')'
        .byte SKIP_WORD
pinned CHKOPN
        lda #'('
        .byte SKIP_WORD
pinned CHKCOM
        lda #','
pinned SYNCHR
        ldy #0
        eor (TXTPTR),y
        bne SYNERR
        jmp CHRGET
pinned SYNERR
        raise ERR_SYNTAX

; Evaluates a number from 0 to 255 after TXTPTR; GETBYT, at TXTPTR; CONINT converts FAC.
; Out: X = the number; A and the flags of the character at TXTPTR.
fixed GTBYTC
        jsr CHRGET
pinned GETBYT
        jsr FRMNUM
pinned CONINT
        jsr MKINT
; The same for the integer that MKINT left.
pinned INTBYTE
        lda FAC+3
        bne @too_large
        ldx FAC+4
        jmp CHRGOT
@too_large:
        jmp IQERR

; Reads "address,byte" into LINNUM and X; COMBYTE reads ",byte".
fixed GETNUM
        jsr FRMNUM
        jsr GETADR
pinned COMBYTE
        jsr CHKCOM
        jmp GETBYT

; Evaluates the address at TXTPTR. Out: as GETADR.
routine get_address
        jsr FRMNUM
        jmp GETADR

; Converts FAC, from -65535 to 65535. Out: LINNUM; Y = its low byte, A = its high byte.
fixed GETADR
        jsr to_address
        sty LINNUM
        sta LINNUM+1
        rts

; As GETADR, but LINNUM is left alone.
routine to_address
        lda #EXPONENT_16_BITS
        cmp FAC
        bcc @too_large
        jsr QINT
        ldx #FAC                ; what a CALL finds in X on Applesoft
        ldy FAC+4
        lda FAC+3
        rts
@too_large:
        jmp IQERR

; Evaluates a number from 0 to 32767 after TXTPTR; MKINT converts FAC;
; AYINT also takes negatives down to -32767. Out: FAC+3 = high byte, FAC+4 = low byte.
fixed MAKINT
        jsr CHRGET
        jsr FRMNUM
pinned MKINT
        bit FACSIGN
        bmi out_of_range
pinned AYINT
        ldx FAC
        cpx #EXPONENT_16_BITS
        bcs out_of_range
        jmp QINT
out_of_range:
        jmp IQERR

; Makes FAC the signed number with high byte A and low byte Y.
fixed GIVAYF
        sty FAC+2
        sta FAC+1
        lda #0
        sta VALTYP
        ldx #EXPONENT_16_BITS
        jmp FLOAT1

; Makes FAC the cursor's column; SNGFLT, the unsigned number in Y.
fixed POS
        ldy CH
pinned SNGFLT
        lda #0
        jmp GIVAYF
