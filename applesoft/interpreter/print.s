; PRINT, character output and the text screen's statements.

        .include "basic.inc"

ZONE_WIDTH  = 16
LAST_ZONE   = 24                ; a comma from this column on starts a new line
WIDE_MARGIN = 73                ; in 80 columns, so do a comma and LIST
COLUMNS     = 40
ROWS        = 24

; In: A and the flags from CHRGET.
service PRINT
        beq @newline
@item:  cmp #';'
        beq @separator
        cmp #','
        beq @zone
        cmp #TOK_TAB
        beq @spaces
        cmp #TOK_SPC
        beq @spaces
        jsr FRMEVL
        jsr print_value
        jsr CHRGOT
        bne @item
@newline:
        jmp CRDO
@spaces:
        jsr print_spaces
        jmp @separator
@zone:  jsr next_zone
@separator:
        jsr CHRGET
        bne @item
        rts

routine print_value
        bit VALTYP
        bpl @number
        jmp STRPRT
@number:
        jsr FOUT
        jmp STROUT

; Compares the cursor's column with A, or in 80 columns with WIDE_MARGIN.
; Out: A = the column; C = 1 from that column on. Keeps X and Y.
routine at_margin
        bit RD80VID
        bmi @wide
        sta INDEX
        lda CH
        cmp INDEX
        rts
@wide:  lda OURCH
        cmp #WIDE_MARGIN
        rts

; Like the Enhanced //e, it prints spaces to get there, where older models move the cursor.
routine next_zone
        lda #LAST_ZONE
        jsr at_margin
        bcc @move
        jmp CRDO
@move:  and #ZONE_WIDTH - 1
        eor #ZONE_WIDTH - 1
        tax
        inx
; Prints X spaces, at least one.
print_blanks:
        jsr OUTSPC
        dex
        bne print_blanks
        rts

; TAB(column) or SPC(count), by the token in A. Leaves TXTPTR at the ')'.
routine print_spaces
        pha
        jsr GTBYTC
        cmp #')'
        bne @syntax
        pla
        cmp #TOK_SPC
        beq @count
        jsr at_margin           ; only for the column
        sta INDEX
        dex
        txa
        sec
        sbc INDEX
        bcc @done
        tax
@count: txa
        beq @done
        jmp print_blanks
@done:  rts
@syntax:
        jmp SYNERR

; Starts a new line. Keeps X and Y.
fixed CRDO
        lda #CR
        jmp OUTDO

; Prints the text at A,Y, up to a zero or a quote.
fixed STROUT
        jsr STRLIT
; Prints the last value, a string, and finishes with it.
pinned STRPRT
        jsr FREFAC
        tax
        beq @done
        ldy #0
@char:  lda (INDEX),y
        jsr OUTDO
        iny
        dex
        bne @char
@done:  rts

; Prints a space, a question mark, or the character in A, and then waits as SPEED says. FLASHBIT
; is added to all but control characters. A disk system finds our caller's return address just
; under COUT's. Out: A = the character as printed, without bit 7. They keep X and Y.
fixed OUTSPC
        lda #' '
        .byte SKIP_WORD
pinned OUTQST
        lda #'?'
pinned OUTDO
        asl a
        cmp #2 * ' '
        ror a                   ; bit 7: it is visible
        bpl @print
        ora FLASHBIT
@print: ora #$80
        jsr COUT
        pha
        lda SPEEDZ
        jsr MONWAIT
        pla
        and #$7F
        rts

fixed TEXTMODE
public stmt_text
        bit PAGE1
        jmp SETTXT

; HTAB beyond the last column goes on into the lines below. A line is as wide as the window, but
; at least 40. In 80 columns too, HTAB sets and POS reads only CH, as on the Enhanced //e.
service HTAB
        jsr GETBYT
; The same for the column in X.
entry HTABX
        dex
@line:  txa
        ldy WNDWDTH
        cpy #COLUMNS
        bcs @width
        ldy #COLUMNS
@width: sty INDEX
        sec
        sbc INDEX
        bcc @column
        tax
        jsr CRDO
        jmp @line
@column:
        stx CH
        rts

fixed VTAB
        jsr GETBYT
        dex
; Goes to row X, from 0 to 23.
pinned VTABX
        txa
        jmp go_to_row

routine go_to_row
        cmp #ROWS
        bcs @outside
        jmp TABV
@outside:
        jmp IQERR

fixed SPEED
        jsr GETBYT
        dex
        txa
        eor #$FF
        sta SPEEDZ
        rts

; Each sets the monitor's mask, and the bit that OUTDO adds so that any character can flash.
service NORMAL
        ldx #$FF
        .byte SKIP_WORD
entry INVERSE
        ldx #$3F
        lda #0
        beq set_style
entry FLASH
        ldx #$7F
        lda #$40
set_style:
        stx INVFLG
        sta FLASHBIT
        rts
