; The real screen and keyboard, or the cards that PR# and IN# choose.
; A device runs with its own address in CSW or KSW, as cards expect,
; and whatever it leaves there is the device from then on.

        .include "shell.inc"
        .export print_on_device, print_return, read_from_device, normal_video
        .export connect_hooks, release_hooks, call_unhooked, no_device, command_pr, command_in

        .code

print_return:
        lda #RETURN
        ; falls through

; In: A = the character. Preserves A, X, Y.
.proc print_on_device
        sta CHRLAST
        pha
        jsr release_hooks
        jsr device
        jsr connect_hooks
        pla
        rts
device: jmp (CSW)
.endproc

; In and out: as KSW.
.proc read_from_device
        jsr release_hooks
        jsr device
        jmp connect_hooks
device: jmp (KSW)
.endproc

; Calls a user's code at Y,A with the devices in CSW and KSW, so that it may change them.
; Out: A and the carry as it left them.
.proc call_unhooked
        sta call+1
        sty call+2
        jsr release_hooks
call:   jsr $FFFF
        php
        jsr connect_hooks
        plp
        rts
.endproc

; Puts the devices in CSW and KSW, unless a program has put its own there.
; Preserves A, X, Y.
.proc release_hooks
        pha
        lda CSW+1
        cmp #>output_hook
        bne keys
        copy16 CSW, VECTOUT
keys:   lda KSW+1
        cmp #>key_hook
        bne done
        copy16 KSW, VECTIN
done:   pla
        rts
.endproc

; Takes what CSW and KSW hold as the devices, and puts our hooks back.
; Preserves A, X, Y.
.proc connect_hooks
        pha
        lda CSW+1
        cmp #>output_hook
        beq keys
        copy16 VECTOUT, CSW
        copy16 CSW, VDOSIO
keys:   lda KSW+1
        cmp #>key_hook
        beq done
        copy16 VECTIN, KSW
        copy16 KSW, VDOSIO+2
done:   pla
        rts
.endproc

; As NORMAL. Clobbers A.
.proc normal_video
        lda #$FF
        sta INVFLG
        lda #0
        sta ORMASK
        rts
.endproc

; The vector of an empty slot.
.proc no_device
        lda #NO_DEVICE_CONNECTED
        jmp report_error
.endproc

command_in:
        ldy #VECTIN - VECTOUT
        lda #INVECT - OUTVECT
        bne choose_device
command_pr:
        ldy #0
        tya
        ; falls through

; With a slot, uses that slot's vector; with an address, uses that; with both,
; sets the slot's vector. In: A = the offset from OUTVECT, Y = that from VECTOUT.
.proc choose_device
        clc
        adc VIOSLT
        adc VIOSLT
        tax
        bit FBITS+1
        bmi address
        lda OUTVECT,x
        sta target
        lda OUTVECT+1,x
        sta target+1
        cmp #>no_device
        beq missing
use:    jsr connect_hooks
        lda target
        sta VECTOUT,y
        lda target+1
        sta VECTOUT+1,y
        rts

address:
        copy16 target, VADDR
        jsr check_driver
        bit FBITS
        bvc use
        .assert HAS_SLOT_NUMBER = $40, error, "BIT tests the wrong flag"
        lda target
        sta OUTVECT,x
        lda target+1
        sta OUTVECT+1,x
        rts
missing:
        throw NO_DEVICE_CONNECTED
.endproc

OPCODE_CLD      = $D8

; Throws unless target is in a ROM that is there, or starts with CLD, the mark of
; a driver in RAM. Preserves X, Y.
.proc check_driver
        lda target+1
        sty source
        cmp #>SLOT_ROMS
        bcs rom
        ldy #0
        lda (target),y
        cmp #OPCODE_CLD
        bne choose_device::missing
done:   ldy source
        rts

rom:    beq done
        cmp #>SLOT_ROMS + SLOTS
        bcs done
        and #SLOTS - 1
        tay
        lda SLTBYT
slot:   lsr a
        dey
        bpl slot
        bcs done
        bcc choose_device::missing
.endproc
