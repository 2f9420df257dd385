; LIST.

        .include "basic.inc"

WRAP_COLUMN = 33
INDENT      = 5
POSITION    = FORPNT

; LIST [first][-last], with a comma as good as the dash.
service LIST
        bcc @range
        beq @range
        jsr is_range_mark
        bne @other
        sec
@range: jsr LINGET
        jsr FNDLIN
        jsr CHRGOT
        beq @parsed
        jsr is_range_mark
        bne @other
        jsr CHRGET
        jsr LINGET
        bne @other
@parsed:
        lda LINNUM
        ora LINNUM+1
        bne @list
        dec LINNUM              ; no last line, or 0, means all
        dec LINNUM+1
@list:  jmp list_lines
@other: rts                     ; the statement loop rejects what is left

; Out: Z = 1 if A is '-' or ','.
routine is_range_mark
        cmp #TOK_MINUS
        beq @done
        cmp #','
@done:  rts

; Lists from the line at LOWTR to line LINNUM.
routine list_lines
        ldy #LINE_LINK+1
        lda (LOWTR),y
        beq @done
        jsr ISCNTC
        jsr CRDO
        jsr compare_line
        beq @print
        bcs @done
@print: jsr list_line
        jsr line_after
        move16 DEST, LOWTR
        jmp list_lines
@done:  jmp CRDO

; Prints the line at LOWTR: its number between spaces, and then each byte as a character or a
; keyword. The line may break after any of these, even the last.
routine list_line
        jsr OUTSPC
        move16 LOWTR, POSITION
        ldy #LINE_NUMBER
        lda (LOWTR),y
        tax
        iny
        lda (LOWTR),y
        jsr LINPRT
        lda #' '
        jmp list_text

; Prints A, and then the text of the line at POSITION, which slides along under a fixed offset.
routine list_text
@byte:  jsr print_token
        jsr wrap_line
        ldy #LINE_TEXT
        lda (POSITION),y
        inc POSITION
        bne @read
        inc POSITION+1
@read:  tax
        bne @byte
        rts

; Starts an indented line if the cursor is near the right edge.
routine wrap_line
        lda #WRAP_COLUMN
        jsr at_margin
        bcc @fits
        ldx #INDENT
        jsr CRDO
        stx CH
@fits:  rts
