; A message handed to a machine is on loan until the message server knows its fate: from the data
; acknowledgement or, if that is lost, from the number of that machine's next request.

        .include "cells.inc"
        .import queue, plan_removal, remove_chain, plan_prepending, prepend_chain
        .import plan_freeing, free_chain, note_taken, count_got
        .export lend, settle_loan, end_loan

        .segment "MESSAGES"

; Takes the chain from `first` to `last` off the front of `queue`, and notes that the peer has it.
; Clobbers: A, X, Y
lend:   ldx     peer
        lda     request_sequence
        and     #NUMBER
        sta     numbers,x
        lda     request_sender
        sta     senders,x
        lda     queue
        sta     queues_low,x
        lda     queue+1
        sta     queues_high,x
        jsr     plan_removal
        change  @remove
        rts
@remove:
        ldx     peer
        .repeat 4, i
        lda     first+i
        sta     firsts_low+i*(MAX_ID+1),x
        .endrepeat
        jmp     remove_chain

; Runs before every request. One with the loan's own number is a retry, or follows a failure:
; either way the message never arrived, and goes back to the front of its queue.
; Clobbers: A, X, Y
settle_loan:
        ldx     peer
        lda     firsts_high,x
        bne     :+
        rts
:       .repeat 4, i
        lda     firsts_low+i*(MAX_ID+1),x
        sta     first+i
        .endrepeat
        lda     request_sequence
        and     #NUMBER
        cmp     numbers,x
        bne     end_loan
        lda     queues_low,x
        sta     queue
        lda     queues_high,x
        sta     queue+1
        jsr     plan_prepending
        change  @give_back
        rts
@give_back:
        jsr     prepend_chain
        jmp     close_loan

; Frees the chain from `first` to `last`, which has reached the peer.
; Out:      carry clear
; Clobbers: A, X, Y
end_loan:
        ldx     peer
        lda     senders,x
        bpl     :+
        .assert GUARDED = $80, error
        jsr     note_taken
:       jsr     plan_freeing
        change  @free
        jmp     count_got
@free:  jsr     free_chain

close_loan:
        ldx     peer
        lda     #0
        sta     firsts_high,x
        rts

        .segment "STORE"

; By ID. The first four are in the order of the bytes of `first` and `last`.
firsts_low:     .res MAX_ID + 1
firsts_high:    .res MAX_ID + 1 ; 0 for no loan
lasts_low:      .res MAX_ID + 1
lasts_high:     .res MAX_ID + 1
numbers:        .res MAX_ID + 1 ; of the GETMSG
senders:        .res MAX_ID + 1 ; its sender byte
queues_low:     .res MAX_ID + 1
queues_high:    .res MAX_ID + 1
