; Errors and their trapping: the messages, ONERR and RESUME.

        .include "basic.inc"

fixed MEMERR
        ldx #ERR_MEMORY
; Raises the error whose code is in X. Never returns.
pinned ERROR
        bit ERRFLG
        bpl @report
        jmp HANDLERR
@report:
        jsr CRDO
        jsr OUTQST
@letter:
        lda MESSAGES,x
        jsr OUTDO
        inx
        lda MESSAGES-1,x
        bpl @letter
        jsr STKINI
        lda #<error_text
        ldy #>error_text
        jmp report_stop

; Prints the text at A,Y and, if a program was running, its line; then prompts.
routine report_stop
        jsr STROUT
        ldx CURLIN+1
        inx
        beq @prompt
        jsr INPRT
@prompt:
        jmp RESTART

routine error_text
        .byte " ERROR", BELL, 0

fixed IQERR
        raise ERR_QUANTITY

fixed UNDERR
        raise ERR_UNDEFINED

; Raises ILLEGAL DIRECT unless a program is running. Clobbers X.
fixed ERRDIR
        ldx CURLIN+1
        inx
        bne @running
        raise ERR_DIRECT
@running:
        rts

; ONERR GOTO line. It keeps the place of the line number, unread, and skips the rest of its line.
fixed ONERR
        lda #TOK_GOTO
        jsr SYNCHR
        ldy #SAVE_HANDLER
        jsr move_place
        sec
        ror ERRFLG
        jmp REM

; Records the error in X, with its statement's place and stack, and goes to ONERR's line.
; In Applesoft the failed statement's pushes stay on the stack, and hide the open loops and
; subroutines until RESUME or ERRFIX. Two bytes that are no frame do the same, and never fill
; the stack sooner.
service HANDLERR
        stx ERRNUM
        ldy #SAVE_FAILED
        jsr move_place
        ldy #GO_TO_HANDLER
        jsr move_place
        lda STMTSTK
        sta ERRSTK
        tsx
        cpx ERRSTK
        bcs @run                ; the statement has closed frames
        tax
        txs
        lda #0
        pha
        pha
@run:   jmp jump_to_line

; RESUME runs the failed statement again, with the stack that it started with.
fixed RESUME
        ldy #BACK_TO_FAILED
        jsr move_place
        jmp ERRFIX

; CALL -3288 drops what a trapped error left on the stack.
fixed ERRFIX
        ldx ERRSTK
        txs
        jmp NEWSTT
