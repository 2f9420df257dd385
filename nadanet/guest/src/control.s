; Requests and replies, the control packets.

        .include "state.inc"
        .import send_packet, aim_receiver, await_packet
        .export send_request, send_value, await_reply

        .segment "LOOPS"

; Sends `request`, after holding the line for as long as a listener can be looking away.
; In:       the line high
; Clobbers: A, X, Y
send_request:
        delay   35
        lda     #SEED_REQUEST
        load_packet request, .sizeof(Request)
        jmp     send_packet

; Sends a reply to `peer`, and closes it with a pulse too long for `arbitrate` to miss. Every
; exchange ends with a reply, so all waiting machines start their arbitration from one edge.
; In:       A = phase; X (low), Y = the value, which stays in reply_value; the line high
; Clobbers: A, X, Y
send_value:
        stx     reply_value
        sty     reply_value+1
        ora     peer
        sta     reply_phase
        lda     MY_ID
        asl     a
        ora     #SEED_REPLY
        load_packet reply, .sizeof(Reply)
        jsr     send_packet
        bit     WIRE_HIGH
        delay   100
        bit     WIRE_LOW
        rts

        .code

; Waits for a reply from `peer`.
; Out:      carry clear, A = phase and reply_value; or carry set
; Clobbers: X, Y
await_reply:
        lda     peer
        asl     a
        ora     #SEED_REPLY
        load_packet reply, .sizeof(Reply)
        jsr     aim_receiver
        ldx     #REPLY_POLLS
        jsr     await_packet
        bcs     @none
        lda     reply_phase
        eor     MY_ID
        tax
        and     #MAX_ID
        bne     @none
        txa
        clc
        rts
@none:  sec
        rts

        .bss

request: .tag   Request
reply:  .tag    Reply
peer:   .res    1               ; the other machine in this exchange
