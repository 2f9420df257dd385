; Expressions, by precedence climbing: evaluate reads an operand, then takes each operator
; that binds tighter than its caller's, and calls itself for the right-hand side.
; A number ends up in FAC. A string ends up as the address of its descriptor, in FACDSC.

        .include "float.inc"

OPERATORS     = TOK_LESS - TOK_PLUS + 1
RELATIONS     = TOK_GREATER - TOK_PLUS  ; the first operator that compares
PREC_RELATION = 3

; The outcomes that satisfy a comparison.
IS_GREATER    = 1
IS_EQUAL      = 2
IS_LESS       = 4

routine precedence
        ;     +  -  *  /  ^  AND OR
        .byte 4, 4, 5, 5, 6, 2,  1, PREC_RELATION, PREC_RELATION, PREC_RELATION

routine operator_handlers
        .word FADDT-1, FSUBT-1, FMULTT-1, FDIVT-1, FPWRT-1, logical_and-1, logical_or-1

routine relation_bits
        .byte IS_GREATER, IS_EQUAL, IS_LESS

; Evaluates a number at TXTPTR.
fixed FRMNUM
        jsr FRMEVL
; Raises TYPE MISMATCH unless the last value is a number; CHKSTR, a string;
; CHKVAL, a string if C = 1 and a number if C = 0. They keep A, X and Y.
pinned CHKNUM
        clc
        .byte SKIP_BYTE
pinned CHKSTR
        sec
pinned CHKVAL
        bit VALTYP
        bcc @number
        bpl TMERR
@fits:  rts
@number:
        bpl @fits
pinned TMERR
        raise ERR_TYPE

; Evaluates any expression at TXTPTR, and leaves TXTPTR after it. Out: VALTYP; A = FAC's exponent.
service FRMEVL
        lda #0
; The same, up to the first operator whose precedence is A or less.
public evaluate
        pha
        tsx
        cpx #STACK_FLOOR + 4
        bcs @room
        jmp MEMERR
@room:  jsr operand_here
public next_operator
        jsr CHRGOT
        sec
        sbc #TOK_PLUS
        cmp #OPERATORS
        bcs @done
        tay
        bne @compare_precedence
        bit VALTYP
        bpl @compare_precedence
        jsr concatenate         ; joining binds tightest
        jmp next_operator
@compare_precedence:
        pla
        pha
        cmp precedence,y
        bcs @done
        jmp take_operator
@done:  pla
        lda FAC
        rts

; Takes operator Y, with a number on its left. That number waits on the stack as a packed float,
; which the operator then takes by its address, as it would any float in memory.
routine take_operator
        cpy #RELATIONS
        bcs @relation
        jsr CHKNUM
        jsr CHRGET
        tya
        asl
        pha
        lda precedence,y
        jmp evaluate_right
@relation:
        jmp take_relation

; In: A = the precedence; on the stack, twice the operator's number, or $80 + relation bits.
routine evaluate_right
        tay
        jsr ROUND
        push_float
        tya
        jsr evaluate
        jsr CHKNUM
        jsr apply_operator
        drop PACKED + 1
        jmp next_operator

; FAC = left operator FAC, where the caller has the left operand and the operator on the stack.
routine apply_operator
        tsx
        txa
        clc
        adc #3                  ; above the return address
        tay
        ldx STACK+PACKED,y
        ldy #>STACK
        stx RELATION
        bit RELATION
        bmi @compare
        jsr CONUPK
        lda operator_handlers+1,x
        pha
        lda operator_handlers,x
        pha
        lda FAC
        rts
@compare:
        jsr FCOMP
        jmp relation_value

; Reads a run of different signs among > = <, starting with operator Y, and compares.
routine take_relation
        lda #$80
        sta RELATION
@sign:  lda relation_bits-RELATIONS,y
        bit RELATION
        bne @syntax
        ora RELATION
        sta RELATION
        jsr CHRGET
        sec
        sbc #TOK_PLUS
        tay
        cpy #OPERATORS
        bcs @whole
        cpy #RELATIONS
        bcs @sign
@whole: lda RELATION
        pha
        lda #PREC_RELATION
        bit VALTYP
        bmi @strings
        jmp evaluate_right
@strings:
        jmp relate_strings
@syntax:
        jmp SYNERR

; As evaluate_right, for the comparison of strings.
routine relate_strings
        push16 FACDSC
        lda #PREC_RELATION
        jsr evaluate
        jsr CHKSTR
        pull16 ARGDSC
        pla
        sta RELATION
        jsr compare_strings
        jsr relation_value
        jsr at_relation
        bcs @chained
        jmp next_operator
@chained:
        jmp TMERR               ; Applesoft takes the result for a string here

; Out: C = 1 if a sign of comparison is at TXTPTR.
routine at_relation
        jsr CHRGOT
        cmp #TOK_LESS + 1
        bcs @no
        cmp #TOK_GREATER
        rts
@no:    clc
        rts

; Joins to the last value, a string, any that follow it after '+'.
routine join_strings
        lda #$FF                ; no other operator binds this tightly
        pha
        jmp next_operator

; In: A = the sign of right - left. Out: FAC = 1 if RELATION allows that, else 0.
routine relation_value
        tax
        inx
        lda relation_bits,x
        and RELATION
; Out: FAC = 0 if Z is set, else 1.
public truth_value
        beq @value
        lda #1
@value: tay
        jmp SNGFLT

; Both take A and Z from FAC's exponent.
routine logical_and
        beq @decided
        lda ARG
@decided:
        jmp truth_value

routine logical_or
        ora ARG
        jmp truth_value
