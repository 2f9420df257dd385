; Shorthand for 16-bit cells.

; Copies a word. Clobbers A.
.macro move16 from, to
        lda from
        sta to
        lda from+1
        sta to+1
.endmacro

; Sets C if left >= right, unsigned. Clobbers A; Z means nothing.
.macro compare16 left, right
        lda left
        cmp right
        lda left+1
        sbc right+1
.endmacro

; Adds A to a word in the zero page. Clobbers A.
.macro add_to cell
        clc
        adc cell
        sta cell
        bcc *+4                 ; a label would end the caller's @ scope
        inc cell+1
.endmacro

; Pushes a word so that it lies low byte first in memory. Clobbers A.
.macro push16 cell
        lda cell+1
        pha
        lda cell
        pha
.endmacro

.macro pull16 cell
        pla
        sta cell
        pla
        sta cell+1
.endmacro

; Pushes a rounded FAC so that it lies in memory as a packed float. Clobbers A.
.macro push_float
        .repeat 3, i
        lda FAC+4-i
        pha
        .endrepeat
        lda FACSIGN
        ora #$7F
        and FAC+1
        pha
        lda FAC
        pha
.endmacro

; Takes bytes off the stack, or with a negative count makes room. Out: A = X = S.
.macro drop count
        tsx
        txa
        clc
        adc #count
        tax
        txs
.endmacro

; Raises an error.
.macro raise code
        ldx #code
        jmp ERROR
.endmacro

SKIP_BYTE = $24                 ; BIT zero page: swallows a one-byte instruction
SKIP_WORD = $2C                 ; BIT absolute: swallows a two-byte one
