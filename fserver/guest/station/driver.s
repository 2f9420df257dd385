; The ProDOS block driver. Slot 7 has the boot disk in drive 1. Its drive 2 is the served volume, which
; has files but no blocks. The remote disks stand in for drives in slots 5 and 4.

        .include "station.inc"
        .export driver, drives, units, list_units

TOTAL_BLOCKS    = ROOT_BLOCK * 512 + HEADER_BITMAP + 2
REMOVABLE       = $09           ; a unit's low bits in DEVLST
LAST_UNIT       = 13

        .code

driver: php
        sei
        cld
        jsr hook_mli
        attempt @call
        cmp #ERR_PROTECTED + 1
        bcc :+
        lda #ERR_IO             ; a kernel knows no other reason for a block to fail
:       ldx blocks
        ldy blocks+1
        plp
        cmp #1
        jmp leave_card

@call:  jsr find_disk
        ldx DRIVER_COMMAND
        beq @status
        lda DRIVER_BLOCK
        asl a
        sta position+1
        lda DRIVER_BLOCK+1
        rol a
        sta position+2
        compare 2, DRIVER_BLOCK, most_blocks
        bcs @bad
        set 1, position, 0
        copy 2, user, DRIVER_BUFFER
        dex
        jeq read_block
        dex
        bne @bad
        jsr require_writable
        jsr report_error
        jmp write_block
@bad:   raise ERR_IO

@status:
        set 3, position, TOTAL_BLOCKS
        set 2, remaining, 2
        jsr reach_line
        copy 2, blocks, WINDOW+TOTAL_BLOCKS
        jsr end_transfer

require_writable:
        ldy item
        lda uses,y
        cmp #DISK | READ_ONLY
        beq :+
        rts
:       raise ERR_PROTECTED

; Out:      item = the disk in DRIVER_UNIT
find_disk:
        lda DRIVER_UNIT
        and #$F0
        ldy boot_item
        cmp #BOOT_UNIT
        beq @found
        ldx #HELD_DRIVES - 1
:       cmp units,x
        beq :+
        dex
        bpl :-
@empty: raise ERR_NO_DEVICE
:       ldy drives,x
        beq @empty
@found: sty item
        rts

; Tells the kernel of each drive that has a disk.
list_units:
        ldy #HELD_DRIVES - 1
@drive: lda drives,y
        beq @next
        lda units,y
        lsr a
        lsr a
        lsr a
        tax
        lda DEVADR+1,x
        cmp #>driver_entry
        beq @next
        lda DEVCNT
        cmp #LAST_UNIT
        bcs @next
        lda #<driver_entry
        sta DEVADR,x
        lda #>driver_entry
        sta DEVADR+1,x
        inc DEVCNT
        ldx DEVCNT
:       lda DEVLST-1,x          ; volumes are sought from the end, where the boot disk stays
        sta DEVLST,x
        dex
        bne :-
        lda units,y
        ora #REMOVABLE
        sta DEVLST
@next:  dey
        bpl @drive
        rts

most_blocks:
        .word DISK_BLOCKS
units:  .byte $50, $D0, $40, $C0
        .assert * - units = HELD_DRIVES, error

        .segment "STATE"

drives:         .res HELD_DRIVES ; the item in each, or 0
blocks:         .res 2
