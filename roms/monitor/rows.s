; Clearing and scrolling the window, for the monitor and the 80-column firmware alike.
;
; In 80 columns a row is two arrays of 40 bytes: the even columns in auxiliary memory and the odd
; ones in main. Each job is done on one array, and then on the other.
;
; These routines take a "pen" in X, and keep it: the blank to clear with, plus 1 if the window
; has both arrays. They clobber A and Y.

NORMAL_BLANK  = ' '
INVERSE_BLANK = ' ' & $7F

; Out: X, the pen that INVFLG and the display call for. A and Y are kept.
CARD take_pen
        ldx #NORMAL_BLANK
        bit INVFLG
        bmi @width
        ldx #INVERSE_BLANK
@width: bit RD80VID
        bpl @done
        inx
@done:  rts

; point_at_cursor points BASL at the window's left edge in row CV, and point_at_row in row A.
; They repeat VTABZ, which the language card may hide. Out: A = BASL. Y is kept.
CARD point_at_cursor
        lda CV
point_at_row:
        ROW_ADDRESS BASL
        ADD_LEFT_EDGE
        rts

; array_index finds a column of the window in the arrays.
; In: A plus the carry, the column. Out: A, its index from BASL; carry set if it is in main memory.
CARD array_index
        adc #0
        pha
        lda WNDLFT
        lsr                     ; BASL has all of the left edge but this bit
        pla
        adc #0
        lsr
        rts

; clear_from_column clears the row at BASL from column Y to the window's edge.
; Out, with one array: A, the blank; Y, the width.
CARD clear_from_column
        txa
        lsr
        bcs @both
        txa
@cell:  sta (BASL),y
        iny
        cpy WNDWDTH
        bcc @cell
        rts
@both:  php
        sei                     ; a handler would find the wrong screen holes
        sta STORE80_ON
        tya
        pha
        sta TXTPAGE2
        jsr @array              ; the carry rounds up to even columns
        pla
        sta TXTPAGE1
        clc
        jsr @array
        plp
        rts
@array: php
        jsr array_index
        tay
        plp
        lda WNDWDTH
        jsr array_index
        sta BAS2L
        txa
        and #$FE
        bne @more               ; always
@byte:  sta (BASL),y
        iny
@more:  cpy BAS2L
        bcc @byte
        rts

; clear_down_from_column clears from column Y of row CV to the end of the window. Out: A = BASL, Y = 0.
CARD clear_down_from_column
        lda CV
@row:   pha
        jsr point_at_row
        jsr clear_from_column
        ldy #0
        pla
        clc
        adc #1
        cmp WNDBTM
        bcc @row
        jmp point_at_cursor

; scroll_up and scroll_down move the window's text by a row, and leave the cursor. Out: A = BASL.
CARD scroll_up
        lda WNDTOP
        pha
        jsr point_at_row
@next:  pla
        clc
        adc #1
        cmp WNDBTM
        bcs end_scroll
        pha
        jsr pull_row
        jmp @next
scroll_down:
        ldy WNDBTM
        dey
        tya
        pha
        jsr point_at_row
@next:  pla
        clc
        sbc WNDTOP
        bcc end_scroll
        clc
        adc WNDTOP
        pha
        jsr pull_row
        jmp @next
end_scroll:
        ldy #0
        jsr clear_from_column
        jmp point_at_cursor

; pull_row copies row A to the row at BASL, and then points BASL at row A.
CARD pull_row
        ldy BASL
        sty BAS2L
        ldy BASH
        sty BAS2H
        jsr point_at_row
        txa
        lsr
        lda WNDWDTH
        bcc @copy
        php
        sei
        sta STORE80_ON
        jsr array_index         ; the carry rounds up
        pha
        lda WNDLFT
        lsr                     ; an odd edge leaves the first even column outside
        pla
        sta TXTPAGE2
        jsr @copy
        sta TXTPAGE1
        lda WNDWDTH
        clc
        jsr array_index
        clc
        jsr @copy
        plp
        rts
; In: A, the number of bytes; carry set to leave out the first.
@copy:  tay
        beq @done
        dey
        beq @first
@byte:  lda (BASL),y
        sta (BAS2L),y
        dey
        bne @byte
@first: bcs @done
        lda (BASL),y
        sta (BAS2L),y
@done:  rts
