; String operators and functions.

        .include "basic.inc"

RIGHT_TEXT   = DEST
RIGHT_LENGTH = DSCLEN
LEFT_LENGTH  = CPRTYP

; Joins the last value, a string, to the operand after the '+' at TXTPTR.
; Both stay alive while the room is claimed, and more than 255 characters are refused.
routine concatenate
        push16 FACDSC
        jsr OPERAND
        jsr CHKSTR
        pull16 ARGDSC
        ldy #0
        lda (ARGDSC),y
        clc
        adc (FACDSC),y
        bcs @too_long
        jsr STRSPA
        jsr take_both
        jsr append_index
        move16 RIGHT_TEXT, INDEX
        lda RIGHT_LENGTH
        jsr append_index
        jmp PUTNEW
@too_long:
        raise ERR_LONG

; Finishes with the strings whose descriptors are at ARGDSC and FACDSC.
; Out: A and INDEX = the left one's length and text; RIGHT_LENGTH and RIGHT_TEXT.
routine take_both
        jsr FREFAC
        sta RIGHT_LENGTH
        stx RIGHT_TEXT
        sty RIGHT_TEXT+1
        lda ARGDSC
        ldy ARGDSC+1
        jmp FRETMP

; Compares the strings whose descriptors are at ARGDSC and FACDSC, and finishes with both.
; The first bytes that differ decide, or the lengths when either string ends.
; Out: A = the sign of right - left.
routine compare_strings
        jsr take_both
        sta LEFT_LENGTH
        ldy #$FF
@next:  iny
        cpy LEFT_LENGTH
        beq @ended
        cpy RIGHT_LENGTH
        beq @ended
        lda (INDEX),y
        cmp (RIGHT_TEXT),y
        beq @next
@differ:
        ror a
        jmp sign_of_a
@ended: lda LEFT_LENGTH
        sbc RIGHT_LENGTH        ; C = 1
        bne @differ
        rts

; Finishes with the last value, a string, and makes the value a number again.
; Out: A, Y and Z from its length; INDEX = its text.
fixed GETSTR
        jsr FRESTR
        ldy #0
        sty VALTYP
        tay
        rts

fixed LEN
        jsr GETSTR
        jmp SNGFLT

; ASC is a PEEK at the text, which must not be empty.
fixed ASC
        jsr GETSTR
        jsr refuse_zero
        jmp peek_index

; VAL reads the text where it lies, with a zero put after it for the moment.
routine fn_val
        jsr GETSTR
        bne @text
        jmp ZEROFAC
@text:  push16 TXTPTR
        move16 INDEX, TXTPTR
        move16 INDEX, STRNG2
        lda (INDEX),y
        pha
        tya
        pha
        lda #0
        sta (INDEX),y
        jsr CHRGOT
        jsr FIN
        pla
        tay
        pla
        sta (STRNG2),y
        pull16 TXTPTR
        rts

; The text starts in the zero page, so that STRLIT copies it.
routine fn_str
        jsr CHKNUM
        ldy #0
        jsr FOUT1
        lda #<(STACK-1)
        ldy #>(STACK-1)
        jmp STRLIT

; CHR$ makes a text of one byte in the zero page, which is copied as any passing text is.
routine fn_chr
        jsr CONINT
        stx CHARAC
        ldx #1
        stx FAC
        dex
        stx STRNG1+1
        lda #CHARAC
        sta STRNG1
        jmp keep_literal

; Reads "(string, byte" after the token at TXTPTR. Out: DSCPTR; X = the byte.
routine string_and_byte
        jsr CHRGET
        jsr CHKOPN
        jsr FRMEVL
        jsr CHKCOM
        jsr CHKSTR
        push16 FACDSC
        jsr GETBYT
        pull16 DSCPTR
        rts

routine fn_left
        jsr string_and_byte
        jsr close_positive
        lda #0
        jmp substring

routine fn_right
        jsr string_and_byte
        jsr close_positive
        stx DSCLEN
        lda (DSCPTR),y
        sec
        sbc DSCLEN
        bcs @from
        tya
@from:  jmp substring

routine fn_mid
        jsr string_and_byte
        txa
        pha
        push16 DSCPTR
        ldx #$FF
        jsr CHRGOT
        cmp #')'
        beq @counted
        jsr COMBYTE
@counted:
        pull16 DSCPTR
        stx DSCLEN
        pla
        tax
        jsr close_positive
        dex
        txa
        ldx DSCLEN
        jmp substring

; Demands ')', and that X is not zero. Out: Y = 0.
routine close_positive
        jsr CHKCLS
        txa
; Raises ILLEGAL QUANTITY if Z is set. Out: Y = 0.
refuse_zero:
        beq @zero
        ldy #0
        rts
@zero:  jmp IQERR

; Makes a temporary of at most X characters of DSCPTR's string, from offset A on.
routine substring
        sta CPRTYP
        stx DSCLEN
        ldy #0
        lda (DSCPTR),y
        sec
        sbc CPRTYP
        bcs @left
        tya
@left:  cmp DSCLEN
        bcc @claim
        txa
@claim: jsr STRSPA
        lda DSCPTR
        ldy DSCPTR+1
        jsr FRETMP
        lda CPRTYP
        add_to INDEX
        lda FAC
        jsr append_index
        jmp PUTNEW
