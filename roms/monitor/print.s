; Printing through the output hook. These clobber A, and keep X and Y unless they say otherwise.

; COUT sends character A to the output hook.
ENTRY COUT
        jmp (CSWL)

; CROUT1 clears the rest of the row first. It clobbers Y.
ENTRY CROUT1
        jsr CLREOL
; CROUT prints a Return.
ALSO CROUT
        lda #CHAR_RETURN
        ACROSS bne, COUT

; PRBYTE prints A as two hexadecimal digits.
ENTRY PRBYTE
        pha
        lsr
        lsr
        lsr
        lsr
        jsr PRHEX
        pla
; PRHEX prints the low digit of A.
ALSO PRHEX
        and #$0F
; PRHEXZ wants the high half of A clear.
ALSO PRHEXZ
        cmp #10
        bcc @digit
        adc #'A' - '9' - 2      ; the carry adds one more
@digit: adc #'0'
        .assert * = COUT, lderror, "PRHEX must run into COUT"

; PRNTYX prints Y and X, PRNTAX A and X, and PRNTX X alone.
ENTRY PRNTYX
        tya
ALSO PRNTAX
        jsr PRBYTE
ALSO PRNTX
        txa
        jmp PRBYTE

; PRBLNK prints three spaces, and PRBL2 X of them (0 means 256). Out: X = 0.
ALSO PRBLNK
        ldx #3
ALSO PRBL2
        jsr print_space
        dex
        bne PRBL2
        rts

PIECE print_space
        lda #' '
        jmp COUT

; PRA1 starts a line with A1 and a hyphen. Out: Y = 0. Clobbers X.
ENTRY PRA1
        jmp print_a1

; print_form prints one of the forms below. In: X, its offset. Out: X = 0.
PIECE print_form
        tya
        pha
@next:  lda forms,x
        beq @done
        bmi @text
        tay
        lda a:0,y
        jsr PRBYTE
        jmp @step
@text:  jsr COUT
@step:  inx
        bne @next
@done:  tax
        pla
        tay
        rts

; A form is text, in which a byte below $80 stands for that cell of the zero page in hexadecimal.
PIECE forms
address_form:
        .byte CHAR_RETURN, A1H, A1L, 0
pc_form:
        .byte CHAR_RETURN, PCH, PCL, "-   ", 0
registers_form:
        .byte " A=", ACC, " X=", XREG, " Y=", YREG, " P=", STATUS, " S=", SPNT, 0
difference_form:
        .byte FIRST_BYTE, " (", SECOND_BYTE, ")", 0
cassette_form:
        .byte "NO CASSETTE", CHAR_BELL, CHAR_RETURN, 0
error_form:
        .byte "ERR", 0

; PRYX2 starts a line with Y, X and a hyphen. Out: Y = 0.
ENTRY PRYX2
        jsr CROUT
        jsr PRNTYX
        jmp print_hyphen

PIECE print_a1
        ldx #address_form - forms
        jsr print_form
print_hyphen:
        lda #'-'
        ldy #0
        jmp COUT

; PRERR prints "ERR" and a bell.
ENTRY PRERR
        txa
        pha
        ldx #error_form - forms
        jsr print_form
        pla
        tax
        jmp BELL

; BELL prints a bell. Out: A = $87.
ENTRY BELL
        lda #CHAR_BELL
        jmp COUT
