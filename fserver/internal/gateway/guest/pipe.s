; The ROM of the byte-pipe card, for slot 2. It moves a request from the host into memory, and its
; reply back. gateway.bas asks the server in between.
;
; The host sends an Order, the message without the client's ID, and the data to write.
; It gets a FileReply, and then the data that was read if the order wants it.

        .include "../../../../nadanet/guest/src/nadanet.inc"
        .include "../../../guest/protocol.inc"

.struct Order
message_length  .byte           ; with the ID
data_length     .word
wants_data      .byte
.endstruct

PIPE_DATA       = $C0A0
PIPE_STATUS     = $C0A1         ; bit 7: a byte waits. A write drops what is half moved
KEY_STROBE      = $C010
MY_ID           = $03CC
ANSWER          = $0260         ; where &ASK waits for a result
ORDER           = $1F00
MESSAGE         = ORDER + .sizeof(Order)
BUFFER          = $2000         ; 32 KB
UNROLLED        = 8
EAGER_LOOKS     = 6             ; of up to 256 each: about 15 ms

pointer         = $06

; gateway.bas knows these addresses.
        jmp take
        jmp give

; take serves the wire until the host has a request, and brings that in.
; Clobbers: A, X, Y
take:   ldy #EAGER_LOOKS        ; the next request often follows at once, and a round is 20 ms
@look:  bit PIPE_STATUS
        bmi @order
        dex
        bne @look
        dey
        bne @look
@idle:  bit KEY_STROBE          ; a key that is down would cut every round short
        jsr serve_a_round
        bit PIPE_STATUS
        bpl @idle
@order: ldx #0
:       lda PIPE_DATA
        sta ORDER,x
        inx
        cpx #.sizeof(Order)
        bne :-
        lda MY_ID
        sta MESSAGE
        ldx #1
:       lda PIPE_DATA
        sta MESSAGE,x
        inx
        cpx ORDER+Order::message_length
        bne :-
        lda #FILE_PENDING
        sta ANSWER
        jsr aim_at_buffer
        ldx ORDER+Order::data_length+1
        beq @rest
@page:  lda PIPE_DATA
        sta (pointer),y
        iny
        bne @page
        inc pointer+1
        dex
        bne @page
@rest:  cpy ORDER+Order::data_length
        beq done
        lda PIPE_DATA
        sta (pointer),y
        iny
        bne @rest               ; always
done:   rts

; give hands the host the reply, which is BROKEN_OFF if the server gave none.
; Clobbers: A, X, Y
give:   lda ANSWER
        cmp #FILE_PENDING
        bne :+
        lda #BROKEN_OFF
        sta ANSWER
:       ldx #0
:       lda ANSWER,x
        sta PIPE_DATA
        inx
        cpx #.sizeof(FileReply)
        bne :-
        lda ANSWER
        cmp #FILE_DONE
        bne done
        lda ORDER+Order::wants_data
        beq done
        jsr aim_at_buffer
        ldx ANSWER+FileReply::count+1
        beq @rest
@page:  .repeat UNROLLED
        lda (pointer),y         ; 5
        sta PIPE_DATA           ; 4
        iny                     ; 2
        .endrepeat
        bne @page
        inc pointer+1
        dex
        bne @page
@rest:  cpy ANSWER+FileReply::count
        beq done
        lda (pointer),y
        sta PIPE_DATA
        iny
        bne @rest               ; always

; Out:      pointer = BUFFER; Y = 0
aim_at_buffer:
        lda #>BUFFER
        sta pointer+1
        ldy #0
        sty pointer
        rts

serve_a_round:
        lda NADANET_PAGE
        sta pointer+1
        lda #Entry::serve
        sta pointer
        ldy #PARAMETERS + Parameter::rounds + 1 - Entry::serve
        lda #0
        sta (pointer),y
        dey
        lda #1
        sta (pointer),y
        jmp (pointer)

        .assert * <= $C300, lderror, "a slot has one page"
