; A Disk II sector on the disk: its two fields, and the 6-and-2 code.
;
; The disk passes a byte every 32 cycles. Coding and decoding are done between
; fields, in less than the time of the sector that lies between a block's halves.

        .include "kernel.inc"
        .include "floppy.inc"
        .export readHeader, readData, writeData, encodeSector, decodeSector

PAIR_BYTES      = 86            ; each holds the low two bits of three data bytes
FIRST_PAIR      = 256 - PAIR_BYTES
FIRST_NIBBLE    = $96
HEADER_PATIENCE = 3             ; pages of disk bytes: more than a sector and its gap
DATA_PATIENCE   = 32            ; bytes: less than the way to the next sector

MARK_1          = $D5
MARK_2          = $AA
MARK_HEADER     = $96
MARK_DATA       = $AD
SYNC            = $FF

; A data field's 342 values, in the order of the disk.
        .segment "SECTOR"
pairPage:       .res FIRST_PAIR
pairs:          .res PAIR_BYTES
sixes:          .res 3 * PAIR_BYTES     ; the high six bits of each byte, and two spare
        .assert <sixes = 0, lderror

.macro nextbyte
        .local @wait
@wait:  lda DISK_SHIFT,x
        bpl @wait
.endmacro

.macro delay cycles
        .if cycles & 1
        bit scratch
        .endif
        .res (cycles - 3 * (cycles & 1)) / 2, $EA
.endmacro

; Writes the values from Y to the page's end, each XORed with the one before.
; The margin counts cycles since the latch was loaded.
.macro writepage page
        .local @next
@next:  lda page,y              ; 13
        eor page-1,y            ; 18   crosses a page, unless Y is 0
        tax                     ; 20
        lda nibbleOf,x          ; 24
        ldx slot                ; 27
        sta DISK_LOAD,x         ; 32
        cmp DISK_SHIFT,x        ;  4
        iny                     ;  6
        bne @next                ;  9
.endmacro

; Reads values up to the page's end from `scratch` on, undoing the XOR in A.
.macro readpage page
        .local @next
@next:  ldy DISK_SHIFT,x
        bpl @next
        eor valueOf-FIRST_NIBBLE,y
        ldy scratch
        sta page,y
        inc scratch
        bne @next
.endmacro

; A disk byte has two neighbouring ones below bit 7, and at most one pair of
; neighbouring zeros. There are 64.
.macro judge byte
        zeros .set ~(byte) & (~(byte) >> 1) & $7F
        legal .set ((byte) & ((byte) >> 1) & $3F) <> 0 && (zeros & (zeros - 1)) = 0
.endmacro

        .segment "TIMED"
timed:
nibbleOf:
        .repeat 256 - FIRST_NIBBLE, i
        judge FIRST_NIBBLE + i
        .if legal
        .byte FIRST_NIBBLE + i
        .endif
        .endrepeat
        .assert * - nibbleOf = 64, error

; Writes the data field that follows the header just read. Out: carry clear.
writeData:
        ldy #18                 ; lets the header's closing bytes pass
@gap:   dey
        bne @gap
        lda DISK_LOAD,x
        lda #SYNC
        sta DISK_WRITE_MODE,x   ;  0
        cmp DISK_SHIFT,x        ;  4
        delay 6                 ; 10
        .repeat 4
        lda #SYNC
        jsr putAfterSync
        .endrepeat
        lda #MARK_1
        jsr putAfterSync
        lda #MARK_2
        jsr putNext             ; 10
        lda #MARK_DATA          ; 12
        ldy #FIRST_PAIR         ; 14
        delay 13                ; 27
        sta DISK_LOAD,x         ; 32
        cmp DISK_SHIFT,x        ;  4
        delay 5                 ;  9
        writepage pairPage      ;  8
        delay 2                 ; 10
        writepage sixes         ;  8
        ldy sixes+255           ; 12   the check: all that went before, XORed
        lda nibbleOf,y          ; 16
        delay 5                 ; 21
        jsr put
        lda #$DE
        jsr putNext
        lda #$AA
        jsr putNext
        lda #$EB
        jsr putNext
        lda #SYNC
        jsr putNext
        lda DISK_READ_MODE,x
        clc
        rts

; Each is called at cycle 12 with a byte in A, and returns at cycle 10.
putAfterSync:
        delay 8                 ; a sync byte is followed by two zeros
putNext:
        delay 9
put:    sta DISK_LOAD,x
        cmp DISK_SHIFT,x
        rts
        .assert >timed = >*, lderror, "timed code crosses a page"

        .segment "TABLES"
valueOf:
        value .set 0
        .repeat 256 - FIRST_NIBBLE, i
        judge FIRST_NIBBLE + i
        .byte value * legal
        value .set value + legal
        .endrepeat

        .code
; Reads the next header. Out: X = slot, and the header's fields; carry set if
; none came, or it was damaged.
readHeader:
        ldx slot
        lda #HEADER_PATIENCE
        sta scratch
        ldy #0
@hunt:  jsr findMark
        bcc @kind
        dec scratch
        bne @hunt
        rts
@kind:  nextbyte
        cmp #MARK_HEADER
        bne @hunt
        ldy #headerVolume - headerCheck
@field: nextbyte                ; the odd bits, then the even bits
        sec
        rol
        sta scratch
        nextbyte
        and scratch
        sta headerCheck,y
        dey
        bpl @field
        eor headerVolume
        eor headerTrack
        eor headerSector
        cmp #1
        rts

; Looks among the next Y bytes for the two that open a field.
; Out: carry clear if they came.
findMark:
@byte:  nextbyte
@first: cmp #MARK_1
        beq @second
        dey
        bne @byte
        sec
        rts
@second:
        delay 4                 ; until the latch has let go of that byte
        nextbyte
        cmp #MARK_2
        bne @first
        clc
        rts

; Reads the data field that follows the header just read. Out: carry set on failure.
readData:
        lda #FIRST_PAIR
        sta scratch
        ldy #DATA_PATIENCE
        jsr findMark
        bcs @done
        nextbyte
        eor #MARK_DATA
        bne @judge
        delay 2
        readpage pairPage
        readpage sixes
@check: ldy DISK_SHIFT,x
        bpl @check
        eor valueOf-FIRST_NIBBLE,y
@judge: cmp #1
@done:  rts

; Splits the page at DRIVER_BUFFER into sixes and pairs.
encodeSector:
        ldy #0
        sty pairs-1             ; what the first value is XORed with
        sty sixes+256
        sty sixes+257
@copy:  lda (DRIVER_BUFFER),y
        sta sixes,y
        iny
        bne @copy
        ldx #PAIR_BYTES-1
@pair:  lda #0
        sta scratch
        .repeat 3, i
        lda sixes + (2 - i) * PAIR_BYTES,x
        lsr
        rol scratch
        lsr
        rol scratch
        sta sixes + (2 - i) * PAIR_BYTES,x
        .endrepeat
        lda scratch
        sta pairs,x
        dex
        bpl @pair
        rts

; Joins sixes and pairs into the page at DRIVER_BUFFER.
decodeSector:
        ldx #PAIR_BYTES-1
@pair:  lda pairs,x
        sta scratch
        .repeat 3, i
        lda sixes + i * PAIR_BYTES,x
        lsr scratch
        rol
        lsr scratch
        rol
        sta sixes + i * PAIR_BYTES,x
        .endrepeat
        dex
        bpl @pair
        ldy #0
@copy:  lda sixes,y
        sta (DRIVER_BUFFER),y
        iny
        bne @copy
        rts
