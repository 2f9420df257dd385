; Cold and warm start, and the character reader that lives in the zero page.

        .include "basic.inc"

MEMORY_TOP = $C000              ; every //e has 48 KB below the I/O space
JMP_OPCODE = $4C

fixed COLD
        jmp COLDST
pinned WARM
        jmp RESTART

; Sets up the zero page and an empty program. CSW and KSW are left as they are.
service COLDST
        ldx #$FF
        stx CURLIN+1
        ldx #STACK_TOP
        txs
        far init_cells
        jsr NORMAL
        jsr CRDO
        clc
        jsr SCRTCH
        jmp RESTART

banked init_cells
        ldx #chrget_end - CHRGETROM
@chrget:
        lda CHRGETROM-1,x
        sta CHRGET-1,x
        dex
        bne @chrget
@cell:  ldy cold_cells,x
        lda cold_cells+1,x
        sta a:0,y
        inx
        inx
        cpx #cold_cells_end - cold_cells
        bne @cell
        lda #0
        sta RAMSTART
        sta FRAME_TAG+STACK_TOP ; what a boot left under the empty stack is no frame
        rts

.macro word_cell cell, value
        .byte cell, <(value), cell+1, >(value)
.endmacro

; Pairs of a zero-page address and its first value.
banked cold_cells
        .byte WARMJMP, JMP_OPCODE, PRINTJMP, JMP_OPCODE
        .byte USRJMP, JMP_OPCODE, JMPADRS, JMP_OPCODE
        word_cell WARMJMP+1, RESTART
        word_cell PRINTJMP+1, AT_STROUT
        word_cell USRJMP+1, IQERR
        word_cell TXTTAB, RAMSTART+1
        word_cell MEMSIZ, MEMORY_TOP
        .byte LASTPT+1, 0, SHIFTEXT, 0, TRCFLG, 0, SPEEDZ, 1
        .byte RNDSEED, $80, RNDSEED+1, $4F, RNDSEED+2, $C7, RNDSEED+3, $52
cold_cells_end:

; CHRGET steps TXTPTR, which is the operand of its own LDA, and CHRGOT reads there.
; Both skip spaces.
; Out: A = the character; C = 0 for a digit; Z = 1 for ':' or the end of the line.
; Keeps X and Y. A cold start copies this to the zero page.
fixed CHRGETROM
        inc TXTPTR
        bne @read
        inc TXTPTR+1
@read:  .assert * - CHRGETROM = CHRGOT - CHRGET, error, "CHRGOT is off its address"
        lda RAMSTART
; Sets those flags for the character in A, which is not a space.
pinned CLASSIFY
        cmp #':'
        bcs @done
        cmp #' '
        beq CHRGETROM
        eor #'0'                ; turns the digits, and only them, into 0-9
        cmp #10
        eor #'0'
@done:  rts
chrget_end:
