; The queue of a disk's written blocks. A later write to a block replaces the queued one. The whole
; queue is one change on the server, so wherever a board is switched off, its disk is as a local one
; would have been at some moment.
;
; The highest block goes first: if the served volume fills, that is before any directory is touched.

        .include "station.inc"
        .export queue_block, send_blocks, block_banks, block_pages, blocks_queued

        .code

; Notes that the block at `position`, in bank X, is about to be written.
; Out:      carry clear and X kept; or carry set if the queue had to be sent first
queue_block:
        lda position+2
        lsr a
        sta number+1
        lda position+1
        ror a
        sta number
        ldy blocks_queued
        beq @add
        lda item
        cmp writer
        bne @send
@find:  lda block_numbers-1,y
        cmp number
        bne :+
        lda block_numbers+MOST_BLOCKS-1,y
        cmp number+1
        clc
        bne :+
        rts
:       dey
        bne @find
        ldy blocks_queued
        cpy #MOST_BLOCKS
        bcs @send
        lda dirty,x
        bne @make_room
        lda lines_queued
        cmp #MOST_BLOCK_LINES
        bcc @make_room
@send:  jsr send_blocks
        jsr report_error
        sec
        rts

@make_room:
        lda block_numbers-1,y
        cmp number
        lda block_numbers+MOST_BLOCKS-1,y
        sbc number+1
        bcs @add
        .repeat 4, i
        lda block_numbers+i*MOST_BLOCKS-1,y
        sta block_numbers+i*MOST_BLOCKS,y
        .endrepeat
        dey
        bne @make_room
@add:   lda number
        sta block_numbers,y
        lda number+1
        sta block_numbers+MOST_BLOCKS,y
        lda offset+1
        and #>(LINE_SIZE - 512)
        ora #>WINDOW
        sta block_pages,y
        txa
        sta block_banks,y
        sta unsaved
        lda dirty,x
        bne :+
        inc dirty,x
        inc lines_queued
:       inc blocks_queued
        copy 1, writer, item
        jsr block_bit
        ora present,x
        sta present,x
        clc
        rts

; Empties the queue. If that fails the disk loses its lines, and takes no more writes.
send_blocks:
        lda blocks_queued
        beq @done
        lda #OP_WRITE_BLOCKS
        ldx writer
        jsr begin_item_request
        ldx message_size
        ldy #0
:       lda block_numbers,y
        sta message,x
        lda block_numbers+MOST_BLOCKS,y
        sta message+1,x
        inx
        inx
        iny
        cpy blocks_queued
        bne :-
        stx message_size
        tya
        asl a
        sta asked_length+1
        jsr ask_to_change
        bcc :+
        ldx writer
        jsr note_failure
:       ldy blocks_queued
        lda #0
        sta blocks_queued
        sta lines_queued
:       ldx block_banks-1,y
        sta dirty,x
        dey
        bne :-
@done:  rts

        .segment "STATE"

; These three follow one another.
block_numbers:  .res 2 * MOST_BLOCKS
block_banks:    .res MOST_BLOCKS
block_pages:    .res MOST_BLOCKS ; in the window

blocks_queued:  .res 1
lines_queued:   .res 1
writer:         .res 1          ; the item that they belong to
number:         .res 2
