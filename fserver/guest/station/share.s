; Boards that want the same lines of a shared disk take them from one broadcast.
;
; Its class is the disk's label and the line's number. A board that lacks a line listens for a while
; before it asks, and keeps all that it hears of its disks. The board whose request was broadcast
; last asks at once, so one leads and the others follow.

        .include "station.inc"
        .export fetch_shared, take_shared_line, overheard, listening

; A board listens for three rounds of 20 ms for each step of ID, and this many more. A step is longer
; than the server takes over a request, so boards that lose patience together do not swamp it.
PATIENCE        = 3
LINE_BITS       = 13

        .code

; Out:      carry clear and X = the bank of `line`, or carry set if it did not come
fetch_shared:
        lda spare
        bne :+
        jsr take_spare
:       lda #OP_READ
        ldx item
        jsr begin_item_request
        jsr aim_at_line
        set 1, asked_flags, SHARED
        set 2, asked_length, LINE_SIZE
        ldx item
        lda labels,x
        .repeat LINE_BITS - 8
        asl a
        .endrepeat
        ora line+1
        sta asked_aux+1
        copy 1, asked_aux, line
        set 1, listening, $80
        lda leading
        bne @ask

        push 2, result
        set 1, in_driver, $80
        lda MY_ID
        asl a
        adc MY_ID
        adc #PATIENCE
        jsr serve_few
@listen:
        lda overheard
        bne :+
        lda rounds+1
        beq :+
        jsr serve_on
        jmp @listen
:       asl in_driver
        pull 2, result
        lda overheard
        bne @done

@ask:   jsr must_ask
        lda outcome+FileReply::count
        ora outcome+FileReply::count+1
        sta leading
@done:  asl listening
        jmp find_line

take_spare:
        jsr free_bank
        inc dirty,x
        stx spare
        rts

; Serves a broadcast of the file server's. There is no time to look at its class before the data.
; Out:      carry clear if a line has come
take_shared_line:
        lda listening
        and in_driver
        bpl @pass
        lda request_length+1
        cmp #>LINE_SIZE + 1
        bcs @pass
        lda spare
        sta CARD_BANK
        lda #<WINDOW
        ldx #>WINDOW
        jsr set_transfer
        jsr receive_data
        bit WIRE_LOW            ; one listener's trouble must not stop the sender
        bcs @pass
        push 1, item
        push 2, line
        jsr keep_line
        pull 2, line
        pull 1, item
        lda request_address
        eor asked_aux
        bne :+
        lda request_address+1
        eor asked_aux+1
        bne :+
        set 1, overheard, $80
:       clc
        rts
@pass:  sec
        rts

keep_line:
        lda request_address+1
        .repeat LINE_BITS - 8
        lsr a
        .endrepeat
        beq @done
        ldx #ITEMS
:       cmp labels,x
        beq :+
        dex
        bne :-
@done:  rts
:       stx item
        copy 1, line, request_address
        lda request_address+1
        and #>((1 << LINE_BITS) - 1)
        sta line+1
        jsr find_line
        bcc @done
        ldx spare
        lda request_length
        ldy request_length+1
        jsr clear_from
        txa
        pha
        jsr take_spare
        pla
        tax
        jsr mark_whole
        dec dirty,x
        jmp label_line

        .segment "STATE"

listening:      .res 1          ; bit 7: broadcasts are taken
overheard:      .res 1          ; bit 7: the line that is wanted has come
leading:        .res 1
spare:          .res 1          ; the bank for the next broadcast
