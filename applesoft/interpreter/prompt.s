; The prompt: reading a line, and deciding whether to store it or to run it.

        .include "basic.inc"

LINE_LIMIT = 239
NO_PROMPT  = $80

; Prompts on a new line, or (REPROMPT) where the cursor is.
fixed RESTART
        jsr CRDO
pinned REPROMPT
        ldx #']' | $80
        jsr INLIN2
; Acts on the line in the buffer. In: X,Y = the address before its first character.
; Any line halves ERRFLG, which ends ONERR. One that holds anything is tokenised whole, number and
; all, and only then is it stored, if it starts with a digit, or else run.
pinned DOLINE
        txa
        jsr set_text
        lsr ERRFLG
        jsr CHRGET
        tax
        beq RESTART
        lda #$FF
        sta CURLIN+1
        jsr PARSE
        lda BUFFER
        eor #'0'
        cmp #10
        bcc @store
        jmp TRACER
@store: jmp enter_line

; Reads a line into the buffer, with no prompt or (INLIN2) with the prompt in X.
; Out: as GDBUFS.
fixed INLIN
        ldx #NO_PROMPT
pinned INLIN2
        stx PROMPT
        jsr GETLN
        jmp limit_line

; Cuts a line of X characters to the limit, then does GDBUFS.
routine limit_line
        cpx #LINE_LIMIT
        bcc GDBUFS
        ldx #LINE_LIMIT
; Turns the X characters that GETLN left into plain ASCII, ended by a zero.
; Out: X,Y = the address before the buffer; A = 0.
entry GDBUFS
        lda #0
@strip: and #$7F
        sta BUFFER,x
        lda BUFFER-1,x
        dex
        cpx #$FF
        bne @strip
        ldy #>(BUFFER-1)
        lda #0
        rts

; Waits for a key. Out: A = its ASCII code.
fixed INCHR
        jsr RDKEY
        and #$7F
        rts
