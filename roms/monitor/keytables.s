; What keys do: at the prompt, in a line being typed, and as control characters of the 80-column
; firmware. A search starts at a label and takes the first record that has the key, or ANY_KEY.

ANY_KEY = 0

.macro ON key, routine
        .byte key
        .addr routine - 1
.endmacro

CARD key_tables
prompt_commands:
        ON CHAR_RETURN, end_line
        ON ' ', show_range
        ON '.', read_range_end
        ON ':', store_bytes
        ON '+', add_bytes
        ON '-', subtract_bytes
        ON '<', set_destination
        ON 'G', GO
        ON 'L', LIST
        ON 'M', MOVE
        ON 'V', VERIFY
        ON 'I', SETINV
        ON 'N', SETNORM
        ON 'R', READ
        ON 'W', WRITE
        ON 'B' & CTRL, XBASIC
        ON 'C' & CTRL, BASCONT
        ON 'E' & CTRL, REGZ
        ON 'K' & CTRL, INPRT
        ON 'P' & CTRL, OUTPRT
        ON 'Y' & CTRL, USR
        ON ANY_KEY, refuse_line

line_edits:
        ON CHAR_RETURN, CROUT1
        ON CHAR_LEFT, take_back
        ON CHAR_RIGHT, retype
        ON 'X' & CTRL, give_up_line
        ON ANY_KEY, keep_character

pascal_controls:
        ON CHAR_RETURN, to_left_edge
        ON '^' & CTRL, expect_position
        ON 'E' & CTRL, show_pascal_cursor
        ON 'F' & CTRL, hide_pascal_cursor
        ON '\' & CTRL, circle_right
        ON 'Q' & CTRL, no_action
        ON 'R' & CTRL, no_action
        ON 'U' & CTRL, no_action
all_controls:
        ON 'K' & CTRL, clear_below
        ON 'L' & CTRL, clear_all
        ON 'N' & CTRL, use_normal
        ON 'O' & CTRL, use_inverse
        ON 'Q' & CTRL, use_40_columns
        ON 'R' & CTRL, use_80_columns
        ON 'U' & CTRL, switch_off
        ON 'V' & CTRL, scroll_down
        ON 'W' & CTRL, scroll_up
        ON 'X' & CTRL, use_capitals
        ON 'Y' & CTRL, to_top_left
        ON 'Z' & CTRL, clear_row
        ON '[' & CTRL, use_mousetext
        ON '\' & CTRL, step_right
        ON ']' & CTRL, clear_right
        ON '_' & CTRL, step_up
basic_controls:
        ON CHAR_RETURN, to_next_row
        ON CHAR_DOWN, step_down
        ON CHAR_LEFT, step_left
        ON CHAR_BELL, beep
        ON ANY_KEY, no_action
        .assert * - key_tables <= 256, error, "Y cannot reach all the key tables"

; In: A, a key; Y, where in key_tables to start.
; Out: A high and Y low, its routine's address as RTS wants it. X is kept.
CARD find_key
        pha
@next:  pla
        cmp key_tables,y
        pha
        beq @found
        lda key_tables,y
        beq @found
        iny
        iny
        iny
        bne @next
@found: pla
        lda key_tables + 2,y
        pha
        lda key_tables + 1,y
        tay
        pla
        rts

BANK find_command
        ldy #prompt_commands - key_tables
        jmp find_key

BANK find_edit
        ldy #line_edits - key_tables
        jmp find_key

; obey_key jumps to the routine for key A, with Y = 0. In: Y, far_find_command or far_find_edit.
PIECE obey_key
        jsr call_bank
        pha
        tya
        pha
        ldy #0
        rts

; In and out: A, a character.
CARD upper_case
        cmp #'a'
        bcc @done
        sbc #'a' - 'A'
@done:  rts
