; Decides what to do about a request that has arrived.
;
; A service is entered with the line high, which gives it 11 ms to think, and X = the sender.
; It returns with the carry clear if the operation is complete.

        .include "state.inc"
        .import send_value, leave
        .import serve_peek, serve_poke, serve_peekinc, serve_peekpoke, serve_getid
        .import serve_bpoke, serve_bcast, point_at_address, idle, start_program, hide_cursor
        .import load_limit
        .export answer, follow_up, refuse, acknowledge_once, remember, finished
        .export message_hook, stand_down

        .code

; In:       `request`, checked; carry clear
; Out:      carry clear if an operation is complete
; Clobbers: A, X, Y
answer:
.ifdef CARD
        bit     in_driver       ; the program is not serving, so only a file server is heard
        bpl     :+
        bit     request_sender
        bpl     ignore
.else
        bit     message_hook+1  ; below $8000 while this board is a message server
        bmi     :+
        jsr     tell_message_server
.endif
:       lda     request_sender
        and     #MAX_ID
        sta     peer
        tax
        ldy     request_kind
        lda     request_destination
        beq     broadcast
        cmp     MY_ID
        bne     ignore
        bit     WIRE_HIGH
        lda     request_sequence
        bmi     resync
        and     #NUMBER
        cmp     finished,x
        beq     repeat
        lda     #$FF
        sta     finished,x
        cpy     #FIRST_BROADCAST
        bcs     serve_other
        bit     request_sender
        bpl     :+
        cpx     patron
        bne     refuse
        lda     #QUERIES
        sta     queries_left
:       tya
        asl     a
        tay
        lda     services+1,y
        pha
        lda     services,y
        pha
        rts

broadcast:
        cpy     #KIND_BPOKE
        bne     :+
        jmp     serve_bpoke
:       cpy     #KIND_BCAST
        bne     ignore
        jmp     serve_bcast

repeat: ldy     answers_high,x
        lda     answers_low,x
        tax
        lda     #ALREADY
        bne     say_value

resync: sta     finished,x      ; with UNSURE in it, no number
        lda     #RESYNC
        bne     say
refuse: lda     #REFUSE
say:    ldy     #0
say_page:
        ldx     #0
say_value:
        jsr     send_value
ignore: sec
        rts

serve_other:
        cpy     #KIND_CLAIM
        beq     serve_claim
; A message server sees every request with the carry clear, and with it set those that only it serves.
serve_message:
        sec
tell_message_server:
        jmp     refuse
message_hook = * - 2

; Grants a CLAIM that names this machine's ticket, or asks for no check. It does not end a &SERVE.
serve_claim:
        lda     request_length
        beq     @grant
        lda     request_address
        eor     ticket
        ora     flags
        bne     refuse
        lda     request_address+1
        cmp     ticket+1
        bne     refuse
@grant: stx     patron
        lda     #QUERIES
        sta     queries_left
        jsr     load_limit
        lda     #ACKNOWLEDGE
        bne     say_page

; Ends whatever the machine was doing as a message server or at the prompt.
; Clobbers: A, Y
stand_down:
        store_word refuse, message_hook
        jmp     hide_cursor

; CALL, HALT and START are acknowledged first, and carried out by follow_up.
serve_later:
        ldx     #0
        ldy     #0

; Acknowledges with X (low) and Y, and remembers it for a retry.
; Out:      carry clear
; Clobbers: A, X, Y
acknowledge_once:
        lda     #ACKNOWLEDGE
        jsr     send_value

; Records that this request is done, and that its answer was reply_value.
; Out:      carry clear
; Clobbers: A, X
remember:
        ldx     peer
        lda     request_sequence
        and     #NUMBER
        sta     finished,x
        lda     reply_value
        sta     answers_low,x
        lda     reply_value+1
        sta     answers_high,x
        clc
        rts

; Ends a serve that completed an operation, and does what had to wait until then.
; Out:      as serve
follow_up:
        copy_word request_length, result
        lda     peer
        sta     caller
        lda     request_kind
        jsr     leave
        cmp     #KIND_CALL
        beq     @call
        cmp     #KIND_START
        beq     @start
        cmp     #KIND_HALT
        bne     :+
        jmp     idle
@call:  jsr     hide_cursor
        jsr     call_address
        lda     #KIND_CALL
:       clc
        rts
@start: jmp     start_program

call_address:
        jsr     point_at_address
        lda     request_length
        ldx     request_length+1
.ifdef CARD
        .import call_outside
        jmp     call_outside
.else
        jmp     (pointer)
.endif

services:
        .addr   refuse-1
        .addr   serve_peek-1
        .addr   serve_poke-1
        .addr   serve_later-1   ; CALL
        .addr   serve_message-1 ; PUTMSG
        .addr   serve_message-1 ; GETMSG
        .addr   serve_peekinc-1
        .addr   serve_peekpoke-1
        .addr   serve_later-1   ; HALT
        .addr   serve_later-1   ; START
        .addr   serve_getid-1
        .assert * - services = 2 * FIRST_BROADCAST, error, "one service for each kind"

        .bss

; For each sender: the number of its latest request if that was carried out, else $80 or more; and the answer.
finished:       .res MAX_ID + 1
answers_low = * - 1             ; nothing that ID 0 asks is remembered
                .res MAX_ID
answers_high = * - 1
                .res MAX_ID
