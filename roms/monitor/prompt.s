; The * prompt. A line is a series of items: an optional number, then a key. The key's routine in
; prompt_commands does the rest, and reads any further numbers that it takes.

; OLDRST returns to the screen and keyboard first.
ENTRY OLDRST
        jsr standard_io
        jmp MON

; MON rings the bell first.
ENTRY MON
        cld
        jsr BELL
; MONZ reads lines and obeys them, for ever.
ALSO MONZ
        lda #'*'
        sta PROMPT
        jsr GETLNZ
; MONZ4 obeys the line that is already in INBUF. A command runs one JSR deep, which
; programs that come here by CALL -144 count on. It gets Y = 0, and X = 1 after a number or else 0.
ALSO MONZ4
        jsr ZMODE
        sty YSAV
@item:  jsr obey_item
        jsr is_line_over
        bne @item
        beq MONZ

PIECE obey_item
        clc
        jsr next_number
obey_command:
        ldy #far_find_command
        jmp obey_key

; Out: Z set if the last key that was read is the line's Return. Clobbers A, Y.
PIECE is_line_over
        ldy YSAV
        lda INBUF - 1,y
        cmp #CHAR_RETURN
        rts

; An unknown command drops the rest of the line.
PIECE refuse_line
        pla
        pla
        jmp MON

; next_number is read_number at YSAV, which it steps.
PIECE next_number
        ldy YSAV
        ldx #0
        stx A2L
        stx A2H
        jsr read_number
        sty YSAV
        rts

; next_operand reads a number into A2 for a command. If a key other than a space or Return ends it,
; that key is obeyed in place of the rest of the command. Out: X = 1 and Z clear if it has digits; Y = 0.
PIECE next_operand
        sec
        jsr next_number
        cmp #' '
        beq @plain
        cmp #CHAR_RETURN
        beq @plain
        tay
        pla
        pla
        tya
        jmp obey_command
@plain: ldy #0
        txa
        rts

; ZMODE makes GETNUM open the numbers that it reads. Out: Y = 0.
ENTRY ZMODE
        ldy #0
        sty MODE
ALSO RTS_FFCB
        rts
