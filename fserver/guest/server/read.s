; Sends a part of a file to a client, a line at a turn, and reads ahead for one that goes through a
; file in order.

        .include "server.inc"
        .export begin_sending, send_line, stop_at_end, check_below_top, last_byte, poke_landing
        .export broadcast_line, read_ahead, read_next_line, aim_at_position

MOST_AHEAD      = 8             ; lines
; A binary read of 32 KB or more, such as the NFS gateway's, is a bulk read. While it is the only job it
; sends several lines in a turn, and what it plans to read ahead is read with no poll in between.
BULK_LINES      = 4
PAGE_4          = $04

        .code

; stop_at_end lowers job_length to what the file has from job_position.
stop_at_end:
        subtract 3, rest, file_size, job_position
        bcs :+
        set 3, rest, 0
:       lda rest+2
        bne :+
        at_most job_length, rest
:       rts

; Out:      last_byte = the last address of the job's range, which is not empty;
;           carry set unless that is below job_top, where 0 is the end of memory
check_below_top:
        subtract 2, last_byte, job_length, one
        add 2, last_byte, last_byte, job_address
        bcs :+
        ldx job_top
        beq :+
        cmp job_top
:       rts

begin_sending:
        copy 2, job_cursor, job_address
        copy 2, job_remaining, job_length
        lda #SENDING
        jsr set_state
        jsr yield_if_long

send_line:
        jsr must_find
        jsr measure
        set 1, lines_left, BULK_LINES
@line:  lda job_lacking
        beq :+
        compare 2, job_position, job_place
        bcc :+
        jsr send_routines
:       test 2, job_remaining
        jeq @sent
        jsr aim_at_position
        at_most wanted, job_remaining
        lda job_lacking
        beq :+
        subtract 2, rest, job_place, job_position
        at_most wanted, rest
:       jsr fetch_for_client
        copy 2, move_count, wanted
        lda job_cursor+1
        cmp #PAGE_4
        bcs @straight
        lda cached_page
        ldy #>LANDING
        ldx #>LINE_SIZE
        jsr copy_from_aux
        lda #>LANDING
        jsr @aim
        jsr poke_low_pages
        jmp @moved
@straight:
        lda cached_page
        sta move_bank
        jsr @aim
        jsr poke_client
@moved: subtract 2, job_remaining, job_remaining, wanted
        add 2, job_position, job_position, wanted
        bcc :+
        inc job_position+2
:       test 2, job_remaining
        beq @sent
        lda job_verb
        and job_length+1
        bpl :+                  ; not a bulk read
        dec lines_left
        beq :+
        jsr count_jobs
        dey
        jeq @line
:       rts

@sent:  jsr note_read
        jsr count_read
        jsr clear_reply
        bit job_verb
        bmi :+
        lda job_verb
        cmp #VERB_RUN
        jne answer_with_file
        subtract 2, job_length, job_cursor, job_address
        jmp answer_with_file
:       copy 2, reply+FileReply::count, job_length
        jmp answer_with_entry

@aim:   ora offset+1
        sta move_local+1
        lda offset
        sta move_local
        rts

; broadcast_line sends a part of one line to every client that listens. The one that asked may have
; had it from another's request meanwhile; if it misses this too, it asks for a copy of its own.
broadcast_line:
        lda job_top
        cmp #HAS_IT
        jeq answer_with_entry
        jsr aim_at_position
        at_most wanted, job_length
        jsr fetch_for_client
        copy 2, job_length, wanted
        load_at 2, net_address, text, FileRequest::aux
        copy 2, net_length, wanted
        lda offset
        sta net_local
        lda cached_page
        sta move_bank
        ora offset+1
        sta net_local+1
        jsr broadcast
        add 2, job_position, job_position, wanted
        bcc :+
        inc job_position+2
:       jsr note_read
        jsr count_read
        jsr clear_reply
        copy 2, reply+FileReply::count, job_length
        jmp answer_with_entry

; Out:      line and offset of job_position; wanted = the rest of that line
aim_at_position:
        lda job_position
        sta offset
        lda job_position+1
        and #>(LINE_SIZE - 1)
        sta offset+1
        subtract 2, wanted, line_size, offset
        copy 2, line, job_position+1
        .repeat 3
        lsr line+1
        ror line
        .endrepeat
        .assert LINE_SIZE = 256 << 3, error
        rts

; poke_landing sends move_count bytes from the start of LANDING.
poke_landing:
        set 2, move_local, LANDING

; Data must not change the client's ID, or end its wait by landing on the result, even if it is
; damaged: a POKE of one page is all or nothing.
; In:       as poke_client, in main memory
poke_low_pages:
        lda #0
        sta move_bank
        lda job_cursor+1
        cmp #PAGE_4
        jcs poke_client
        set 2, rest, RESULT_AT
        lda #FILE_PENDING
        jsr @spare
        set 2, rest, CLIENT_ID_AT
        lda client
        jsr @spare
        copy 2, unsent, move_count
@page:  copy 2, move_count, unsent
        at_most move_count, page_size
        subtract 2, unsent, unsent, move_count
        jsr poke_client
        test 2, unsent
        jne @page
        rts

; Puts A in the data, if the client's address `rest` is in its range.
@spare: tax
        subtract 2, rest, rest, job_cursor
        bcc :+
        compare 2, rest, move_count
        bcs :+
        add 2, to, rest, move_local
        txa
        ldy #0
        sta (to),y
:       rts

; note_read plans to read as much again, if this read began where the last one ended, or at 0.
note_read:
        lda job_verb
        and job_length+1
        sta after_bulk
        subtract 2, rest, job_position, job_length
        lda job_position+2
        sbc #0
        sta rest+2
        test 3, rest
        beq @plan
        ldx #2
:       lda rest,x
        cmp file+FileEntry::read_to,x
        bne @note
        dex
        bpl :-
@plan:  compare 3, job_position, file_size
        bcs @note
        jsr aim_at_position
        copy 2, file+FileEntry::ahead_line, line
        lda job_length+1
        lsr a
        lsr a
        lsr a
        clc
        adc #2
        cmp #MOST_AHEAD
        bcc :+
        lda #MOST_AHEAD
:       sta file+FileEntry::ahead
@note:  copy 3, file+FileEntry::read_to, job_position
        jmp keep_entry

; Out:      carry clear if there was a line to read ahead
read_ahead:
        jsr find_file_to_read_ahead
        bcs :+
        ldx #0
        jsr give_turn
        clc
:       rts

read_next_line:
        copy 2, line, file+FileEntry::ahead_line
        add 2, file+FileEntry::ahead_line, line, one
        lda #0
        sta rest
        copy 2, rest+1, line
        .repeat 3
        asl rest+1
        rol rest+2
        .endrepeat
        dec file+FileEntry::ahead
        lda line+1
        cmp #$20                ; the lines of 16 MB
        bcs @ended
        compare 3, rest, file_size
        bcs @ended
        jsr keep_entry
        subtract 3, rest, file_size, rest
        set 2, wanted, LINE_SIZE
        lda rest+2
        bne :+
        at_most wanted, rest
:       jsr fetch_ahead
        bit after_bulk
        bpl :+
        lda file+FileEntry::ahead
        jne read_next_line
:       rts
@ended: lda #0
        sta file+FileEntry::ahead
        jmp keep_entry

one:    .word 1
page_size:
        .word 256
line_size:
        .word LINE_SIZE

        .bss

lines_left:     .res 1
after_bulk:     .res 1          ; bit 7: the last read was one
rest:           .res 3
unsent:         .res 2
last_byte:      .res 2
