; Characters on their way to the screen.

; COUT1, the usual output hook, shows character A in the style of INVFLG. While the display has
; 80 columns, the firmware does that. It keeps X and Y, and in 40 columns returns A as it was shown.
ENTRY COUT1
        jmp apply_style

; COUTZ is COUT1 without INVFLG, in 40 columns.
ENTRY COUTZ
        bit RD80VID
        bmi @wide
        jmp show_narrow
@wide:  jmp show_wide

PIECE apply_style
        bit RD80VID
        bmi show_wide
        cmp #' '
        bcc show_narrow
        and INVFLG
show_narrow:
        pha
        sty YSAV1
        jsr VIDWAIT
end_character:
        pla
        ldy YSAV1
        rts
show_wide:
        pha
        sty YSAV1
        FAR jsr, print_character
        jmp end_character

; VIDWAIT is VIDOUT, but pauses before a Return if Control-S has been typed.
ENTRY VIDWAIT
        cmp #CHAR_RETURN
        bne resume_output
        ldy #'S' & CTRL
        cpy KBD
        bne resume_output
        sty KBDSTRB
        beq KBDWAIT

; KBDWAIT waits for a key before VIDOUT. A Control-C stays for BASIC to find.
ALSO KBDWAIT
@wait:  bit KBD
        bpl @wait
        ldy #'C' & CTRL
        cpy KBD
        beq resume_output
        sty KBDSTRB
resume_output:
        jmp VIDOUT

; STORADV puts A at the cursor and advances. Clobbers A, Y.
ENTRY STORADV
        ldy CH
        sta (BASL),y
; ADVANCE moves the cursor right, or to the start of the next row.
ALSO ADVANCE
        lda #1
        jmp shift_cursor

; VIDOUT shows character A, or obeys it if it is Return, line feed, backspace or bell.
; Other control characters do nothing. Clobbers A, Y.
ENTRY VIDOUT
        tay
        and #%11100000
        cmp #$80
        beq @control
        tya
        jmp STORADV
@control:
        jmp obey_control

; In: Y, a control character.
PIECE obey_control, $FC47
        cpy #CHAR_RETURN
        ACROSS beq, CR
        cpy #CHAR_DOWN
        ACROSS beq, LF
        cpy #CHAR_LEFT
        ACROSS beq, BS
        tya
        jmp CHKBELL

; SETINV and SETNORM choose the style of COUT1's text. They clobber Y.
ENTRY SETINV
        ldy #$3F
        bne SETIFLG
ALSO SETNORM
        ldy #$FF
; SETIFLG takes the style from Y.
ALSO SETIFLG
        sty INVFLG
        rts
