; The one file that is open, for the time of a turn.

        .include "server.inc"
        .export open_path, close_path, close_all, read_size, set_mark, write_transfer
        .export mark, mark_list, transfer_list, transfer_buffer, transfer_count, transferred

FILE_BUFFER     = $0C00

        .code

; open_path makes the lists below those of the present path.
open_path:
        must OPEN, open_list
        lda reference
        sta mark_list+1
        sta transfer_list+1
        sta close_list+1
        rts

; Out:      the carry and A from the MLI, if a file was open
close_path:
        clc
        lda close_list+1
        beq :+

; close_all is for what a Reset has left open, too.
close_all:
        system CLOSE, close_list
        ldx #0
        stx close_list+1
:       rts

; Out:      file_size = that of the open file
read_size:
        must GET_EOF, mark_list
        copy 3, file_size, mark
        rts

; Out:      the carry and A from the MLI
set_mark:
        system SET_MARK, mark_list
        rts

; ProDOS 2.4.3 keeps its count of free blocks from zero until something makes it count them. If what
; it has freed and used since then leaves 1, it takes the disk for full. So a refusal is checked.
; Out:      the carry and A from the MLI. The transfer's buffer and count may have moved on.
write_transfer:
        jsr @write
        bcc @done
        eor #ERR_DISK_FULL
        beq @again
        eor #ERR_DISK_FULL
@done:  rts
@again: jsr count_free_blocks
        add 2, transfer_buffer, transfer_buffer, transferred
        subtract 2, transfer_count, transfer_count, transferred
@write: system WRITE, transfer_list
        rts

open_list:
        .byte 3
        .addr path, FILE_BUFFER
reference:
        .byte 0
close_list:
        .byte 1, 0
mark_list:
        .byte 2, 0
mark:   .res 3
transfer_list:
        .byte 4, 0
transfer_buffer:
        .addr 0
transfer_count:
        .word 0
transferred:
        .word 0
