; The message server's side of tickets (see ask.s): it hands them out, stamps each message, and
; tells a waiting sender whether its server lives.

        .include "cells.inc"
        .import queue, message, refuse, acknowledge_once
        .export choose_ticket, stamp_message, note_latest, show_stamp, forget_message
        .export note_taker, serve_query, heard

STAMPS          = $E000         ; four bytes for each cell, in the language card

        .segment "MESSAGES"

; Gives the peer a new ticket if it asks for one.
; Out:      X (low), Y = its ticket
; Clobbers: A
choose_ticket:
        ldx     peer
        lda     request_sender
        and     #FRESH
        beq     :+
        inc     tickets_low,x
        bne     :+
        inc     tickets_high,x
:       ldy     tickets_high,x
        lda     tickets_low,x
        tax
        rts

; Stamps the message at `first`, whose cells are still free.
; Clobbers: A, X, Y
stamp_message:
        jsr     locate_stamp
        ldx     peer
        ldy     #Stamp::ticket
        lda     tickets_low,x
        sta     (stamp),y
        iny
        lda     tickets_high,x
        sta     (stamp),y
        ldy     #Stamp::sender
        txa
        sta     (stamp),y
        rts

; Part of the change that puts a message.
; Clobbers: A, X
note_latest:
        ldx     peer
        lda     first
        sta     latest_low,x
        lda     first+1
        sta     latest_high,x
        rts

; Copies the stamp of the message at `first` to just before `message`.
; Clobbers: A, Y
show_stamp:
        jsr     locate_stamp
        ldy     #.sizeof(Stamp) - 1
:       lda     (stamp),y
        sta     message-.sizeof(Stamp),y
        dey
        bpl     :-
        rts

; Leaves it to the server that now has the message at `first` to keep its sender waiting.
; Clobbers: A, X, Y
forget_message:
        jsr     locate_stamp
        ldy     #Stamp::sender
        lda     (stamp),y
        tax
        lda     latest_low,x
        cmp     first
        bne     :+
        lda     latest_high,x
        eor     first+1
        bne     :+
        sta     latest_high,x
:       rts

; Clobbers: A
locate_stamp:
        lda     first
        sta     stamp
        lda     first+1
        .repeat 3
        lsr     a
        ror     stamp
        .endrepeat
        ora     #>STAMPS
        sta     stamp+1
        rts

; Notes that the peer takes messages from `queue`.
; Clobbers: A, X
note_taker:
        ldx     peer
        lda     queue
        sta     polled_low,x
        lda     queue+1
        sta     polled_high,x
        txa
        sta     has_polled,x
        rts

; Says yes if the peer's latest message is still here, and a machine that takes from `queue` has
; made any request of anybody since the peer last asked.
serve_query:
        ldy     #0
        ldx     #MAX_ID
@taker: cpx     peer
        beq     @next
        lda     has_polled,x
        beq     @next
        lda     polled_low,x
        cmp     queue
        bne     @next
        lda     polled_high,x
        cmp     queue+1
        bne     @next
        tya
        clc
        adc     heard,x
        tay
@next:  dex
        bne     @taker
        ldx     peer
        tya
        cmp     heard_before,x
        sta     heard_before,x
        beq     @no
        lda     latest_high,x
        beq     @no
        ldx     #0
        ldy     #0
        jmp     acknowledge_once
@no:    jmp     refuse

; By ID: its requests, modulo 256. It is in main memory, since every request on the wire counts.
heard:  .res    MAX_ID + 1

        .segment "STORE"

; By ID.
tickets_low:    .res MAX_ID + 1
tickets_high:   .res MAX_ID + 1
latest_low:     .res MAX_ID + 1 ; the first cell of its latest message
latest_high:    .res MAX_ID + 1 ; 0 once a server has that
has_polled:     .res MAX_ID + 1
polled_low:     .res MAX_ID + 1 ; the queue that it last tried
polled_high:    .res MAX_ID + 1
heard_before:   .res MAX_ID + 1 ; the sum of `heard` at its last QUERY
