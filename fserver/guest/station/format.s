; Makes an empty file an empty volume. It is one write, so a disk is formatted wholly or not at all.

        .include "station.inc"
        .export format

BLOCK_SIZE      = 512
BITMAP_BLOCK    = 6
BITMAP_BLOCKS   = 8
USED_BLOCKS     = BITMAP_BLOCK + BITMAP_BLOCKS
FORMATTED           = 4
FULL_ACCESS     = ACCESS_DESTROY | ACCESS_RENAME | ACCESS_WRITE | ACCESS_READ

; Where a block is while its line is in the window.
.repeat USED_BLOCKS + 1, i
.ident(.sprintf("BLOCK_%d", i)) = WINDOW + i .mod 4 * BLOCK_SIZE
.endrepeat

        .code

; In:       item; path = its own
format: jsr send_pending
        set 2, line, 0
        jsr add_line
        jsr write_header
        set 1, BLOCK_2 + DIR_NEXT, 3
        set 1, BLOCK_3 + DIR_PREVIOUS, 2
        set 1, BLOCK_3 + DIR_NEXT, 4
        jsr add_line
        set 1, BLOCK_4 + DIR_PREVIOUS, 3
        set 1, BLOCK_4 + DIR_NEXT, 5
        set 1, BLOCK_5 + DIR_PREVIOUS, 4
        lda #>BLOCK_6
        ldx #4
        jsr mark_free
        set 1, BLOCK_6, 0
        set 1, BLOCK_6 + 1, $FF >> (USED_BLOCKS - 8)
        jsr add_line
        lda #>WINDOW
        ldx #8
        jsr mark_free
        jsr add_line
        lda #>WINDOW
        ldx #4
        jsr mark_free
        dec BLOCK_14 - 1 ; there is no block DISK_BLOCKS
        ldx item
        lda #>(FORMATTED * LINE_SIZE)
        sta ends+ROW,x
        lda #0
        sta trusted,x
        jsr send_pending
        set 1, lost_blocks, 0   ; the failure is the attachment's
        jmp report_error

; Queues the next line, all zeros, and leaves it in the window.
add_line:
        jsr blank_line
        show_shelf
        lda #0
        sta dirty_from,x
        sta dirty_from+LINES,x
        sta dirty_to,x
        lda #>LINE_SIZE
        sta dirty_to+LINES,x
        stx CARD_BANK
        inc line
        jmp queue_line

; Fills X pages of the bitmap from page A.
mark_free:
        sta to+1
        ldy #0
        sty to
        lda #$FF
:       sta (to),y
        iny
        bne :-
        inc to+1
        dex
        bne :-
        rts

write_header:
        lda path
        sec
        sbc #<(disk_name - path - 1)
        tax
        ora #VOLUME_HEADER
        sta BLOCK_2 + HEADER_KIND
:       lda disk_name-1,x
        sta BLOCK_2 + HEADER_KIND,x
        dex
        bne :-
        set 1, BLOCK_2 + HEADER_ACCESS, FULL_ACCESS
        set 1, BLOCK_2 + HEADER_ENTRY_SIZE, ENTRY_SIZE
        set 1, BLOCK_2 + HEADER_PER_BLOCK, ENTRIES_PER_BLOCK
        set 1, BLOCK_2 + HEADER_BITMAP, BITMAP_BLOCK
        set 2, BLOCK_2 + HEADER_BITMAP + 2, DISK_BLOCKS
        rts
