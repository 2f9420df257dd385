; Operands: constants, variables, signs, NOT, parentheses and function calls.

        .include "basic.inc"

; Evaluates the operand after TXTPTR (operand_here: at TXTPTR), and leaves TXTPTR after it.
service OPERAND
        jsr CHRGET
public operand_here
        lda #0
        sta VALTYP
        jsr CHRGOT
        bcc @number
        jsr ISLETC
        bcc @symbol
        jmp variable_value
@symbol:
        cmp #'.'
        bne @other
@number:
        jmp FIN
@other: cmp #TOK_PLUS
        beq OPERAND
        jmp compound_operand

; In: A = the first character. In Applesoft a sign or NOT binds tighter than any operator.
routine compound_operand
        cmp #TOK_SGN
        bcs @function
        cmp #QUOTE
        beq @literal
        cmp #TOK_MINUS
        beq @negative
        cmp #TOK_NOT
        beq @not
        cmp #TOK_FN
        beq @defined
        jmp PARCHK
@function:
        jmp call_function
@literal:
        jmp STRTXT
@defined:
        jmp call_defined
@negative:
        jsr unary_operand
        jsr CHKNUM
        jmp NEGOP
@not:   jsr unary_operand
        bit VALTYP
        bmi @string
        lda #0
        cmp FAC                 ; C = 1 only for zero
        rol
        jmp truth_value
@string:
        jmp not_string

; Evaluates the operand after the sign or NOT at TXTPTR.
routine unary_operand
        lda #1
        jsr CHKMEM
        jmp OPERAND

; Applesoft accepts NOT A$ = B$, but ignores A$: it compares as if the left side
; were a text that sorts just before "!".
routine not_string
        jsr join_strings
        jsr at_relation
        bcc @mismatch
        jsr FREFAC
        lda #<@descriptor
        sta FACDSC
        lda #>@descriptor
        sta FACDSC+1
        rts
@mismatch:
        jmp TMERR
@descriptor:
        .byte 2
        .addr @text
@text:  .byte ' ', $FF

; A simple variable that does not exist reads as 0 or "", and is not made.
routine variable_value
        jsr parse_name
        bcc @simple
        lda #0
        sta DIMFLG
        jsr array_element
        jmp @found
@simple:
        jsr find_variable
        bcs @found
        lda #<no_value
        ldy #>no_value
@found: sta FACDSC
        sty FACDSC+1
        bit VALTYP
        bmi value_ready
        bit INTFLG
        bmi GETINT
        jmp MOVFM
; FAC = the integer variable that FACDSC points to.
entry GETINT
        ldy #0
        lda (FACDSC),y
        pha
        iny
        lda (FACDSC),y
        tay
        pla
        jmp GIVAYF
value_ready:
        rts

routine no_value
        .byte 0, 0, 0, 0, 0

; Calls the function whose token is in A and at TXTPTR.
routine call_function
        cmp #TOK_SCRN
        beq @dispatch
        cmp #TOK_MID + 1
        bcs @syntax
        cmp #TOK_LEFT
        bcs @dispatch           ; these read their own arguments
        pha
        jsr CHRGET
        jsr PARCHK
        pla
        cmp #TOK_LEN
        bcs @dispatch           ; these may return strings
        jsr dispatch_function
        jmp CHKNUM              ; only now, so that USR, FRE and POS can take a string
@dispatch:
        jmp dispatch_function
@syntax:
        jmp SYNERR

; Jumps to the handler of the function token in A.
routine dispatch_function
        asl
        tax
        lda FUNCTIONS+1 - <(2 * TOK_SGN),x
        pha
        lda FUNCTIONS - <(2 * TOK_SGN),x
        pha
        rts
