; The message server: &BRUN it on a board, which then answers PUTMSG, GETMSG and QUERY for ever.
;
; Its tables are in the language card, which is switched in only while it answers.

        .include "cells.inc"
        .import serve_few, message_hook, refuse, remember, send_value, finish_change
        .import acknowledge_length, set_transfer, deliver_data, receive_data, acknowledge_data
        .import clear_cells, has_room, locate_message, fill_cells, take_cells, measure_message
        .import gather_message, message, length
        .import can_queue, plan_appending, append_chain, find_message, queue
        .import lend, settle_loan, end_loan
        .import choose_ticket, stamp_message, note_latest, show_stamp, note_taker, serve_query, overhear, heard
        .import __STORE_RUN__, __STORE_SIZE__
        .export resume_message_server, count_got

COUNTER_ROW     = $0600         ; the fifth line of the screen
PUT_COLUMN      = 11            ; of the last digits
GET_COLUMN      = 26
DIGIT_0         = '0' | $80

.macro  switch_store_in
        bit     UPPER_RAM
        bit     UPPER_RAM
.endmacro

        .segment "MESSAGES"

        change  begin
; Reset comes here.
resume_message_server:
        ldx     #STACK_TOP
        txs
        switch_store_in
        jsr     finish_change
        bit     UPPER_ROM
:       lda     #0
        jsr     serve_few
        bcc     :-

begin:  store_word on_request, message_hook
        bit     UPPER_ROM
        jsr     HOME
        ldy     #0
:       lda     banner,y
        beq     :+
        jsr     COUT
        iny
        bne     :-
:       switch_store_in
        store_word __STORE_RUN__, last
        ldx     #>(__STORE_SIZE__ + $FF)
        lda     #0
        tay
:       sta     (last),y
        iny
        bne     :-
        inc     last+1
        dex
        bne     :-
        jmp     clear_cells

banner: .byte   RETURN_KEY
        screen_text "NADANET MESSAGE SERVER"
        .byte   RETURN_KEY, RETURN_KEY, RETURN_KEY
        screen_text "PUT 00000000   GOT 00000000"
        .byte   0

; In:       carry clear for a first look at any request on the wire, set to serve it
on_request:
        bcs     @serve
        lda     request_destination
        cmp     MY_ID
        beq     :+
        jmp     overhear
:       bit     WIRE_HIGH
        lda     request_sender
        and     #MAX_ID
        tax
        inc     heard,x
        stx     peer
        stx     patron          ; GUARDED only asks a message server for the stamp
        switch_store_in
        jsr     settle_loan
        jmp     @done
@serve: switch_store_in
        jsr     serve_message
@done:  bit     UPPER_ROM
        rts

serve_message:
        copy_word request_address, queue
        lda     request_kind
        cmp     #KIND_GETMSG
        beq     get
        cmp     #KIND_PUTMSG
        beq     put
        cmp     #KIND_QUERY
        bne     say_no
        jmp     serve_query

put:    lda     request_length+1
        bne     say_no
        lda     request_length
        beq     say_no
        jsr     has_room
        bcs     say_no
        jsr     can_queue
        bcs     say_no
        jsr     choose_ticket
        lda     #ACKNOWLEDGE
        jsr     send_value
        jsr     locate_message
        jsr     set_transfer
        jsr     receive_data
        bcs     :+
        bit     WIRE_HIGH
        jsr     fill_cells
        jsr     stamp_message
        jsr     plan_appending
        change  accept
        ldx     #PUT_COLUMN
        jsr     count_on_screen
:       jmp     acknowledge_data

say_no: jmp     refuse

get:    jsr     note_taker
        jsr     find_message
        bcs     say_no
        jsr     measure_message
        jsr     lend
        bit     request_sender
        bmi     @stamped
        lda     length
        jsr     announce
        jsr     locate_message
@send:  jsr     set_transfer
        jsr     deliver_data
        bcs     :+
        lda     reply_value
        cmp     #1
        bcs     :+
        jmp     end_loan
:       rts

; The stamp takes the place of the end of a message too long for both.
@stamped:
        jsr     gather_message
        jsr     show_stamp
        lda     length
        clc
        adc     #.sizeof(Stamp)
        bcc     :+
        lda     #$FF
:       jsr     announce
        lda     #<(message - .sizeof(Stamp))
        ldx     #>(message - .sizeof(Stamp))
        bne     @send           ; always

; Agrees to send A bytes.
announce:
        sta     request_length
        lda     #0
        sta     request_length+1
        jmp     acknowledge_length

; The change that puts a message. A retry must find it done exactly if it is.
accept: jsr     take_cells
        jsr     append_chain
        jsr     note_latest
        jmp     remember

count_got:
        ldx     #GET_COLUMN

; Adds one to the counter whose last digit is in column X.
; Out:      carry clear
count_on_screen:
        lda     COUNTER_ROW,x
        cmp     #DIGIT_0
        bcc     @done
        cmp     #DIGIT_0 + 9
        bcc     @count
        lda     #DIGIT_0
        sta     COUNTER_ROW,x
        dex
        bpl     count_on_screen
@count: inc     COUNTER_ROW,x
@done:  rts
