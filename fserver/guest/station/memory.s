; The kernel's map of taken pages. A remote file does not use its 1 KB buffer, but takes it all the
; same, so that a program meets the errors that it would with a local one.

        .include "station.inc"
        .export find_page_bit, require_free_memory, require_file_buffer, take_buffer, free_buffer, set_buffer, get_buffer

BUFFER_PAGES    = 4
TOP_PAGE        = $C0
LIST_BUFFER     = 2

        .code

; In:       A = a page
; Out:      A = its mask, X = its place in MEMTABL. Preserves Y.
find_page_bit:
        pha
        and #7
        tax
        lda masks,x
        sta mask
        pla
        lsr a
        lsr a
        lsr a
        tax
        lda mask
        rts

masks:  .byte $80, $40, $20, $10, $08, $04, $02, $01

; Fails unless the parameter at Y is a usable buffer.
; Out:      user = the buffer
require_file_buffer:
        lda (params),y
        bne bad_buffer
        sta user
        iny
        lda (params),y
        sta user+1
        set 2, remaining, BUFFER_PAGES * $100

; Fails unless `remaining` bytes, at least one, may be stored at `user`.
require_free_memory:
        ldx remaining+1
        lda remaining
        sec
        sbc #1
        bcs :+
        dex
:       clc
        adc user
        txa
        adc user+1
        bcs bad_buffer
        cmp #TOP_PAGE
        bcs bad_buffer
        tay
        iny
@page:  dey
        tya
        jsr find_page_bit
        and MEMTABL,x
        bne bad_buffer
        cpy user+1
        bne @page
        rts

bad_buffer:
        raise ERR_BUFFER

set_buffer:
        jsr select_file
        ldy #LIST_BUFFER
        jsr require_file_buffer
        jsr free_buffer

; Gives the item the buffer at `user`.
take_buffer:
        ldx item
        lda user+1
        sta buffers,x
        lda #$FF
        bne mark_buffer         ; always
free_buffer:
        lda #0
mark_buffer:
        sta taken
        ldx item
        ldy buffers,x
        set 1, pages, BUFFER_PAGES
@page:  tya
        jsr find_page_bit
        lda MEMTABL,x
        eor taken
        and mask
        eor MEMTABL,x
        sta MEMTABL,x
        iny
        dec pages
        bne @page
        rts

get_buffer:
        jsr select_file
        ldy #LIST_BUFFER
        lda #0
        sta (params),y
        iny
        lda buffers,x
        sta (params),y
        rts

        .segment "STATE"

buffers:        .res ROW        ; by item: the first page
mask:           .res 1
taken:          .res 1
pages:          .res 1
