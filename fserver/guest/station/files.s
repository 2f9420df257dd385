; The calls on an open remote file. Its mark and its size are this board's own.
;
; The MLI has no append: a program asks for the end of the file and moves the mark there. What it then
; writes goes to wherever the end is when the server gets it, until it moves the mark elsewhere.

        .include "station.inc"
        .export marks, rewind_file, read_file, write_file, set_mark, get_mark, get_eof, set_eof, set_newline

LIST_POSITION   = 2
LIST_BUFFER     = 2
LIST_COUNT      = 4
LIST_MOVED      = 6

; How far a file is on the way to appending.
END_ASKED       = $01
APPENDING       = $80

        .code

; In:       X = a file that is being opened. Preserves X.
rewind_file:
        lda #0
        .repeat 3, i
        sta marks+i*ROW,x
        .endrepeat
        sta line_masks,x
        sta appends,x
        sta appended,x
        sta appended+ROW,x
        rts

read_file:
        jsr select_file
        jsr stop_appending
        lda #ACCESS_READ
        jsr begin_transfer
        sec
        .repeat 3, i
        lda ends+i*ROW,x
        sbc position+i
        sta wanted+i
        .endrepeat
        bcc @at_end
        bne @move
        test 2, wanted
        beq @at_end
        at_most remaining, wanted
@move:  test 2, remaining
        beq @done
        get 1, line_mask, line_masks, ROW
        get 1, line_end, line_ends, ROW
        jsr require_free_memory
        lda #<read_bytes
        ldx #>read_bytes
        bne transfer            ; always
@at_end:
        raise ERR_EOF
@done:  rts

write_file:
        jsr select_file
        lda #ACCESS_WRITE
        jsr begin_transfer
        jsr report_error
        add 2, wanted, position, remaining
        lda position+2
        adc #0
        jcs bad_position
        lda appends,x
        and #APPENDING
        sta appends,x
        bne :+
        lda #<write_bytes
        ldx #>write_bytes
        bne transfer            ; always
:       lda #<append_bytes
        ldx #>append_bytes

; Runs routine A (low), X. The mark and the count tell how far it got, even if it fails.
transfer:
        ldy remaining
        sty wanted
        ldy remaining+1
        sty wanted+1
        jsr try
        pha
        ldx item
        put 3, marks, ROW, position
        subtract 2, wanted, wanted, remaining
        store_at 2, params, LIST_MOVED, wanted
        pla
        jmp fail

; In:       A = the access that is needed
; Out:      user, remaining, position; X = item
begin_transfer:
        pha
        ldy #LIST_MOVED
        lda #0
        sta (params),y
        iny
        sta (params),y
        load_at 2, user, params, LIST_BUFFER
        load_at 2, remaining, params, LIST_COUNT
        ldx item
        get 3, position, marks, ROW
        pla

require_access:
        and accesses,x
        beq :+
        rts
:       raise ERR_ACCESS

; Out:      X = item
stop_appending:
        ldx item
        lda appends,x
        beq :+
        lda #0
        sta appends,x
        jsr send_appended
        jmp report_error
:       rts

; Out:      position = the call's; the carry and Z of comparing the file's end with it
compare_with_end:
        load_at 3, position, params, LIST_POSITION
        .repeat 3, i
        lda ends+(2-i)*ROW,x
        cmp position+2-i
        bne :+
        .endrepeat
:       rts

set_mark:
        jsr select_file
        jsr compare_with_end
        bcc bad_position
        bne @within
        lda appends,x
        beq @move
        lda #APPENDING
        sta appends,x
        bne @move               ; always
@within:
        jsr stop_appending
@move:  put 3, marks, ROW, position
        rts

bad_position:
        raise ERR_POSITION

get_mark:
        jsr select_file
        get 3, position, marks, ROW
        jmp give_position

get_eof:
        jsr select_file
        lda appends,x
        ora #END_ASKED
        sta appends,x
        get 3, position, ends, ROW
give_position:
        store_at 3, params, LIST_POSITION, position
        rts

; Making a file longer is an empty write, which cuts off nothing that another board has put further on.
set_eof:
        jsr select_file
        lda #ACCESS_WRITE
        jsr require_access
        jsr compare_with_end
        beq @done
        lda #OP_WRITE
        bcc :+
        lda #OP_TRUNCATE
:       pha
        jsr stop_appending
        jsr send_pending
        jsr report_error
        lda #0
        sta trusted,x
        txa
        jsr drop_lines
        pla
        ldx item
        jsr begin_item_request
        copy 3, asked_position, position
        jsr ask_to_change
        jcs fail
        ldx item
        put 3, ends, ROW, position
        lda marks,x
        cmp position
        lda marks+ROW,x
        sbc position+1
        lda marks+2*ROW,x
        sbc position+2
        bcc @done
        put 3, marks, ROW, position
@done:  rts

set_newline:
        jsr select_file
        ldy #2
        lda (params),y
        sta line_masks,x
        iny
        lda (params),y
        sta line_ends,x
        rts

        .segment "STATE"

; By item.
marks:          .res 3 * ROW
appends:        .res ROW
line_masks:     .res ROW
line_ends:      .res ROW

wanted:         .res 3
