; Writes at the end of a file, which other boards may be moving. They wait in a bank of the file's own,
; and go to the server as appends. When the bank is full only whole lines go, so none is split.

        .include "station.inc"
        .export append_bytes, send_appended, count_appended, appended

RETURN          = $0D
LINE_FEED       = $0A

        .code

; In, out:  as write_bytes
append_bytes:
        test 2, remaining
        beq @done
        ldx item
        get 2, offset, appended, ROW
        cmp #>LINE_SIZE
        bne :+
        jsr send_whole_lines
        jsr report_error
        jmp append_bytes
:       jsr size_piece
        jsr choose_bank
        stx unsaved
        jsr take_piece
        lda piece
        beq :+
        clc
        adc appended,x
        sta appended,x
        bcc append_bytes
:       inc appended+ROW,x
        bne append_bytes        ; always
@done:  rts

; Out:      X = run = the item's bank, which is in the window
choose_bank:
        lda item
        clc
        adc #APPEND_BANKS
        sta run
        sta CARD_BANK
        tax
        rts

send_whole_lines:
        jsr choose_bank
        set 2, from, WINDOW + LINE_SIZE - $100
        ldy #$FF
@byte:  lda (from),y
        and #$7F
        cmp #RETURN
        beq @found
        cmp #LINE_FEED
        beq @found
        dey
        cpy #$FF
        bne @byte
        dec from+1
        lda from+1
        cmp #>WINDOW
        bcs @byte
        set 1, from+1, >(WINDOW + LINE_SIZE - 1) ; there is no line to keep whole
@found: iny
        sty count
        lda from+1
        and #>(LINE_SIZE - 1)
        sta count+1
        tya
        bne :+
        inc count+1
:       jsr send_count
        bcs @done
        jsr choose_bank
        set 2, to, WINDOW
        add 2, from, to, count
        ldy #0
@move:  lda from+1
        cmp #>(WINDOW + LINE_SIZE)
        beq @done
        lda (from),y
        sta (to),y
        inc to
        bne :+
        inc to+1
:       inc from
        bne @move
        inc from+1
        bne @move               ; always
@done:  rts

; Sends all that waits for the item's end. Its size and its mark are then the server's size.
send_appended:
        ldx item
        get 2, count, appended, ROW
        ora count
        beq @done
        jsr send_count
        bcs @done
        put 3, ends, ROW, outcome+FileReply::size
        put 3, marks, ROW, outcome+FileReply::size
@done:  rts

; Sends the first `count` bytes.
; Out:      carry clear and X = item; or carry set, and the item has the error
send_count:
        jsr send_pending
        lda item
        jsr drop_lines
        jsr choose_bank
        lda #OP_APPEND
        ldx item
        jsr begin_item_request
        copy 2, asked_length, count
        jsr ask_to_change
        ldx item
        bcs @failed
        sec
        .repeat 2, i
        lda appended+i*ROW,x
        sbc count+i
        sta appended+i*ROW,x
        .endrepeat
        clc
        rts
@failed:
        sta errors,x
        lda #0
        sta appended,x
        sta appended+ROW,x
        rts

; Out:      A = 0 unless some file has bytes that wait
count_appended:
        lda #0
        ldx #2 * ROW - 1
:       ora appended,x
        dex
        bne :-
        rts

        .segment "STATE"

appended:       .res 2 * ROW    ; by item
count:          .res 2
