; DEF FN and FN.
;
; What Applesoft is seen to do:
; - A function has an entry among the simple variables, made as soon as its name is read. It holds
;   the address of the expression, that of the parameter's value, and the expression's first byte.
; - Both names are of plain numbers: '%' is a syntax error, and '$' a mismatch once the entry is made.
; - DEF is refused at the prompt after the name. It changes the entry only if all up to '=' is right.
; - FN evaluates its argument before it asks whether the function is defined.
; - The parameter is the ordinary variable, so other functions see the argument. It gets its own
;   value back only if the expression gives a number and ends its statement.
;
; A call builds a record on the stack of what the function needs: the argument and the address of
; the expression. One exchange of that with the variable and TXTPTR enters, and a second one leaves.

        .include "float.inc"
        .include "variables.inc"

IS_FUNCTION = $80 ; in the first byte of a name

; The record, after the packed argument. Its two addresses are the entry's.
RECORD_TEXT      = PACKED
RECORD_PARAMETER = PACKED + 2
RECORD_SIZE      = PACKED + 4

; Finds or makes the entry for the "FN name" at TXTPTR. Out: as plain_number.
routine function_name
        lda #TOK_FN
        jsr SYNCHR
        lda #IS_FUNCTION
; The same for the name at TXTPTR, with A added to its first byte. Out: A,Y and VARPNT = its value.
public plain_number
        pha
        lda #PLAIN_NAME
        sta SUBFLG
        jsr parse_name
        pla
        ora VARNAM
        sta VARNAM
        jsr ensure_variable
        jmp CHKNUM

; DEF FN name(parameter) = expression
fixed DEF
        jsr function_name
        sta FNCNAM
        sty FNCNAM+1
        jsr ERRDIR
        jsr CHKOPN
        tya
        jsr plain_number
        jsr CHKCLS
        lda #TOK_EQUAL
        jsr SYNCHR
        jmp fill_entry

; In: A = the expression's first byte; Y = 0.
routine fill_entry
        sta CPRTYP
@field: ldx @cells,y
        lda 0,x
        sta (FNCNAM),y
        iny
        cpy #PACKED
        bne @field
        jmp DATA
@cells: .byte TXTPTR, TXTPTR+1, VARPNT, VARPNT+1, CPRTYP

; Evaluates "FN name(argument)". The record waits until the argument is known, so that calls nest
; as deeply as in Applesoft.
routine call_defined
        jsr function_name
        push16 VARPNT
        jsr PARCHK
        pull16 FNCNAM
        jsr CHKNUM
        ldy #RECORD_SIZE - RECORD_TEXT - 1
        lda (FNCNAM),y          ; no parameter is in the zero page
        beq @undefined
@field: lda (FNCNAM),y
        pha
        dey
        bpl @field
        jmp run_function
@undefined:
        raise ERR_FUNCTION

; In: the argument in FAC, and the record's addresses on the stack.
routine run_function
        drop <-PACKED
        inx
        ldy #>STACK
        jsr MOVMF
        jsr exchange_record
        jsr FRMNUM
        jsr CHRGOT
        bne @syntax
        jsr exchange_record
        drop RECORD_SIZE
        rts
@syntax:
        jmp SYNERR

; Exchanges the caller's record with the parameter and TXTPTR. Keeps FAC.
routine exchange_record
        tsx
        lda @record+RECORD_PARAMETER,x
        sta INDEX
        lda @record+RECORD_PARAMETER+1,x
        sta INDEX+1
        lda #PACKED
        jsr @exchange
        lda #TXTPTR
        sta INDEX
        lda #0
        sta INDEX+1
        lda #2
@exchange:
        sta CPRTYP
        ldy #0
@byte:  lda (INDEX),y
        pha
        lda @record,x
        sta (INDEX),y
        pla
        sta @record,x
        inx
        iny
        cpy CPRTYP
        bne @byte
        rts
@record = STACK + 3 ; above the return address
