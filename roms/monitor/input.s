; Keys, escape editing and lines.

WARNING_LENGTH = 248            ; from here on, each key rings the bell

; RDKEY gets a key from the input hook, which receives Y = CH and A = the character
; under the cursor. Out: A, the key. X is kept.
ENTRY RDKEY
        ldy CH
        lda (BASL),y
; FD10 and KEYIN0 only call the hook.
ALSO FD10
        jmp (KSWL)

ENTRY KEYIN0
        jmp (KSWL)

; KEYIN, the usual input hook, blinks the cursor and counts in RNDL until a key comes.
; In: A, the character under the cursor. Out: A, the key; Y = CH.
ALSO KEYIN
        jmp await_key

PIECE await_key
        pha
        ldy CH
@show:  lda #CHAR_CURSOR
@draw:  sta (BASL),y
@count: inc RNDL
        beq @carry
        bit KBD
        bpl @count
        pla
        sta (BASL),y
        lda KBD
        sta KBDSTRB
        rts
@carry: inc RNDH
        bit RNDH                ; bit 6 changes four times a second
        bvc @show
        pla
        pha
        jmp @draw

; RDCHAR is RDKEY, but obeys escape commands on the way. Clobbers Y.
ENTRY RDCHAR
        jsr RDKEY
        cmp #CHAR_ESC
        beq escape
        rts
escape: jsr RDKEY
        jsr upper_case
        ldy #repeating_key_count - 1
@find:  cmp repeating_keys,y
        ACROSS beq, repeat_escape
        dey
        bpl @find
        eor #'@'
        jsr escape_command
        jmp RDCHAR

; In: Y, the key's place in repeating_keys.
PIECE repeat_escape, $FD1E
        iny
        iny
        tya
        lsr
        jsr escape_command
        jmp escape

; The keys that stay in escape mode: a pair each for the moves of A, B, C and D.
PIECE repeating_keys
        .byte 'K', CHAR_RIGHT, 'J', CHAR_LEFT, 'M', CHAR_DOWN, 'I', CHAR_UP
repeating_key_count = <(* - repeating_keys)

; In: A, 0 for Esc @, 1 for Esc A and so on. Numbers past Esc F do nothing.
; Clobbers A, Y.
PIECE escape_command
        cmp #(@end - @routines) / 2
        bcs @go
        asl
        tay
        lda @routines+1,y
        pha
        lda @routines,y
        pha
@go:    rts
@routines:
        .addr HOME-1, ADVANCE-1, BS-1, LF-1, UP-1, CLREOL-1, CLREOP-1
@end:

; In and out: A, a character.
PIECE upper_case
        cmp #'a'
        bcc @done
        sbc #'a' - 'A'
@done:  rts

; AWAITCR echoes keys up to a Return. It is CALL -678.
ENTRY AWAITCR
        jmp NXTCHAR

; CANCEL prints a backslash and starts the line again.
ENTRY CANCEL
        lda #'\'
        jsr COUT
; GETLNZ starts a new row first.
ALSO GETLNZ
        jsr CROUT
; GETLN prints PROMPT and reads a line into INBUF, Return included.
; Out: X, its length without the Return. Clobbers A, Y.
ALSO GETLN
        lda PROMPT
; GETLN0 prompts with A.
ALSO GETLN0
        jsr COUT
; GETLN1 has no prompt.
ALSO GETLN1
        ldx #0
        ACROSS beq, NXTCHAR

; NXTCHAR goes on with a line of X characters. Disk systems watch the line from
; their hooks, so X holds its length throughout.
ENTRY NXTCHAR
        jsr RDCHAR
        cmp #CHAR_RIGHT
        bne @store
        ldy CH                  ; retype what the cursor passes
        lda (BASL),y
@store: sta INBUF,x
        cmp #CHAR_RETURN
        ACROSS beq, CROUT1
        jmp edit_line

; In: A, the key just stored at INBUF+X.
PIECE edit_line
        jsr COUT
        lda INBUF,x
        cmp #'X' & CTRL
        beq @cancel
        cmp #CHAR_LEFT
        bne @keep
        dex
        cpx #$FF
        bne @next
        jmp GETLNZ
@keep:  cpx #WARNING_LENGTH
        bcc @quiet
        jsr BELL
@quiet: inx
        beq @cancel
@next:  jmp NXTCHAR
@cancel:
        jmp CANCEL
