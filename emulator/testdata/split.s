; Splits the screen by counting cycles. It runs at $6000 on any //e at 1 MHz, and calls no firmware.
;
;   lines   0-31   text
;          32-78   a hi-res arrowhead, cut out of the text in mid-line
;          80-127  lo-res, from pages 1 and 2 by turns
;         128-159  lo-res, with two columns rewritten just ahead of the beam
;         160-191  text

BEAM_VISIBLE = $C019            ; bit 7 is low in the vertical blank
GRAPHICS     = $C050
TEXT         = $C051
NOT_MIXED    = $C052
PAGE1        = $C054
PAGE2        = $C055
LORES        = $C056
HIRES        = $C057
NOT_DOUBLE   = $C05F

LINE         = 65
FRAME        = 262 * LINE
LEFT_EDGE    = 25               ; TEXT or GRAPHICS just before this cycle of a line shows from column 0

pointer      = $06

; Stores A in a row of page 1, at an offset plus Y. It takes 5 cycles.
.macro put row, offset
        sta $400 + (row) .mod 8 * $80 + (row) / 8 * 40 + offset,y
.endmacro

; Takes the given number of cycles, which is not 1. Clobbers Y, and X too for a long wait.
.macro wait cycles
        .local outer, inner
    .if (cycles) > 1280
        ldx #((cycles) - 3) / 1006
outer:  ldy #200
inner:  dey
        bne inner
        dex
        bne outer
        wait {((cycles) - 3) .mod 1006 + 2}
    .elseif (cycles) > 12
        ldy #((cycles) - 3) / 5
inner:  dey
        bne inner
        wait {((cycles) - 3) .mod 5 + 2}
    .elseif (cycles) .mod 2
        bit pointer
        wait {(cycles) - 3}
    .else
        .repeat (cycles) / 2
        nop
        .endrepeat
    .endif
.endmacro

; Shows 12 columns of graphics on each of some lines. A period that is not LINE makes them slant.
.macro slant period, lines
        .local line
        ldx #lines              ; 2
line:   bit GRAPHICS            ; 4
        wait 8
        bit TEXT                ; 4
        wait {period - 21}
        dex                     ; 2
        bne line                ; 3, and 2 the last time
.endmacro

start:  jsr paint
        bit NOT_MIXED
        bit NOT_DOUBLE
:       bit BEAM_VISIBLE
        bmi :-
:       bit BEAM_VISIBLE
        bpl :-                  ; 2
        bmi creep               ; 3
; That read was up to six cycles into a frame. Each further one comes a cycle earlier in its own,
; until one falls on the last cycle of the blank.
late:   nop                     ; 2
creep:  wait {FRAME - 1 - 9}
        bit BEAM_VISIBLE        ; 4
        bmi late                ; 3, or 2

; A number in a comment is now the cycle at which the next instruction starts, counted from the end of the blank.
frame:  bit HIRES               ; 6
        wait {32 * LINE + LEFT_EDGE + 2 - 6 - 6}
        slant {LINE + 1}, 24    ; from column 2: 56 * LINE + LEFT_EDGE + 21
        slant {LINE - 1}, 23    ; and back: 79 * LINE + LEFT_EDGE - 1
        wait {LINE - LEFT_EDGE + 1}
        bit LORES               ; 80 * LINE + 4
        bit GRAPHICS
        ldx #24                 ; 80 * LINE + 10
stripes:
        bit PAGE2
        wait {LINE - 4}
        bit PAGE1
        wait {LINE - 9}
        dex
        bne stripes             ; 128 * LINE + 9 at the end
        ldx #32                 ; 128 * LINE + 11
race:   lda colours - 1,x       ; every wait has left Y at 0
    .repeat 8, i
        put 16 + i / 2, 30 + i .mod 2
    .endrepeat
        wait {LINE - 4 - 8 * 5 - 5}
        dex
        bne race                ; 160 * LINE + 10 at the end
        bit TEXT
        wait {FRAME - 160 * LINE - 14 - 3 + 2}
        jmp frame               ; 2

colours:
    .repeat 32, i
        .byte i .mod 16 * $11
    .endrepeat
.assert >* = >start, error, "a branch or an index that crosses a page takes a cycle more"

; Fills the three screens. Clobbers A, X and Y.
paint:  bit TEXT
        bit PAGE1
        ldy #39
@column:
        lda title,y
        ora #$80
        put 1, 0
        put 22, 0
        lda #' ' | $80
    .repeat 24, row
      .if row < 4 && row <> 1 || row >= 20 && row <> 22
        put row, 0
      .endif
    .endrepeat
        lda #'.' | $80
    .repeat 6, i
        put 4 + i, 0
    .endrepeat
        tya
        and #15
        tax
        lda colours,x
    .repeat 6, i
        put 10 + i, $400
    .endrepeat
        lda #$22
    .repeat 10, i
        put 10 + i, 0
    .endrepeat
        dey
        bmi @hires
        jmp @column
@hires: iny
        sty pointer
        ldx #$20
        lda #$AA                ; orange, with $D5 in the odd columns
@page:  stx pointer + 1
@byte:  sta (pointer),y
        eor #$7F
        iny
        bne @byte
        inx
        cpx #$40
        bne @page
        rts

title:  .byte "   ONE FRAME, SPLIT BY COUNTING CYCLES  "
