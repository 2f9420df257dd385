; Moves bytes between the program's memory and an item, through the cache, a page at most at a time.

        .include "station.inc"
        .export position, user, remaining, offset, piece, line_mask, line_end
        .export read_block, write_block, read_bytes, write_bytes, reach_line, size_piece, take_piece, end_transfer

BLOCK_SIZE      = 512
QUARTER         = 64            ; of a page
QUARTER_CODE    = 6             ; the bytes of its load and its store

        .code

read_block:
        set 2, remaining, BLOCK_SIZE
        set 1, line_mask, 0

; In:       item, position, user, remaining; line_mask, if not 0, to stop after line_end
; Out:      those moved on
read_bytes:
        test 2, remaining
        beq @done
        jsr reach_line
        jsr aim_at_window
        sta from+1
        sty from
        copy 2, to, user
        lda line_mask
        bne @line
        jsr give_piece
        jsr advance
        jmp read_bytes
@line:  ldy #0
:       lda (from),y
        sta (to),y
        iny
        and line_mask
        cmp line_end
        beq :+
        cpy piece
        bne :-
        jsr advance
        jmp read_bytes
:       sty piece
        jsr advance
@done:  jmp end_transfer

write_block:
        set 2, remaining, BLOCK_SIZE

; In, out:  as read_bytes
write_bytes:
        test 2, remaining
        beq end_transfer
        jsr locate
        jsr find_line
        bcc :+
        jsr begin_line
:       jsr queue_piece
        bcs write_bytes
        jsr take_piece
        jmp write_bytes

; Without the cache, nothing outlasts a call.
end_transfer:
        lda settings+Settings::uncached
        beq @done
        ldx item
        lda uses,x
        cmp #DISK | SCRATCH
        beq @done
        jsr send_pending
        jsr report_error
        txa
        jmp drop_lines
@done:  rts

; Out:      X = a bank for a line that is about to be written
begin_line:
        ldx item
        lda uses,x
        cmp #DISK | SCRATCH
        jeq fetch
        jsr is_past_end
        jcs blank_line
        jmp new_line

; Copies `piece` from the program to `offset` in bank X, and moves on.
take_piece:
        stx CARD_BANK
        jsr aim_at_window
        sta to+1
        sty to
        copy 2, from, user
        jsr copy_bytes
        jsr advance
        ldx item
        lda #0
        sta trusted,x
        lda position
        cmp ends,x
        lda position+1
        sbc ends+ROW,x
        lda position+2
        sbc ends+2*ROW,x
        bcc :+
        put 3, ends, ROW, position
:       rts

; Puts the line of `position` in the window.
; Out:      as locate
reach_line:
        jsr locate
        jsr find_line
        bcs @fetch
        jsr block_bit
        and present,x
        bne @found
        jsr send_pending        ; the server puts the written part and the rest together
        jsr find_line
        bcs @fetch
        lda #0
        sta owners,x
@fetch: jsr fetch
@found: stx CARD_BANK
        rts

; Out:      line and offset of `position`; piece
locate: lda position
        sta offset
        lda position+1
        and #>(LINE_SIZE - 1)
        sta offset+1
        lda position+2
        sta line+1
        lda position+1
        .repeat 3
        lsr line+1
        ror a
        .endrepeat
        sta line

; Out:      piece = what remains, up to the end of the page that `offset` is in; 0 is 256
size_piece:
        lda offset
        eor #$FF                ; one less than the page has left
        ldy remaining+1
        bne :+
        cmp remaining
        bcc :+
        lda remaining
        sbc #1
:       tay
        iny
        sty piece
        rts

; Out:      Y (low), A = where `offset` is in the window
aim_at_window:
        ldy offset
        lda offset+1
        ora #>WINDOW
        rts

; Is copy_bytes, but a third quicker for a whole page that goes to main memory.
give_piece:
        lda piece
        bne copy_bytes
        ldx to+1
        cpx #>MLI
        bcs copy_bytes
        ldy #0
        lda to
@aim:   sta @quarters+4,y
        pha
        txa
        sta @quarters+5,y
        lda from+1
        sta @quarters+2,y
        tya
        adc #QUARTER_CODE       ; the carry is clear
        tay
        pla
        adc #QUARTER
        bcc :+
        inx
:       cpy #4 * QUARTER_CODE
        bcc @aim
        ldy #QUARTER - 1
@quarters:
        .repeat 4, i
        lda WINDOW+i*QUARTER,y
        sta $FFFF,y
        .endrepeat
        dey
        bpl @quarters
        rts

copy_bytes:
        ldy piece
        dey
        jne copy_piece
        jmp copy_byte

advance:
        ldx #0
        lda piece
        sta step
        bne :+
        inx
:       stx step+1
        add 2, user, user, step
        subtract 2, remaining, remaining, step
        add 2, position, position, step
        bcc :+
        inc position+2
:       rts

        .segment "STATE"

position:       .res 3
user:           .res 2          ; in the program's memory
remaining:      .res 2
offset:         .res 2          ; in the line
piece:          .res 1
step:           .res 2
line_mask:      .res 1
line_end:       .res 1
