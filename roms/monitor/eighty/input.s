; Keys through the firmware, and the escape commands.

; read_key waits for a key, under an inverse cursor. For RDCHAR it also obeys escape commands,
; and gives the character under the cursor for a right arrow. Out: A, the key. Clobbers X, Y.
CARD read_key
        jsr take_cursor
@again: jsr flip_cursor
        jsr take_key
        tax
        jsr flip_cursor
        lda CARD_MODE
        and #MODE_IN_LINE
        beq @done
        cpx #CHAR_ESC
        beq @escape
        cpx #CHAR_RETURN
        bne @arrow
        jsr clear_mode
@arrow: cpx #CHAR_RIGHT
        bne @done
        jsr get_glyph
        ora #$80
        tax
@done:  txa
        jmp publish_cursor
@escape:
        jsr get_glyph
        pha
        and #$80
        eor #'+'                ; in the cursor's style
        jsr put_glyph
        jsr take_key
        tax
        pla
        jsr put_glyph
        txa
        ldy #0
        jsr take_pen
        jsr obey_escape
        bmi @escape
        bit CARD_MODE
        bpl @again
        ldx #'X' & CTRL         ; the firmware is off, and the line is given up
        bne @done

; take_key counts in RNDL until a key comes. Out: A, the key.
CARD take_key
        inc RNDL
        bne @look
        inc RNDH
@look:  lda KBD
        bpl take_key
        sta KBDSTRB
        rts

; Each escape key stands for a control character, whose bit 7 says whether escape mode goes on.
.macro ONCE key, control
        .byte key, control & $1F
.endmacro
.macro REPEATING key, control
        .byte key, control & CTRL
.endmacro

CARD escapes
        ONCE '4', 'Q'
        ONCE '8', 'R'
        ONCE 'Q' & CTRL, 'U'
        ONCE 'D' & CTRL, FORBID_CONTROLS
        ONCE 'E' & CTRL, ALLOW_CONTROLS
plain_escapes:
        ONCE '@', 'L'
        ONCE 'A', '\'
        ONCE 'B', 'H'
        ONCE 'C', 'J'
        ONCE 'D', '_'
        ONCE 'E', ']'
        ONCE 'F', 'K'
        REPEATING 'I', '_'
        REPEATING 'J', 'H'
        REPEATING 'K', '\'
        REPEATING 'M', 'J'
        REPEATING CHAR_UP, '_'
        REPEATING CHAR_LEFT, 'H'
        REPEATING CHAR_RIGHT, '\'
        REPEATING CHAR_DOWN, 'J'
escapes_end:

; Two codes that no program can print to this effect.
FORBID_CONTROLS = 1
ALLOW_CONTROLS  = 2

; In: A, the key after Esc; X, the pen; Y, where in escapes to start.
; Out: N set, and bit 7 of A, if escape mode goes on.
CARD obey_escape
        jsr upper_case
@find:  cmp escapes,y
        beq @found
        iny
        iny
        cpy #escapes_end - escapes
        bcc @find
        lda #0
        rts
@found: lda escapes + 1,y
        pha
        jsr @obey
        pla
        rts
@obey:  cmp #ALLOW_CONTROLS + 1
        bcc @switch
        ora #$80
        ldy #all_controls - key_tables
        jmp obey_card_control
@switch:
        lsr
        lda #MODE_NO_CONTROLS
        bcs @forbid
        jmp clear_mode
@forbid:
        jmp set_mode

; plain_escape is obey_escape for the monitor's own cursor.
BANK plain_escape
        pha
        jsr monitor_cursor
        sty OURCH
        pla
        ldy #plain_escapes - escapes
        jsr obey_escape
        ldy OURCH
        sty CH
        rts
