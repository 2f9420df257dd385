; Opens and closes remote files. The server knows nothing of that: it is asked only what the file is.

        .include "station.inc"
        .export open_file, close_files, abandon_files, select_file, accesses

LIST_BUFFER     = 3
LIST_REFERENCE  = 5
REFERENCES      = MAX_FILES     ; plus the item, so past the kernel's

        .code

; Out:      X = item = the file that the call's first parameter names, if that is a remote one
select_file:
        jsr find_file
        jcs not_ours
        rts

; Out:      carry clear and X = item, or carry set if the reference is for the kernel to judge
find_file:
        ldy #1
        lda (params),y
        sec
        sbc #REFERENCES + 1
        cmp #ITEMS
        bcs @done
        tax
        inx
        lda uses,x
        eor #OPEN_FILE
        cmp #1
        bcs @done
        stx item
        set 1, DEVNUM, SERVED_UNIT
@done:  rts

; On one board, a file may be open more than once only if it cannot be written.
open_file:
        jsr parse_path
        jcs not_ours
        jsr describe_path
        jcs fail
        lda outcome+FileReply::storage
        cmp #SUBDIRECTORY >> 4
        lda outcome+FileReply::access
        bcc :+
        and #<~ACCESS_WRITE
:       sta access
        jsr find_in_use
        bcs @count
        lda uses,x
        bmi :+
        lda accesses,x
        ora access
        and #ACCESS_WRITE
        beq @count
:       raise ERR_OPEN

@count: ldy #MAX_FILES
        ldx #ITEMS
:       lda uses,x
        cmp #OPEN_FILE
        bne :+
        dey
:       dex
        bne :--
        tya
        bne :+
        raise ERR_FILES_FULL
:       ldy #LIST_BUFFER
        jsr require_file_buffer
        jsr adopt_outcome
        jsr take_buffer
        ldx item
        put 1, accesses, ROW, access
        put 1, levels, ROW, LEVEL
        jsr rewind_file
        lda #OPEN_FILE
        sta uses,x
        txa
        clc
        adc #REFERENCES
        ldy #LIST_REFERENCE
        sta (params),y
        rts

; CLOSE and FLUSH. With reference 0, one file's error does not keep the others from their turn.
close_files:
        ldy #1
        lda (params),y
        beq @all
        jsr find_file
        jcs change_locally
        jmp close_file
@all:   sta first_error
        ldx #ITEMS
@file:  stx item
        lda uses,x
        cmp #OPEN_FILE
        bne @next
        lda levels,x
        cmp LEVEL
        bcc @next
        attempt close_file
        jsr @note
@next:  ldx item
        dex
        bne @file
        attempt change_locally
        jsr @note
        lda first_error
        jmp fail
@note:  ldx first_error
        bne :+
        sta first_error
:       rts

; A file that cannot be written out is closed all the same.
close_file:
        jsr send_pending
        jsr send_appended
        jsr count_appended
        sta unsaved
        lda call_number
        cmp #CLOSE
        bne :+
        jsr free_buffer
        ldx item
        lda #UNUSED
        sta uses,x
:       jmp report_error

; The program is gone: saves what it wrote, and forgets its files.
abandon_files:
        attempt sync_and_report
        sta trouble
        ldx #ITEMS
@file:  lda uses,x
        cmp #OPEN_FILE
        bne :+
        stx item
        dec uses,x
        jsr free_buffer
        ldx item
:       dex
        bne @file
        rts

        .segment "STATE"

; By item.
accesses:       .res ROW
levels:         .res ROW

access:         .res 1
first_error:    .res 1
