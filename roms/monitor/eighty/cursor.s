; The firmware's cursor: where it is, how it moves, and the cell under it.
;
; The column is in OURCH. CH has a copy in 40 columns and 0 in 80, and OLDCH a copy of CH, so a
; CH that differs from OLDCH is a program's wish. The row is CV.

; Out: Z set if the firmware is on for the hooks. Clobbers A.
CARD is_active
        lda CARD_MODE
        and #<~(MODE_NO_CONTROLS | MODE_IN_LINE | MODE_CAPITALS)
        rts

; adopt_cursor takes up what a program has stored in CH and CV. Out: Y = OURCH. A is kept.
CARD adopt_cursor
        ldy CV
        sty OURCV
        ldy CH
        cpy OLDCH
        bne @moved
        ldy OURCH
@moved: sty OURCH
        rts

; take_cursor also brings a column that is outside the window back to its left edge.
CARD take_cursor
        jsr adopt_cursor
; In: Y, the new column.
keep_in_window:
        cpy WNDWDTH
        bcc to_column_y
to_left_edge:
        ldy #0
to_column_y:
        sty OURCH
no_action:
        rts

; publish_cursor leaves the cursor where programs look for it. A is kept.
CARD publish_cursor
        ldy OURCH
        bit RD80VID
        bpl @store
        ldy #0
@store: sty CH
        sty OLDCH
        rts

; The moves and clears take a pen in X, as in rows.s.

CARD step_right
        ldy OURCH
        iny
        sty OURCH
        cpy WNDWDTH
        bcs to_next_row
        rts
to_next_row:
        jsr to_left_edge
step_down:
        ldy CV
        iny
        cpy WNDBTM
        bcc to_row_y
        jmp scroll_up
step_left:
        ldy OURCH
        bne @left
        jsr step_up
        ldy WNDWDTH
@left:  dey
        sty OURCH
        rts
step_up:
        ldy WNDTOP
        cpy CV
        bcc @up
        rts
@up:    ldy CV
        dey
        bcc to_row_y            ; always
to_top_left:
        jsr to_left_edge
        ldy WNDTOP
to_row_y:
        sty CV
        sty OURCV
        jmp point_at_cursor

CARD clear_all
        jsr to_top_left
clear_below:
        ldy OURCH
        jmp clear_down_from_column

CARD clear_right
        ldy OURCH
        jmp clear_from_column

CARD clear_row
        ldy #0
        jmp clear_from_column

; put_glyph shows A at the cursor. Inverse capitals have two codes, and the upper one is MouseText
; in the alternate set, so it is used only where that is wanted. Clobbers A, Y.
CARD put_glyph
        cmp #$40
        bcc @put
        cmp #$60
        bcs @put
        bit RDALTCHAR
        bpl @put
        tay
        lda CARD_MODE
        lsr
        .assert MODE_CAPITALS = 1, error
        tya
        bcc @put
        and #$1F
@put:   ldy OURCH
        bit RD80VID
        bmi @wide
        sta (BASL),y
        rts
@wide:  php
        sei                     ; a handler would find the wrong screen holes
        pha
        jsr select_column
        pla
        sta (BASL),y
        sta TXTPAGE1
        plp
        rts

; select_column makes (BASL),Y column Y of the window, in 80 columns. Clobbers A.
CARD select_column
        lda WNDLFT
        lsr
        tya
        adc #0
        lsr                     ; as array_index does, but sooner
        tay
        sta STORE80_ON
        sta TXTPAGE1
        bcs @done
        sta TXTPAGE2
@done:  rts

; get_glyph returns the character at the cursor in ASCII, with bit 7 set if it is normal. Clobbers Y.
CARD get_glyph
        ldy OURCH
        bit RD80VID
        bpl @narrow
        php
        sei
        jsr select_column
        lda (BASL),y
        sta TXTPAGE1
        plp
        jmp @decode
@narrow:
        lda (BASL),y
@decode:
        cmp #$20
        bcs @done
        bit RDALTCHAR
        bpl @done
        ora #$40
@done:  rts

; flip_wide_cursor is flip_cursor for KEYIN.
BANK flip_wide_cursor
        jsr take_cursor
        jsr publish_cursor
        jmp flip_cursor

; flip_cursor shows the cursor or hides it, by inverting its cell. Clobbers A, Y.
CARD flip_cursor
        jsr get_glyph
        eor #$80
        jmp put_glyph
