; Moving data and control between main and auxiliary memory.

; AUXMOVE copies A1 through A2 to A4 in the other memory: from main if the carry is
; set, to main if it is clear. It keeps A, X, Y and the memory switches.
ENTRY AUXMOVE
        jmp move_between

; XFER jumps to the address at XFERADR: in auxiliary memory if the carry is set, and with
; the auxiliary zero page and stack if V is set. It keeps A, X and Y.
ALSO XFER
        jmp transfer

SLOT move_between
        pha
        tya
        pha
        lda RDRAMWRT
        pha
        lda RDRAMRD
        pha
        jsr select_direction
        ldy #0
@copy:  lda (A1L),y             ; not MOVE: the language card may hide it
        sta (A4L),y
        lda A1H
        cmp A2H
        bne @step
        lda A1L
        cmp A2L
@step:  inc A1L
        bne :+
        inc A1H
:       inc A4L
        bne :+
        inc A4H
:       bcc @copy
        sta RAMRD_OFF
        sta RAMWRT_OFF
        pla
        bpl :+
        sta RAMRD_OFF + 1
:       pla
        bpl :+
        sta RAMWRT_OFF + 1
:       pla
        tay
        pla
        rts

select_direction:
        bcs @to_auxiliary
        sta RAMRD_OFF + 1
        sta RAMWRT_OFF
        rts
@to_auxiliary:
        sta RAMRD_OFF
        sta RAMWRT_OFF + 1
        rts

; Page 3 changes with the memory, so the address is copied while only writes have switched.
SLOT transfer
        sta RAMWRT_OFF
        bcc @copy
        sta RAMWRT_OFF + 1
@copy:  pha
        lda XFERADR
        sta XFERADR
        lda XFERADR+1
        sta XFERADR+1
        pla
        sta RAMRD_OFF
        bcc @stack
        sta RAMRD_OFF + 1
@stack: sta ALTZP_OFF
        bvc @go
        sta ALTZP_ON
@go:    jmp (XFERADR)
