; The message server's queues. Only those that hold a message have a row in the table.
;
; Each plan_ routine prepares a change (see changes.s) to `queue` and the chain from `first` to
; `last`, which the routine after it makes. All clobber A, X and Y.

        .include "cells.inc"
        .import end_chain
        .export queue, can_queue, find_message
        .export plan_appending, append_chain, plan_prepending, prepend_chain, plan_removal, remove_chain

MAX_QUEUES      = 96
ROWS            = MAX_QUEUES + MAX_ID + 1 ; a message that was never delivered can always go back

        .segment "MESSAGES"

; Out:      carry clear if `queue` exists or may be made
can_queue:
        jsr     find
        bcc     :+
        lda     count
        cmp     #MAX_QUEUES
:       rts

; Out:      carry set if `queue` is empty; else first = its first message
find_message:
        jsr     find
        bcs     :+
        stx     row
        lda     heads_low,x
        sta     first
        lda     heads_high,x
        sta     first+1
:       rts

plan_appending:
        jsr     plan_row
        bcs     :+
        lda     tails_low,x
        sta     neighbour
        lda     tails_high,x
        sta     neighbour+1
:       rts

append_chain:
        lda     neighbour+1
        beq     make_queue
        link    neighbour, first
        ldx     row
set_tail:
        lda     last
        sta     tails_low,x
        lda     last+1
        sta     tails_high,x
        rts

plan_prepending:
        jsr     plan_row
        bcs     :+
        lda     heads_low,x
        sta     neighbour
        lda     heads_high,x
        sta     neighbour+1
:       rts

prepend_chain:
        ldx     row
        link    last, neighbour
        bne     set_head

make_queue:
        ldx     row
        stx     count
        lda     queue
        sta     numbers_low,x
        lda     queue+1
        sta     numbers_high,x
        jsr     set_tail
set_head:
        lda     first
        sta     heads_low,x
        lda     first+1
        sta     heads_high,x
        rts

; In:       the chain is the message that find_message found
plan_removal:
        ldy     #Cell::next
        lda     (last),y
        sta     neighbour
        iny
        lda     (last),y
        sta     neighbour+1
        lda     count
        sta     last_row
        rts

remove_chain:
        ldx     row
        lda     neighbour+1
        beq     @emptied
        sta     heads_high,x
        lda     neighbour
        sta     heads_low,x
        jmp     end_chain
@emptied:
        ldy     last_row        ; it fills the gap
        .repeat 6, column
        lda     numbers_low+column*ROWS,y
        sta     numbers_low+column*ROWS,x
        .endrepeat
        dey
        sty     count
        rts

; Out:      row, and X = the row of `queue`; if that is a new one, carry set and no neighbour
plan_row:
        jsr     find
        bcc     :+
        stx     neighbour+1
        ldx     count
        inx
:       stx     row
        rts

; Out:      carry clear and X = the row of `queue`, or carry set and X = 0
; Clobbers: A
find:   ldx     count
        beq     @absent
@row:   lda     numbers_low,x
        cmp     queue
        bne     :+
        lda     numbers_high,x
        cmp     queue+1
        bne     :+
        clc
        rts
:       dex
        bne     @row
@absent:
        sec
        rts

        .segment "STORE"

queue:          .res 2          ; the number of the queue being worked on
count:          .res 1          ; rows count from 1
row:            .res 1
last_row:       .res 1
numbers_low:    .res ROWS
numbers_high:   .res ROWS
heads_low:      .res ROWS
heads_high:     .res ROWS
tails_low:      .res ROWS
tails_high:     .res ROWS
