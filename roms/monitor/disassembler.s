; Listing NMOS 6502 instructions, as in "0300-   B1 3C       LDA   ($3C),Y".

LIST_LINES = 20

; LIST prints 20 instructions from A1, or from PCL if X is zero.
; Out: PCL, the next one. Clobbers A, X, Y.
ENTRY LIST
        jsr A1PC
; LISTPC always starts from PCL.
ALSO LISTPC
        lda #LIST_LINES
; LIST2 prints A instructions.
ALSO LIST2
        tax
@line:  txa
        pha
        jsr list_and_step
        pla
        tax
        dex
        bne @line
        rts

PIECE list_and_step
        jsr INSTDSP
        jsr PCADJ
        sta PCL
        sty PCH
        rts

; PCADJ finds the instruction after the one at PCL. In: LENGTH. Out: A low, Y high.
ENTRY PCADJ
        ldy PCH
        lda LENGTH
        sec
        adc PCL
        bcc @done
        iny
@done:  rts

; INSDS1 starts a line with PCL, and looks up the opcode there.
ENTRY INSDS1
        jsr print_pc
        jmp INSDS1_2

; INSDS1_2 is INSDS2 for the opcode at (PCL,X).
ENTRY INSDS1_2
        lda (PCL,x)
; INSDS2 looks up opcode A. An unknown one is "???" with no operand.
; Out: LENGTH, MNEMONIC, A = X = the offset of its operand's pattern, Y = 0.
ALSO INSDS2
        FAR jsr, describe_opcode
        tax
        ldy #0
        rts

; In: A, an opcode. Out: as INSDS2, with the offset in A.
BANK describe_opcode
        ldy #opcode_count
@find:  cmp opcodes,y
        beq @found
        dey
        bne @find
@found: ldx opcode_names,y
.repeat 3, letter
        lda names + letter,x
        sta MNEMONIC + letter
.endrepeat
        tya
        ldy #mode_count
@mode:  dey
        cmp mode_starts,y
        bcc @mode
        lda mode_forms,y
        and #3
        sta LENGTH
        lda mode_forms,y
        lsr
        lsr
        rts

; INSTDSP prints the instruction at PCL on a new line. Out: LENGTH. Clobbers A, X, Y.
ENTRY INSTDSP
        jsr INSDS1
        pha
        ldx #12                 ; columns for the bytes
@byte:  lda (PCL),y
        jsr PRBYTE
        jsr print_space
        dex
        dex
        dex
        cpy LENGTH
        iny
        bcc @byte
        jsr PRBL2
        pla
; PRINT_MNEMONIC prints only the name and the operand. In: A, as INSDS2 left it.
ALSO PRINT_MNEMONIC
        pha
        ldx #0
@letter:
        lda MNEMONIC,x
        jsr COUT
        inx
        cpx #3
        bcc @letter
        jsr PRBL2
        pla
        tax
@pattern:
        lda patterns,x
        beq @done
        jsr COUT
        lda patterns,x
        inx
        cmp #'$'
        bne @pattern
        jsr print_operand
        jmp @pattern
@done:  rts

; print_operand prints the operand of the instruction at PCL, or a branch's target.
; Clobbers A, Y.
PIECE print_operand
        ldy #0
        lda (PCL),y
        ldy LENGTH
        and #%00011111
        cmp #%00010000          ; every branch, and nothing else
        beq @branch
@byte:  lda (PCL),y
        jsr PRBYTE
        dey
        bne @byte
        rts
@branch:
        jmp print_target

; In: Y = 1, the place of the branch's offset.
PIECE print_target
        lda (PCL),y
        pha
        jsr PCADJ
        sta MNEMONIC            ; already printed, so free
        pla
        bpl @add
        dey
@add:   clc
        adc MNEMONIC
        pha
        tya
        adc #0
        jsr PRBYTE
        pla
        jmp PRBYTE

; print_pc starts a line with PCL, a hyphen and three spaces. Out: X = Y = 0.
PIECE print_pc
        ldx #pc_form - forms
        ldy #0
        jmp print_form
