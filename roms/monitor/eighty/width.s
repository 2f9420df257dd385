; Switching the firmware on and off, and between 40 and 80 columns. These clobber A, X and Y.

; switch_on takes both hooks, and clears a window of 80 columns. A column that was in CH stays.
CARD switch_on
        ldx #KSWH - CSWL
@hook:  lda @hooks,x
        sta CSWL,x
        dex
        bpl @hook
        lda #MODE_CAPITALS
        jmp start_display
@hooks: .addr C3COUT1, C3KEYIN

; In: A, the mode.
CARD start_display
        sta CARD_MODE
        sta STORE80_ON
        sta COLUMNS80_ON
        sta ALTCHAR_ON
        jsr whole_window
        jsr take_pen
        jmp clear_all

; whole_window opens the window to the whole screen, or under graphics to the rows of mixed mode.
; Pascal always has it all.
CARD whole_window
        lda #0
        bit RDTEXT
        bmi @size
        bit CARD_MODE
        bmi @size
        lda #MIXED_ROWS
@size:  jsr full_width
        jmp size_window

; switch_off returns to 40 columns and the monitor's hooks.
CARD switch_off
        ldx #KSWH - CSWL
@hook:  lda plain_hooks,x
        sta CSWL,x
        dex
        bpl @hook
        jsr narrow_display
; stop_firmware leaves the hooks, and a window that has 40 columns.
stop_firmware:
        bit RD80VID
        bpl @off
        jsr narrow_display
@off:   sta ALTCHAR_OFF
        lda #MODE_OFF
        sta CARD_MODE
        rts
plain_hooks:
        .addr COUT1, KEYIN

; use_40_columns keeps the left half of the text, and use_80_columns makes the text the left half.
; Both open the window, and keep the cursor on the screen.
CARD use_40_columns
        jsr column_on_screen
narrow_display:
        lda #COLUMNS - 1
        cmp OURCH
        bcs @narrow
        sta OURCH
@narrow:
        bit RD80VID
        bpl keep_text
        sta COLUMNS80_OFF
        jsr whole_window
        jsr respace_rows
        sta STORE80_OFF
        jmp keep_text
use_80_columns:
        jsr column_on_screen
        bit RD80VID
        bmi keep_text
        sta COLUMNS80_ON
        jsr respace_rows
keep_text:
        jsr whole_window
        jmp point_at_cursor

; column_on_screen counts OURCH from the screen's edge.
CARD column_on_screen
        lda OURCH
        clc
        adc WNDLFT
        sta OURCH
        rts

; respace_rows lays the text out, from the window's top down, for the width that has just been chosen.
CARD respace_rows
        lda WNDTOP
        pha
        jsr whole_window
        pla
@row:   pha
        jsr point_at_row
        php
        sei                     ; a handler would find the wrong screen holes
        jsr respace_row
        sta TXTPAGE1
        plp
        pla
        clc
        adc #1
        cmp #ROWS
        bcc @row
        rts

; Each direction takes the columns in the order that reads a cell before it is overwritten.
CARD respace_row
        bit RD80VID
        bmi @spread
        ldx #COLUMNS - 1
@gather:
        txa
        tay
        jsr select_column
        lda (BASL),y
        pha
        jsr @select_narrow
        pla
        sta (BASL),y
        dex
        bpl @gather
        rts
@spread:
        ldx #0
@cell:  jsr @select_narrow
        lda (BASL),y
        pha
        txa
        tay
        jsr select_column
        pla
        sta (BASL),y
        inx
        cpx #COLUMNS
        bcc @cell
        jsr take_pen
        ldy #COLUMNS
        jmp clear_from_column
@select_narrow:
        sta TXTPAGE1
        txa
        tay
        rts
