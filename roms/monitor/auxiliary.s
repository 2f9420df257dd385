; Moving data and control between main and auxiliary memory.

; AUXMOVE copies A1 through A2 to A4 in the other memory: from main if the carry is
; set, to main if it is clear. It keeps A, X, Y and the memory switches.
ENTRY AUXMOVE
        jmp move_between

; XFER jumps to the address at XFERADR: in auxiliary memory if the carry is set, and with
; the auxiliary zero page and stack if V is set. It keeps A, X and Y.
ALSO XFER
        jmp transfer

; The range goes over in whole pages and a rest. Out: A1 and A4 just past it; carry set.
CARD move_between
        pha
        txa
        pha
        tya
        pha
        lda RDRAMWRT
        pha
        lda RDRAMRD
        pha
        sta RAMRD_OFF
        sta RAMWRT_OFF + 1
        bcs @chunk
        sta RAMRD_OFF + 1
        sta RAMWRT_OFF
@chunk: sec
        lda A2L
        sbc A1L
        tax
        lda A2H
        sbc A1H
        bcs @size
        ldx #0                  ; a range that ends before it starts is its first byte
        txa
@size:  pha                     ; not 0 while a whole page is left, and more
        beq @copy
        ldx #$FF
@copy:  ldy #$FF
        inx
@byte:  iny
        lda (A1L),y
        sta (A4L),y
        dex
        bne @byte
        ldx #A1L
        jsr step_past_y
        ldx #A4L
        jsr step_past_y
        pla
        bne @chunk
        sta RAMRD_OFF
        pla
        bpl @write
        sta RAMRD_OFF + 1
@write: sta RAMWRT_OFF
        pla
        bpl @done
        sta RAMWRT_OFF + 1
@done:  pla
        tay
        pla
        tax
        pla
        sec
        rts

; step_past_y adds Y + 1 to the zero-page word at X.
CARD step_past_y
        tya
        sec
        adc 0,x
        sta 0,x
        bcc @done
        inc 1,x
@done:  rts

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
