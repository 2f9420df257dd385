; Opens and closes remote files. The server knows nothing of that: it is asked only what the file is.

        .include "station.inc"
        .export open_file, close_files, abandon_files, accesses

LIST_BUFFER     = 3

        .code

; On one board, a file may be open more than once only if it cannot be written.
open_file:
        jsr parse_path
        jcs open_locally
        jsr describe_path
        jcs fail
        lda outcome+FileReply::storage
        cmp #SUBDIRECTORY >> 4
        lda outcome+FileReply::access
        bcc :+
        and #<~ACCESS_WRITE
:       sta access
        jsr find_in_use
        bcs @free
        lda uses,x
        bmi :+
        lda accesses,x
        ora access
        and #ACCESS_WRITE
        beq @free
:       raise ERR_OPEN

@free:  jsr free_reference
        ldy #LIST_BUFFER
        jsr require_file_buffer
        jsr adopt_outcome
        jsr take_buffer
        ldx item
        put 1, accesses, ROW, access
        jsr rewind_file
        lda #OPEN_FILE
        sta uses,x
        txa
        ora #REMOTE
        jmp give_reference

; CLOSE and FLUSH. With reference 0, one file's error does not keep the others from their turn.
close_files:
        ldy #1
        lda (params),y
        beq @all
        jsr find_file
        jcs close_locally
        jmp close_file
@all:   sta first_error
        ldx #MAX_FILES
@file:  stx reference
        lda levels,x
        cmp LEVEL
        bcc @next
        lda references,x
        bpl @local
        and #<~REMOTE
        sta item
        attempt close_file
        jsr @note
@local: jsr forget_if_closing
@next:  ldx reference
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
        jsr forget_if_closing
        bne :+
        jsr free_buffer
        ldx item
        lda #UNUSED
        sta uses,x
:       jmp report_error

; Out:      Z set if the call is CLOSE, and has freed `reference`
forget_if_closing:
        lda call_number
        eor #CLOSE
        bne :+
        ldx reference
        sta references,x
        tax
:       rts

; The program is gone: saves what it wrote, and forgets its remote files.
abandon_files:
        attempt sync_and_report
        sta trouble
        ldx #MAX_FILES
@file:  stx reference
        lda references,x
        bpl :+
        and #<~REMOTE
        sta item
        tax
        lda #UNUSED
        sta uses,x
        jsr free_buffer
        ldx reference
        lda #0
        sta references,x
:       dex
        bne @file
        rts

        .segment "STATE"

; By item.
accesses:       .res ROW

access:         .res 1
first_error:    .res 1
