; The message server's store: chains of 32-byte cells. A message starts a cell and takes as
; many as it needs; a queue is one chain of all its messages' cells.
;
; A message that fits one cell crosses the wire straight from it or into it. A longer one has
; to be in one piece for that, and is copied through `message`.

        .include "cells.inc"
        .import entries, __MESSAGES_START__, __MESSAGES_SIZE__
        .export clear_cells, has_room, locate_message, fill_cells, take_cells, end_chain
        .export measure_message, gather_message, plan_freeing, free_chain, message, length

FIRST_CELL      = __MESSAGES_START__ + __MESSAGES_SIZE__

        .segment "MESSAGES"

; Chains all memory between the server and NadaNet into the free list.
; Clobbers: A, X, Y
clear_cells:
        store_word FIRST_CELL, free
        copy_word free, last
@cell:  clc
        lda     last
        adc     #.sizeof(Cell)
        sta     first
        lda     last+1
        adc     #0
        sta     first+1
        cmp     #>entries
        bne     :+
        jmp     end_chain
:       link    last, first
        copy_word first, last
        jmp     @cell

; In:       A = a message's length
; Out:      carry clear if it fits, with a cell to spare so that the free list is never empty;
;           first = where it would start
; Clobbers: A, X, Y, last
has_room:
        sta     length
        tax
        copy_word free, first
        copy_word free, last
@cell:  jsr     next_cell
        sec
        beq     @done
        txa
        sbc     #PAYLOAD
        tax
        beq     @fits
        bcs     @cell
@fits:  clc
@done:  rts

; Says where the message of the last has_room or measure_message is in one piece.
; Out:      A (low), X = its address
locate_message:
        lda     #PAYLOAD
        cmp     length
        lda     #<message
        ldx     #>message
        bcc     :+
        lda     first
        ora     #Cell::payload
        ldx     first+1
:       rts

; Spreads the message that has_room agreed to, and that has now arrived, over free cells.
; Out:      first, last = its chain, for take_cells
; Clobbers: A, X, Y
fill_cells:
        copy_word first, last
        ldy     #Cell::length
        lda     length
        sta     (first),y
        cmp     #PAYLOAD + 1
        bcc     @stored
        ldx     #0
@cell:  ldy     #Cell::payload
:       lda     message,x
        sta     (last),y
        inx
        cpx     length
        beq     @stored
        iny
        cpy     #.sizeof(Cell)
        bne     :-
        jsr     next_cell
        bne     @cell
@stored:
        ldy     #Cell::next
        lda     (last),y
        sta     still_free
        iny
        lda     (last),y
        sta     still_free+1
        rts

; Part of a change: takes that chain off the free list.
; Clobbers: A, Y
take_cells:
        copy_word still_free, free

; Makes `last` the end of its chain.
end_chain:
        ldy     #Cell::next + 1
        lda     #0
        sta     (last),y
        rts

; Makes the message that starts at `first` ready for locate_message.
; Out:      length; last = its last cell
; Clobbers: A, X, Y
measure_message:
        copy_word first, last
        ldy     #Cell::length
        lda     (first),y
        sta     length
        cmp     #PAYLOAD + 1
        bcs     gather
        rts

; Copies that message to `message`, if measure_message had no need to.
; Clobbers: A, X, Y
gather_message:
        lda     #PAYLOAD
        cmp     length
        bcc     gathered
gather: ldx     #0
@cell:  ldy     #Cell::payload
:       lda     (last),y
        sta     message,x
        inx
        cpx     length
        beq     gathered
        iny
        cpy     #.sizeof(Cell)
        bne     :-
        jsr     next_cell
        bne     @cell
gathered:
        rts

; Prepare and make the change that frees the cells from `first` to `last`.
; Clobbers: A, Y
plan_freeing:
        copy_word free, neighbour
        rts
free_chain:
        link    last, neighbour
        copy_word first, free
        rts

; Moves `last` on by one cell.
; Out:      Z set if there is none
; Clobbers: A, Y
next_cell:
        ldy     #Cell::next
        lda     (last),y
        pha
        iny
        lda     (last),y
        sta     last+1
        pla
        sta     last
        lda     last+1
        rts

        .segment "STORE"

        .tag    Stamp
message: .res   256
free:   .res    2
still_free:
        .res    2
length: .res    1
