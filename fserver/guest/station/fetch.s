; Brings lines from the server: those that the call in hand needs, and more while an item is read in order.

        .include "station.inc"
        .export fetch, blank_line, aim_at_line

MOST_AHEAD      = 4             ; lines; a disk's next file may lie anywhere, so more is often wasted

        .code

; Out:      X = the bank of `line`, which the cache lacked. Keeps line, offset and piece.
fetch:  jsr is_past_end
        bcs blank_line
        ldx item
        lda uses,x
        cmp #DISK | SCRATCH
        beq :+
        lda settings+Settings::uncached
        bne fetch_exactly
:       lda labels,x
        beq :+
        jsr fetch_shared
        bcc @done
:       jsr plan_run
        lda #OP_READ
        ldx item
        jsr begin_item_request
        jsr aim_at_line
        lda run_length
        asl a
        asl a
        asl a
        sta asked_length+1
        jsr must_ask
        jsr accept_run
        ldx run
@done:  rts

; Out:      X = a bank for `line`, which lies past the item's end
blank_line:
        jsr new_line
        ldy item
        lda uses,y
        bpl :+                  ; a file has no gaps that are not on the server
        lda #0
        tay
        jsr clear_from
:       jsr mark_whole
        rts

; Without the cache, takes only what the call needs of the line. end_transfer drops it.
fetch_exactly:
        jsr new_line
        stx run
        lda #OP_READ
        ldx item
        jsr begin_item_request
        copy 3, asked_position, position
        add 2, asked_buffer, asked_buffer, offset
        subtract 2, asked_length, line_size, offset
        at_most asked_length, remaining
        jsr must_ask
        ldx run
        jsr mark_whole
        compare 2, outcome+FileReply::count, asked_length
        bcs :+
        add 2, left, outcome+FileReply::count, offset
        lda left
        ldy left+1
        jmp clear_from
:       rts

; Sets the request's position to the start of `line`.
aim_at_line:
        copy 2, asked_position+1, line
        .repeat 3
        asl asked_position+1
        rol asked_position+2
        .endrepeat
        rts

; Out:      run, run_length = empty banks for `line` and some after it
plan_run:
        ldx item
        lda next_lines,x
        eor line
        bne :+
        lda next_lines+ROW,x
        eor line+1
        bne :+
        lda streaks,x
        asl a
        bne :++
:       lda #1
:       cmp #MOST_AHEAD
        bcc :+
        lda #MOST_AHEAD
:       sta streaks,x
        sta most
        add 2, left, offset, remaining
        ror a                   ; the 17 bits, as lines: one too many if it ends on a line's end
        lsr a
        lsr a
        tay
        lda left+1
        and #>(LINE_SIZE - 1)
        ora left
        beq :+
        iny
:       cpy most
        bcc :+
        sty most
:       push 2, line
        set 1, run_length, 0
@line:  jsr new_line
        txa
        ldx run_length
        sta run,x
        inx
        stx run_length
        inc line
        bne :+
        inc line+1
:       cpx most
        bcs @done
        cpx #MOST_RUN
        bcs @done
        jsr is_past_end
        bcs @done
        jsr find_line
        bcs @line
@done:  ldx item
        put 2, next_lines, ROW, line
        pull 2, line
        rts

; What the server did not have reads as zeros. That is left undone past the end of a file.
accept_run:
        ldx item
        lda uses,x
        sta gaps
        lda outcome+FileReply::size
        cmp ends,x
        lda outcome+FileReply::size+1
        sbc ends+ROW,x
        lda outcome+FileReply::size+2
        sbc ends+2*ROW,x
        bcs :+
        set 1, gaps, DISK
:       copy 2, left, outcome+FileReply::count
        set 1, most, 0
@line:  ldy most
        ldx run,y
        lda left+1
        sec
        sbc #>LINE_SIZE
        bcs @full
        bit gaps
        bpl :+
        lda left
        ldy left+1
        jsr clear_from
:       lda #0
        sta left
@full:  sta left+1
        jsr mark_whole
        inc most
        lda most
        cmp run_length
        bne @line
        rts

line_size:
        .word LINE_SIZE

        .segment "STATE"

most:           .res 1
left:           .res 2
gaps:           .res 1
