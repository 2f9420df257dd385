; Characters on their way to the screen through the firmware.

; print_character shows A in the style of INVFLG, or obeys it. Only Return, line feed, backspace and
; bell are obeyed in the echo of a line's key, or after Esc Control-D. Clobbers A, X, Y.
CARD print_character
        sta CARD_CHARACTER
        jsr take_cursor
        ldy #all_controls - key_tables
        cmp #CHAR_RETURN
        bne @mode
        jsr pause_if_asked
@mode:  lda CARD_MODE
        and #MODE_IN_LINE | MODE_NO_CONTROLS
        beq @show
        lda #MODE_IN_LINE
        jsr clear_mode
        ldy #basic_controls - key_tables
@show:  jsr show_or_obey
        jmp publish_cursor

; In: CARD_CHARACTER; Y, the controls to obey, for find_key.
CARD show_or_obey
        lda #%01100000
        bit CARD_CHARACTER
        beq @control
        lda CARD_CHARACTER
        bit INVFLG
        bmi @put
        and #$7F
@put:   jsr put_glyph
        ldy OURCH
        iny
        cpy WNDWDTH
        bcs @wrap
        sty OURCH
        rts
@wrap:  jsr take_pen
        jmp to_next_row
@control:
        lda CARD_CHARACTER
        ora #$80
        jsr take_pen
; In: A, a control character; X, the pen; Y, the controls to obey.
obey_card_control:
        jsr find_key
        pha
        tya
        pha
        rts

; After a Control-S, output waits for another key. A Control-C stays for BASIC to find.
CARD pause_if_asked
        lda KBD
        eor #'S' & CTRL
        bne @done
        sta KBDSTRB
@wait:  lda KBD
        bpl @wait
        eor #'C' & CTRL
        beq @done
        sta KBDSTRB
@done:  rts

; beep is BELL1's pause and tone.
CARD beep
        ldy #BELL_CLICKS + 20
@half:  cpy #BELL_CLICKS + 1
        bcs @quiet
        bit SPKR
@quiet: ldx #106
@delay: dex
        bne @delay
        dey
        bne @half
        rts

CARD use_inverse
        lda #$7F
        sta INVFLG
        lda #MODE_INVERSE
        bit CARD_MODE
        bmi set_mode            ; Pascal's zero page may not keep INVFLG
        rts
use_normal:
        lda #$FF
        sta INVFLG
        lda #MODE_INVERSE
        bne clear_mode
use_capitals:
        lda #MODE_CAPITALS
; set_mode sets the bits of A in CARD_MODE, and clear_mode clears them.
set_mode:
        ora CARD_MODE
        sta CARD_MODE
        rts
use_mousetext:
        lda #MODE_CAPITALS
clear_mode:
        eor #$FF
        and CARD_MODE
        sta CARD_MODE
        rts
