; Makes one request of one machine, retrying until it has an answer or the time is up.
;
; A request's number changes only when its outcome is known, and the other machine remembers
; the last number that it carried out, so a retry is never carried out again. After a failure
; or a restart the numbers cannot be trusted: the request then goes out marked UNSURE, and the
; other machine clears its record before anything else happens.

        .include "state.inc"
        .import enter, leave, start_timeout, arbitrate, wait_to_retry
        .import send_request, await_reply
        .import set_transfer, deliver_data, receive_data, acknowledge_data
        .export make_request, fill_request, sequences

        .code

; Builds a request from the parameter area.
; In:       A = kind, X = destination, Y = sequence
; Clobbers: A, X
fill_request:
        sta     request_kind
        stx     request_destination
        stx     peer
        sty     request_sequence
        lda     MY_ID
        ora     flags
        sta     request_sender
        ldx     #3              ; the address and the length
:       lda     arg_address,x
        sta     request_address,x
        dex
        bpl     :-
        rts

; In:       A = kind; the parameter area, checked
; Out:      carry clear and `result`, or carry set and A = the reason
; Clobbers: X, Y
make_request:
        ldx     arg_machine
        ldy     sequences,x
        pha
        tya
        ora     #UNSURE         ; until we know better
        sta     sequences,x
        pla
        jsr     fill_request
        lda     arg_local+1
        sta     local_page
        jsr     enter
afresh: jsr     start_timeout
attempt:
        jsr     arbitrate
        bcs     give_up
        jsr     send_request
        jsr     await_reply
        bcs     retry
        ldx     reply_value
        ldy     reply_value+1
        stx     result
        sty     result+1
        cmp     #ACKNOWLEDGE
        beq     acknowledged
        cmp     #ALREADY
        beq     succeeded
        cmp     #REFUSE
        beq     refused
        cmp     #RESYNC
        bne     retry
        lda     request_sequence
        bpl     retry
        and     #<~UNSURE
        sta     request_sequence
        bpl     attempt         ; always

retry:  jsr     mark_retry
        jsr     wait_to_retry
        bcc     attempt
give_up:
        lda     #NO_ANSWER
        jmp     leave

refused:
        ldy     #REFUSED
        bne     conclude

acknowledged:
        lda     request_kind
        cmp     #KIND_POKE
        beq     send
        cmp     #KIND_PUTMSG
        beq     send_message
        cmp     #KIND_PEEK
        beq     receive
        cmp     #KIND_GETMSG
        beq     receive
succeeded:
        ldy     #0
conclude:
        lda     request_sequence
        clc
        adc     #2
        and     #NUMBER
        ldx     peer
        sta     sequences,x
        tya
        jmp     leave

receive:
        stx     request_length
        sty     request_length+1
        jsr     set_local_transfer
        jsr     receive_data
        jsr     acknowledge_data
        bcc     succeeded
        bcs     resume

send_message:
        stx     ticket
        sty     ticket+1
        lda     #0              ; no longer FRESH
        sta     flags
send:   jsr     set_local_transfer
        jsr     deliver_data
        bcs     retry
        cmp     #DATA_ACK
        bne     retry
        lda     reply_value
        ora     reply_value+1
        beq     succeeded

; reply_value is what is missing. Each 256 bytes that arrived stay, and earn a new time limit
; and no pause.
resume: lda     request_sender
        ora     #SMALL
        sta     request_sender
        lda     request_length
        cmp     reply_value
        lda     request_length+1
        sbc     reply_value+1
        tax
        bne     :+
        jmp     retry
:       dec     request_length+1
        inc     request_address+1
        inc     local_page
        dex
        bne     :-
        jsr     mark_retry
        jmp     afresh

set_local_transfer:
        lda     arg_local
        ldx     local_page
        jmp     set_transfer

mark_retry:
        lda     request_sequence
        ora     #RETRY
        sta     request_sequence
        rts

        .segment "ASKING"

local_page:                     ; of the first byte that has not been moved
        .res    1

        .bss

sequences = * - 1               ; of the next request to each machine, from ID 1
        .res    MAX_ID
