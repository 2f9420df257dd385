; Statements that move the text pointer: GOTO, GOSUB, RETURN, POP, IF, ON, REM, DATA.

        .include "basic.inc"

GOSUB_WORDS = 3
LINE_TENTH  = 6400              ; line numbers end at 63999

fixed GOTO
        jsr LINGET
; Goes to line LINNUM. The search starts at the next line if the high byte of the number
; shows that the target lies ahead, and otherwise at the start of the program.
pinned GOTOLINE
        lda CURLIN+1
        cmp LINNUM+1
        bcc @ahead
        jsr FNDLIN
@searched:
        bcc @missing
        lda LOWTR
        ldy LOWTR+1
        jmp point_before
@ahead: jsr REM
        ldy #1
        jsr ADDON
        lda TXTPTR
        ldx TXTPTR+1
        jsr find_line_from
        jmp @searched
@missing:
        jmp UNDERR

; GOSUB line. Its frame keeps the place of the line number, and the statement loop's return address.
service GOSUB
        lda #GOSUB_WORDS
        jsr CHKMEM
        ldy #GOSUB_FRAME
        jmp open_frame

; Runs on from the line whose number is at TXTPTR.
routine jump_to_line
        jsr CHRGOT
        jsr GOTO
        jmp NEWSTT

service RETURN
        bne @done
        jsr find_gosub
        txs
        pla
        ldy #GOSUB_CELLS
@cell:  ldx frame_cells+GOSUB_FRAME-1,y
        pla
        sta 0,x
        dey
        bne @cell
        jmp DATA                ; TXTPTR is still at GOSUB's line number
@done:  rts

routine stmt_pop
        bne @done
        jsr find_gosub
        txa
        clc
        adc #1 + GOSUB_CELLS    ; all of the frame but its return address
        tax
        txs
@done:  rts

; IF value THEN statement | THEN line | GOTO line
; Seen in Applesoft: the keyword is demanded whatever the value; only the exponent counts; a false
; value skips the rest of the line; and what follows THEN is not traced, nor a place to RESUME at.
; IF itself moves nothing. It chooses which handler the keyword at TXTPTR is to get.
service IF
        jsr FRMEVL
        tay
        jsr CHRGOT
        ldx #THEN_HANDLER
        cmp #TOK_THEN
        beq @offered
        ldx #<(2 * TOK_GOTO)
        cmp #TOK_GOTO
        bne @syntax
@offered:
        tya
        bne @chosen
        ldx #<(2 * TOK_REM)
@chosen:
        jmp run_handler
@syntax:
        jmp SYNERR

; The handler of a true IF's THEN.
routine stmt_then
        bcs @statement
        jmp GOTO
@statement:
        jmp EXECUTE

; Moves TXTPTR to the end of the line. Keeps X.
fixed REM
        jsr REMN
        jmp ADDON

; ON index GOTO | GOSUB line, line ...
service ON
        jsr GETBYT
        eor #TOK_GOTO
        sta CPRTYP              ; zero for GOTO
        beq @list
        cmp #TOK_GOTO ^ TOK_GOSUB
        bne @syntax
@list:  txa
        tay
@line:  jsr CHRGET
        dey
        beq @chosen
        jsr LINGET
        cmp #','
        beq @line
        rts
@chosen:
        ldx CPRTYP
        bne @call
        jmp GOTO
@call:  jmp GOSUB
@syntax:
        jmp SYNERR

; Moves TXTPTR to the end of the statement.
fixed DATA
        jsr DATAN
; Adds Y to TXTPTR.
pinned ADDON
        tya
        add_to TXTPTR
        rts

; Out: Y = the distance from TXTPTR to the end of the statement, or for REMN of the line;
; A = the byte there. A colon between quotes does not count. They keep X.
service DATAN
        lda #':'
        .byte SKIP_WORD
entry REMN
        lda #0
        sta CHARAC
        ldy #$FF
@outside:
        iny
        lda (TXTPTR),y
        beq @done
        cmp CHARAC
        beq @done
        cmp #QUOTE
        bne @outside
@quoted:
        iny
        lda (TXTPTR),y
        beq @done
        cmp #QUOTE
        bne @quoted
        beq @outside
@done:  rts

; Reads a line number; no digits mean 0. In: A and C from CHRGET.
; Out: LINNUM; A and the flags of the character after it. Clobbers X, and keeps Y.
service LINGET
        ldx #0
        stx LINNUM
        stx LINNUM+1
        bcs @done
@digit: and #$0F
        pha
        lda LINNUM
        ldx LINNUM+1
        cpx #>LINE_TENTH
        bcs @syntax
        jsr double_linnum
        jsr double_linnum
        adc LINNUM
        sta LINNUM
        txa
        adc LINNUM+1
        sta LINNUM+1
        jsr double_linnum
        pla
        add_to LINNUM
        jsr CHRGET
        bcc @digit
@done:  rts
@syntax:
        jmp SYNERR

routine double_linnum
        asl LINNUM
        rol LINNUM+1
        rts
