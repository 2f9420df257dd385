; The start of the file PRODOS. It puts the kernel in place, finds the machine's
; disks, and hands over to the launcher.
; In: DRIVER_UNIT = the unit that was booted.

        .include "kernel.inc"
        .import __TABLES_START__, __KERNEL_SIZE__, __BANK1_START__, __BANK1_SIZE__

; The images follow one another in the order of kernel.cfg.
GLOBALS_IMAGE   = SYSTEM_START + $200
LAUNCHER_IMAGE  = GLOBALS_IMAGE + $100
KERNEL_IMAGE    = LAUNCHER_IMAGE + $200         ; the tables' page and the kernel
KERNEL_PAGES    = 1 + >(__KERNEL_SIZE__ + $FF)

MACHINE_IIE     = $80
MACHINE_64K     = $20
MACHINE_128K    = $30
MACHINE_80_COLUMNS = $02

TRAIT_READ      = $02
TRAIT_DRIVES    = $30
DRIVE_2         = $80
PASCAL_CLASS    = $C30C
CLASS_DISPLAY   = $80

card            = user
unit            = entry
floppies        = entry+1       ; bit 7: which kind of card this pass lists

        .segment "LOADER"
        cld
        ldx #$FF
        txs
        lda DRIVER_UNIT
        and #$F0
        sta LAUNCHER_IMAGE + (bootUnit - LAUNCHER_START)

        bit LC_BANK2
        bit LC_BANK2
        lda #>LAUNCHER_IMAGE
        ldy #>LAUNCHER_HOME
        ldx #LAUNCHER_PAGES
        jsr copyPages
        bit LC_BANK1
        bit LC_BANK1
        lda #>LAUNCHER_IMAGE
        ldy #>LAUNCHER_START
        ldx #LAUNCHER_PAGES
        jsr copyPages
        lda #>GLOBALS_IMAGE
        ldy #>MLI
        ldx #1
        jsr copyPages
        jsr clearVariables
        lda #>KERNEL_IMAGE
        ldy #>__TABLES_START__
        ldx #KERNEL_PAGES
        jsr copyPages
        copy $FFFA, vectors, 6
        bit LC_ROM
        ldaxi romInterrupt
        stax IRQLOC

        jsr identifyMachine
        jsr findRoms
        jsr listUnits
        jsr listRam
        jmp startFirstProgram

; A reset switches the ROM in before it fetches its vector.
vectors:
        .addr NMI_JUMP, 0, interruptFromRam

; Copies X pages from page A to page Y.
copyPages:
        sta @from+2
        sty @to+2
        ldy #0
@from:  lda $FF00,y
@to:    sta $FF00,y
        iny
        bne @from
        inc @from+2
        inc @to+2
        dex
        bne @from
        rts

clearVariables:
        ldaxi __BANK1_START__
        stax pointer
        ldx #>__BANK1_SIZE__    ; the last few come with the tables
        tay
@byte:  sta (pointer),y
        iny
        bne @byte
        inc pointer+1
        dex
        bne @byte
        rts

; Auxiliary memory is there if its zero page keeps two values at once.
identifyMachine:
        php
        sei
        sta ALTZP
        ldy #MACHINE_IIE | MACHINE_64K
        ldaxi $A55A
        stax pointer
        cmp pointer
        bne @known
        cpx pointer+1
        bne @known
        ldy #MACHINE_IIE | MACHINE_128K
@known: sta MAINZP
        plp
        lda PASCAL_CLASS
        and #$F0
        cmp #CLASS_DISPLAY
        bne @store
        tya
        ora #MACHINE_80_COLUMNS
        tay
@store: sty MACHID
        rts

; Sets SLTBYT. An empty slot reads as the floating bus, which is either the
; same at every address or different from one read to the next.
findRoms:
        ldaxi $C700
        stax card
@slot:  ldy #0
        ldx #0                  ; bytes that differ from the one before
@byte:  lda (card),y
        cmp (card),y
        bne @empty
        cmp (card),y
        bne @empty
        iny
        cmp (card),y
        beq @same
        inx
@same:  cpy #32
        bne @byte
        lda card+1
        cmp #$C3
        bne @judge
        bit RDC3ROM
        bpl @empty              ; the motherboard's firmware is no card
@judge: cpx #1
        bcs @note
@empty: clc
@note:  rol SLTBYT
        dec card+1
        lda card+1
        cmp #$C0
        bne @slot
        asl SLTBYT
        bit RELEASE_C800
        rts

; Fills DEVADR and DEVLST. Volumes are sought from the list's end, so the slow
; Disk IIs go first and the boot unit last.
listUnits:
        lda #$80
        jsr listCards
        lda #0
        jsr listCards
        ldx DEVCNT
        bmi @done
@find:  lda DEVLST,x
        eor bootUnit
        and #$F0
        beq @move
        dex
        bpl @find
        rts
@move:  ldy DEVLST,x
@shift: cpx DEVCNT
        beq @last
        lda DEVLST+1,x
        sta DEVLST,x
        inx
        bne @shift              ; always
@last:  tya
        sta DEVLST,x
@done:  rts

; As in ProDOS, /RAM ends the list.
listRam:
        lda MACHID
        and #MACHINE_128K - MACHINE_64K
        beq @done
        bit LC_BANK1
        bit LC_BANK1
        jsr formatRam
        bit LC_ROM
        sta pointer
        lda #>ramDriver
        sta pointer+1
        lda #RAM_UNIT
        jmp addUnit
@done:  rts
        .assert ramDriver = RAM_DRIVER && <RAM_DRIVER = 0, lderror

; In: A = $80 for the Disk IIs, 0 for the other block devices.
listCards:
        sta floppies
        lda #$C1
        sta card+1
@slot:  jsr listCard
        bit RELEASE_C800
        inc card+1
        lda card+1
        cmp #$C8
        bne @slot
        rts

signature:
        .byte $20, $00, $03     ; at $Cn01, $Cn03 and $Cn05

listCard:
        ldx #2
        ldy #5
@match: lda (card),y
        cmp signature,x
        bne @done
        dey
        dey
        dex
        bpl @match
        lda card+1
        .repeat 4
        asl
        .endrepeat
        sta unit
        ldy #SLOT_DRIVER
        lda (card),y
        bne @smart
        bit floppies
        bpl @done
        ldaxi floppyDriver
        stax pointer
        jmp @two

@smart: bit floppies
        bmi @done
        cmp #$FF                ; a 13-sector controller
        beq @done
        ldx card+1
        stax pointer
        ldy #SLOT_TRAITS
        lda (card),y
        and #TRAIT_READ
        beq @done
        lda (card),y
        .repeat 4
        lsr
        .endrepeat
        ora unit
        sta unit
        and #TRAIT_DRIVES >> 4
        beq @one
@two:   lda unit
        ora #DRIVE_2
        jsr addUnit
@one:   lda unit
        jmp addUnit
@done:  rts

; In: A = the unit with its traits, `pointer` = its driver.
addUnit:
        inc DEVCNT
        ldx DEVCNT
        sta DEVLST,x
        and #$F0
        lsr
        lsr
        lsr
        tax
        lda pointer
        sta DEVADR,x
        lda pointer+1
        sta DEVADR+1,x
        rts
