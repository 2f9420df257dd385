; Lets a board serve while it waits at the Applesoft prompt.

        .include "state.inc"
        .import serve_few, message_hook, resume_message_server, drop_ticket, entries
        .export key_hook, hide_cursor, warm_start, load_limit
        .import perform
        .export perform_any := perform  ; a board has none of host.s

CURSOR          = $FF           ; the chequered block

        .code

; Reset comes here, having unhooked the keyboard and raised the link to the next board.
warm_start:
        ldx     #STACK_TOP      ; Applesoft would keep what was on it, and soon run out
        txs
        bit     CHAIN_LOW
        jsr     drop_ticket
        bit     message_hook+1  ; below $8000 while this board is a message server
        bmi     :+
        jmp     resume_message_server
:       store_word key_hook, KSW
        jmp     WARM_START

; The KSW hook. A program's INPUT or GET goes straight to KEYIN.
; In:       A = the character under the cursor
; Out:      A = the key
key_hook:
        ldy     PROMPT
        cpy     #BASIC_PROMPT
        beq     :+
        ldy     CH
        jmp     KEYIN
:       ldy     CH
        sta     (BASL),y
        txa
        pha
@wait:  ldy     CH
        bit     KEYBOARD
        bmi     @key
        lda     (BASL),y
        sta     covered
        lda     #CURSOR
        sta     (BASL),y
        sta     cursor_shown
        lda     #0
        jsr     serve_few
        jsr     hide_cursor
        beq     @wait           ; always
@key:   pla
        tax
        lda     (BASL),y
        jsr     KEYIN
        cmp     #RETURN_KEY
        bne     :+
        sta     PROMPT          ; RUN leaves it alone, and a GET is not the prompt
:       rts

; Takes the cursor off the screen before anything else prints.
; Out:      Z set
; Clobbers: A, Y
hide_cursor:
        lda     cursor_shown
        beq     :+
        ldy     CH
        lda     covered
        sta     (BASL),y
        inc     cursor_shown    ; from CURSOR to 0
:       rts

; Out:      Y = the first page that a load must not touch
load_limit:
        ldy     #>entries
        rts

        .bss

covered:        .res 1
cursor_shown:   .res 1
