; Reads a request: its verb, and its text made safe.

LONGEST_MESSAGE = MESSAGE_ID + 128  ; BASIC.SYSTEM takes 127 characters

size:   .byte 0
length: .byte 0

; In the order of fserver.bas's V. None starts with another.
verbs:  .byte "BLOAD", 0, "BSAVE", 0, "BRUN", 0, "SAVE", 0, "RUN", 0, "RENAME", 0
        .byte "DELETE", 0, "CREATE", 0, "VERIFY", 0, "LOCK", 0, "UNLOCK", 0
        .byte "MON", 0, "STATS", 0, 0

; parse finds a request's verb, which may have spaces in it, and tidies the text.
; In:       source and size of the message
; Out:      verb = its place in verbs, from 1, or 0 if there is none; width = its length; and as tidy
; Clobbers: A, X, Y
parse:  jsr find_verb
        lda #LONGEST_MESSAGE
        cmp size
        bcs :+
        lda #0
        sta verb
:       rts

find_verb:
        lda #$FF
        sta width
        jsr tidy
        ldx #0
        stx verb
@try:   inc verb
        ldy #0
@match: lda verbs,x
        beq @found
        cpy length
        beq @skip
        cmp TEXT+1,y
        bne @skip
        inx
        iny
        bne @match              ; always
@skip:  inx
        lda verbs-1,x
        bne @skip
        ldy verbs,x
        bne @try
        sty verb
@found: sty width
        ; falls through

; tidy copies a request to TEXT in seven bits and upper case. A control
; character becomes "?", which is a syntax error anywhere, so the text can never
; end one command and start another. Spaces go, except one after a word past the
; verb: for BASIC.SYSTEM that ends a path. Positions in TEXT count from 1.
; In:       size; width = the verb's length; 255 drops every space
; Out:      length = of the text
;           ending = position of the comma or space that ends the path, or 0
;           device = that place or a later comma, the last that S or D follows, or 0
; Clobbers: A, X, Y
tidy:   ldx #MESSAGE_ID         ; the last byte read
        ldy #0                  ; the last position written
        sty TEXT
        sty ending
        sty device
@next:  inx
        cpx size
        beq @done
        jsr fetch
        and #$7F
        cmp #' '
        beq @space
        bcs @visible
        lda #'?'
@visible:
        cmp #'a'
        bcc @upper
        and #<~('a'-'A')        ; {|}~ change too, but no command has them
@upper: cmp #','
        beq @comma
        cmp #'S'
        beq @option
        cmp #'D'
        beq @option
@store: iny
        sta TEXT,y
        bne @next               ; always

@option:
        iny
        sta TEXT,y
        dey
        cpy ending
        beq @device
        lda TEXT,y
        cmp #','
        bne :+
@device:
        sty device
:       iny
        bne @next               ; always

@space: cpy width
        bcc @next
        beq @next
        lda TEXT,y
        cmp #','
        beq @next
        lda #' '
@comma: pha
        lda TEXT,y
        cmp #' '
        bne :+
        dey                     ; this separator takes the space's place
:       pla
        iny
        sta TEXT,y
        lda ending
        bne @next
        sty ending
        beq @next               ; always

@done:  sty length
        rts

; Out:      A = byte X of the message
fetch:  lda a:0,x
source  = * - 2
        rts

