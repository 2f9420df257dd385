; The commands: checks their arguments, and turns each into requests or a broadcast.

        .include "state.inc"
        .import make_request, fill_request, enter, leave, start_timeout, arbitrate
        .import send_request, set_transfer, send_data, serve_few, machines
        .export perform, ask_one

LEAD_IN_PAUSES  = 13            ; of 1.26 ms
BOOT_ROUNDS     = 3             ; without a call for an ID, after which no board is waiting

        .code

; In:       A = a kind of request, or COMMAND_RUN or COMMAND_BRUN; the parameter area
; Out:      carry clear, or carry set and A = the reason
; Clobbers: X, Y
perform:
        cmp     #COMMAND_RUN
        beq     run
        bcs     brun
        cmp     #KIND_BOOT
        beq     boot
        cmp     #FIRST_BROADCAST
        bcs     announce
; Makes a request of the one machine that the parameter area names.
ask_one:
        ldx     arg_machine+1
        bne     bad_argument
        ldx     arg_machine
        beq     bad_argument
        cpx     #MAX_ID + 1
        bcs     bad_argument
        cpx     MY_ID
        beq     bad_argument
        cmp     #KIND_PUTMSG
        beq     @message
        cmp     #KIND_POKE + 1
        bcs     @valid
        jsr     test_length
        bne     @valid
        txa                     ; 0: nothing to move
        clc
        rts
@message:
        ldx     arg_length+1
        bne     bad_argument
        ldx     arg_length
        beq     bad_argument
@valid: jmp     make_request

bad_argument:
        lda     #BAD_ARGUMENT
        sec
failed: rts

run:    lda     #KIND_HALT
        jsr     ask_one
        bcs     failed
        ldy     #KIND_START
        bne     load_then
brun:   ldy     #KIND_CALL
load_then:
        sty     last_step
        lda     #KIND_POKE
        jsr     ask_one
        bcs     failed
        lda     last_step
        bne     ask_one

; Broadcasts an image, then hands out IDs for as long as boards ask for them.
; Out:      A = the boards that have an ID
boot:   jsr     announce
        bcs     failed
:       lda     #BOOT_ROUNDS
        jsr     serve_few
        cmp     #KIND_GETID
        beq     :-
        ldy     #0
        ldx     #MAX_ID
@count: lda     machines,x
        cmp     #BOARD
        bne     :+
        iny
:       dex
        bne     @count
        tya
        clc
        rts

; Sends a broadcast, once and unacknowledged.
; In:       A = kind
announce:
        cmp     #KIND_BPOKE
        beq     :+
        jsr     test_length
        beq     bad_argument
:       ldx     #0
        ldy     #0
        jsr     fill_request
        jsr     enter
        jsr     start_timeout
        jsr     arbitrate
        lda     #NO_ANSWER
        bcs     @leave
        lda     request_kind
        cmp     #KIND_BOOT      ; a boot ROM is always listening
        beq     :+
        jsr     lead_in
:       jsr     send_request
        lda     request_kind
        cmp     #KIND_BPOKE
        beq     @sent
        lda     arg_local
        ldx     arg_local+1
        jsr     set_transfer
        jsr     send_data
@sent:  lda     #0
@leave: jmp     leave

; Out:      Z set if the length is 0
; Clobbers: X
test_length:
        ldx     arg_length
        bne     :+
        ldx     arg_length+1
:       rts

        .segment "LOOPS"

; Holds the line for 16 ms, so that machines between two &SERVEs come back in time.
; Clobbers: X, Y
lead_in:
        ldy     #LEAD_IN_PAUSES
:       delay   1280
        dey
        bne     :-
        bit     WIRE_LOW
        delay   100
        bit     WIRE_HIGH
        rts

        .segment "ASKING"

last_step:
        .res    1
