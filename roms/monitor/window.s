; The text window: its size, the cursor, clearing and scrolling. All keep X.

; ROW_ADDRESS points a zero-page word at a row of text page 1.
; Row %ttsss is at $400 + 128 * sss + 40 * tt.
; In: A, the row. Out: A, the low byte; carry clear.
.macro ROW_ADDRESS pointer
        pha
        and #%00111
        ora #$400 / 128
        sta pointer+1           ; in units of 128 bytes, until the shift below
        pla
        and #%11000
        sta pointer
        asl
        asl
        adc pointer
        asl                     ; 80 * tt
        lsr pointer+1
        ror
        sta pointer
.endmacro

; INIT selects text page 1 in a full window, and clears the saved flags.
; Like the next three, it leaves the cursor on the bottom row. Out: A = BASL. Clobbers Y.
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
        lda #0
        ACROSS beq, SETWND

; SETGR selects mixed graphics, cleared, above a window of four rows.
ENTRY SETGR
        bit MIXSET
        bit TXTCLR
        jsr CLRTOP
        lda #MIXED_ROWS
; SETWND makes the window full width, from row A to the bottom.
ALSO SETWND
        sta WNDTOP
        ldy #COLUMNS
        sty WNDWDTH
        ldy #0
        sty WNDLFT
        lda #ROWS - 1
        sta WNDBTM
        inc WNDBTM
; TABV moves the cursor to row A. Out: A = BASL.
ALSO TABV
        sta CV
        jmp VTABZ

; BASCALC points BASL at the screen's left edge in row A. Out: A = BASL.
ENTRY BASCALC
        ROW_ADDRESS BASL
        rts

PIECE cursor_right
        lda CH
        clc
        adc #1
        sta CH
        cmp WNDWDTH
        bcs @wrap
        rts
@wrap:  jmp CR

; BS moves the cursor left, or to the end of the row above. Clobbers A.
ENTRY BS
        jmp cursor_left

PIECE cursor_left
        lda CH
        bne @left
        jsr UP
        lda WNDWDTH
        sta CH
@left:  dec CH
        rts

; UP moves the cursor up, unless it is at the window's top. Clobbers A.
ENTRY UP
        lda WNDTOP
        cmp CV
        bcs window_done
        dec CV
; VTAB points BASL at the window's left edge in the cursor's row. Out: A = BASL.
ALSO VTAB
        lda CV
; VTABZ does so for row A.
ALSO VTABZ
        ROW_ADDRESS BASL
        adc WNDLFT
        sta BASL
window_done:
        rts

; CLREOP clears from the cursor to the end of the window. Clobbers A, Y.
ENTRY CLREOP
        jmp clear_to_bottom

PIECE clear_to_bottom
        lda CV
        pha
        ldy CH
@row:   jsr VTAB
        jsr CLREOLZ
        ldy #0
        inc CV
        lda CV
        cmp WNDBTM
        bcc @row
        pla
        jmp TABV

; HOME clears the window and puts the cursor at its top left. Clobbers A, Y.
ENTRY HOME
        lda WNDTOP
        sta CV
        lda #0
        sta CH
        ACROSS beq, CLREOP

; CR moves the cursor to the start of the next row. Clobbers A, Y.
ALSO CR
        lda #0
        sta CH
; LF moves the cursor down, scrolling at the window's bottom. Clobbers A, Y.
ALSO LF
        ldy CV
        iny
        cpy WNDBTM
        ACROSS bcs, SCROLL
        jmp cursor_to_row_y

PIECE cursor_to_row_y
        sty CV
        jmp VTAB

; SCROLL moves the window's text up a row, and leaves the cursor. Clobbers A, Y.
ENTRY SCROLL
        txa
        pha
        ldx WNDTOP
        txa
        jsr VTABZ
        jmp @below
@row:   lda BASL
        sta BAS2L
        lda BASH
        sta BAS2H
        txa
        jsr VTABZ
        ldy WNDWDTH
        dey
@copy:  lda (BASL),y
        sta (BAS2L),y
        dey
        bpl @copy
        .assert >* = >@copy, lderror, "the scroll loop crosses a page"
@below: inx
        cpx WNDBTM
        bcc @row
        jmp finish_scroll

PIECE finish_scroll
        ldy #0
        jsr CLREOLZ
        pla
        tax
        jmp VTAB

; CLREOL clears from the cursor to the window's right edge. Clobbers A, Y.
ENTRY CLREOL
        ldy CH
; CLREOLZ does so from column Y.
ALSO CLREOLZ
        lda #' '
@clear: sta (BASL),y
        iny
        cpy WNDWDTH
        bcc @clear
        rts
