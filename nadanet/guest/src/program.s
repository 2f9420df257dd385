; Stops and starts this machine's Applesoft program at another machine's request.

        .include "state.inc"
        .import serve_few, stand_down, drop_ticket
        .export idle, start_program

LINE_HEADER     = 4             ; the link and the line number
START_ROUNDS    = 2             ; covers one retry

        .code

; Drops whatever was running, and serves for ever.
idle:   ldx     #STACK_TOP
        txs
        jsr     stand_down
:       jsr     serve_few       ; for however many rounds
        bcc     :-

; Runs the program that `request` describes, wherever it was saved from. Does not return.
start_program:
        jsr     drop_ticket
        clc
        lda     request_address
        sta     TXTTAB
        adc     request_length
        sta     VARTAB
        lda     request_address+1
        sta     TXTTAB+1
        adc     request_length+1
        sta     VARTAB+1
        lda     #START_ROUNDS   ; the new program may never serve, and the reply may have been lost
        jsr     serve_few
        jsr     stand_down
.ifdef CARD
        .import start_on_card
        .export run_program
        jmp     start_on_card
        .segment "PORCH"
run_program:
.endif
        lda     PROMPT
        cmp     #BASIC_PROMPT
        bne     :+
        jsr     CROUT
:       jsr     relink
        copy_word VARTAB, PRGEND
        jsr     SETPTRS         ; leaves TXTPTR on the byte before the program
        lda     #0
        tay
        sta     (TXTPTR),y
        sta     ERRFLG
        sta     CURLIN+1
        sta     PROMPT
        jmp     NEWSTT

; Points each line's link at the next line. Applesoft's own routine would end at the prompt.
; Text that runs past VARTAB is cut off, so any bytes at all make a finite program.
; Clobbers: A, X, Y
relink: copy_word TXTTAB, pointer
@line:  ldy     #1
        lda     (pointer),y
        beq     @end
        ldy     #LINE_HEADER - 1
:       iny
        beq     @end
        lda     (pointer),y
        bne     :-
        jsr     step_past
        bcs     @end
        tya
        ldy     #1
        sta     (pointer),y
        pha
        dey
        txa
        sta     (pointer),y
        stx     pointer
        pla
        sta     pointer+1
        bne     @line

; Variables start after the closing link, even if the text lacked one.
@end:   lda     #0
        tay
        sta     (pointer),y
        iny
        sta     (pointer),y
        jsr     step_past
        bcc     :+
        stx     VARTAB
        sty     VARTAB+1
:       rts

; Out:      X (low), Y = the address after (pointer),Y; carry set unless it is below VARTAB
; Clobbers: A
step_past:
        tya
        sec
        adc     pointer
        tax
        lda     pointer+1
        adc     #0
        tay
        cpx     VARTAB
        sbc     VARTAB+1
        rts
