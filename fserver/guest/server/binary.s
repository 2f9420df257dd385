; Begins the requests of the binary protocol.

        .include "server.inc"
        .export begin_binary, answer_with_entry, check_buffer

PATH_AT         = .sizeof(FileRequest)

        .code

begin_binary:
        jsr clear_reply
        lda #.sizeof(FileReply)
        sta job_reply_size
        lda #0
        sta job_lacking
        sta job_second_at
        load_at 3, job_position, text, FileRequest::position
        load_at 2, job_length, text, FileRequest::length
        load_at 2, job_address, text, FileRequest::buffer
        load_at 1, job_type, text, FileRequest::type
        ldy #PATH_AT
        jsr check_path
        ldy #PATH_AT + 1
        jsr choose_path
        lda job_verb
        dispatch @operations
@operations:
        .addr unknown-1, read-1, write-1, write-1, size-1, begin_change-1, begin_change-1, begin_change-1
        .addr rename-1, describe-1, begin_change-1, list_directory-1, space-1, report_cache-1
        .addr hold-1, write_blocks-1
        .assert * - @operations = 2 * OP_END, error, "one routine for each operation"

; check_path ends the job unless the text has a whole path at Y.
; Out:      A = its length; after_path = the place after it. Preserves Y
check_path:
        cpy job_size
        bcs @cut_short
        lda (text),y
        cmp #MAX_PATH + 1
        bcs @cut_short
        tya
        sec
        adc (text),y
        sta after_path
        lda job_size
        cmp after_path
        bcc @cut_short
        lda (text),y
        rts
@cut_short:
        refuse_as_system ERR_BAD_PATH

unknown:
        refuse_as_system ERR_BAD_CALL

read:   jsr wait_for_writers
        jsr must_find
        jsr measure
        jsr stop_at_end
        test 2, job_length
        beq :+
        ldy #FileRequest::flags
        lda (text),y
        and #SHARED
        jne broadcast_line
        jsr check_buffer
:       jmp begin_sending

; check_buffer ends the job if data at job_address would harm the client. Above its I/O page
; lies memory of its own choice, such as a card's.
check_buffer:
        lda job_address+1
        cmp #$C1
        bcc :+
        lda #0
        sta job_top
:       jsr check_below_top
        bcs bad_buffer
        lda job_address+1
        cmp #$02
        bcc bad_buffer
        jsr check_spares_io
        bcs bad_buffer
        rts
bad_buffer:
        refuse_as_system ERR_BUFFER

write:  jsr check_spares_io
        bcs bad_buffer
        jsr check_write_length
        jcc begin_receiving
        refuse_as_system ERR_PARAMETER

write_blocks:
        lda job_length
        bne @bad
        lda job_length+1        ; two for each block, as are the bytes of its number
        lsr a
        bcs @bad
        cmp #MOST_BLOCKS + 1
        bcs @bad
        lda after_path
        sta job_second_at
        adc job_length+1
        cmp job_size
        beq write
@bad:   refuse_as_system ERR_PARAMETER

rename: ldy after_path
        jsr check_path
        sta job_second_length
        iny
        sty job_second_at
        jmp begin_change

size:   ldy #FileRequest::flags
        lda (text),y
        and #WITH_VERSION
        beq describe
        jsr must_find
        copy 3, reply+FileReply::position, file+FileEntry::version
        jsr measure             ; the client is opening it, so it must be possible
        jmp answer_with_entry

describe:
        jsr must_find
        lda file_access
        and #ACCESS_READ
        beq answer_with_entry   ; it cannot be opened to learn its size
        jsr measure

answer_with_entry:
        ldx #FileEntry::measured
:       lda file-1,x
        sta reply+FileReply::size-1,x
        dex
        bne :-
        .assert FileReply::size + FileEntry::measured = .sizeof(FileReply), error
        jmp succeed

; The MLI gives a volume's size as its aux type.
space:  lda #0
        tay
        jsr choose_path
        jsr must_find
        subtract 2, reply+FileReply::count, file_aux, file+FileEntry::blocks
        jmp answer_with_entry

report_cache:
        ldx #.sizeof(CacheReply) - CacheReply::hits
:       lda cache_counters-1,x
        sta reply+CacheReply::hits-1,x
        dex
        bne :-
        jmp succeed

        .bss

after_path:     .res 1
