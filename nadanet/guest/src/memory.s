; The services that read and write this machine's memory. answer.s has their conventions.

        .include "state.inc"
        .import send_value, refuse, acknowledge_once, remember
        .import set_transfer, deliver_data, receive_data, acknowledge_data
        .import entries
        .export serve_peek, serve_poke, serve_peekinc, serve_peekpoke, serve_bpoke, serve_bcast
        .export acknowledge_length, point_at_address, staging

        .code

serve_peek:
.ifdef CARD
        .import map_address, take_shared_line
        jsr     map_address
.endif
        jsr     acknowledge_length
        jsr     set_remote_transfer
        jsr     deliver_data
        bcs     :+
        lda     reply_value
        ora     reply_value+1
        cmp     #1
:       rts

; One packet waits in `staging` until its check is known, so a program that polls a byte never
; sees a damaged one. There is no time to copy longer transfers.
serve_poke:
.ifdef CARD
        jsr     map_address
.endif
        ldx     request_length
        cpx     #1
        dex
        lda     request_length+1
        sbc     #0
        tay                     ; X, Y = the offset of the last byte
        txa
        clc
        adc     request_address
        tya
        adc     request_address+1
        bcs     @refuse         ; it would wrap round memory
        cmp     #>entries
        bcc     :+
.ifdef CARD
        bit     in_driver
        bmi     :+
.else
        lda     request_address+1
        cmp     #>staging + 1   ; the page after NadaNet
        bcs     :+
.endif
@refuse:
        jmp     refuse
:       tya
        php
        jsr     acknowledge_length
        plp
        bne     @in_place
        lda     #<staging
        ldx     #>staging
        jsr     set_transfer
        jsr     receive_data
        bcs     @answer
        bit     WIRE_HIGH
        jsr     point_at_address
        ldy     #0
:       lda     staging,y
        sta     (pointer),y
        iny
        cpy     request_length
        bne     :-
        lda     #0              ; on a board, programs look at this byte for ProDOS's JMP
        sta     staging
        beq     @answer
@in_place:
        jsr     set_remote_transfer
        jsr     receive_data
@answer:
        jsr     acknowledge_data
        bcs     :+
        jmp     remember
:       rts

serve_peekinc:
        jsr     answer_old_word
        lda     reply_value     ; the carry is clear
        adc     request_length
        tax
        lda     reply_value+1
        adc     request_length+1
        jmp     store_at_pointer

serve_bpoke:
        jsr     point_at_address
        jmp     store_value

serve_peekpoke:
        jsr     answer_old_word
store_value:
        ldx     request_length
        lda     request_length+1
store_at_pointer:
        ldy     #1
        sta     (pointer),y
        dey
        txa
        sta     (pointer),y
        clc
        rts

answer_old_word:
        jsr     point_at_address
        ldy     #0
        lda     (pointer),y
        tax
        iny
        lda     (pointer),y
        tay
        jmp     acknowledge_once

; Takes broadcast data of the accepted class, if it fits.
serve_bcast:
.ifdef CARD
        bit     request_sender  ; guarded: from a file server
        bpl     :+
        jmp     take_shared_line
:
.endif
        lda     request_address
        cmp     accept_class
        bne     @pass
        lda     request_address+1
        cmp     accept_class+1
        bne     @pass
        lda     accept_limit
        cmp     request_length
        lda     accept_limit+1
        sbc     request_length+1
        bcc     @pass
        lda     accept_local
        ldx     accept_local+1
        jsr     set_transfer
        jsr     receive_data
        bit     WIRE_LOW        ; one listener's trouble must not stop the sender
        rts
@pass:  sec
        rts

; Agrees to move the request's length.
; Clobbers: A, X, Y
acknowledge_length:
        lda     #ACKNOWLEDGE
        ldx     request_length
        ldy     request_length+1
        jmp     send_value

; Clobbers: A
point_at_address:
        copy_word request_address, pointer
        rts

set_remote_transfer:
        lda     request_address
        ldx     request_address+1
        jmp     set_transfer

        .segment "STAGING"

staging:
        .res    256
