; Takes a client's data a line at a turn, and writes it only when all of it is here. So a write that
; the network breaks off changes nothing. The data waits in lines of the cache, which are pinned.

        .include "server.inc"
        .export begin_receiving, reserve_stage, receive_line, release_stage, forget_reservations
        .export check_spares_io, check_write_length, write_paper, write_binary, scatter_blocks

STAGE_LINES     = LONGEST_WRITE / LINE_SIZE
SMALL_WRITE     = 2             ; lines; it may pass a larger one that waits for room
IO_PAGE         = $C0
        .assert STAGE_LINES < AUX_LINES + SPARE_LINES, error, "readers need a line"

        .code

; Reading the client's I/O page would throw its switches, the wire's too. A range may wrap round.
; Out:      carry set if the job's range has a part of that page
check_spares_io:
        test 2, job_length
        clc
        beq @done
        lda job_address+1
        cmp #IO_PAGE
        beq @done               ; with the carry set
        subtract 2, room, io_start, job_address
        compare 2, room, job_length
        rol a
        eor #1
        lsr a
@done:  rts

; Out:      carry set if job_length is more than can be staged
check_write_length:
        compare 2, job_length, too_long
        rts

begin_receiving:
        copy 2, job_cursor, job_address
        copy 2, job_remaining, job_length
        lda #RESERVING
        jsr set_state
        jsr yield_if_long

; Large writes get their room in the order in which they first found none.
reserve_stage:
        lda job_length
        cmp #1
        lda job_length+1
        adc #>(LINE_SIZE - 1)
        lsr a
        lsr a
        lsr a
        tay
        ldx first_in_line
        beq @fits
        cpx client
        beq @fits
        cpy #SMALL_WRITE + 1
        jcs wait
@fits:  clc
        adc reserved
        cmp #STAGE_LINES + 1
        bcc :+
        txa
        jne wait
        lda client
        sta first_in_line
        jmp wait
:       sta reserved
        jsr leave_line
        tya
        sta reservations,x
        lda #RECEIVING
        jsr set_state

receive_line:
        test 2, job_remaining
        jeq begin_change
        subtract 2, room, job_length, job_remaining
        lsr a
        lsr a
        lsr a
        jsr pin_line
        sta staged_page
        stx move_bank
        cpx #0
        bne :+
        lda #>LANDING
:       sta move_local+1
        lda #0
        sta move_local
        jsr size_piece
        copy 2, move_count, piece
        jsr peek_client
        lda move_bank
        bne :+
        jsr count_pages
        lda #>LANDING
        ldy staged_page
        jsr copy_with_card
:       subtract 2, job_remaining, job_remaining, piece
        ora job_remaining
        jeq begin_change
        rts

; Out:      piece = job_remaining, up to a line
size_piece:
        set 2, piece, LINE_SIZE
        at_most piece, job_remaining
        rts

; Out:      X = the pages that `piece` takes. Preserves A and Y.
count_pages:
        ldx piece
        cpx #1
        ldx piece+1
        bcc :+
        inx
:       rts

; release_stage frees the present client's lines, and its place in the line for them.
; Clobbers: A, X, Y
release_stage:
        jsr leave_line
        lda reservations,x
        beq :+
        sec
        lda reserved
        sbc reservations,x
        sta reserved
        lda #0
        sta reservations,x
        txa
        ora #PINNED
        jmp drop_items
:       rts

; Out:      X = the client. Preserves Y.
leave_line:
        ldx client
        cpx first_in_line
        bne :+
        lda #0
        sta first_in_line
:       rts

forget_reservations:
        ldx #MAX_ID
        lda #0
:       sta reservations,x
        dex
        bpl :-
        sta reserved
        sta first_in_line
        rts

; BSAVE and SAVE. Without B the file becomes these bytes, and remembers their address.
write_paper:
        jsr check_target
        bcs @new
        jsr forget_path
        jmp @open
@new:   jsr forget_path
        copy 2, file_aux, job_address
        jsr create_file
@open:  jsr open_path
        bit job_given
        bvs @into
        set 1, mark+2, 0
        copy 2, mark, job_length
        system SET_EOF, mark_list ; if this fails, the write says why
        jmp @write
@into:  jsr seek
@write: jsr write_stage
        jsr fail_if_error
        jsr read_size
        jsr close_changed
        bit job_given
        bvs @written
        lda job_type
        cmp #TYPE_BIN
        beq :+
        lda job_verb
        cmp #VERB_SAVE
        bne @written
:       lda file_aux
        eor job_address
        bne :+
        lda file_aux+1
        eor job_address+1
        beq @written
:       copy 2, file_aux, job_address
        jsr set_attributes
@written:
        jsr commit_change
        lda job_late_error
        jne fail
        jsr count_write
        jmp answer_with_file

; OP_WRITE and OP_APPEND. One that fails leaves the file's size as it was.
write_binary:
        jsr open_to_change
        jsr read_size
        lda job_verb
        cmp #BINARY | OP_APPEND
        bne @write
        lda job_begun
        bne :+
        copy 3, job_appended_at, file_size
        jsr keep_job
        jsr mark_begun
:       copy 3, job_position, job_appended_at
@write: add 2, room, job_position, job_length
        lda job_position+2
        adc #0
        bcc :+
        refuse_as_system ERR_POSITION
:       jsr seek
        jsr write_stage
        bcc :+
        pha
        copy 3, mark, file_size
        system SET_EOF, mark_list
        pla
        jmp fail_as_system
:       jsr read_size
answer_written:
        jsr commit_change
        jsr count_write
        copy 2, reply+FileReply::count, job_length
        copy 3, reply+FileReply::position, job_position
        copy 3, reply+FileReply::size, file_size
        jmp succeed

; OP_WRITE_BLOCKS, in the order of its list. Doing it twice does no harm.
scatter_blocks:
        jsr open_to_change
        set 1, block_index, 0
        set 1, job_position, 0
@block: lda block_index
        asl a
        cmp job_length+1
        beq @done
        adc job_second_at
        tay
        lda (text),y
        asl a
        sta job_position+1
        iny
        lda (text),y
        rol a
        sta job_position+2
        bcc :+
        refuse_as_system ERR_POSITION
:       jsr seek
        lda block_index
        and #3
        bne :+
        set 2, piece, LINE_SIZE
        lda block_index
        lsr a
        lsr a
        jsr land_line
        lda #0
:       asl a
        ora #>LANDING
        sta transfer_buffer+1
        set 1, transfer_buffer, 0
        set 2, transfer_count, 512
        jsr write_transfer
        jsr fail_if_error
        lda #1
        jsr pass_time
        inc block_index
        jmp @block
@done:  jsr read_size
        jmp answer_written

; seek moves to job_position, and makes the file longer if it must.
seek:   copy 3, mark, job_position
        jsr set_mark
        bcc :+
        cmp #ERR_EOF            ; Apple's, in a directory
        bne @failed
        lda #ERR_ACCESS
@failed:
        cmp #ERR_POSITION
        jne fail_as_system
        must SET_EOF, mark_list
        jsr set_mark
        jmp fail_if_error
:       rts

; Out:      the carry and A from the MLI. Even an empty write asks whether the file may be written.
write_stage:
        copy 2, job_remaining, job_length
        lda #0
        sta staged_line
@piece: set 2, transfer_buffer, LANDING
        jsr size_piece
        copy 2, transfer_count, piece
        test 2, piece
        beq @write
        lda staged_line
        jsr land_line
@write: jsr write_transfer
        bcs @done
        lda #2
        jsr pass_time
        inc staged_line
        subtract 2, job_remaining, job_remaining, piece
        ora job_remaining
        bne @piece
        clc
@done:  rts

; land_line copies `piece` of the staged line A to LANDING.
land_line:
        jsr find_pinned_line
        ldy #>LANDING
        cpx #0
        beq :+
        jsr count_pages
        jmp copy_from_aux
:       jsr count_pages
        jmp copy_with_card

io_start:
        .word IO_PAGE * 256
too_long:
        .word LONGEST_WRITE + 1

        .bss

reserved:       .res 1          ; lines, in all
reservations:   .res MAX_ID + 1
first_in_line:  .res 1
room:           .res 2
piece:          .res 2
staged_line:    .res 1
block_index:    .res 1
staged_page:    .res 1
