; The queue of the lines of files that have been written. Only the bytes that were written go to the
; server, so boards that write different parts of a file do not undo each other's work.

        .include "station.inc"
        .export queue_piece, queue_line, tidy_queue, send_pending, note_failure, sync_all, sync_and_report, sync_disks
        .export lost_blocks

        .code

; Notes that `piece` at `offset` in bank X is about to be written.
; Out:      carry clear and X kept; or carry set if the queue had to be sent first
queue_piece:
        ldy item
        lda uses,y
        cmp #DISK | SCRATCH
        beq @scratch
        asl a
        jcs queue_block
        show_shelf
        ldy offset+1
        lda piece
        bne :+
        iny
:       clc
        adc offset
        sta after
        bcc :+
        iny
:       sty after+1
        lda dirty,x
        bne @again
        lda queued
        cmp #MOST_QUEUED
        bcs @send
        put 2, dirty_from, LINES, offset
        put 2, dirty_to, LINES, after
        jmp queue_line

@scratch:
        lda dirty,x
        bne :+
        lda scratched
        cmp #MOST_SCRATCH
        bcs @full
        inc scratched
        inc dirty,x
:       clc
        rts
@full:  raise ERR_IO

@send:  jsr send_pending
        jsr report_error
        sec
        rts

@again: get 2, first, dirty_from, LINES
        get 2, last, dirty_to, LINES
        compare 2, after, first
        bcc @send
        compare 2, last, offset
        bcc @send
        at_most first, offset
        compare 2, last, after
        bcs :+
        copy 2, last, after
:       put 2, dirty_from, LINES, first
        put 2, dirty_to, LINES, last
        cmp #>LINE_SIZE
        bne :+
        test 2, first
        bne :+
        jsr mark_whole
:       clc
        rts

; Puts bank X, whose dirty range is set, at the end of the queue.
; Out:      carry clear. Preserves X.
queue_line:
        txa
        ldy queued
        sta queue,y
        sta unsaved
        inc queued
        inc dirty,x
        clc
        rts

; Takes the lines that are no longer dirty out of the queue.
; Clobbers: A, X, Y
tidy_queue:
        ldy #0
        sty kept
@line:  cpy queued
        bcs @done
        ldx queue,y
        lda dirty,x
        beq :+
        txa
        ldx kept
        sta queue,x
        inc kept
:       iny
        bne @line               ; always
@done:  copy 1, queued, kept
        rts

; Empties both queues. An item whose write fails loses its lines, and gets the error.
; Keeps item, line, offset and piece.
send_pending:
        jsr send_blocks
@run:   jsr tidy_queue
        lda queued
        bne :+
        rts
:       push 2, line
        ldx queue
        get 2, line, numbers, LINES
        lda owners,x
        sta sender
        tax
        lda #OP_WRITE
        jsr begin_item_request
        jsr aim_at_line
        jsr gather_run
        pull 2, line
        jsr ask_to_change
        bcs @failed
        ldy run_length
        lda #0
:       ldx run-1,y
        sta dirty,x
        dey
        bne :-
        beq @run                ; always
@failed:
        ldx sender
        jsr note_failure
        jmp @run

; In:       X = an item, A = the error of its write
note_failure:
        ldy uses,x
        bpl :+
        sta lost_blocks
:       sta errors,x
        txa
        jmp drop_lines

; Makes the request's data the queue's first line, and those that go on from it.
; In:       the shelf in the window
gather_run:
        ldx queue
        get 2, first, dirty_from, LINES
        add 2, asked_position, asked_position, first
        add 2, asked_buffer, asked_buffer, first
        subtract 2, asked_length, asked_length, first
        ldy #0
@line:  txa
        sta run,y
        iny
        sty run_length
        get 2, last, dirty_to, LINES
        add 2, asked_length, asked_length, last
        test 2, first           ; the server takes 2 KB at a time, which must not span two banks
        bne @done
        lda last+1
        cmp #>LINE_SIZE
        bne @done
        cpy #MOST_RUN
        beq @done
        cpy queued
        beq @done
        ldx queue,y
        inc line
        bne :+
        inc line+1
:       lda owners,x
        cmp sender
        bne @done
        lda numbers,x
        cmp line
        bne @done
        lda numbers+LINES,x
        cmp line+1
        bne @done
        lda dirty_from,x
        ora dirty_from+LINES,x
        beq @line
@done:  rts

; Sends all that waits. Clobbers item.
sync_all:
        lda unsaved
        beq @done
        jsr send_pending
        ldx #ITEMS
:       stx item
        jsr send_appended
        ldx item
        dex
        bne :-
        stx unsaved
@done:  rts

; Also fails if any write has.
sync_and_report:
        jsr sync_all
        ldx #ITEMS
:       lda uses,x
        cmp #OPEN_FILE
        bne :+
        lda errors,x
        jne fail
:       dex
        bne :--

; Empties the queue, and fails if a disk has lost blocks since the last time.
sync_disks:
        jsr send_pending
        jsr count_appended
        sta unsaved
        lda lost_blocks
        bne :+
        rts
:       ldx #0
        stx lost_blocks
        jmp fail

        .segment "STATE"

queue:          .res MOST_QUEUED ; of banks
queued:         .res 1
kept:           .res 1
scratched:      .res 1          ; lines of the boot disk that have changed
sender:         .res 1
lost_blocks:    .res 1
first:          .res 2
last:           .res 2
after:          .res 2
