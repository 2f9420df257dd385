; Macros for numbers of several bytes. All clobber A.

.macro  copy count, target, source
        .repeat count, i
        lda source+i
        sta target+i
        .endrepeat
.endmacro

.macro  set count, target, value
        .repeat count, i
        lda #<((value) >> (8 * i))
        sta target+i
        .endrepeat
.endmacro

.macro  add count, target, left, right
        clc
        .repeat count, i
        lda left+i
        adc right+i
        sta target+i
        .endrepeat
.endmacro

.macro  subtract count, target, left, right
        sec
        .repeat count, i
        lda left+i
        sbc right+i
        sta target+i
        .endrepeat
.endmacro

; Sets the carry if left >= right.
.macro  compare count, left, right
        lda left
        cmp right
        .repeat count - 1, i
        lda left+1+i
        sbc right+1+i
        .endrepeat
.endmacro

; Sets Z if a number is 0.
.macro  test count, number
        lda number
        .repeat count - 1, i
        ora number+1+i
        .endrepeat
.endmacro

; Lowers a 16-bit number to a limit.
.macro  at_most number, limit
        .local  @within
        compare 2, limit, number
        bcs @within
        copy 2, number, limit
@within:
.endmacro

; These two also clobber Y.
.macro  load_at count, target, base, offset
        ldy #offset
        .repeat count, i
        lda (base),y
        sta target+i
        .if i < count - 1
        iny
        .endif
        .endrepeat
.endmacro

.macro  store_at count, base, offset, source
        ldy #offset
        .repeat count, i
        lda source+i
        sta (base),y
        .if i < count - 1
        iny
        .endif
        .endrepeat
.endmacro
