; The global page, and the code that has to stay outside the language card
; because it switches the card in and out.

        .include "kernel.inc"
        .export leaveCall, leaveInterrupt, leaveToRom, romInterrupt, kernelBank

KERNEL_VERSION  = $24           ; programs test for ProDOS 2 by this byte

; Pads to an address that programs know.
.macro at address
        .res address - MLI - (* - start)
.endmacro

        .segment "GLOBALS"
start:  jmp enterCall
        jmp enterQuit
at DATETIME
        rts                     ; a clock's installer makes this a JMP,
        .addr clockDriver       ; and puts its driver here
        jmp fail                ; for drivers: ends the call with the error in A
        jmp halt
at DEVADR
        .repeat 16
        .addr noDevice
        .endrepeat
at DEVCNT
        .byte $FF
at $BF4B                        ; the way round any hook on the MLI
        jmp enterCall
at MEMTABL
        .byte %11000000         ; the zero page and the stack
        .res 22
        .byte %00000001         ; this page
at SAVEY + 1

enterCall:
        sec
        ror MLIACTV
        stx SAVEX
        sty SAVEY
        jsr kernelBank
        jmp dispatch

; In: X = the switch from kernelBank; an RTI frame on the stack.
leaveCall:
        jsr restoreBank
        ldx SAVEX
        lda SERR
        rti

enterQuit:
        jsr kernelBank
        jmp doQuit

; Switches the kernel in.
; Out: X = the low byte of the switch that undoes it. Keeps A and Y.
kernelBank:
        ldx #<LC_ROM
        bit RDLCRAM
        bpl @switch
        ldx #<LC_BANK2
        bit RDLCBNK2
        bmi @switch
        ldx #<LC_BANK1
@switch:
        bit LC_BANK1
        bit LC_BANK1
        rts

restoreBank:
        lda LANGUAGE_CARD & $FF00,x
        lda LANGUAGE_CARD & $FF00,x
        rts

; The ROM comes here through IRQLOC. The enhanced one restores A by itself.
romInterrupt:
        lda IRQ_SAVED_A
        bit LC_BANK1
        jmp interruptFromRom

; In: as for leaveCall.
leaveInterrupt:
        jsr restoreBank
        ldx INTXREG
        lda INTAREG
        rti

leaveToRom:
        bit LC_ROM
        jmp (IRQ_VECTOR)

at $BFFF
        .byte KERNEL_VERSION
