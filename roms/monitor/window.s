; The monitor's entries for the text window: its size, the cursor, clearing and scrolling. All keep X.
;
; Those that move the cursor know only CH. Those that clear or scroll follow the 80-column
; firmware while it is active: they use its column, both halves of a row, and inverse blanks.

; INIT selects text page 1 in a full window, and clears the saved flags.
; Like the others down to SETWND, it leaves the cursor on the bottom row. Out: A = BASL, Y = 7.
ENTRY INIT
        ldy #0
        sty STATUS
; INIT_LORES leaves the saved flags, and INIT_PAGE1 the hi-res switch too.
ALSO INIT_LORES
        bit LORES
ALSO INIT_PAGE1
        bit TXTPAGE1
; SETTXT selects text in a full window.
ALSO SETTXT
        bit TXTSET
; FULL_WINDOW leaves the display's mode.
ALSO FULL_WINDOW
        lda #0
        ACROSS beq, SETWND

; SETGR selects mixed graphics, cleared, above a window of four rows. Each later entry leaves out a step.
ENTRY SETGR
        bit TXTCLR
ALSO SETGR_MIXED
        bit MIXSET
ALSO SETGR_CLEAR
        jsr CLRTOP
ALSO SETGR_WINDOW
        lda #MIXED_ROWS
; SETWND makes the window full width, from row A to the bottom.
ALSO SETWND
        FAR jmp, open_window

BANK open_window
        ldy #COLUMNS
        ldx #ROWS - 1
        stx CV
        pha
        jsr is_active
        bne @size
        jsr adopt_cursor
        jsr full_width
@size:  pla
        jsr size_window
        ldy #7                  ; the smallest demos start from what Apple's leaves here
        jmp point_at_cursor

; Out: Y, the columns that the display has.
CARD full_width
        ldy #COLUMNS
        bit RD80VID
        bpl @done
        ldy #2 * COLUMNS
@done:  rts

; size_window makes the window Y columns wide, from the left edge and from row A to the bottom.
CARD size_window
        sta WNDTOP
        sty WNDWDTH
        lda #ROWS
        sta WNDBTM
        lda #0
        sta WNDLFT
        rts

; TABV moves the cursor to row A. Out: A = BASL.
ENTRY TABV
        sta CV
        jmp VTABZ

; BASCALC points BASL at the screen's left edge in row A. Out: A = BASL.
ENTRY BASCALC
        ROW_ADDRESS BASL
        rts

; BS moves the cursor left, or to the end of the row above. It keeps all registers.
ENTRY BS
        php
        pha
        lda #<-1
        jsr shift_cursor
        pla
        plp
        rts

; In: A, 1 or -1. Out: A = CH, unless the cursor has changed rows.
PIECE shift_cursor
        clc
        adc CH
        sta CH
        bcs @done               ; left, and not past the edge
        cmp WNDWDTH
        bcs @wrap
@done:  rts
@wrap:  eor #<-1
        beq @back
        jmp CR
@back:  lda WNDWDTH
        sbc #1
        sta CH
        jmp UP

; UP moves the cursor up, unless it is at the window's top. Clobbers A.
ENTRY UP
        lda WNDTOP
        cmp CV
        bcs at_top
; UP_ALWAYS does not stop there.
ALSO UP_ALWAYS
        dec CV
; VTAB points BASL at the window's left edge in the cursor's row. Out: A = BASL.
ALSO VTAB
        lda CV
; VTABZ does so for row A.
ALSO VTABZ
        jsr BASCALC
        jmp add_left_edge
at_top: rts

PIECE add_left_edge
        ADD_LEFT_EDGE
        rts

; CLREOP clears from the cursor to the end of the window. Out: A = BASL, Y = 0.
ENTRY CLREOP
        FAR jmp, clear_page

; HOME clears the window and puts the cursor at its top left. Out: A = BASL, Y = 0.
ENTRY HOME
        FAR jmp, home_window

; CR moves the cursor to the start of the next row.
ENTRY CR
        lda #0
        sta CH
; LF moves the cursor down, scrolling at the window's bottom. Out: A = BASL. Only scrolling clobbers Y.
ALSO LF
        lda CV
        clc
        adc #1
        cmp WNDBTM
        bcc go_to_row
        nop
; SCROLL moves the window's text up a row, and leaves the cursor. Out: A = BASL. Clobbers Y.
ALSO SCROLL
        FAR jmp, scroll_window
go_to_row:
        jmp TABV

FROM_CURSOR = $FF

; CLREOL clears from the cursor to the window's right edge. Clobbers A, Y.
ENTRY CLREOL
        ldy #FROM_CURSOR
; CLREOLZ does so from column Y.
ALSO CLREOLZ
        tya
        FAR jmp, clear_line

BANK home_window
        lda WNDTOP
        sta CV
        ldy #0
        sty CH
        jsr is_active
        bne clear_page
        sty OURCH
        sty OLDCH
clear_page:
        jsr monitor_cursor
        jmp clear_down_from_column

BANK scroll_window
        jsr monitor_cursor
        jmp scroll_up

; In: A, a column or FROM_CURSOR.
BANK clear_line
        pha
        jsr monitor_cursor
        pla
        cmp #FROM_CURSOR
        beq @clear
        tay
@clear: jmp clear_from_column

; Out: Y, the cursor's column; X, the pen.
BANK monitor_cursor
        jsr is_active
        bne @plain
        jsr adopt_cursor
        jmp take_pen
@plain: ldy CH
        ldx #NORMAL_BLANK
        bit RDALTCHAR
        bpl @done
        bit INVFLG
        bmi @done
        ldx #INVERSE_BLANK
@done:  rts
