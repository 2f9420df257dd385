; How a job ends: its result, the counters of STATS, and the way of the reply to the client.

        .include "server.inc"
        .export reply, clear_reply, succeed, answer, fail, fail_as_system, fail_if_error
        .export deliver_reply, deliver_start, repeat_reply, repeat_start, store_reply, answering
        .export counters, cache_counters, count_request, count_error, count_read, count_write, add_to_counter

LONGEST_REPLY   = 26

.struct Counters
requests        .dword
errors          .dword
reads           .dword
bytes_read      .dword
writes          .dword
bytes_written   .dword
.endstruct

        .code

; Clobbers: A, X
clear_reply:
        ldx #LONGEST_REPLY - 1
        lda #0
:       sta reply,x
        dex
        bpl :-
        rts

; In:       the carry and A from the MLI
fail_if_error:
        bcs fail_as_system
        rts

; In:       A = one of the MLI's errors
fail_as_system:
        bit job_verb
        bmi fail
        jsr BADCALL
        cmp #FILE_NOT_FOUND
        bne fail
        lda #PATH_NOT_FOUND

; In:       A = the result
fail:   pha
        jsr end_change
        ldx client
        jeq end_turn            ; nobody asked for a read ahead
        jsr count_error
        jsr clear_reply
        pla
        bit job_verb
        bmi answer
        ldx #1
        stx job_reply_size
        bne answer              ; always

succeed:
        lda #DONE

; In:       A = the result; the rest of `reply`, and job_reply_size
answer: sta reply
        jsr show_request
        jsr release_stage
        jsr keep_job
        ldx client
        jsr store_reply
        lda claims,x
        cmp #PARKED
        jeq park

deliver_reply:
        copy 2, net_address, job_reply_at
        lda job_reply_size
        sta net_length
        lda #0
        sta net_length+1
        copy 2, net_local, text
        ldx #Entry::poke
        jsr ask_client
        ldx #REPLYING_AGAIN
        bcs undelivered
        lda job_verb
        cmp #VERB_RUN
        jne end_job
        ldy #0
        lda (text),y
        cmp #DONE
        jne end_job
        lda #STARTING
        jsr set_state

deliver_start:
        copy 2, net_address, job_address
        copy 2, net_length, job_length
        ldx #Entry::start
        jsr ask_client
        jcc end_job
        ldx #STARTING_AGAIN
        bne undelivered         ; always

; store_reply puts the reply in the place of the text. If a Reset cuts that short, recover_jobs calls it again.
; In:       X = the present client. Preserves X.
store_reply:
        stx answering
        ldy #LONGEST_REPLY - 1
:       lda reply,y
        sta (text),y
        dey
        bpl :-
        lda #REPLYING
        sta states,x
        iny
        sty answering
        rts

; A try that got no answer is repeated with its own number, so that it cannot take effect twice.
; One that was refused needs a new claim.
; In:       A = NadaNet's reason; X = the state in which to repeat it
undelivered:
        cmp #NO_ANSWER
        beq :+
        dex
        dex
        .assert REPLYING_AGAIN - REPLYING = 2 && STARTING_AGAIN - STARTING = 2, error
:       txa
        jsr set_state
        jmp park

repeat_reply:
        jsr ask_client_again
        jmp deliver_reply

repeat_start:
        jsr ask_client_again
        jmp deliver_start

; These clobber A, X and Y.
count_request:
        ldx #Counters::requests
        bpl count_one
count_error:
        ldx #Counters::errors
        bpl count_one
count_read:
        ldx #Counters::reads
        bpl :+
count_write:
        ldx #Counters::writes
:       jsr count_one
        inx
        inx
        inx
        inx
        lda job_length
        ldy job_length+1
        jmp add_to_counter
count_one:
        lda #1
        ldy #0

; Adds A (low) and Y to the four bytes at counters+X. Preserves X.
add_to_counter:
        clc
        adc counters,x
        sta counters,x
        tya
        adc counters+1,x
        sta counters+1,x
        bcc :+
        inc counters+2,x
        bne :+
        inc counters+3,x
:       rts

        .segment "KEPT"

reply:          .res LONGEST_REPLY
answering:      .res 1          ; the client whose reply is being stored, or 0

        .bss

counters:       .tag Counters
cache_counters: .res .sizeof(CacheReply) - CacheReply::hits
