; The clients' jobs: whose turn it is, and what happens when a client is out of reach.
;
; Jobs lie in memory that neither STARTUP nor the loading of the server touches, and the one in hand
; goes back there before anything that cannot be done twice. So they outlast a restart.

        .include "server.inc"
        .export job, client, changing, states, claims, path_starts, path_lengths
        .export recover_jobs, restart_transfers, new_job, keep_job, set_state, locate_text, is_at_work
        .export count_jobs, next_job, give_turn, end_turn, end_job, wait, yield_if_long, park, break_off, pass_time

TRIES           = 120
MOST_BREAKS     = 10
SECOND          = 40            ; in the units of pass_time
RENEWAL_MASK    = 7             ; a waiting client is claimed every eighth second
SHORT_TRANSFER  = $0300
SLOT_SIZE       = .sizeof(Job) + LONGEST_TEXT
MAGIC           = $5AC31E96

; Why a job is asleep.
OUT_OF_REACH    = 1
WAITING         = $80

        .code

; recover_jobs keeps the jobs of an earlier run, if there was one.
recover_jobs:
        ldx #3
:       lda @magic,x
        cmp head_magic,x
        bne @afresh
        cmp tail_magic,x
        bne @afresh
        dex
        bpl :-
        ldx #MAX_ID
:       lda states,x
        cmp #STATES
        bcs @afresh
        dex
        bne :-
        lda changing
        beq :+
        sta cut_off
:       ldx answering
        bne :+
        rts
:       jsr choose_client
        jmp store_reply
@afresh:
        ldx #MAX_ID
        lda #FREE
:       sta states,x
        dex
        bpl :-
        sta answering
        sta changing
        sta cut_off
        jsr forget_holds
        copy 4, head_magic, @magic
        copy 4, tail_magic, @magic
        rts
@magic: .dword MAGIC

; restart_transfers sends back to its beginning each job that has data in the cache.
restart_transfers:
        ldx #MAX_ID
@job:   lda states,x
        beq @next
        cmp #REPLYING
        bcs @wake
        lda #BEGINNING
        sta states,x
@wake:  lda #0
        sta asleep,x
@next:  dex
        bne @job
        jmp forget_reservations

; new_job drops client X's job, and takes a blank one in hand. The caller sets its state.
; Clobbers: A, X, Y
new_job:
        jsr choose_client
        jsr release_stage
        ldx client
        lda #FREE
        cpx cut_off
        bne :+
        sta cut_off
:       sta states,x
        sta asleep,x
        sta path_lengths,x
        lda #FIRST_CLAIM
        sta claims,x
        ldx #.sizeof(Job) - 1
        lda #0
:       sta job,x
        dex
        bpl :-
        lda #TRIES
        sta job_tries
        rts

choose_client:
        stx client
        jsr locate_text
        copy 2, text, from
        rts

; Out:      from = the text of client X's request, which its Job follows
; Clobbers: A
locate_text:
        lda slots_low-1,x
        sta from
        lda slots_high-1,x
        sta from+1
        rts

; Clobbers: A, Y
keep_job:
        ldy #SLOT_SIZE - 1
:       lda job-LONGEST_TEXT,y
        sta (text),y
        dey
        cpy #LONGEST_TEXT
        bcs :-
        rts

; set_state keeps the job first, so that after a Reset the two agree.
; Clobbers: A, X, Y
set_state:
        tax
        jsr keep_job
        txa
        ldx client
        sta states,x
        rts

; Out:      carry set if client X has a job that is not parked
; Clobbers: A
is_at_work:
        lda states,x
        beq @no
        cmp #REPLYING_AGAIN
        bcs @no
        lda claims,x
        cmp #PARKED
        beq @no
        sec
        rts
@no:    clc
        rts

; Out:      Y = the number of jobs
; Clobbers: A, X
count_jobs:
        ldy #0
        ldx #MAX_ID
:       lda states,x
        beq :+
        iny
:       dex
        bne :--
        rts

; Out:      carry clear and X = the next client whose job is awake, if there is one
; Clobbers: A, Y
next_job:
        ldx last_turn
        ldy #MAX_ID
@try:   inx
        cpx #MAX_ID + 1
        bcc :+
        ldx #1
:       lda states,x
        beq :+
        lda asleep,x
        beq @found
:       dey
        bne @try
        sec
        rts
@found: stx last_turn
        clc
        rts

; give_turn does the next step of client X's job. With X = 0 it reads ahead.
give_turn:
        stx client
        txa
        tsx
        stx turn_stack
        tax
        jeq read_next_line
        jsr choose_client
        ldy #SLOT_SIZE - 1
:       lda (text),y
        sta job-LONGEST_TEXT,y
        dey
        cpy #LONGEST_TEXT
        bcs :-
        lda #2
        jsr pass_time
        jsr be_patient
        ldx client
        lda states,x
        cmp #REPLYING_AGAIN
        bcs @step
        lda claims,x
        beq @step
        jsr reach_client
@step:  jsr load_path
        jsr do_step

; end_turn leaves the present turn, from any depth.
end_turn:
        ldx turn_stack
        txs
        lda #0
        sta changing
        lda client
        jne keep_job
        rts

do_step:
        ldx client
        lda states,x
        dispatch @steps
@steps: .addr end_turn-1, begin-1, send_line-1, reserve_stage-1, receive_line-1, change_disk-1
        .addr deliver_reply-1, deliver_start-1, repeat_reply-1, repeat_start-1
        .assert * - @steps = 2 * STATES, error, "one step for each state"

; A change that a Reset has cut off is finished before any other job begins, since it is made
; again on the disk as it left it.
begin:  ldx cut_off
        beq @begin
        cpx client
        beq @begin
        lda states,x
        beq @over
        cmp #REPLYING
        jcc wait
@over:  set 1, cut_off, 0
@begin: bit job_verb
        jmi begin_binary
        jmp begin_paper

; reach_client returns if the job may go on.
; In:       A = why the client is to be claimed
reach_client:
        cmp #FIRST_CLAIM
        beq :+
        jsr be_brief
:       jsr claim
        ldx client
        bcc @granted
        cmp #NO_ANSWER
        bne @refused
        lda claims,x
        cmp #RENEWING
        beq @go_on
        cmp #FIRST_CLAIM
        bne park
        lda job_verb            ; one of the paper's that moves no data need not wait
        bmi park
        cmp #VERB_RENAME
        bcc park
        lda #PARKED
        sta claims,x
        rts
@refused:
        lda states,x
        cmp #REPLYING
        bcs end_job
        jsr count_error
        jmp end_job
@granted:
        lda #TRIES
        sta job_tries
@go_on: lda #CLAIMED
        sta claims,x
        lda states,x
        cmp #REPLYING
        jcc be_patient
        rts

; break_off gives up a transfer, which will start again.
; In:       A = NadaNet's reason
break_off:
        pha
        jsr release_stage
        inc job_breaks
        lda job_breaks
        cmp #MOST_BREAKS
        bcc :+
        ldx client
        lda #PARKED
        sta claims,x
        refuse BROKEN_OFF
:       lda #BEGINNING
        jsr set_state
        pla
        cmp #NO_ANSWER
        beq park
        lda #PARKED             ; a claim will show at once whether the client has dropped it
        sta claims,x
        bne let_others_go       ; always

; park puts the job aside for a second, or drops it after two minutes of that.
park:   dec job_tries
        beq end_job
        ldx client
        lda #PARKED
        sta claims,x
        lda #OUT_OF_REACH
        sta asleep,x
        lda states,x
        cmp #REPLYING
        bcs let_others_go
        jsr release_stage
        lda #BEGINNING
        jsr set_state
        jmp let_others_go

end_job:
        jsr release_stage
        lda #FREE
        jsr set_state
let_others_go:
        ldx #MAX_ID
:       lda asleep,x
        bpl :+
        lda #0
        sta asleep,x
:       dex
        bne :--
        jmp end_turn

; yield_if_long ends a job's first turn before its data, unless there is little or it is the only job.
; A short request that is behind it in the queue is then admitted sooner.
yield_if_long:
        lda job_length+1
        cmp #>SHORT_TRANSFER
        bcc :+
        jsr count_jobs
        cpy #2
        jcs end_turn
:       rts

; wait ends the turn of a job that needs another to finish first.
wait:   ldx client
        lda #WAITING
        sta asleep,x
        jmp end_turn

; pass_time wakes the jobs about once a second. There is no clock, so work tells the time.
; In:       A = about how many fortieths of a second have gone
; Clobbers: A, X, Y
pass_time:
        clc
        adc elapsed
        sta elapsed
        cmp #SECOND
        bcc @done
        inc seconds
        lda seconds
        and #RENEWAL_MASK
        tay
        ldx #MAX_ID
@job:   lda asleep,x
        bpl @wake
        tya
        bne @next
        lda claims,x
        bne @wake
        lda #RENEWING
        sta claims,x
@wake:  lda #0
        sta asleep,x
@next:  dex
        bne @job
        stx elapsed
@done:  rts

slots_low:
        .repeat MAX_ID, i
        .byte <(slots + i * SLOT_SIZE)
        .endrepeat
slots_high:
        .repeat MAX_ID, i
        .byte >(slots + i * SLOT_SIZE)
        .endrepeat

        .segment "KEPT"

head_magic:     .res 4
slots:          .res MAX_ID * SLOT_SIZE
; By ID.
states:         .res MAX_ID + 1
claims:         .res MAX_ID + 1
path_starts:    .res MAX_ID + 1 ; in the text, as a path from the served volume's root if it can be
path_lengths:   .res MAX_ID + 1
changing:       .res 1          ; the client whose turn is changing the disk, or 0
cut_off:        .res 1          ; the same, at the last Reset
tail_magic:     .res 4

        .bss

job:            .tag Job        ; the one in hand
client:         .res 1          ; whose it is
asleep:         .res MAX_ID + 1
last_turn:      .res 1
turn_stack:     .res 1
elapsed:        .res 1
seconds:        .res 1
