; Block transfers through the drivers in DEVADR, and the two block calls.
; All of them work on the unit in file+File::unit.

        .include "kernel.inc"
        .export readBlock, writeBlock, readToUser, clearBlock, requireWritable
        .export isRemovable, noDevice, doReadBlock, doWriteBlock

TRAIT_REMOVABLE = $08           ; in the low half of a DEVLST byte

        .code
; In: A/X = block, Y = the first page of its buffer. Fails with the driver's error.
readBlock:
        jsr aim
read:   lda #DRIVER_READ
        bne callDriver          ; always

writeBlock:
        jsr aim
write:  lda #DRIVER_WRITE
        bne callDriver          ; always

; Reads block A/X to the address in `user`.
readToUser:
        jsr aimAtUser
        jmp read

; Fails if the disk is protected.
requireWritable:
        lda #0
        tax
        ldy #>dirBuffer
        jsr aim
        lda #DRIVER_STATUS
callDriver:
        sta DRIVER_COMMAND
        lda file+File::unit
        sta DRIVER_UNIT
        sta DEVNUM
        lsr
        lsr
        lsr
        tax
        lda DEVADR,x
        sta @call+1
        lda DEVADR+1,x
        sta @call+2
        php
        sei                     ; drivers are timed, and need not be re-entrant
@call:  jsr $FFFF
        bcs @error
        plp
        rts
@error: plp
        tax
        bne @report
        lda #ERR_IO             ; a failure must have a number
@report:
        jmp fail

aim:    stax DRIVER_BLOCK
        lda #0
        sta DRIVER_BUFFER
        sty DRIVER_BUFFER+1
        rts

aimAtUser:
        stax DRIVER_BLOCK
        ldax user
        stax DRIVER_BUFFER
        rts

; The driver of every unit that does not exist.
noDevice:
        lda #ERR_NO_DEVICE
        sec
        rts

; Zeroes a block's buffer. In: Y = its first page.
clearBlock:
        sty @first+2
        iny
        sty @second+2
        lda #0
        tay
@first: sta $FF00,y
@second:
        sta $FF00,y
        iny
        bne @first
        rts

; Out: carry set if the unit's disk can be swapped. A Disk II has no traits,
; and those of /RAM only name it.
isRemovable:
        ldx DEVCNT
@unit:  lda DEVLST,x
        eor file+File::unit
        beq @yes
        cmp #$10
        bcc @traits
        dex
        bpl @unit
@yes:   sec
        rts
@traits:
        cmp #TRAIT_REMOVABLE
        lda DEVLST,x
        eor #RAM_UNIT
        bne @done
        clc
@done:  rts

; READ_BLOCK and WRITE_BLOCK: +1 unit, +2 buffer, +4 block.
doReadBlock:
        jsr blockParams
        jmp read

doWriteBlock:
        jsr forgetBitmap        ; this may be one of its blocks
        jsr blockParams
        jmp write

blockParams:
        jsr parkFile
        ldy #1
        lda (params),y
        and #$F0
        sta file+File::unit
        iny
        jsr paramUser
        ldaxi 512
        jsr requireFreeMemory
        ldy #4
        jsr paramWord
        jmp aimAtUser
