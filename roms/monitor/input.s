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
        pha
        ldy CH
        bit RD80VID
        ACROSS bpl, await_key
        pla
        jmp await_wide_key

PIECE await_key, $FD38
@show:  lda #CHAR_CURSOR
@draw:  sta (BASL),y
        jsr count_to_key
        bmi @key
        bit RNDH                ; bit 6 changes four times a second
        bvc @show
        pla
        pha
        bvs @draw
@key:   pla
        sta (BASL),y
accept_key:
        lda KBD
        sta KBDSTRB
        rts

; In 80 columns the cursor is the firmware's. The wait stays out of the bank, for interrupts.
PIECE await_wide_key
        jsr @flip
@wait:  jsr count_to_key
        bpl @wait
        jsr @flip
        ldy CH
        jmp accept_key
@flip:  FAR jmp, flip_wide_cursor

; count_to_key counts until a key is there or RNDL carries. Out: N set if there is a key.
PIECE count_to_key
        inc RNDL
        bne @look
        inc RNDH
        bit KBD
        rts
@look:  bit KBD
        bpl count_to_key
        rts

; RDCHAR is RDKEY, but obeys escape commands on the way. Clobbers Y.
ENTRY RDCHAR
        jmp read_edited_key

PIECE read_edited_key
        lda CARD_MODE
        bmi @read
        ora #MODE_IN_LINE       ; the 80-column firmware obeys them itself
        sta CARD_MODE
@read:  jsr RDKEY
        cmp #CHAR_ESC
        bne @done
@escape:
        jsr RDKEY
        jsr ESC1
        asl
        bcs @escape
        bcc @read
@done:  rts

; ESC1 obeys A as the key after an Esc. Out: bit 7 of A set if escape mode goes on. Clobbers Y.
ENTRY ESC1
        FAR jmp, plain_escape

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

; NXTCHAR goes on with a line of X characters. Disk systems watch the line from their hooks, so X
; holds its length throughout, and each key is in INBUF before its echo. A control key goes to its
; routine in line_edits.
ENTRY NXTCHAR
        jsr RDCHAR
        sta INBUF,x
        cmp #' '
        bcs @keep
        ldy #far_find_edit
        jmp obey_key
@keep:  jmp keep_character

; retype takes the character that the cursor passes as the key.
PIECE retype
        ldy CH
        lda (BASL),y
        bit RD80VID
        bpl @store
        FAR jsr, get_glyph
        ora #$80
@store: sta INBUF,x
keep_character:
        jsr echo_key
        cpx #WARNING_LENGTH
        bcc @quiet
        jsr BELL
@quiet: inx
        beq line_too_long
next_key:
        jmp NXTCHAR
give_up_line:
        jsr echo_key
line_too_long:
        jmp CANCEL
take_back:
        jsr echo_key
        dex
        cpx #$FF
        bne next_key
        jmp GETLNZ

PIECE echo_key
        lda INBUF,x
        jmp COUT
