; The prompt's commands. MONZ4 says what each receives.

DUMP_ROW_MASK = 7               ; eight bytes to a row

; A Return after a number shows it, and an empty line goes on to the end of a row of the dump.
PIECE end_line
        lda YSAV
        cmp #1
        bne show_range
        jmp XAM8
; "." takes the end of a range.
read_range_end:
        jsr next_operand
show_range:
        txa
        beq @done
        jmp XAM
@done:  rts

; ":" takes bytes up to the end of the line, and stores them from A3 on.
PIECE store_bytes
        jsr next_operand
        beq @next
        lda A2L
        sta (A3L),y
        inc A3L
        bne @next
        inc A3H
@next:  jsr is_line_over
        bne store_bytes
        rts

; "-" and "+" take a byte, and show it taken from A1L or added to it.
PIECE subtract_bytes
        jsr next_operand
        sec
        lda A1L
        sbc A2L
        jmp print_result

PIECE add_bytes
        jsr next_operand
        clc
        lda A1L
        adc A2L
print_result:
        pha
        lda #'='
        jsr COUT
        pla
        jmp PRBYTE

; XAM8 prints the bytes from A1 to the end of its row of the dump, and MOD8CHK to A2. They start
; a new line only where a row starts. Out: Y = 0. Clobbers A, X.
ENTRY XAM8
        FAR jsr, end_of_dump_row
        jmp MOD8CHK

; Out: Y = 0.
BANK end_of_dump_row
        lda A1H
        sta A2H
        lda #DUMP_ROW_MASK
        ora A1L
        sta A2L
        ldy #0
        rts

ENTRY MOD8CHK
        lda #DUMP_ROW_MASK
        bit A1L
        bne DATAOUT
; XAM starts with A1's address, and DATAOUT never does.
ALSO XAM
        jsr PRA1
ALSO DATAOUT
        jsr print_space
        lda (A1L),y
        jsr PRBYTE
        jsr NXTA1
        bcc MOD8CHK
        rts

PIECE set_destination
        lda A2L
        sta A4L
        lda A2H
        sta A4H
        rts

; A1PC copies A1 to PCL if X is not zero. Clobbers A.
ENTRY A1PC
        txa
        beq @done
        jmp copy_a1_to_pc
@done:  rts

PIECE copy_a1_to_pc
        lda A1L
        sta PCL
        lda A1H
        sta PCH
        rts

ENTRY XBASIC
        jmp BASIC_COLD
ALSO BASCONT
        jmp BASIC_WARM

; GO runs the code at A1, or at PCL if X is zero, with the saved registers.
ALSO GO
        jsr A1PC
; GOPC always runs the code at PCL.
ALSO GOPC
        jmp resume

ENTRY REGZ
        jmp REGDSP

; resume builds the frame of an interrupt at PCL, and returns from it.
PIECE resume
        lda PCH
        pha
        lda PCL
        pha
        lda STATUS
        pha
        lda ACC
        ldx XREG
        ldy YREG
        rti

ENTRY USR
        jmp USRADR
