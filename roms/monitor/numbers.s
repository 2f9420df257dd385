; Reading hexadecimal numbers from INBUF. The last four digits count, in either case.

; GETNUM reads a number at INBUF+Y into A2. Unless MODE is set it also "opens" it: copies it to A1
; and A3. Out: Y, the place after the key that ends it; X = 1 if it has digits, or else 0; and A, that
; key in the code that programs expect here, such as $C6 for Return and $99 for a space.
ENTRY GETNUM
        ldx #0
        stx A2L
        stx A2H
; NXTCHR goes on with the number in A2.
ALSO NXTCHR
        lda MODE
        cmp #1
        jsr read_number
        eor #$B0
        clc
        adc #$89
        rts

; DIG appends the digit in the low half of A to A2, and goes on as NXTCHR.
ENTRY DIG
        tax
        tya
        pha
        txa
        FAR jsr, append_and_open
        pla
        tay
        ldx #1
        jmp NXTCHR

; read_number appends the digits at INBUF+Y to A2, and opens the result unless the carry is set.
; Out: A, the key after them in upper case; Y, the place after that; X = 1 if there were any.
PIECE read_number
        tya
        FAR jsr, scan_digits
        asl
        bcc @key
        ldx #1
@key:   sec
        ror
        rts

; In: A, the place. Out: as read_number, but with bit 7 of A to say whether there were digits.
BANK scan_digits
        php
        tay
        jsr digit_at_y
        bpl @digit
        plp
        and #$7F
        rts
@digit: txa
        jsr append_digit
        jsr digit_at_y
        bpl @digit
        plp
        bcs @done
        pha
        jsr open_number
        pla
@done:  ora #$80
        rts

; Out: A, the key at INBUF+Y in upper case; Y stepped; X, its value, or N set if it is no digit.
BANK digit_at_y
        lda INBUF,y
        iny
        jsr upper_case
        ldx #15
@find:  cmp @digits,x
        beq @done
        dex
        bpl @find
@done:  rts
@digits:
        .byte "0123456789ABCDEF"

; In: A, a digit in its low half. Clobbers A, X.
BANK append_digit
        ldx #4
@shift: asl A2L
        rol A2H
        dex
        bne @shift
        and #$0F
        ora A2L
        sta A2L
        rts

BANK append_and_open
        jsr append_digit
        lda MODE
        beq open_number
        rts
open_number:
        lda A2L
        sta A1L
        sta A3L
        lda A2H
        sta A1H
        sta A3H
        rts
