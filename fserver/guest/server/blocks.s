; Reads the blocks of a file into a line of the cache.
;
; The MLI would add a quarter to the card's time, and can read only into main memory. So for a plain
; file on either of the card's volumes the server follows the index itself, and has the card's driver store each
; block in its line. Anything else, such as a directory, goes through the MLI.

        .include "server.inc"
        .export measure, read_blocks, is_served, walk_path, entry_block, entries_left

INDEXES_AT      = $7000
BLOCK_PAGES     = 2

        .code

; measure sees to it that the present file's size is known, and its key block if it can be read directly.
measure:
        lda file+FileEntry::measured
        beq :+
        rts
:       jsr is_plain
        bcs @through_mli
        jsr walk_path
        bcc @measured
@through_mli:
        jsr open_path
        jsr read_size
        jsr close_path
@measured:
        inc file+FileEntry::measured
        jmp keep_entry

; Out:      carry clear for a readable file, of one fork, in one of the card's drives
is_plain:
        lda file_access
        and #ACCESS_READ
        beq not_served
        lda file+FileEntry::storage
        cmp #(TREE >> 4) + 1
        bcs not_served
        lda file+FileEntry::unit
        cmp #SYSTEM_UNIT
        bne is_served
        lda SERVED_DRIVER+1
        cmp #>CARD_ROM
        bne not_served
        lda path+1
        cmp #'/'
        bne not_served
        clc
        rts

; Out:      carry clear if the present path leads from the root of the served drive's volume
is_served:
        lda file+FileEntry::unit
        cmp #SERVED_UNIT
        bne not_served
        lda SERVED_DRIVER+1
        cmp #>CARD_ROM
        bne not_served
        lda prefix_is_root
        beq not_served
        lda path+1
        cmp #'/'
        beq not_served
        clc
        rts
not_served:
        sec
        rts

; walk_path looks in the directories for what GET_FILE_INFO has found, but does not tell.
; Out:      carry clear, and the file's size and key block; from = its entry, in entry_block, with
;           entries_left there
walk_path:
        set 2, block, ROOT_BLOCK
        ldx #0
        lda #'/'
        cmp path+1
        bne @start
:       inx                     ; past the volume's name
        cmp path+1,x
        bne :-
        inx
@start: stx name_end
@name:  ldx name_end
        stx name_start
:       inx
        cpx path
        beq :+
        lda path+1,x
        cmp #'/'
        bne :-
:       txa
        inx
        stx name_end            ; past the slash
        sec
        sbc name_start
        sta name_length
        jsr search_directory
        bcs @done
        copy 2, entry_block, block
        load_at 2, block, from, ENTRY_KEY
        lda path
        cmp name_end
        bcs @name
        load_at 3, file_size, from, ENTRY_EOF
        copy 2, file+FileEntry::key, block
@done:  rts

; Out:      carry clear and from = the name's entry in the directory that starts at `block`
search_directory:
        lda #>LANDING
        jsr read_to_main
        set 2, from, LANDING + DIR_ENTRIES
        lda #ENTRIES_PER_BLOCK
        sta entries_left
@entry: ldy #ENTRY_KIND
        lda (from),y
        cmp #SUBDIRECTORY_HEADER
        bcs @next
        cmp #SEEDLING
        bcc @next
        and #NAME_MASK
        cmp name_length
        bne @next
        ldx name_start
@letter:
        iny
        lda (from),y
        cmp path+1,x
        bne @next
        inx
        cpy name_length
        bne @letter
        clc
        rts
@next:  clc
        lda from
        adc #ENTRY_SIZE
        sta from
        bcc :+
        inc from+1
:       dec entries_left
        bne @entry
        copy 2, block, LANDING+DIR_NEXT
        ora block
        bne search_directory
        sec
        rts

; read_blocks reads from first_block to last_block of the present file's `line`, to cached_page.
read_blocks:
        copy 2, number, line
        .repeat 2
        asl number
        rol number+1
        .endrepeat
        lda number
        ora first_block
        sta number
        lda first_block
        asl a
        ora cached_page
        sta target_page
        sec
        lda last_block
        sbc first_block
        sta blocks_left
        test 2, file+FileEntry::key
        beq read_through_mli
@block: jsr look_up_block
        test 2, block
        bne :+
        jsr clear_block
        jmp @next
:       lda target_page
        sta WRITE_AUX
        jsr call_driver
        sta WRITE_MAIN
        jsr fail_if_error
@next:  inc number
        inc target_page
        inc target_page
        dec blocks_left
        bpl @block
        rts

read_through_mli:
        jsr open_path
        lda #0
        sta mark
        lda number
        asl a
        sta mark+1
        lda number+1
        rol a
        sta mark+2
        jsr set_mark
        jsr fail_if_error
        set 2, transfer_buffer, LANDING
        ldx blocks_left
        inx
        txa
        asl a
        sta transfer_count+1
        lda #0
        sta transfer_count
        must READ, transfer_list
        jsr close_path
        lda #>LANDING
        ldy target_page
        ldx transfer_count+1
        jmp copy_to_aux

; Out:      block = where the file has its block `number`, or 0 for a hole
look_up_block:
        copy 2, block, file+FileEntry::key
        lda file+FileEntry::storage
        cmp #SAPLING >> 4
        bcs :+
        test 2, number
        bne @hole
        rts
:       bne @tree
        lda number+1
        beq @sapling
@hole:  set 2, block, 0
        rts
@tree:  ldy number+1
        jsr follow_index
        beq @hole
@sapling:
        ldy number

; Out:      block and Z = entry Y of the index at `block`, which is kept for next time
follow_index:
        sty index_place
        ldx #ITEMS - 1
@known: lda owners,x
        cmp present_file
        bne @other
        lda indexes_low-FIRST_INDEX,x
        cmp block
        bne @other
        lda indexes_high-FIRST_INDEX,x
        cmp block+1
        beq @look
@other: dex
        cpx #FIRST_INDEX
        bcs @known
        ldx #FIRST_INDEX
        ldy #ITEMS
        jsr choose_oldest
        stx chosen
        lda #0
        sta owners,x
        lda index_pages-FIRST_INDEX,x
        jsr read_to_main
        ldx chosen
        lda present_file
        sta owners,x
        lda block
        sta indexes_low-FIRST_INDEX,x
        lda block+1
        sta indexes_high-FIRST_INDEX,x
@look:  lda index_pages-FIRST_INDEX,x
        sta from+1
        txa
        ldx #FIRST_INDEX
        jsr make_newest
        lda #0
        sta from
        ldy index_place
        lda (from),y
        sta block
        inc from+1
        lda (from),y
        sta block+1
        ora block
        rts

clear_block:
        lda target_page
        sta to+1
        lda #0
        sta to
        tay
        ldx #BLOCK_PAGES
        sta WRITE_AUX
:       sta (to),y
        iny
        bne :-
        inc to+1
        dex
        bne :-
        sta WRITE_MAIN
        rts

; These read `block` to page A.
read_to_main:
        jsr call_driver
        jmp fail_if_error
call_driver:
        sta DRIVER_BUFFER+1
        set 1, DRIVER_BUFFER, 0
        set 1, DRIVER_COMMAND, DRIVER_READ
        copy 1, DRIVER_UNIT, file+FileEntry::unit
        copy 2, DRIVER_BLOCK, block
        jmp (SERVED_DRIVER)

index_pages:
        .repeat INDEXES, i
        .byte >INDEXES_AT + BLOCK_PAGES * i
        .endrepeat
        .assert INDEXES_AT + 512 * INDEXES <= $8400, error, "the indexes run into BASIC's strings"

        .bss

block:          .res 2
entry_block:    .res 2
number:         .res 2          ; of a block in its file
target_page:    .res 1
blocks_left:    .res 1
name_start:     .res 1
name_end:       .res 1
name_length:    .res 1
entries_left:   .res 1
index_place:    .res 1
chosen:         .res 1
indexes_low:    .res INDEXES
indexes_high:   .res INDEXES
