; The prompt's commands. obey_item says what each receives.

PIECE command_keys
PIECE command_low
PIECE command_high

command_total .set 0
.macro COMMAND key, routine
        .segment "ROM_command_keys"
        .byte key
        .segment "ROM_command_low"
        .byte <(routine - 1)
        .segment "ROM_command_high"
        .byte >(routine - 1)
command_total .set command_total + 1
.endmacro

        COMMAND CHAR_RETURN, end_line
        COMMAND ' ', end_item
        COMMAND '<', set_destination
        COMMAND 'G', GO
        COMMAND 'L', LIST
        COMMAND 'M', MOVE
        COMMAND 'V', VERIFY
        COMMAND 'I', SETINV
        COMMAND 'N', SETNORM
        COMMAND 'R', READ
        COMMAND 'W', WRITE
        COMMAND 'B' & CTRL, XBASIC
        COMMAND 'C' & CTRL, BASCONT
        COMMAND 'E' & CTRL, REGZ
        COMMAND 'K' & CTRL, INPRT
        COMMAND 'P' & CTRL, OUTPRT
        COMMAND 'Y' & CTRL, USR
command_count = command_total

        .segment "ROM_command_keys"
operators:
        .byte ".:+-"
operator_count = <(* - operators)

DUMP_ROW_MASK = 7               ; eight bytes to a row

; end_line finishes the last item. An empty line goes on to the end of a row of the dump.
PIECE end_line
        ldy YSAV
        dey
        beq @empty
        ldy #0
        jmp end_item
@empty: lda A1L
        ora #DUMP_ROW_MASK
        sta A2L
        lda A1H
        sta A2H
        jmp continue_dump

; end_item applies the waiting operator to the number just read.
PIECE end_item
        dex
        bmi @keep
        cmp #':'
        beq @store
        cmp #'.'
        beq @dump
        tax
        beq @dump
        jmp calculate
@dump:  jmp XAM
@store: lda A2L
        sta (A3L),y
        inc A3L
        bne :+
        inc A3H
:       lda #':'
@keep:  sta MODE
        rts

; In: A, '+' or '-'.
PIECE calculate
        cmp #'-'                ; sets the carry for '-' only
        lda A2L
        bcc @add
        eor #$FF
@add:   adc A1L
        jmp print_result

; XAM prints the bytes from A1 to A2. Out: Y = 0. Clobbers A, X.
ENTRY XAM
        jsr PRA1
@byte:  jsr print_space
        lda (A1L),y
        jsr PRBYTE
        jsr NXTA1
        bcc @next
        rts
@next:  lda A1L
        and #DUMP_ROW_MASK
        beq XAM
        bne @byte
continue_dump = @next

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
        lda PCH
        pha
        jmp resume

ALSO REGZ
        jmp REGDSP

; The rest of an interrupt's frame, to return from.
PIECE resume
        lda PCL
        pha
        jsr RESTORE
        php
        rti

ENTRY USR
        jmp USRADR
