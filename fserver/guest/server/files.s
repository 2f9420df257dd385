; Paths, and what is known of the files that were used last.
;
; Only the server writes to its volumes, and it forgets a file before it changes it. The card counts
; the changes of medium, after which it forgets them all. So nothing here is ever stale.

        .include "server.inc"
        .export path, file, present_file, choose_path, load_path, is_within_path, learn_prefix
        .export find, must_find, fail_unless_missing, prefix_is_root, keep_entry, find_file_to_read_ahead
        .export forget_path, forget_all_files, take_volume, check_volume, follow_drive, count_free_blocks

        .code

; take_volume starts afresh, with the prefix as it is.
take_volume:
        jsr close_all
        jsr clear_lists
        jsr restart_transfers
        lda CARD_CHANGES
        sta changes_seen

learn_prefix:
        system GET_PREFIX, prefix_list
        ldx #0
        stx prefix_is_root
:       inx
        cpx prefix
        bcs @done
        lda prefix+1,x
        cmp #'/'
        bne :-
        inx
        cpx prefix
        bne @done
        stx prefix_is_root
@done:  rts

check_volume:
        lda CARD_CHANGES
        cmp changes_seen
        beq @done
        lda SERVED_DRIVER+1
        cmp #>CARD_ROM
        bne @done
        jsr follow_drive
        jmp take_volume
@done:  rts

; follow_drive makes the volume in the served drive the prefix, whatever its name is now.
follow_drive:
        system ON_LINE, on_line_list
        bcs @done
        lda prefix+1
        and #NAME_MASK
        tax
        inx
        stx prefix
        lda #'/'
        sta prefix+1
        system SET_PREFIX, prefix_list
@done:  rts

; The kernel counts when it is asked about a volume's own directory.
count_free_blocks:
        set 2, info_list+1, prefix
        system GET_FILE_INFO, info_list
        set 2, info_list+1, path
        rts

; choose_path makes A characters at Y in the text the job's path. One file has one path: it loses
; the served volume's name, and a last slash.
choose_path:
        ldx client
        sta path_lengths,x
        tya
        sta path_starts,x
        jsr load_path
        lda path_lengths,x
        beq @done
        cmp #2
        bcc @loaded
        tay
        lda path,y
        cmp #'/'
        bne @start
        cmp path-1,y
        beq @start
        dec path_lengths,x
@start: ldy prefix
        beq @loaded
        tya
        cmp path_lengths,x
        bcs @loaded
        lda path+1,y
        cmp #'/'
        beq @loaded
:       lda path,y
        cmp prefix,y
        bne @loaded
        dey
        bne :-
        lda path_starts,x
        clc
        adc prefix
        sta path_starts,x
        lda path_lengths,x
        sec
        sbc prefix
        sta path_lengths,x
@loaded:
        jmp load_path
@done:  rts

; Out:      path = the job's, where none is the served volume; X = the client
load_path:
        ldx client
        lda path_lengths,x
        beq @root
        sta path
        ldy path_starts,x
        ldx #0
:       lda (text),y
        sta path+1,x
        iny
        inx
        cpx path
        bne :-
        beq @done               ; always
@root:  ldx prefix
        beq :++
        dex                     ; its last slash
        stx path
:       lda prefix,x
        sta path,x
        dex
        bne :-
        beq @done
:       stx path
@done:  ldx client
        rts

; Out:      carry clear if the A characters at `from` are the present path or one below it. Preserves X.
is_within_path:
        cmp path
        bcc @no
        ldy path
        beq @no
        cmp path
        beq @compare
        lda (from),y
        cmp #'/'
        bne @no
@compare:
        dey
        lda (from),y
        cmp path+1,y
        bne @no
        tya
        bne @compare
        clc
        rts
@no:    sec
        rts

; Out:      entry = that of file X; from and A = its path and that's length
locate_entry:
        lda entries_low-FIRST_FILE,x
        sta entry
        clc
        adc #FileEntry::path + 1
        sta from
        lda entries_high-FIRST_FILE,x
        sta entry+1
        adc #0
        sta from+1
        ldy #FileEntry::path
        lda (entry),y
        rts

must_find:
        jsr find
        jmp fail_if_error

; In:       A = one of the MLI's errors. Returns if it says that there is no such file.
fail_unless_missing:
        cmp #ERR_NO_PATH
        jcc fail_as_system
        cmp #ERR_NO_FILE + 1
        jcs fail_as_system
        rts

; Out:      carry clear, and the present path's file in `file`; or carry set and A = the MLI's error
find:   ldy #FIRST_FILE
@known: sty rank
        ldx orders,y
        lda owners,x
        beq @next
        jsr locate_entry
        cmp path
        bne @next
        jsr is_within_path
        bcc use_file
@next:  ldy rank
        iny
        cpy #FIRST_INDEX
        bne @known

        system GET_FILE_INFO, info_list
        jcs @done
        ldx #FIRST_FILE
        ldy #FIRST_INDEX
        jsr choose_oldest
        jsr forget_file
        inc owners,x
        jsr locate_entry
        ldy #FileEntry::path - 1
        lda #0
:       sta (entry),y
        dey
        bpl :-
        ldy #FileEntry::measured - 1
:       lda info_fields-FileEntry::access,y
        sta (entry),y
        dey
        cpy #FileEntry::access
        bcs :-
        store_at 1, entry, FileEntry::unit, DEVNUM
        jsr next_version
        store_at 3, entry, FileEntry::version, last_version
        ldy #FileEntry::path
        lda path
        sta (entry),y
        tay
:       lda path,y
        dey
        sta (from),y
        bne :-
        beq use_file            ; always
@done:  rts

next_version:
        inc last_version
        bne :+
        inc last_version+1
        bne :+
        inc last_version+2
:       rts

; use_file makes file X, whose entry is located, the present one.
; Out:      carry clear
use_file:
        stx present_file
        txa
        ldx #FIRST_FILE
        jsr make_newest
        ldy #FileEntry::path - 1
:       lda (entry),y
        sta file,y
        dey
        bpl :-
        clc
        rts

keep_entry:
        ldx present_file
        jsr locate_entry
        ldy #FileEntry::path - 1
:       lda file,y
        sta (entry),y
        dey
        bpl :-
        rts

; Out:      carry clear if a file has lines to read ahead; it is then the present one, with its path
find_file_to_read_ahead:
        ldx #FIRST_INDEX - 1
@file:  lda owners,x
        beq @next
        jsr locate_entry
        sta path
        ldy #FileEntry::ahead
        lda (entry),y
        beq @next
        ldy path
:       dey
        lda (from),y
        sta path+1,y
        tya
        bne :-
        beq use_file            ; always
@next:  dex
        cpx #FIRST_FILE
        bcs @file
        sec
        rts

; forget_path comes before a change at the present path. That changes its directories too.
; `file` stays as it is.
forget_path:
        ldx #FIRST_INDEX - 1
@file:  lda owners,x
        beq @next
        jsr locate_entry
        jsr is_within_path
        bcc @forget
        ldy #FileEntry::type
        lda (entry),y
        cmp #TYPE_DIRECTORY
        bne @next
@forget:
        jsr forget_file
@next:  dex
        cpx #FIRST_FILE
        bcs @file
        rts

forget_all_files:
        ldx #FIRST_INDEX - 1
:       jsr forget_file
        dex
        cpx #FIRST_FILE
        bcs :-
        rts

; Drops file X with its lines and indexes. Preserves X.
forget_file:
        lda owners,x
        beq :+
        lda #0
        sta owners,x
        stx forgotten
        txa
        jsr drop_items
        ldx forgotten
:       rts

entries_low:
        .repeat FILES, i
        .byte <(entries + i * .sizeof(FileEntry))
        .endrepeat
entries_high:
        .repeat FILES, i
        .byte >(entries + i * .sizeof(FileEntry))
        .endrepeat

prefix_list:
        .byte 1
        .addr prefix
on_line_list:
        .byte 2, SERVED_UNIT
        .addr prefix+1
info_list:
        .byte 10
        .addr path
info_fields:
        .res FileEntry::measured - FileEntry::access

        .bss

present_file:   .res 1
prefix_is_root: .res 1
changes_seen:   .res 1
rank:           .res 1
forgotten:      .res 1
entries:        .res FILES * .sizeof(FileEntry)

        .segment "LASTING"

last_version:   .res 3

        .segment "SCRATCH"

file:           .res FileEntry::path ; a copy of the present file's entry
path:           .res 1 + MAX_PATH
prefix:         .res 1 + MAX_PATH
