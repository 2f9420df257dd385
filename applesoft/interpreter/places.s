; The places in a program that CONT, ONERR and RESUME go back to.

        .include "basic.inc"

.macro move name, from_line, to_line, from_text, to_text
        .assert * - moves = name, error, "a move is off its offset"
        .byte from_line, to_line, from_text, to_text
.endmacro

routine moves
        move SAVE_FOR_CONT,  CURLIN,   OLDLIN,   TXTPTR,   OLDTEXT
        move BACK_TO_SAVED,  OLDLIN,   CURLIN,   OLDTEXT,  TXTPTR
        move SAVE_HANDLER,   CURLIN,   ONERRLIN, TXTPTR,   ONERRTXT
        move GO_TO_HANDLER,  ONERRLIN, CURLIN,   ONERRTXT, TXTPTR
        move SAVE_FAILED,    CURLIN,   ERRLIN,   OLDTEXT,  ERRPOS
        move BACK_TO_FAILED, ERRLIN,   CURLIN,   ERRPOS,   TXTPTR

; Makes the move in Y. Clobbers A, X and Y.
routine move_place
        jsr @word
@word:  ldx moves,y
        lda 0,x
        pha
        lda 1,x
        ldx moves+1,y
        sta 1,x
        pla
        sta 0,x
        iny
        iny
        rts
