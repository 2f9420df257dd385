; Requests of the binary protocol. The server is told that their data lies from $C800 up, one line or
; block after the other; as it comes to each, its bank is put in the window.

        .include "station.inc"
        .export message, message_size, outcome, run, run_length
        .export begin_request, begin_item_request, add_path, add_path_from, ask_server, ask_to_change, must_ask, map_address

REPLY_AT        = CARD_PAGE
PATHS_AT        = 1 + .sizeof(FileRequest)
KEPT_PARAMETERS = Parameter::rounds

        .assert WINDOW + MOST_RUN * LINE_SIZE <= $10000, error, "a run must have addresses"

        .code

; Starts a request with operation A on `path`.
; Clobbers: A, X, Y
begin_request:
        jsr clear_request

; Adds `path`, as a rename's second.
add_path:
        set 2, from, path
        jmp add_path_from

; Starts a request with operation A on the path of item X.
begin_item_request:
        pha
        jsr locate_path
        pla
        jsr clear_request

; Adds the path at `from`.
add_path_from:
        ldy #0
        lda (from),y
        sta left
        ldx message_size
:       lda (from),y
        sta message,x
        inx
        iny
        dec left
        bpl :-
        stx message_size
        rts

clear_request:
        tay
        ldx #PATHS_AT
        stx message_size
        lda #0
        sta overheard
        sta listening
:       sta message-1,x
        dex
        bne :-
        sty asked+FileRequest::operation
        copy 1, message, MY_ID
        set 1, asked+FileRequest::mark, BINARY_MARK
        set 2, asked+FileRequest::reply, REPLY_AT
        set 2, asked_buffer, WINDOW
        rts

; Is ask_server for a change to an open file, which a LOCK does not stop. That costs the server more.
ask_to_change:
        jsr ask_server
        bcc @done
        cmp #ERR_ACCESS
        sec
        bne @done
        set 1, asked_flags, WHILE_OPEN
        bne ask_server          ; always
@done:  rts

must_ask:
        jsr ask_server
        jcs fail
        rts

; Sends the request, and waits for its outcome. The program's parameter area stays as it was.
; Out:      carry clear, or carry set and A = one of the MLI's errors
; Clobbers: X, Y, from, to
ask_server:
        ldx #KEPT_PARAMETERS - 1
:       lda parameters,x
        sta kept,x
        dex
        bpl :-
        set 2, arg_machine, MESSAGE_SERVER
        copy 2, arg_address, settings+Settings::queue
        copy 1, arg_length, message_size
        set 1, arg_length+1, 0
        set 2, arg_local, message
        set 1, outcome, FILE_PENDING
        set 1, in_driver, $80
        jsr ask
        asl in_driver
        tay
        ldx #KEPT_PARAMETERS - 1
:       lda kept,x
        sta parameters,x
        dex
        bpl :-
        tya
        bne @lost
        lda outcome
        cmp #BROKEN_OFF
        beq @lost
        cmp #NO_BINARY
        beq @lost
        cmp #FILE_DONE
        sec
        bne :+
        clc
:       rts
@lost:  lda #ERR_IO
        sec
        rts

; Turns the address of the server's PEEK or POKE into the card's own.
; Clobbers: A, X
map_address:
        bit in_driver
        bpl @done
        lda request_address+1
        cmp #>REPLY_AT
        bcc @done
        bne @line
        set 2, request_address, outcome
        rts
@line:  sbc #>WINDOW
        lsr a
        ldx asked+FileRequest::operation
        cpx #OP_WRITE_BLOCKS
        beq @block
        lsr a
        lsr a
        tax
        lda run,x
        sta CARD_BANK
        lda request_address+1
        and #>(LINE_SIZE - 1)
        ora #>WINDOW
        sta request_address+1
@done:  rts
@block: tax
        lda block_banks,x
        sta CARD_BANK
        lda request_address+1
        and #1
        ora block_pages,x
        sta request_address+1
        rts

        .segment "STATE"

in_driver:      .res 1          ; bit 7: it is the card that serves, not the program
message:        .res PATHS_AT + 2 * (1 + MAX_PATH)
message_size:   .res 1
left:           .res 1
kept:           .res KEPT_PARAMETERS
outcome:        .tag FileReply
run:            .res MOST_RUN   ; the banks of the request's data
run_length:     .res 1
