; The order of use of the lines, the files and the index blocks. Each kind has its own stretch of one
; series of items, and the same stretch of `orders`, with the newest first.

        .include "server.inc"
        .export owners, orders, clear_lists, make_newest, choose_oldest, drop_items

        .code

clear_lists:
        ldx #ITEMS - 1
:       txa
        sta orders,x
        lda #0
        sta owners,x
        dex
        bpl :-
        rts

; drop_items frees all that A owns.
; Clobbers: X
drop_items:
        ldx #ITEMS - 1
@item:  cmp owners,x
        bne :+
        pha
        lda #0
        sta owners,x
        pla
:       dex
        bpl @item
        rts

; In:       A = an item; X = the first of its kind
; Clobbers: X, Y
make_newest:
        sta item
:       ldy orders,x
        sta orders,x
        inx
        tya
        cmp item
        bne :-
        rts

; In:       X = the first item of a kind; Y = the one after its last
; Out:      carry clear and X = one that is free, or else the oldest that is not pinned; or carry set
; Clobbers: A, Y
choose_oldest:
        stx first
        lda #$FF
        sta item
@rank:  dey
        ldx orders,y
        lda owners,x
        beq @found
        bmi @next
        bit item
        bpl @next
        stx item
@next:  cpy first
        bne @rank
        ldx item
        bpl @found
        sec
        rts
@found: clc
        rts

        .bss

owners: .res ITEMS              ; 0 for a free item
orders: .res ITEMS
item:   .res 1
first:  .res 1
