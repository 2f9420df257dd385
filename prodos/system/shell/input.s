; The input hook. Keys come from PREFIX, the file being read, the EXEC file or the
; keyboard, in that order, and a line that ends at the prompt may be a command.

        .include "shell.inc"
        .export key_hook, end_typed_line, acknowledge_line, line_wanted

        .bss
line_wanted:    .res 1          ; flag: the caller is GETLN, not GET
return_unseen:  .res 1          ; flag: the RETURN that ended a typed line is yet to be echoed
under_cursor:   .res 1
column:         .res 1
typed:          .res 1          ; GETLN's count of characters

        .code

; KSW. In: A = the character under the cursor, Y = its column, X = GETLN's count.
; Out: A = the key. A whole line is returned as RETURN, with X = its length.
.proc key_hook
        sta under_cursor
        stx typed
        sty column
        jsr notice_missed_prompt
        lda PFXACTV
        ora IFILACTV
        ora EXACTV
        bpl from_keyboard
        lda under_cursor
        sta (BASL),y
        bit PFXACTV
        bmi from_prefix
        bit IFILACTV
        jmi from_file
        jmp from_exec
.endproc

; Applesoft's own PR# takes the output hook away, and the prompt then goes unseen.
; Clobbers A.
.proc notice_missed_prompt
        lda CSW+1
        cmp #>output_hook
        beq done
        lda PROMPT
        cmp #BASIC_PROMPT
        bne done
        lda #TRUE
        sta line_wanted
        sta attention
        jmp enter_direct_mode
done:   rts
.endproc

.proc from_keyboard
        lda under_cursor
        ldx typed
        ldy column
        jsr read_from_device
        cmp #RETURN
        bne done
        bit line_wanted
        bpl done
        lsr line_wanted
        ldy STATE
        beq end_typed_line
        ldy column
done:   rts
.endproc

.proc from_prefix
        jsr cancel_redirection
        ldx #0
next:   lda path1+1,x
        ora #HIGH_BIT
        sta IN,x
        inx
        cpx path1
        bcc next
        lda #RETURN
        rts
.endproc

; In: X = the length of a line typed at the prompt. Out: as key_hook.
.proc end_typed_line
        lda #RETURN
        sta IN,x
        sta return_unseen
        jsr try_command
        bcs pass_line
        ldx #0                          ; backing out of an empty line makes GETLN prompt again
        lda #BACKSPACE
        rts
.endproc

; Gives GETLN the X characters in its buffer.
.proc pass_line
        lda #0
        sta line_wanted
        sta return_unseen
        lda #RETURN
        rts
.endproc

; Runs the line at the prompt if it is a command, and does not return if that fails.
; Out: carry set if the line is for Applesoft, with X preserved.
.proc try_command
        txa
        pha
        lsr line_wanted
        attempt interpret
        bcc done
        cmp #NOT_A_COMMAND
        jne report_error
        jsr tighten_after_symbol
        sec
done:   pla
        tax
        rts
.endproc

; Echoes the RETURN of a typed line that has turned out to be a command.
; Clobbers A, X, Y.
.proc acknowledge_line
        bit return_unseen
        bpl done
        lsr return_unseen
        jsr CLREOL
        jmp print_return
done:   rts
.endproc

; Machine code may enter GETLN past its prompt, so the caller is judged by its address too.
.proc from_file
        tsx
        lda STACK+2,x
        cmp #>MONITOR
        bcc read
        ror line_wanted
read:   attempt read_input_file
        jcs report_error
.endproc
        ; falls through

; Returns the line or the key that a file gave.
.proc deliver
        bit line_wanted
        bpl key
        ldx line_length
        jmp pass_line
key:    ldx typed
        ldy column
        lda key_read
        rts
.endproc

.proc from_exec
        attempt read_exec_file
        bcs ended
        lda STATE
        bne deliver
        bit line_wanted
        bpl deliver
        ldx line_length
        jsr try_command
        bcs pass_line
        lda #TRUE
        sta line_wanted
        lda #0
        sta typed
        bit EXACTV
        bmi from_exec
        bpl keyboard

ended:  cmp #END_OF_DATA
        jne report_error
        attempt stop_exec
        jcs report_error
keyboard:
        ldy CH
        sty column
        lda (BASL),y
        sta under_cursor
        jmp from_keyboard
.endproc
