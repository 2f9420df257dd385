; Frames on the stack, which stack.inc lays out: opening one, and finding one.

        .include "float.inc"

; The zero-page cells that each frame is made of, in the order of pushing, and then its tag.
routine frame_cells
        .byte TXTPTR+1, TXTPTR, CURLIN+1, CURLIN, TOK_GOSUB
        .assert * - frame_cells = FOR_FRAME, error, "FOR's cells are off their place"
        .byte TXTPTR, TXTPTR+1, CURLIN+1, CURLIN
        .repeat PACKED, i
        .byte LIMIT_CELLS+4-i
        .endrepeat
        .repeat FACSIGN + 1 - FAC, i
        .byte FACSIGN-i
        .endrepeat
        .byte FORPNT+1, FORPNT, TOK_FOR

; Pushes the frame at offset Y of frame_cells, and runs the loop or subroutine. Never returns.
routine open_frame
@cell:  lda frame_cells,y
        cmp #TOK_FOR            ; neither tag is the address of such a cell
        beq @loop
        cmp #TOK_GOSUB
        beq @subroutine
        tax
        lda 0,x
        pha
        iny
        bne @cell
@loop:  pha
        jmp NEWSTT
@subroutine:
        pha
        jmp jump_to_line

; Looks through the FOR frames that lie together from stack pointer X up, for FORPNT's.
; Out: Z = 1 and X at that frame; or Z = 0, X at what lies under them and A = its tag.
routine find_loop
        lda FRAME_TAG,x
        cmp #TOK_FOR
        bne @done
        lda FOR_VAR,x
        cmp FORPNT
        bne @outer
        lda FOR_VAR+1,x
        cmp FORPNT+1
        beq @done
@outer: txa
        clc
        adc #FOR_SIZE
        tax
        bcc find_loop
        lda #$FF                ; a frame that runs off the page is none
@done:  rts

; Finds the newest GOSUB frame, under any open loops. Call it from a statement's top level.
; Out: X = the stack pointer that has the frame on top.
routine find_gosub
        lda #0
        sta FORPNT+1            ; no variable is in the zero page
        tsx
        inx                     ; past two return addresses
        inx
        inx
        inx
        jsr find_loop
        cmp #TOK_GOSUB
        beq @found
        txs                     ; as in Applesoft, the open loops have ended even if this is trapped
        raise ERR_RETURN
@found: rts
