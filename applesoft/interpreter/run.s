; The statement loop, and the ways into and out of it: RUN, END, STOP, Ctrl-C, CONT, TRACE.

        .include "basic.inc"

; Runs the program from its start. Never returns.
fixed RUN
        jsr SETPTRS
        jmp NEWSTT

; Runs the next statement. In: TXTPTR at the ':' or the zero before it.
fixed NEWSTT
        tsx
        stx STMTSTK
        jsr ISCNTC
; The same, without noting the stack or looking for Ctrl-C.
pinned NEWSTT1
        ldx CURLIN+1
        inx
        beq @separator
        move16 TXTPTR, OLDTEXT
@separator:
        ldy #0
        lda (TXTPTR),y
        cmp #':'
        bne @line
        jmp TRACER
@line:  jmp next_line

; Goes on with the next line, or prompts after the last. In: A = the byte at TXTPTR.
routine next_line
        tay
        bne @syntax
        ldx #CURLIN
        jsr cross_line_header
        bcc @finished
        jmp TRACER
@finished:
        jmp RESTART
@syntax:
        jmp SYNERR

; Moves TXTPTR from the end of a line to just before the first statement of the next, whose
; number goes to the word at X in the zero page. Out: C = 0, and nothing done, if there is none.
routine cross_line_header
        ldy #1 + LINE_LINK+1
        lda (TXTPTR),y
        cmp #1
        bcc @done
        .repeat 2, i
        iny
        lda (TXTPTR),y
        sta i,x
        .endrepeat
        tya
        add_to TXTPTR
        sec
@done:  rts

; A disk system follows a program by turning TRACE on and catching this '#' in its
; output hook. It knows the caller by the return address, and goes on at GETSTMT or DOSTMT.
fixed TRACER
        lda TRCFLG
        bpl GETSTMT
        ldy CURLIN+1
        iny
        beq GETSTMT
        lda #'#'
        jsr OUTDO
        lda CURLIN+1
        ldx CURLIN
        jsr LINPRT
        jsr OUTSPC
pinned GETSTMT
        jsr CHRGET
; Runs the statement whose first character CHRGET has just read, and goes on.
pinned DOSTMT
        jsr EXECUTE
pinned ENDSTMT
        jmp NEWSTT

; Runs one statement. In: A and the flags from CHRGET.
; Its handler starts with A and the flags of the character after the token.
fixed EXECUTE
        beq no_statement
        asl
        bcc assignment
        bmi not_statement             ; statements are the tokens $80-$BF
        tax
; Starts the handler at offset X of COMMANDS, for the token at TXTPTR.
public run_handler
        lda COMMANDS+1,x
        pha
        lda COMMANDS,x
        pha
        jmp CHRGET
assignment:
        jmp LET
not_statement:
        jmp SYNERR
no_statement:
        rts

; RUN [line]
service RUNCMD
        beq @start
        jsr CLEARC
        dec CURLIN+1            ; no longer immediate mode
        jmp jump_to_line        ; the stack has lost our return address
@start: dec CURLIN+1
        jmp SETPTRS

; Breaks if Ctrl-C is the waiting key. Clobbers A.
fixed ISCNTC
        lda KBD
        eor #CTRL_C | $80
        beq @pressed
        rts
@pressed:
        jsr INCHR
public interrupt
        ldx #ERR_BREAK
; Goes to the ONERR handler with the code in X, or else stops with BREAK.
pinned BREAK
        bit ERRFLG
        bpl stop
        jmp HANDLERR
; With text after them, STOP and END return to the statement loop, which rejects it.
public stmt_stop
        bne not_stop
stop:   jsr remember_place
        ldx STMTSTK             ; loops and subroutines stay open for CONT
        txs
        lda #<break_text
        ldy #>break_text
        jmp report_stop
public stmt_end
        bne not_stop
        jsr remember_place
        pla
        pla
        jmp RESTART
not_stop:
        rts

routine break_text
        .byte CR, "BREAK", BELL, 0

; Notes for CONT where a running program is.
routine remember_place
        ldx CURLIN+1
        inx
        beq @done
        ldy #SAVE_FOR_CONT
        jmp move_place
@done:  rts

service CONT
        bne @done
        lda OLDTEXT+1
        bne @possible
        raise ERR_CONTINUE
@possible:
        ldy #BACK_TO_SAVED
        jmp move_place
@done:  rts

fixed TRACE
        sec
        .byte SKIP_BYTE
pinned NOTRACE
        clc
        ror TRCFLG
        rts
