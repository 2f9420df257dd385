; The cache: lines of 2 KB in auxiliary memory, each a part of one file. The line used longest ago
; goes first. A line holds only those of its four blocks that have been asked for.

        .include "server.inc"
        .export line, offset, wanted, cached_page, first_block, last_block
        .export fetch_for_client, fetch_ahead, pin_line, find_pinned_line

HITS            = 0             ; offsets in cache_counters
MISSES          = 4
AHEAD           = 8

        .code

; fetch_for_client sees to it that `wanted` bytes from `offset` in the present file's `line` are in the cache.
; Out:      cached_page = the line's first
fetch_for_client:
        jsr fetch
        ldx #HITS
        bcc count
        ldx #MISSES
count:  jsr count_on_screen
        txa
        clc
        adc #<(cache_counters - counters)
        tax
        lda #1
        ldy #0
        jmp add_to_counter

; fetch_ahead does so for the start of the line.
fetch_ahead:
        set 2, offset, 0
        jsr fetch
        ldx #AHEAD
        bcs count
        rts

; Out:      carry set if the disk was needed
fetch:  lda present_file
        jsr find_line
        bcc :+
        ldx #0
        ldy #AUX_LINES
        jsr choose_oldest
        lda present_file
        jsr label_line
:       stx chosen
        lda pages,x
        sta cached_page
        txa
        ldx #0
        jsr make_newest
        lda offset              ; the last byte's block
        clc
        adc wanted
        tax
        lda offset+1
        adc wanted+1
        cpx #1
        sbc #0
        lsr a
        sta last_block
        lda offset+1
        lsr a
        tay
        ldx chosen
@block: lda present,x
        and bits,y
        beq @miss
        cpy last_block
        iny
        bcc @block
        clc
        rts

; Reads from block Y of the line to last_block.
@miss:  sty first_block
        jsr read_blocks
        ldx chosen
        ldy first_block
:       lda present,x
        ora bits,y
        sta present,x
        cpy last_block
        iny
        bcc :-
        rts

; Out:      carry clear and X = `line` of owner A, or carry set
find_line:
        ldx #FIRST_FILE - 1
@line:  cmp owners,x
        bne @next
        ldy lines_low,x
        cpy line
        bne @next
        ldy lines_high,x
        cpy line+1
        bne @next
        clc
        rts
@next:  dex
        bpl @line
        sec
        rts

; Makes X the empty `line` of owner A.
label_line:
        sta owners,x
        lda line
        sta lines_low,x
        lda line+1
        sta lines_high,x
        lda #0
        sta present,x
        rts

; pin_line takes a line, a spare one if that is free, for piece A of the client's write.
; find_pinned_line finds it again.
; Out:      A = its first page; X = 0 if it is a spare one
pin_line:
        jsr name_piece
        pha
        ldx #FIRST_SPARE_LINE
        ldy #FIRST_FILE
        jsr choose_oldest
        bcc :+
        ldx #0
        ldy #AUX_LINES
        jsr choose_oldest
:       pla
        jsr label_line
        jmp locate_line
find_pinned_line:
        jsr name_piece
        jsr find_line
locate_line:
        lda pages,x
        cpx #FIRST_SPARE_LINE
        ldx #0
        bcs :+
        inx
:       rts

name_piece:
        sta line
        lda #0
        sta line+1
        lda client
        ora #PINNED
        rts

bits:   .byte 1, 2, 4, 8

; The lines lie below and above NadaNet's twin.
pages:  .repeat 16, i
        .byte $08 + 8 * i
        .endrepeat
        .byte $A0, $A8, $B0, $B8
        .assert * - pages = AUX_LINES, error
        .repeat SPARE_LINES, i
        .byte >SPARE_LINES_AT + 8 * i
        .endrepeat

        .bss

line:           .res 2          ; its number in the file
offset:         .res 2
wanted:         .res 2
cached_page:    .res 1
chosen:         .res 1
first_block:    .res 1
last_block:     .res 1
lines_low:      .res FIRST_FILE
lines_high:     .res FIRST_FILE
present:        .res FIRST_FILE ; a bit for each block
