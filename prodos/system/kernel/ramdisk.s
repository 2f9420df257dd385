; The block driver of /RAM, in auxiliary memory.
;
; Each block lies where ProDOS keeps it, since programs protect a graphics page
; by saving a file over it: the first 8 KB file gets $2000-$3FFF, the next
; $4000-$5FFF. So the index blocks of such files are set aside, below $2000.
;
; The driver keeps nothing in auxiliary memory between calls. A program that
; takes that memory without removing the volume loses only the volume.

        .include "kernel.inc"
        .export ramDriver, formatRam

BLOCKS          = 127           ; one more can be reached, under the interrupt vectors
FIRST_FREE      = 8             ; of the blocks before it, only the next two exist
DIRECTORY       = ROOT_BLOCK
BITMAP          = 3
FIRST_IN_CARD   = 96            ; eight blocks in each bank, then $E000-$FFFF

ASIDE_START     = $0C00
HIRES_START     = $2000
FERRY           = $0200         ; where `ferry` runs
FERRY_LOAD      = $0300         ; the page that it carries

; A workstation's hook keeps pointers in the drivers' $3A-$3F across a call, so this one borrows a parameter.
place           = DRIVER_BLOCK  ; a page of auxiliary memory

        .segment "RAMDISK"
; In: the driver's parameters in the zero page.
; Out: carry clear and A = 0, or carry set and the error. X/Y = the size.
ramDriver:
        bit RD80STORE           ; with 80STORE on, PAGE2 would choose the graphics page's memory
        php
        sei
        sta STORE80_OFF
        jsr obey
        plp
        bpl @leave
        sta STORE80_ON
@leave: ldx #BLOCKS
        ldy #0
        cmp #1
        rts

; Out: A = the error, or 0.
obey:   lda DRIVER_COMMAND
        beq @done
        cmp #DRIVER_FORMAT
        jeq formatRam
        bcs @refuse
        lda DRIVER_BLOCK+1
        bne @refuse
        lda DRIVER_BLOCK
        bmi @refuse
        pha
        jsr locate
        sta place+1
        ldy #0
        sty place
        jsr movePage
        inc place+1
        inc DRIVER_BUFFER+1
        jsr movePage
        dec DRIVER_BUFFER+1
        pla
        sta DRIVER_BLOCK
        sty DRIVER_BLOCK+1
        tya
@done:  rts
@refuse:
        lda #ERR_IO
        rts

; Cards' drivers call this address to find their slot, also with the kernel switched in.
        .res KNOWN_RTS - RAM_DRIVER - (* - ramDriver)
        rts

; In: A = a block. Out: A = its first page, or 0 if it has none.
locate: cmp #FIRST_IN_CARD
        bcs @card
        ldx #ASIDE_COUNT-1
@aside: cmp aside,x
        beq @found
        bcs @between
        dex
        bpl @aside
@none:  lda #0
        rts
@found: txa
        asl
        adc #>ASIDE_START
        rts
@between:                       ; X - 1 index blocks come before it
        cmp #FIRST_FREE
        bcc @none
        stx place
        sbc place
        asl
        adc #>HIRES_START - 2 * (FIRST_FREE - 1)
        rts
@card:  ldx #<LC_BANK2
        cmp #FIRST_IN_CARD + 8
        bcs @page
        ldx #<LC_BANK1
        adc #8
@page:  stx a:bank
        asl                     ; twice 104 is $D0
        rts

; Moves a page between DRIVER_BUFFER and `place`. In and out: Y = 0.
movePage:
        lda place+1
        ldx DRIVER_COMMAND
        cmp #>FERRY
        bcc @nowhere
        cmp #$C0
        bcs throughFerry
        dex
        beq readAux
        bne writeAux            ; always
@nowhere:
        dex
        bne @done
        tya
@zero:  sta (DRIVER_BUFFER),y
        iny
        bne @zero
@done:  rts
        .assert DRIVER_READ = 1, error

readAux:
        sta READ_AUX
@byte:  lda (place),y
        sta (DRIVER_BUFFER),y
        iny
        bne @byte
        sta READ_MAIN
        rts

writeAux:
        sta WRITE_AUX
@byte:  lda (DRIVER_BUFFER),y
        sta (place),y
        iny
        bne @byte
        sta WRITE_MAIN
        rts

; The kernel is out of sight while the auxiliary language card is in, so that
; card's pages go by way of FERRY_LOAD. In: A = the page, X = the command.
throughFerry:
        pha
        ldy #>FERRY_LOAD
        sty place+1
        dex
        beq @read
        ldy #0
        jsr writeAux
        pla
        pha
        tax
        lda #>FERRY_LOAD
        jsr runFerry
        beq @done               ; always
@read:  ldx #>FERRY_LOAD
        jsr runFerry
        jsr readAux
@done:  pla
        sta place+1
        rts

        .code
; Copies auxiliary page A to page X. Out: Y = 0, and Z set.
runFerry:
        sta WRITE_AUX
        pha
        ldy #FERRY_SIZE
@byte:  lda ferry-1,y
        sta FERRY-1,y
        dey
        bne @byte
        pla
        sta FERRY + (ferryFrom - ferry) + 2
        stx FERRY + (ferryTo - ferry) + 2
        ldx #0
bank = * - 1                    ; the low byte of the language card's switch
        sta READ_AUX
        jsr FERRY
        sta READ_MAIN
        sta WRITE_MAIN
        rts

ferry:  sta ALTZP
        lda LANGUAGE_CARD & $FF00,x
ferryFrom:
        lda $FF00,y
ferryTo:
        sta $FF00,y
        iny
        bne ferryFrom
        sta MAINZP
        cmp LC_BANK1
        tya
        rts
FERRY_SIZE = * - ferry

; Makes the volume empty. Out: A = 0.
formatRam:
        sta WRITE_AUX
        ldy #>ASIDE_START
        jsr clearBlock
        ldy #>ASIDE_START + 2
        jsr clearBlock
        copy ASIDE_START + HEADER_KIND, name, NAME_SIZE
        copy ASIDE_START + HEADER_ACCESS, shape, SHAPE_SIZE
        lda #$FF
        ldx #BLOCKS / 8
@free:  sta ASIDE_START + 512,x
        dex
        bne @free
        asl
        sta ASIDE_START + 512 + BLOCKS / 8
        sta WRITE_MAIN
        txa
        rts

; The blocks from ASIDE_START on.
aside:  .byte DIRECTORY, BITMAP, 9, 26, 43, 60, 77, 93, 94, 95
ASIDE_COUNT = * - aside

name:   .byte VOLUME_HEADER | 3, "RAM"
NAME_SIZE = * - name
; The header from its access byte on.
shape:  .byte %11000011, ENTRY_SIZE, ENTRIES_PER_BLOCK
        .word 0, BITMAP
        .byte BLOCKS
SHAPE_SIZE = * - shape
