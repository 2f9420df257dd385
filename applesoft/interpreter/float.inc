; Floating point.
;
; A packed float has five bytes: an exponent biased by $80, which is 0 for the
; value zero, and a 32-bit fraction in [1/2, 1), high byte first, whose leading
; 1 is replaced by the sign. FAC and ARG hold the fraction whole and the sign in
; a sixth byte. FACEXT extends FAC to 40 bits until it is stored or copied.
;
; Results match Applesoft's to the last bit, so each routine says where it
; truncates, and keeps the quirks that docs/compatibility.md lists.
; Unless its header says otherwise, a routine clobbers A, X, Y, INDEX and ARG.

        .include "basic.inc"

BIAS     = $80          ; the exponent of [1/2, 1)
INTEGRAL = BIAS + 32    ; the exponent at which the fraction reads as an integer
PACKED   = 5            ; bytes in a packed float

SERPNT   = STRNG2       ; the coefficient in use

; Calls a routine with the address of a packed float or a series in A (low) and Y.
.macro apply operation, address
        lda #<(address)
        ldy #>(address)
        jsr operation
.endmacro

; The same as a tail call.
.macro finish operation, address
        lda #<(address)
        ldy #>(address)
        jmp operation
.endmacro

; A packed float.
.macro float exponent, fraction
        .byte exponent
        .dbyt .hiword(fraction), .loword(fraction)
.endmacro

; A formula is the rest of a routine as a list: "jsr formula", steps, and "done". See formula.s.
; A step calls a routine with an address, or any other word, in A (low) and Y.
.macro step operation, operand
        .dbyt operation - 1
        .ifblank operand
        .word 0
        .else
        .word operand
        .endif
.endmacro

.macro done
        .byte 0
.endmacro
