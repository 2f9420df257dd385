; The assembly server. Each client has at most one job (jobs.s), which takes turns with the others:
; a turn moves one line of 2 KB, or makes one change to the disk. Between turns the server polls its
; queue (admit.s), and with nothing to do it reads ahead.
;
; paper.s and binary.s begin the two kinds of request. Both lead to read.s, write.s and changes.s,
; which reach the disk through files.s, cache.s and blocks.s, and the client through wire.s and reply.s.

        .include "server.inc"
        .export message_server, queue, chunk, routines_path, routines_size

WAITING_LIST    = $3000         ; from STARTUP
PROGRAM_START   = $0801
POLLS_AT_ONCE   = 8             ; so that a stream of short requests cannot stop the long ones
LONE_TURNS      = 2             ; between polls, while there is only one job
RAM_DISK        = $B0

        .segment "ENTRIES"

; assembly.bas knows these addresses.
        jmp prepare
        jmp run
        jmp admit
message_server:
        .byte 0                 ; 0 if requests come under the lock
queue:  .word 0
chunk:  .word 0
routines_size:
        .word 0
routines_path:                  ; filled in when the disk is built
        .res 1 + MAX_PATH

        .code

; prepare is called once, and gives each client that STARTUP has listed its START.
prepare:
        set 2, to, __BSS_RUN__
        ldy #0
@clear: tya
        sta (to),y
        inc to
        bne :+
        inc to+1
:       lda to+1
        cmp #>(__BSS_RUN__ + __BSS_SIZE__ + $FF)
        bne @clear
        jsr remove_ram_disk
        jsr recover_jobs
        ldy #0
@client:
        ldx WAITING_LIST,y
        beq @done
        sty listed
        txa
        jsr release_holds
        ldy listed
        ldx WAITING_LIST,y
        bmi @next               ; it has no program yet
        jsr new_job
        ldy listed
        lda WAITING_LIST+1,y
        sta job_length
        lda WAITING_LIST+2,y
        sta job_length+1
        set 2, job_address, PROGRAM_START
        lda #STARTING
        jsr set_state
        ldy listed
@next:  iny
        iny
        iny
        bne @client
@done:  rts

; The cache takes the place of Apple's /RAM, driver and all.
remove_ram_disk:
        ldx DEVCNT
@find:  lda DEVLST,x
        and #$F0
        cmp #RAM_DISK
        beq @close_up
        dex
        bpl @find
        rts
@close_up:
        lda DEVLST+1,x
        sta DEVLST,x
        inx
        cpx DEVCNT
        bcc @close_up
        dec DEVCNT
        copy 2, DEVADR+2*(RAM_DISK>>4), DEVADR ; slot 0 has no device
        rts

; run serves until a key is down. Jobs that are under way go on at the next call.
run:    jsr join_wire
        jsr show_counters
        jsr take_volume
@turn:  bit KEYBOARD
        bpl :+
        lda holding
        beq @stop
:       jsr check_volume
        dec turns_left
        bpl @work
        lda #POLLS_AT_ONCE
        sta polls_left
@poll:  jsr take
        bcs @polled
        jsr give_turn
        dec polls_left
        beq @polled
        jsr count_jobs
        cpy #2
        bcs @poll
@polled:
        lda #0
        sta turns_left
        jsr count_jobs
        cpy #1
        bne @work
        lda #LONE_TURNS - 1
        sta turns_left
@work:  jsr next_job
        bcs @idle
        jsr give_turn
        jmp @turn

@idle:  lda #0
        sta turns_left
        jsr count_jobs          ; with none, the state stands still, and a stalled crate shows as such
        tya
        beq :+
        lda #1
        jsr pass_time
:       jsr read_ahead
        bcc @turn
        jsr serve_a_round
        jmp @turn

@stop:  jsr close_all
        jmp leave_wire

        .bss

turns_left:     .res 1
polls_left:     .res 1
listed:         .res 1
