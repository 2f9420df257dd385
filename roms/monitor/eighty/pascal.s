; Pascal's protocol. Characters have bit 7 clear, the cursor stays on between calls, Return does
; not feed a line, and each call returns an error number in X.
;
; The caller owns the zero page, so every call sets up the window from the screen holes.

BAD_REQUEST = 3
NO_COLUMN   = $FF               ; in WANTED_COLUMN, until it has come

; Pascal 1.0 knows only these addresses. It passes a character in CARD_CHARACTER, and keeps $C3 in X.
ENTRY PASCAL_1_0_INIT
        lda #MODE_PASCAL | MODE_PASCAL_1_0 | MODE_CAPITALS
        jsr start_pascal_as
        jmp claim_expansion
ENTRY PASCAL_1_0_READ
        jsr read_for_pascal
        jmp claim_expansion
ENTRY PASCAL_1_0_WRITE
        lda CARD_CHARACTER
        jsr write_for_pascal
        jmp claim_expansion

CARD start_pascal
        lda #MODE_PASCAL | MODE_CAPITALS
start_pascal_as:
        ldx #$FF
        stx INVFLG
        jsr claim_expansion
        jsr start_display
        jmp end_pascal_call

; Out: A, a key. Y is kept.
CARD read_for_pascal
        jsr take_key
        and #$7F
        sta CARD_CHARACTER
        ldx #0
        rts

; In: A, 0 to ask if the screen is ready and 1 if a key is. Out: carry set if so.
CARD report_to_pascal
        ldx #0
        cmp #1
        beq @key
        bcs @refuse
        sec
        rts
@key:   bit KBD
        bmi @done
        clc
@done:  rts
@refuse:
        ldx #BAD_REQUEST
        clc
        rts

; In: A, a character. Clobbers A, Y.
CARD write_for_pascal
        ora #$80
        sta CARD_CHARACTER
        jsr claim_expansion
        jsr whole_window
        ldy OURCV
        jsr to_row_y
        ldx #$FF
        lda CARD_MODE
        and #MODE_INVERSE
        beq @style
        ldx #$7F
@style: stx INVFLG
        jsr flip_pascal_cursor
        jsr interpret_for_pascal
end_pascal_call:
        jsr flip_pascal_cursor
        ldx #0
        txa
        rts

CARD flip_pascal_cursor
        lda CARD_MODE
        and #MODE_NO_CURSOR
        bne @done
        jmp flip_cursor
@done:  rts

; After Control-^, the next two characters that are not controls are a column and a row, plus 32.
CARD interpret_for_pascal
        lda CARD_MODE
        and #MODE_POSITION
        beq @plain
        lda CARD_CHARACTER
        cmp #' '
        bcs @number
@plain: ldy #pascal_controls - key_tables
        jmp show_or_obey
@number:
        sbc #' '
        bit WANTED_COLUMN
        bpl @row
        sta WANTED_COLUMN
        rts
@row:   cmp #ROWS
        bcs @column
        tay
        jsr to_row_y
@column:
        lda WANTED_COLUMN
        cmp WNDWDTH
        bcs @done
        sta OURCH
@done:  lda #MODE_POSITION
        jmp clear_mode

CARD expect_position
        lda #NO_COLUMN
        sta WANTED_COLUMN
        lda #MODE_POSITION
        jmp set_mode

CARD show_pascal_cursor
        lda #MODE_NO_CURSOR
        jmp clear_mode

CARD hide_pascal_cursor
        lda #MODE_NO_CURSOR
        jmp set_mode

; circle_right stays in its row.
CARD circle_right
        ldy OURCH
        iny
        jmp keep_in_window
