; Interrupt handlers: the two calls that manage them, and their dispatch.

        .include "kernel.inc"
        .export doAllocInterrupt, doDeallocInterrupt, interruptFromRam, interruptFromRom
        .export halt, clockDriver

HANDLER_ZP      = $FA           ; handlers may use $FA-$FF
HANDLER_ZP_SIZE = 6
CLOCK_DRIVER_SIZE = 125
SPURIOUS_LIMIT  = 255

        .bss
clockDriver:    .res CLOCK_DRIVER_SIZE
savedZeroPage:  .res HANDLER_ZP_SIZE
savedSlot:      .res 1
handlerOffset:  .res 1
unclaimed:      .res 1          ; in a row

        .rodata
haltText:
        .byte "UNCLAIMED INTERRUPT: RESTART", 0

        .code
; ALLOC_INTERRUPT: +1 number (result), +2 handler.
doAllocInterrupt:
        ldx #0
@slot:  lda INTVECTORS+1,x
        beq @free
        inx
        inx
        cpx #2 * MAX_HANDLERS
        bne @slot
        raise ERR_HANDLERS_FULL
@free:  ldy #2
        lda (params),y
        sta INTVECTORS,x
        iny
        lda (params),y
        beq badParameter
        sta INTVECTORS+1,x      ; last: this byte puts the handler on duty
        txa
        lsr
        adc #1
        ldy #1
        sta (params),y
        rts

badParameter:
        raise ERR_PARAMETER

; DEALLOC_INTERRUPT: +1 number. It empties that vector, in use or not, and refuses a
; number that ALLOC_INTERRUPT cannot give: counting it down then runs off the table.
doDeallocInterrupt:
        ldy #1
        jsr paramWord
        tay
        ldx #<-2
@slot:  inx
        inx
        cpx #2 * MAX_HANDLERS
        beq badParameter
        dey
        bne @slot
        tya
        sta INTVECTORS+1,x      ; first: this byte takes the handler off duty
        sta INTVECTORS,x
        rts

; The processor's vector while the language card is in. BRK is the ROM's business.
interruptFromRam:
        sta INTAREG
        pla
        pha
        and #FLAG_B
        beq @request
        lda INTAREG
        jmp leaveToRom
@request:
        stx INTXREG
        jsr kernelBank
        jmp serve

; In: A = the interrupted program's; the kernel's bank is readable.
interruptFromRom:
        sta INTAREG
        stx INTXREG
        bit LC_BANK1            ; the second read, which allows writing
        ldx #<LC_ROM
; In: X = the switch that restores the interrupted program's bank.
serve:  cld
        stx INTBANK
        sty INTYREG
        tsx
        lda STACK+1,x
        sta INTPREG
        lda STACK+2,x
        sta INTADDR
        lda STACK+3,x
        sta INTADDR+1
        inx
        inx
        inx
        stx INTSREG
        copy savedZeroPage, HANDLER_ZP, HANDLER_ZP_SIZE
        lda MSLOT
        sta savedSlot

        jsr offer
        lda #0
        bcc @count
        lda unclaimed
        cmp #SPURIOUS_LIMIT
        beq halt
        adc #1
@count: sta unclaimed

        jsr restoreExpansionRom
        copy HANDLER_ZP, savedZeroPage, HANDLER_ZP_SIZE
        ldy INTYREG
        ldx INTBANK
        jmp leaveInterrupt

; Calls each handler in turn. Out: carry clear once one has claimed the interrupt.
offer:  ldx #0
@next:  stx handlerOffset
        lda INTVECTORS+1,x
        beq @pass
        sta @call+2
        lda INTVECTORS,x
        sta @call+1
@call:  jsr $FFFF
        bcc @done
@pass:  ldx handlerOffset
        inx
        inx
        cpx #2 * MAX_HANDLERS
        bne @next
@done:  rts

; Gives $C800-$CFFF back to the card that had it.
restoreExpansionRom:
        lda savedSlot
        sta MSLOT
        cmp #$C1
        bcc @done
        cmp #$C8
        bcs @done
        sta @touch+2
        bit RELEASE_C800
@touch: bit $C100
@done:  rts

; A device that keeps asking and that nobody serves would hang the machine silently.
halt:   sei
        ldx #0
@char:  lda haltText,x
@stop:  beq @stop
        ora #$80
        sta TEXT_ROW_12,x
        inx
        bne @char               ; always
