; IRQ, BRK, and the saved registers.

BREAK_FLAG = $10

; IRQ passes an interrupt to the handler at IRQLOC, with every register intact.
; A is also in ACC, where handlers for the unenhanced //e look for it.
ENTRY IRQ
        sta ACC
        pla
        pha
        jmp irq_or_break

; NEWBRK is BREAK for a caller that has pushed A, X and Y. In: A, a memory state.
ALSO NEWBRK
        sta MACSTAT
        jmp pull_and_break

; BREAK saves the registers and the address of a BRK plus two, and goes where BRKV says.
; In: the stack as BRK leaves it.
ALSO BREAK
        plp
        jsr SAVE
        jmp pull_break_address

; In: A, the flags that the CPU pushed.
PIECE irq_or_break
        and #BREAK_FLAG
        cmp #BREAK_FLAG
        lda ACC
        bcs @break
        jmp (IRQLOC)
@break: jmp BREAK

PIECE pull_and_break
        pla
        tay
        pla
        tax
        pla
        jmp BREAK

PIECE pull_break_address
        pla
        sta PCL
        pla
        sta PCH
        jmp (BRKV)

; OLDBRK, the usual BRKV, shows the address and registers and enters the prompt.
ENTRY OLDBRK
        jsr print_pc
        jsr RGDSP1
        jmp MON

; REGDSP prints the saved registers on a new line, and opens them for ":".
; Clobbers A, X.
ENTRY REGDSP
        jsr CROUT
; RGDSP1 stays on the same line.
ALSO RGDSP1
        ldx #>ACC
        stx A3H
        ldx #<ACC
        stx A3L
        ldx #registers_form - forms
        jmp print_form

; RESTORE loads A, X, Y and P from their saved copies.
ENTRY RESTORE
        ldy YREG
        ldx XREG
        lda STATUS
        pha
        lda ACC
        plp
        rts

; SAVE stores A, X, Y, P and S, and clears decimal mode. A, X and Y are kept.
ALSO SAVE
        sta ACC
; SAV1 leaves ACC as it is, and loads A from it.
ALSO SAV1
        php
        pla
        sta STATUS
        stx XREG
        sty YREG
        jmp save_stack_pointer

PIECE save_stack_pointer
        tsx
        stx SPNT
        ldx XREG
        lda ACC
        cld
        rts

PIECE cpu_vectors, $FFFA
        .addr NMI, RESET, IRQ
