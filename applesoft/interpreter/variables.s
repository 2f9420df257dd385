; Names, simple variables and assignment.

        .include "basic.inc"
        .include "variables.inc"

; Finds the variable or array element named at TXTPTR, and makes it if need be.
; Out: VARPNT and A,Y = the address of its value; VARNAM, VALTYP, INTFLG; TXTPTR after it.
service PTRGET
        lda #0
; The same; a non-zero A makes it DIM's.
public locate
        sta DIMFLG
        bit SUBFLG
        bvs @whole_array
        jsr parse_name
        bcs @element
        jmp ensure_variable
@element:
        jmp array_element
@whole_array:
        jmp GETARYPT

; Out: C = 1 if A is a capital letter. Keeps A, X and Y.
fixed ISLETC
        cmp #'Z' + 1
        bcs @no
        cmp #'A'
        rts
@no:    clc
        rts

; Reads the name at TXTPTR, of which two characters count.
; Out: VARNAM, VALTYP, INTFLG; C = 1 if subscripts follow and SUBFLG, now clear, allowed them.
routine parse_name
        jsr CHRGOT
        sta VARNAM
        jsr ISLETC
        bcc @syntax
        ldx #0
        stx VALTYP
        stx INTFLG
@more:  jsr CHRGET
        bcc @counts
        jsr ISLETC
        bcs @counts
        stx VARNAM+1
        jmp parse_suffix
@counts:
        cpx #0
        bne @more
        tax
        bne @more
@syntax:
        jmp SYNERR

; parse_name's second half. In: A = the character after the letters and digits.
routine parse_suffix
        ldx SUBFLG
        ldy #0
        sty SUBFLG
        cmp #'$'
        beq @string
        cmp #'%'
        bne @subscripts
        txa
        bmi @syntax
        lda #$80
        sta INTFLG
        ora VARNAM
        sta VARNAM
        bmi @mark
@string:
        dec VALTYP
@mark:  lda #$80
        ora VARNAM+1
        sta VARNAM+1
        jsr CHRGET
@subscripts:
        cpx #0
        bne @simple
        cmp #'('
        beq @done
@simple:
        clc
@done:  rts
@syntax:
        jmp SYNERR

; Searches the simple variables, oldest first, for VARNAM.
; Out: C = 1, LOWTR = its entry, and VARPNT and A,Y = its value; or C = 0 and LOWTR = ARYTAB.
routine find_variable
        lda VARTAB
        ldx VARTAB+1
        ldy #0
@entry: sta LOWTR
        stx LOWTR+1
        cmp ARYTAB
        txa
        sbc ARYTAB+1
        bcs @missing
        lda (LOWTR),y
        eor VARNAM
        bne @next
        iny
        lda (LOWTR),y
        dey
        eor VARNAM+1
        beq value_address
@next:  lda LOWTR
        adc #VARIABLE_SIZE      ; C is still clear
        bcc @entry
        inx
        bcs @entry
@missing:
        clc
        rts
public value_address
        ldy LOWTR+1
        lda LOWTR
        clc
        adc #2
        bcc @store
        iny
@store: sta VARPNT
        sty VARPNT+1
        sec
        rts

; As find_variable, but a missing variable is made, with the arrays moved up for it.
routine ensure_variable
        jsr find_variable
        bcc @make
        rts
@make:  lda #VARIABLE_SIZE
        jsr open_gap
        lda #VARIABLE_SIZE
        add_to ARYTAB
        lda #0
        ldy #VARIABLE_SIZE - 1
@zero:  sta (LOWTR),y
        dey
        bne @zero
        jsr store_name
        jmp value_address

; Writes VARNAM at LOWTR. Out: Y = 1.
routine store_name
        ldy #0
        lda VARNAM
        sta (LOWTR),y
        iny
        lda VARNAM+1
        sta (LOWTR),y
        rts

; As PTRGET, and makes the variable the one to assign to.
routine target_variable
        jsr PTRGET
        sta FORPNT
        sty FORPNT+1
        rts

; [LET] variable = expression. The variable is found, or made, before the expression is read.
; Its kind chooses one of three assignments at once, so nothing about it has to be remembered.
service LET
        jsr target_variable
        lda #TOK_EQUAL
        jsr SYNCHR
        bit VALTYP
        bmi @string
        bit INTFLG
        bmi @integer
        jsr FRMNUM
        jmp SETFOR
@integer:
        jsr FRMNUM
        jmp STOREINT
@string:
        jsr FRMEVL
        jsr CHKSTR
        jmp SAVESTR

; Stores FAC at FORPNT, as an integer if N is set; STOREINT, always.
fixed STORENUM
        bpl store_float
pinned STOREINT
        jsr ROUND
        jsr AYINT
        ldy #1
        lda FAC+4
        sta (FORPNT),y
        dey
        lda FAC+3
        sta (FORPNT),y
        rts
store_float:
        jmp SETFOR
