; Wins the wire for a request, and keeps the request's time limit.
;
; The line must stay low for NORMAL_POLLS and then two more polls for each step of ID, so
; the lowest ID goes first. That alone would starve high IDs on a full wire. A machine that
; has lost PATIENCE such contests therefore waits URGENT_POLLS instead, ahead of the rest.

        .include "state.inc"
        .export start_timeout, arbitrate, wait_to_retry

PATIENCE        = 8
TICKS_PER_ROUND = 7             ; of 256 polls: 20 ms
ROUNDS_PER_UNIT = 3
FIRST_PAUSES    = 2
ASK_TIMEOUT     = 76            ; 39 s, at its own pace

        .segment "LOOPS"

; Waits for this machine's turn. Time behind other traffic counts only in part.
; Out:      carry clear and the line high, or carry set if the time is up
; Clobbers: A, X
arbitrate:
        lda     #PATIENCE
        sta     patience
        lda     #NORMAL_POLLS
        sta     wait
        lda     MY_ID
        sec
        rol     a
        sta     slot
@held:  ldx     #0
        poll_until_low @quiet
@tick:  bit     SLOW
        dec     ticks
        bne     @held
        jsr     spend_round
        bcc     @held
        rts

@quiet: ldx     wait
        poll_until_high @broken
        ldx     slot
        poll_until_high @lost
        bit     WIRE_HIGH       ; 10 cycles after the last look, so the next ID sees it
        bit     SLOW
        clc
        rts

@lost:  dec     patience
        bne     :+
        lda     #URGENT_POLLS
        sta     wait
:       ldx     #0
@broken:
        txa
        clc
        sbc     wait            ; minus the polls spent
        clc
        adc     polls
        sta     polls
        bcs     @held
        bcc     @tick
        same_page @quiet

; Lets the rest of a round pass after a failed attempt. The first retry comes sooner and is
; free: the other machine is often just on its way back to &SERVE.
; Out:      carry set if the time is up
; Clobbers: A, X, Y
wait_to_retry:
        ldy     #FIRST_PAUSES
        lsr     first_retry
        bcs     @pause
        jsr     spend_round
        bcs     @done
        ldy     retry_pauses
@pause: bit     SLOW
        clc
        delay   1280
        dey
        bne     @pause
@done:  rts

        .code

; Grants the whole time limit. That of an ASK outlasts an outage.
; Clobbers: A, X
start_timeout:
        lda     #1
        sta     first_retry
        lda     arg_timeout
        ldx     arg_timeout+1
        bit     retry_pauses
        bpl     :+
        lda     #<ASK_TIMEOUT
        ldx     #>ASK_TIMEOUT
:       sta     units
        stx     units+1
next_unit:
        lda     #ROUNDS_PER_UNIT
        sta     rounds
next_round:
        lda     #TICKS_PER_ROUND
        sta     ticks
        clc
        rts

; Takes 20 ms off the time limit.
; Out:      carry set if that was the last
; Clobbers: A
spend_round:
        dec     rounds
        bne     next_round
        sec
        lda     units
        bne     :+
        lda     units+1
        beq     @over
        dec     units+1
:       dec     units
        bne     next_unit
        lda     units+1
        bne     next_unit
@over:  rts

        .segment "ASKING"

wait:   .res    1
slot:   .res    1
patience: .res  1
first_retry:
        .res    1
polls:  .res    1               ; the time limit, from its finest part to its coarsest
ticks:  .res    1
rounds: .res    1
units:  .res    2
