; Text on its way between a file and INPUT, GET or PRINT. Files hold it with bit 7 clear.

        .include "shell.inc"
        .export read_input_file, read_slot, read_raw_line, start_writing, to_file, flush_output
        .export quote_line, read_by_lines, set_newline_mask, counted_input, input_length
        .export input_slot, output_slot, line_length, key_read

        .segment "READABLE"
key_read:       .res 1

        .bss
input_slot:     .res 1
counted_input:  .res 1          ; flag
input_length:   .res 1
output_slot:    .res 1
line_length:    .res 1
bytes_waiting:  .res 1          ; flag: TBUFPTR is zero for a full page too

        .code

; Makes reads of the selected file stop after a RETURN.
read_by_lines:
        lda #<~HIGH_BIT
        ; falls through

.proc set_newline_mask
        sta NLINEBL
        lda #MLI_NEWLINE
        jmp must_succeed
.endproc

; Out: as read_slot. Counted input follows a quote, so INPUT keeps its commas and colons.
.proc read_input_file
        ldx input_slot
        lda counted_input
        and line_wanted
        bpl read_slot
        jsr select_slot
        lda #<LINE
        ldy #>LINE
        ldx input_length
        jsr aim_transfer
        jsr read_bytes
        ldx RWTRANS
.endproc
        ; falls through

; Gives INPUT the X characters at LINE as one string. Out: line_length.
.proc quote_line
        inx
        stx line_length
        lda #'"' | HIGH_BIT
        sta IN
        rts
.endproc

; Reads from the file in slot X. If GETLN is asking, out: a line in the input
; buffer, and line_length. Otherwise, out: key_read.
.proc read_slot
        jsr select_slot
        lda file_type,x
        cmp #TYPE_DIR
        beq directory
        bit line_wanted
        bmi line
        aim_at key_read, 1
        jsr read_bytes
        lda key_read
key:    ora #HIGH_BIT
        sta key_read
        rts

directory:
        bit line_wanted
        jmi read_directory_line
        lda #RETURN
        bne key

line:   jsr read_raw_line
        ldx #0
next:   lda IN,x
        ora #HIGH_BIT
        bit IFILACTV                    ; READ leaves the text as the file has it
        bmi check
        sta IN,x
check:  cmp #RETURN
        beq done
        inx
        cpx RWTRANS
        bne next
        lda #RETURN
        sta IN,x
done:   stx line_length
        rts
.endproc

; Clobbers A, X, Y.
.proc read_raw_line
        aim_at IN, MAX_LINE
        jmp read_bytes
.endproc

; Sends what the next statements print to the file in output_slot.
.proc start_writing
        lda #TRUE
        sta OFILACTV
        rts
.endproc

; An output handler: gathers a page at a time in the spare buffer.
.proc to_file
        pha
        bit bytes_waiting
        bmi gather
        jsr spare_page
        sta store+2
        lda #TRUE
        sta bytes_waiting
gather: lda TBUFPTR
        sta store+1
        pla
        pha
        and #$7F
store:  sta a:$FFFF
        inc TBUFPTR
        beq full
        pla
        rts

full:   txa
        pha
        tya
        pha
        attempt flush_output
        jcs report_error
        pla
        tay
        pla
        tax
        pla
        rts
.endproc

; Writes the text that is waiting, if any. Clobbers A, X.
.proc flush_output
        bit bytes_waiting
        bpl done
        ldx #0
        stx bytes_waiting
        stx RWDATA
        lda to_file::store+2
        sta RWDATA+1
        lda TBUFPTR
        stx TBUFPTR
        sta RWCOUNT
        bne count
        inx
count:  stx RWCOUNT+1
        ldx output_slot
        jsr select_slot
        jmp write_bytes
done:   rts
.endproc
