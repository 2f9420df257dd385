; OP_LIST: the entries of a directory that are in use, from a position that an earlier reply gave.
; A position is an entry's place in its block, and then the block's in the directory.

        .include "server.inc"
        .export list_directory

BLOCK           = LANDING + LINE_SIZE - 512
MOST_LISTED     = BLOCK - LANDING

entry_place     = job_position
block_place     = job_position + 1

        .code

list_directory:
        lda path+1              ; the root's attributes would take a count of the free blocks
        cmp #'/'
        bne :+
        ldx client
        lda path_lengths,x
        beq @open
:       jsr must_find
        lda file_type
        cmp #TYPE_DIRECTORY
        beq @open
        refuse_as_system ERR_STORAGE
@open:  at_most job_length, most_listed
        compare 2, job_length, one_entry
        bcs :+
        refuse_as_system ERR_PARAMETER
:       jsr check_buffer
        jsr open_path
        set 2, move_count, 0
        set 2, to, LANDING
        test 3, job_position
        bne @block
        inc entry_place         ; the header is no entry

@block: lda block_place+1
        jmi @over
        lda #0
        sta mark
        lda block_place
        asl a
        sta mark+1
        lda block_place+1
        rol a
        sta mark+2
        jsr set_mark
        bcs @stopped
        set 2, transfer_buffer, BLOCK
        set 2, transfer_count, 512
        system READ, transfer_list
        bcs @stopped
        set 2, from, BLOCK + DIR_ENTRIES
        ldx #0
@entry: cpx entry_place
        bcc @skip
        ldy #ENTRY_KIND
        lda (from),y
        and #STORAGE_MASK
        beq @passed
        jsr copy_entry
        bcs @send
@passed:
        inc entry_place
@skip:  add 2, from, from, one_entry
        inx
        cpx #ENTRIES_PER_BLOCK
        bcc @entry
        lda #0
        sta entry_place
        inc block_place
        jne @block
        inc block_place+1
        jmp @block

@stopped:
        cmp #ERR_EOF
        beq @over
        cmp #ERR_POSITION
        jne fail_as_system
@over:  set 3, job_position, LISTING_OVER * $010101
@send:  jsr end_change
        copy 2, reply+FileReply::count, move_count
        copy 3, reply+FileReply::position, job_position
        copy 2, job_cursor, job_address
        jsr poke_landing
        jmp succeed

; Out:      carry set if the client has no room for the entry at `from`. Preserves X.
copy_entry:
        add 2, listed, move_count, one_entry
        compare 2, job_length, listed
        bcs :+
        sec
        rts
:       ldy #ENTRY_SIZE - 1
:       lda (from),y
        sta (to),y
        dey
        bpl :-
        copy 2, move_count, listed
        add 2, to, to, one_entry
        rts

one_entry:
        .word LISTED_ENTRY
most_listed:
        .word MOST_LISTED

        .bss

listed: .res 2
