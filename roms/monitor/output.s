; Characters on their way to the screen.

; COUT1, the usual output hook, shows character A in the style of INVFLG.
; It keeps A, X and Y.
ENTRY COUT1
        pha
        jmp apply_style

; COUTZ is COUT1 without INVFLG.
ENTRY COUTZ
        pha
show_character:
        sty YSAV1
        jsr VIDWAIT
        pla
        ldy YSAV1
        rts

PIECE apply_style
        cmp #' '
        bcc @show
        and INVFLG
@show:  jmp show_character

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
        jmp cursor_right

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
PIECE obey_control, $FC45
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
        bne set_style
ALSO SETNORM
        ldy #$FF
set_style:
        sty INVFLG
        rts
