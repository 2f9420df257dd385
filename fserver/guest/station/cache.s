; The cache's lines. Each is a bank, and holds 2 KB of one item. They are reused in turn.

        .include "station.inc"
        .export line, owners, numbers, present, mark_whole, block_bit, dirty, dirty_from, dirty_to
        .export find_line, new_line, free_bank, label_line, drop_lines, clear_from, is_past_end

        .code

; Out:      carry clear and X = the bank that has `line` of the item, or carry set
; Clobbers: A, Y
find_line:
        ldx last_found
        jsr @check
        bcc @done
        ldx #LINES - 1
@bank:  lda line
:       cmp numbers,x
        beq :+
        dex
        bpl :-
        sec
        rts
:       jsr @check
        bcc @done
        dex
        bpl @bank
@done:  rts

@check: lda owners,x
        cmp item
        bne @no
        lda numbers,x
        cmp line
        bne @no
        lda numbers+LINES,x
        cmp line+1
        bne @no
        stx last_found
        clc
        rts
@no:    sec
        rts

; Out:      X = a bank for `line` of the item, with nothing in it
new_line:
        jsr free_bank

; Makes bank X that of `line` of the item.
label_line:
        put 2, numbers, LINES, line
        lda item
        sta owners,x
        rts

; Out:      X = a bank that belongs to no item
free_bank:
        ldx last_taken
@next:  dex
        beq :+
        bpl :++
:       ldx #LINES - 1
:       lda dirty,x
        bne @next
        stx last_taken
        sta owners,x
        sta present,x
        rts

; Notes that all of bank X is there. Clobbers A.
mark_whole:
        lda #%1111
        sta present,x
        rts

; Out:      A = the bit in `present` for the block that `offset` is in
; Clobbers: Y
block_bit:
        lda offset+1
        lsr a
        tay
        lda @bits,y
        rts
@bits:  .byte 1, 2, 4, 8

; Drops the lines of item A, written or not.
; Clobbers: A, X, Y
drop_lines:
        ldx #LINES - 1
@bank:  cmp owners,x
        bne @next
        tay
        lda #0
        sta owners,x
        sta dirty,x
        tya
@next:  dex
        bpl @bank
        jmp tidy_queue

; Clears bank X from offset A (low), Y to its end. Preserves X.
clear_from:
        stx CARD_BANK
        pha
        tya
        clc
        adc #>WINDOW
        sta to+1
        pla
        tay
        lda #0
        sta to
@page:  lda to+1
        cmp #>(WINDOW + LINE_SIZE)
        bcs @done
        lda #0
:       sta (to),y
        iny
        bne :-
        inc to+1
        bne @page               ; always
@done:  rts

; Out:      carry set if `line` starts at or after the item's end
; Clobbers: A, Y
is_past_end:
        copy 2, start, line
        .repeat 3
        asl start
        rol start+1
        .endrepeat
        bcs @done
        ldy item
        lda #0
        cmp ends,y
        lda start
        sbc ends+ROW,y
        lda start+1
        sbc ends+2*ROW,y
@done:  rts

        .segment "STATE"

line:           .res 2          ; its number in the item
start:          .res 2          ; in pages
last_found:     .res 1
last_taken:     .res 1

; By bank.
owners:         .res LINES
numbers:        .res 2 * LINES
present:        .res LINES      ; a bit for each block that is all there
dirty:          .res LINES      ; the bank cannot be reused

        .segment "SHELF"

dirty_from:     .res 2 * LINES
dirty_to:       .res 2 * LINES
