; Where a row of text is.

; ROW_ADDRESS points a zero-page word at a row of text page 1.
; Row %ttsss is at $400 + 128 * sss + 40 * tt.
; In: A, the row. Out: A, the low byte; carry clear.
.macro ROW_ADDRESS pointer
        pha
        and #%00111
        ora #$400 / 128
        sta pointer+1           ; in units of 128 bytes, until the shift below
        pla
        and #%11000
        sta pointer
        asl
        asl
        adc pointer
        asl                     ; 80 * tt
        lsr pointer+1
        ror
        sta pointer
.endmacro

; ADD_LEFT_EDGE moves BASL on to the window, at a byte for each column or, of 80, for each pair.
; Out: A = BASL.
.macro ADD_LEFT_EDGE
        .local add
        lda WNDLFT
        bit RD80VID
        bpl add
        lsr
add:    clc
        adc BASL
        sta BASL
.endmacro
