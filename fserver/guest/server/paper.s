; Begins the paper's requests. The checks come in BASIC.SYSTEM's order, for its results.

        .include "server.inc"
        .export begin_paper, check_target, answer_with_file, monitored, himem

MY_ID           = $03CC
COUNTERS_SIZE   = 24
POINTERS_SIZE   = CLIENT_PRGEND + 2 - CLIENT_TXTTAB

        .code

begin_paper:
        jsr clear_reply
        lda #1
        sta job_reply_size
        lda #0
        sta job_late_error
        sta job_lacking
        ldx job_verb
        lda default_types,x
        sta job_type
        txa
        beq @verb
        cmp #VERB_MON
        bcs @verb
        jsr parse_request
        ldx client
        lda path_lengths,x
        bne :+
        lda job_verb
        cmp #VERB_VERIFY
        jeq succeed
        bne unknown
:       lda job_given
        and #GIVEN_AT
        bne invalid
@verb:  lda job_verb
        dispatch @verbs
@verbs: .addr unknown-1, load-1, save-1, load-1, save-1, load-1
        .addr begin_change-1, begin_change-1, begin_change-1, verify-1, begin_change-1, begin_change-1
        .addr mon-1, stats-1, invalid-1

default_types:
        .byte 0, TYPE_BIN, TYPE_BIN, TYPE_BIN, TYPE_BAS, TYPE_BAS, 0, 0, TYPE_DIRECTORY, 0, 0, 0, 0, 0, 0

unknown:
        refuse SYNTAX_ERROR
invalid:
        refuse INVALID_PARAMETER

verify: jsr must_find
        jmp succeed

mon:    jsr parse_argument
        lda number
        ldx number+1
        bne :+
        ldx number+2
        beq :++
:       lda #$FF
:       sta monitored
        jmp succeed

stats:  lda job_size
        cmp job_width
        bne unknown
        lda MY_ID
        sta reply+1
        ldx #COUNTERS_SIZE
:       lda counters-1,x
        sta reply+1,x
        dex
        bne :-
        lda #2 + COUNTERS_SIZE
        sta job_reply_size
        jmp succeed

; BLOAD, BRUN and RUN.
load:   jsr wait_for_writers
        jsr must_find
        jsr check_type
        jsr choose_address
        jsr measure
        jsr choose_length
        jcs fail
        compare 3, job_position, file_size
        bcc @within
        compare 3, file_size, job_position
        bcs :+
        refuse RANGE_ERROR
:       refuse END_OF_DATA
@within:
        jsr stop_at_end
        lda job_verb
        cmp #VERB_RUN
        bne :+
        jsr place_program
:       test 2, job_length
        beq @send
        jsr check_below_top
        bcs @protected
        lda job_address+1       ; as under ProDOS, so are pages 0 and 1 and the screen
        cmp #$08
        bcs @send
        cmp #$02
        bcc @protected
        lda last_byte+1
        cmp #$04
        bcs @protected
@send:  lda job_verb
        cmp #VERB_RUN
        jne begin_sending
        jsr consider_routines
        ldx #Entry::halt        ; it must not go on running a program that is being replaced
        jsr ask_client
        jcs break_off
        jmp begin_sending
@protected:
        refuse NO_BUFFERS

; A program goes from the client's program start up to its HIMEM.
; Out:      job_address; himem
place_program:
        jsr read_pointers
        copy 2, himem, LANDING+CLIENT_HIMEM-CLIENT_TXTTAB
        add 2, last_byte, job_address, job_length
        bcs @too_large
        compare 2, last_byte, himem
        bcs @too_large
        rts
@too_large:
        refuse TOO_LARGE

; Out:      job_address = the client's program start; its other pointers follow at LANDING
read_pointers:
        set 2, net_address, CLIENT_TXTTAB
        set 2, net_length, POINTERS_SIZE
        set 2, net_local, LANDING
        ldx #Entry::peek
        jsr ask_client
        jcs break_off
        copy 2, job_address, LANDING
        rts

; BSAVE and SAVE.
save:   jsr check_target
        php
        lda job_verb
        cmp #VERB_SAVE
        beq @program
        plp
        bcs @new
        jsr choose_address
        lda job_given
        and #GIVEN_E | GIVEN_L
        bne :+
        jsr measure
:       jsr choose_length
        jcs fail
        bcc @range              ; always

@new:   jsr choose_length       ; the local BSAVE makes an empty file before it finds E or L wrong
        bcc @range
        sta job_late_error
        set 2, job_length, 0
        lda job_given
        and #<~GIVEN_B
        sta job_given
        jmp begin_receiving

@program:
        plp
        jsr read_pointers
        subtract 2, job_length, LANDING+CLIENT_PRGEND-CLIENT_TXTTAB, job_address
        bcc @out_of_range
@range: jsr check_spares_io
        bcs @out_of_range
        jsr check_write_length
        jcc begin_receiving
        refuse TOO_LARGE
@out_of_range:
        refuse RANGE_ERROR

; check_target ends the job unless BSAVE or SAVE may write to its file.
; Out:      carry set if the file is to be made; else as find
check_target:
        jsr find
        bcs @missing
        jsr check_type
        lda file_access
        and #ACCESS_WRITE
        clc
        bne @done
        refuse FILE_LOCKED
@missing:
        jsr fail_unless_missing
        lda job_verb
        cmp #VERB_SAVE
        beq @done               ; with the carry set
        lda job_given
        and #GIVEN_A | GIVEN_T
        cmp #GIVEN_A
        bne @not_found
        lda job_given
        and #GIVEN_E | GIVEN_L
        beq @not_found
        sec
@done:  rts
@not_found:
        refuse PATH_NOT_FOUND

check_type:
        lda file_type
        cmp job_type
        bne :+
        rts
:       refuse TYPE_MISMATCH

; With T there is no default address.
choose_address:
        lda job_given
        bmi :+
        and #GIVEN_T
        jne invalid
        copy 2, job_address, file_aux
:       rts

; Out:      job_length, from L, from E or from the file; or carry set and A = the error
choose_length:
        lda job_given
        and #GIVEN_E | GIVEN_L
        beq @whole
        cmp #GIVEN_L
        beq @chosen
        cmp #GIVEN_E
        bne @both
        subtract 2, job_length, last_address, job_address
        lda #RANGE_ERROR
        bcc @wrong
        inc job_length
        bne @chosen
        inc job_length+1
@chosen:
        clc
        rts
@whole: copy 2, job_length, file_size
        lda file_size+2
        beq @chosen
        lda #TOO_LARGE
        bne @wrong
@both:  lda #INVALID_PARAMETER
@wrong: sec
        rts

; answer_with_file ends a request that has moved data.
; In:       file_aux, file_size
answer_with_file:
        copy 2, reply+1, file_aux
        copy 3, reply+3, file_size
        lda #6
        sta job_reply_size
        lda job_verb
        cmp #VERB_BRUN
        jne succeed
        copy 2, reply+1, job_address
        lda #DONE_CALL
        jmp answer

        .bss

monitored:      .res 1
himem:          .res 2
