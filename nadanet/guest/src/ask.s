; ASK puts a message, and serves until a server has answered it or is surely gone.
;
; The message server gives each sender a ticket, and stamps its messages with it. A server that
; takes one CLAIMs the sender with that ticket, and may then make GUARDED requests of it. A machine
; drops its ticket at Reset, at START and around an ASK, so nothing of an earlier message reaches it.

        .include "state.inc"
        .import ask_one, serve_few, serve_on, rounds
        .export ask, drop_ticket

ANSWER          = $0260         ; the sender sets it to PENDING, and the server to anything else
PENDING         = 127
QUERY_ROUNDS    = 250           ; 5 s

        .code

; In:       the parameter area, as for PUTMSG
; Out:      carry clear, or carry set and A = the reason
; Clobbers: X, Y
ask:    jsr     drop_ticket
        sec
        ror     retry_pauses
        lda     #KIND_PUTMSG
        jsr     ask_one
        bcs     @end
@renew: lda     #QUERIES
        sta     queries_left
@wait:  lda     #QUERY_ROUNDS
        jsr     serve_few
@look:
.ifdef CARD
        .import outcome
        bit     in_driver       ; its requests have a cell of their own, and outlast Control-C
        bpl     :+
        lda     outcome
        cmp     #PENDING
        bne     @answered
        beq     @unanswered
:
.endif
        lda     ANSWER
        cmp     #PENDING
        bne     @answered
        lda     KEYBOARD
        cmp     #CONTROL_C
        beq     @give_up
@unanswered:
        lda     rounds+1
        beq     @query
        jsr     serve_on
        bcc     @look           ; always

; The message server says yes if it has heard from the queue's server: see tickets.s.
; The server's own requests renew queries_left too.
@query: lda     #KIND_QUERY
        dec     queries_left
        beq     @give_up
        jsr     ask_one
        bcc     @renew
        cmp     #REFUSED
        beq     @wait
@give_up:
        lda     #NO_ANSWER
        bne     @end
@answered:
        lda     #0
@end:   cmp     #1

; Clobbers: X
drop_ticket:
        ldx     #FRESH
        stx     flags
        stx     patron
        ldx     #RETRY_PAUSES
        stx     retry_pauses
        rts

; During an ASK it is ten times as much, with bit 7 set: every board may be retrying for half a minute.
retry_pauses:
        .byte   RETRY_PAUSES

        .bss

ticket: .res    2
queries_left:
        .res    1
