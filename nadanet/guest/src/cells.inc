; What the message server's modules share.

        .include "state.inc"

.struct Cell
next            .word           ; the high byte is 0 at the end of a chain
length          .byte           ; of the message, in its first cell
payload         .res 29
.endstruct

PAYLOAD         = .sizeof(Cell) - Cell::payload

; The two ends of the chain being worked on. The server has its machine's zero page to itself.
first           = $06
last            = $08
; The cell that a change will link to that chain, or 0 in the high byte for none.
neighbour       = $FA
stamp           = $FC           ; points at a message's Stamp

; Carries out a change to the store that no Reset can cut in two: see changes.s.
.macro  change routine
        lda     #<routine
        ldx     #>routine
        jsr     make_change
.endmacro

; Makes one cell follow another; both are named by pointers in the zero page. Clobbers A and Y.
.macro  link cell, follower
        ldy     #Cell::next
        lda     follower
        sta     (cell),y
        iny
        lda     follower+1
        sta     (cell),y
.endmacro

        .global make_change
