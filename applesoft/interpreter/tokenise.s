; Text to tokens, in place in the input buffer.

        .include "basic.inc"

TOKEN   = DSCLEN                ; the token of the keyword being tried
KEYWORD = DEST                  ; its text
START   = CPRTYP                ; where the match began in the buffer

; Tokenises the buffer from TXTPTR on, to the buffer's start.
; Out: TXTPTR = one before the buffer; Y = the size of the result as a program line.
service PARSE
        bit RUNLOCK
        bpl @open
        jmp RUN
@open:  far tokenise
        rts

banked tokenise
        ldx TXTPTR
        lda #0
        sta COUNT
        sta SCANFLG
@item:  jsr tokenise_item
        bne @item
        ldy COUNT
        sta BUFFER+1,y          ; a zero link follows, as at the end of a program
        lda #<(BUFFER-1)
        sta TXTPTR
        lda #>(BUFFER-1)
        sta TXTPTR+1
        tya
        clc
        adc #LINE_TEXT
        tay
        rts

; Moves a character, a keyword, a quoted string or a remark from index X to index COUNT.
; Out: Z = 1 and A = 0 after the zero that ends the line.
banked tokenise_item
        lda BUFFER,x
        bit SCANFLG
        bmi @classify
        jsr next_letter
        jsr match_keyword
@classify:
        cmp #':'
        beq @mode
        cmp #TOK_DATA
        beq @mode
        cmp #QUOTE
        beq @verbatim
        cmp #TOK_REM            ; the text holds no such byte, so a remark runs to the end
        bne emit_char
@verbatim:
        sta ENDCHR
@copy:  jsr emit_char
        bne @more
        rts
@more:  lda BUFFER,x
        cmp ENDCHR
        bne @copy
        beq emit_char
@mode:  sta SCANFLG             ; bit 7 holds from DATA to the next colon
; Appends A to the result and steps X. Out: Z = 1 for a zero.
emit_char:
        inx
        ldy COUNT
        inc COUNT
        sta BUFFER,y
        tay
        rts

; Skips spaces from index X on. Out: A = the character there, in upper case.
banked next_letter
        dex
@skip:  inx
        lda BUFFER,x
        cmp #' '
        beq @skip
        cmp #'a'
        bcc @done
        and #$5F
@done:  rts

; Looks for the first keyword in the table that the text at index X spells.
; In: A = the first character.
; Out: A = its token and X = the index of its last character; else A and X as they were.
banked match_keyword
        cmp #'?'
        bne @not_print
        lda #TOK_PRINT
        rts
@not_print:
        cmp #'0'
        bcc @search
        cmp #'<'
        bcs @search
        rts
@search:
        stx START
        jsr first_keyword
@try:   ldx START
        jsr spells_keyword
        bcc @next
        lda TOKEN
        rts
@next:  jsr next_keyword
        bne @try
        ldx START
        jmp next_letter

; Out: C = 1 if the text at index X spells KEYWORD, and X = its last character.
banked spells_keyword
        ldy #0
@letter:
        jsr next_letter
        eor (KEYWORD),y
        asl
        bne @no
        bcs @whole
        inx
        iny
        bne @letter
@whole: lda TOKEN
        cmp #TOK_AT
        bne @yes
        lda BUFFER+1,x          ; AT gives way to ATN and to A TO
        and #$DF
        cmp #'N'
        beq @no
        cmp #'O'
        beq @no
@yes:   sec
        rts
@no:    clc
        rts

; Points KEYWORD and TOKEN at the start of the table. Keeps X and Y.
routine first_keyword
        lda #<KEYWORDS
        sta KEYWORD
        lda #>KEYWORDS
        sta KEYWORD+1
        lda #TOK_END
        sta TOKEN
        rts

; Steps KEYWORD and TOKEN. Out: Z = 1 after the last keyword; Y = 0. Keeps X.
routine next_keyword
        inc TOKEN
        ldy #0
@letter:
        lda (KEYWORD),y
        inc KEYWORD
        bne @same_page
        inc KEYWORD+1
@same_page:
        asl
        bcc @letter
        lda (KEYWORD),y
        rts

; Prints a program's byte in A: a character, or a token's keyword between spaces. Clobbers A, X, Y.
routine print_token
        tax
        bmi @keyword
        jmp OUTDO
@keyword:
        jsr OUTSPC
        jsr first_keyword
        ldy #0
@find:  cpx TOKEN
        beq @letter
        jsr next_keyword
        bne @find
        beq @done
@letter:
        lda (KEYWORD),y
        pha
        jsr OUTDO
        iny
        pla
        bpl @letter
@done:  jmp OUTSPC
