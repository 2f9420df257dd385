; INPUT, GET, READ and RESTORE. All three readers assign a list of variables from
; comma-separated text at INPTR, and differ in where more text comes from.

        .include "basic.inc"

; Values of INPUTFLG, for BIT.
FROM_LINE = $00
FROM_KEY  = $40
FROM_DATA = $98

service RESTORE
        ldy TXTTAB+1
        ldx TXTTAB
        bne @store
        dey
@store: dex
        stx DATPTR
        sty DATPTR+1
        rts

service READ
        ldx DATPTR
        ldy DATPTR+1
        lda #FROM_DATA
        jmp read_list

fixed GET
        jsr ERRDIR
        ldx #<no_value          ; used-up text, so that the first variable asks for a key
        ldy #>no_value
        lda #FROM_KEY
        jmp read_list

; INPUT ["prompt";] variable, ...
; The prompt is printed even where INPUT is refused, and the line is read before the variables are
; looked at. Ctrl-C as its first character breaks.
service INPUT
        cmp #QUOTE
        bne @mark
        jsr STRTXT
        lda #';'
        jsr SYNCHR
        jsr STRPRT
        jmp @ask
@mark:  jsr OUTQST
@ask:   jsr ERRDIR
        jmp read_answer

routine read_answer
        jsr INLIN
        lda #','                ; the first item has a separator before it, like the others
        sta BUFFER-1
        lda BUFFER
        cmp #CTRL_C
        beq @break
        lda #FROM_LINE
        jmp read_list
@break: jmp interrupt

; Assigns the variables listed at TXTPTR. In: A = the source; X,Y = the separator before its text.
routine read_list
        sta INPUTFLG
        stx INPTR
        sty INPTR+1
@variable:
        jsr target_variable
        move16 TXTPTR, TXTSAVE
        move16 INPTR, TXTPTR
        jsr read_item
        move16 TXTPTR, INPTR
        move16 TXTSAVE, TXTPTR
        jsr CHRGOT
        beq @done
        jsr CHKCOM
        jmp @variable
@done:  jmp end_list

; READ keeps its place; the others report text that is left over.
routine end_list
        bit INPUTFLG
        bpl @typed
        move16 INPTR, DATPTR
@done:  rts
@typed: ldy #0
        lda (INPTR),y
        beq @done
        lda #<extra_text
        ldy #>extra_text
        jmp STROUT

routine extra_text
        .byte "?EXTRA IGNORED", CR, 0

; Assigns the item after the separator at TXTPTR to FORPNT, and stops at the next separator.
routine read_item
        jsr CHRGOT
        bne @ready
        jsr more_text
@ready: bit VALTYP
        bpl @number
        jsr read_string
        jsr SAVESTR
        jmp @check
@number:
        lda INPUTFLG
        ora BUFFER
        beq @bad                ; an empty line is no number
        jsr CHRGET
        jsr FIN
        lda INTFLG
        jsr STORENUM
@check: jsr CHRGOT
        beq @done
        cmp #','
        bne @bad
@done:  rts
@bad:   jmp bad_item

; Makes a temporary of the item after TXTPTR: quoted, or up to a comma or colon.
; GET takes its key as it is.
routine read_string
        bit INPUTFLG
        bvc @item
        lda #0
        sta CHARAC
        sta ENDCHR
        lda #<BUFFER
        ldy #>BUFFER
        bne @scan
@item:  jsr CHRGET
        cmp #QUOTE
        bne @bare
        jmp STRTXT
@bare:  lda #','
        sta CHARAC
        lda #':'
        sta ENDCHR
        lda TXTPTR
        ldy TXTPTR+1
@scan:  jsr STRLT2
        jmp skip_literal

; Points TXTPTR just before fresh text from the source.
routine more_text
        bit INPUTFLG
        bmi @data
        bvs @key
        jsr OUTQST
        jsr OUTQST
        jsr INLIN
        jmp @typed
@key:   jsr INCHR
        sta BUFFER
        lda #0
        sta BUFFER+1
        ldx #<(BUFFER-1)
        ldy #>(BUFFER-1)
@typed: stx TXTPTR
        sty TXTPTR+1
        rts
@data:  jmp find_data

; Moves TXTPTR from the end of a statement to the next DATA token, noting its line in DATLIN.
routine find_data
        ldy #0
        lda (TXTPTR),y
        bne @statement
        ldx #DATLIN
        jsr cross_line_header
        bcc @none
@statement:
        jsr CHRGET
        cmp #TOK_DATA
        beq @done
        jsr DATA
        jmp find_data
@done:  rts
@none:  raise ERR_DATA

; A bad item is a syntax error in its DATA line, or in no line for GET. INPUT starts again.
routine bad_item
        lda INPUTFLG
        beq @reenter
        ldy #$FF
        bit INPUTFLG
        bvs @syntax
        lda DATLIN
        ldy DATLIN+1
@syntax:
        jsr set_line
        jmp SYNERR
@reenter:
        jmp reenter

routine reenter
        bit ERRFLG
        bpl @ask
        raise ERR_REENTER
@ask:   lda #<reenter_text
        ldy #>reenter_text
        jsr STROUT
        move16 OLDTEXT, TXTPTR
        pla                     ; leave read_item, and INPUT with it
        pla
        rts

routine reenter_text
        .byte "?REENTER", CR, 0
