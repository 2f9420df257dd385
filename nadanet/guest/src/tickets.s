; The message server's side of tickets (see ask.s): it hands them out, stamps each message, and
; tells a waiting sender whether its server lives.

        .include "cells.inc"
        .import queue, message, refuse, acknowledge_once
        .export choose_ticket, stamp_message, note_latest, show_stamp, note_taken
        .export note_taker, serve_query, overhear, heard

STAMPS          = $E000         ; four bytes for each cell, in the language card

QUEUED          = $FF
GRACE           = 8             ; yeses for a message that a server has taken and may have lost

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
        lda     #QUEUED
        sta     yeses,x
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

; Notes that a server has the message at `first`, and should soon be heard to address its sender.
; Clobbers: A, X, Y
note_taken:
        jsr     locate_stamp
        ldy     #Stamp::sender
        lda     (stamp),y
        tax
        lda     latest_low,x
        cmp     first
        bne     :+
        lda     latest_high,x
        cmp     first+1
        bne     :+
        lda     #GRACE
        sta     yeses,x
:       rts

; Takes note of a request to another machine.
; Clobbers: A, X
overhear:
        ldx     request_destination
        cpx     #MAX_ID + 1
        bcs     :+
        lda     yeses,x
        bmi     :+
        bit     request_sender
        bpl     :+
        lda     #GRACE
        sta     yeses,x
:       lda     request_sender
        and     #MAX_ID
        tax
        inc     heard,x
        rts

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

; Says yes if a machine that takes from `queue` has made any request of anybody since the peer
; last asked, unless it seems to have lost the peer's latest message.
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
        lda     yeses,x
        bmi     :+
        beq     @no
        dec     yeses,x
:       ldx     #0
        ldy     #0
        jmp     acknowledge_once
@no:    jmp     refuse

; By ID. These are in main memory, since every request on the wire bears on them.
heard:  .res    MAX_ID + 1      ; its requests, modulo 256
yeses:  .res    MAX_ID + 1      ; left for its QUERY, or QUEUED

        .segment "STORE"

; By ID.
tickets_low:    .res MAX_ID + 1
tickets_high:   .res MAX_ID + 1
latest_low:     .res MAX_ID + 1 ; the first cell of its latest message
latest_high:    .res MAX_ID + 1
has_polled:     .res MAX_ID + 1
polled_low:     .res MAX_ID + 1 ; the queue that it last tried
polled_high:    .res MAX_ID + 1
heard_before:   .res MAX_ID + 1 ; the sum of `heard` at its last QUERY
