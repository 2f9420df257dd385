; Listens for requests, and keeps the time while doing so.
;
; A request follows a quiet line, so a listener that finds the line busy need not follow the
; traffic: it dozes, and looks again.

        .include "state.inc"
        .import enter, leave, aim_receiver, receive_packet, answer, follow_up
        .export serve, serve_few, serve_on, rounds

; Time is kept in ticks of 8 polls.
ROUND_TICKS     = 232
IDLE_TICKS      = 32
REQUEST_TICKS   = 14
SHORT_DOZE      = 150           ; cycles; ends in time for an urgent request
LONG_DOZE       = 800           ; for long transfers; ends in time for a normal one
DOZE_OVERHEAD   = 110
SHORT_DOZES     = 24
HOLD_POLLS      = 40            ; a line high for longer is a broadcast's lead-in, or stuck
LEAD_IN_LOOPS   = 7             ; of 256 polls: a round

        .segment "LOOPS"

; Serves until one operation is complete, the rounds run out, or a round ends with a key down.
; In:       A (low), X = rounds of 20 ms, or for serve_few A alone; 0 is 256
; Out:      carry clear; A = the kind of request served, or 0
; Clobbers: X, Y
serve_few:
        ldx     #0
serve:  sta     rounds
        cmp     #0
        bne     :+
        txa
        bne     :++
:       inx                     ; the high byte counts the low byte's trips to zero
:       stx     rounds+1
        lda     #ROUND_TICKS
        sta     ticks
; Serves for what is left of the rounds, which is none if rounds+1 is 0.
serve_on:
        jsr     enter
listen: lda     #SHORT_DOZES
        sta     dozes
        lda     #SEED_REQUEST
        load_packet request, .sizeof(Request)
        jsr     aim_receiver
settle: ldx     #QUIET_POLLS
        poll_until_high busy
ready:  ldx     #0
        poll_until_high heard
        lda     #256 - IDLE_TICKS
        jsr     spend
        bcc     ready
expire: lda     #0
        jmp     leave

heard:  stx     polls_left
        jsr     receive_packet
        bcs     :+
        jsr     answer
        bcs     :+
        jmp     follow_up
:       lda     polls_left
        lsr     a
        lsr     a
        lsr     a
        ora     #256 - IDLE_TICKS
        sec
        sbc     #REQUEST_TICKS
        jsr     spend
        bcc     listen
        bcs     expire

busy:   ldx     #HOLD_POLLS
        poll_until_low doze
        bit     SLOW
        lda     #LEAD_IN_LOOPS
        sta     polls_left
:       poll_until_low ready
        dec     polls_left
        bne     :-
        lda     #256 - ROUND_TICKS
        bne     resume

doze:   lda     dozes
        beq     :+
        dec     dozes
        delay   SHORT_DOZE
        lda     #256 - (SHORT_DOZE + DOZE_OVERHEAD) / 88 - 1
        bne     resume
:       delay   LONG_DOZE
        lda     #256 - (LONG_DOZE + DOZE_OVERHEAD) / 88
resume: jsr     spend
        bcs     expire
        jmp     settle

        .code

; Takes time off the round.
; In:       A = minus the ticks
; Out:      carry set if serving is over
; Clobbers: A
spend:  clc
        adc     ticks
        bcs     @go_on
        adc     #ROUND_TICKS    ; sets the carry
        bit     SLOW
        dec     rounds
        bne     :+
        dec     rounds+1
        beq     @over
:       bit     KEYBOARD
        bmi     @over
@go_on: clc
@over:  sta     ticks
        rts

        .bss

rounds: .res    2
ticks:  .res    1
dozes:  .res    1
polls_left:
        .res    1
