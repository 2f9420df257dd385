; Finds out whether a program that is being RUN calls the client routines and lacks them.
;
; It follows the lines' links, and looks at every fourth byte for a digit of GOSUB 50000 or 51000.
; The end of each bufferful is kept just below the buffer, for what straddles two.

FIRST_ROUTINE   = 50000
LAST_ROUTINE    = 51060
TOKEN_GOSUB     = $B0
CALL_LENGTH     = 6
LINE_HEADER     = 4
KEPT            = 16

.enum
WALKING
HAS_ROOM                        ; place and follower are known
SETTLED                         ; it has lines of its own there, or its links are wrong
.endenum

state:  .byte 0
calls:  .byte 0
line:   .word 0                 ; in the buffer
origin: .word 0                 ; the address for which the program was linked
limit:  .word 0                 ; the end of this bufferful

; survey looks at the bufferful that BLOAD has just read. It must see all of them, in order.
; Out:      after the last: lacking = not 0 if the routines should go in, at the offset place,
;           and before the line follower, or at the end if that is 0
; Clobbers: A, X, Y, pointer
survey: clc
        lda VLNTH
        sta limit
        lda VLNTH+1
        adc #>BUFFER
        sta limit+1
        lda VBYTE
        ora VBYTE+1
        bne :+
        jsr begin
:       lda state
        bne :+
        jsr walk
:       lda state
        cmp #SETTLED
        beq :+
        lda calls
        bne :+
        jsr find_call
:       lda state
        and calls
        .assert HAS_ROOM = 1 && SETTLED = 2, error
        sta lacking
        sec
        lda line+1
        sbc #>BUFFER_SIZE
        sta line+1
        ldx #KEPT
:       lda BUFFER+BUFFER_SIZE-KEPT-1,x
        sta BUFFER-KEPT-1,x
        dex
        bne :-
        rts

begin:  ldx #KEPT               ; A is 0
:       sta BUFFER-KEPT-1,x
        dex
        bne :-
        sta state
        sta calls
        sta place
        sta place+1
        sta line
        lda #>BUFFER
        sta line+1
        ldy #LINE_HEADER - 1
:       iny
        beq :+
        lda BUFFER,y
        bne :-
:       tya
        eor #$FF                ; less the first line's length
        clc
        adc BUFFER
        sta origin
        lda BUFFER+1
        adc #$FF
        sta origin+1
        rts

; walk steps through the lines whose headers are here.
walk:   lda line
        sta pointer
        lda line+1
        sta pointer+1
@line:  lda #2
        jsr reaches
        bcc @later
        ldy #1
        lda (pointer),y
        tax
        beq @room
        lda #LINE_HEADER
        jsr reaches
        bcc @later
        ldy #2
        lda (pointer),y
        tax
        iny
        cpx #<FIRST_ROUTINE
        lda (pointer),y
        sbc #>FIRST_ROUTINE
        bcs @high
        jsr step
        bcc @line
@settled:
        lda #SETTLED
        sta state
@later: lda pointer
        sta line
        lda pointer+1
        sta line+1
        rts
@high:  cpx #<(LAST_ROUTINE + 1)
        lda (pointer),y
        sbc #>(LAST_ROUTINE + 1)
        bcc @settled
        lda (pointer),y
@room:  stx follower
        sta follower+1
        inc state
        rts

; step moves pointer and place on to the next line.
; Out:      carry set if the link is no line's length away
step:   ldy #0
        sec
        lda (pointer),y
        sbc origin
        tax
        iny
        lda (pointer),y
        sbc origin+1
        tay                     ; X, Y = the next line's offset
        sec
        txa
        sbc place
        pha
        tya
        sbc place+1
        stx place
        sty place+1
        tax
        pla
        cpx #1
        bcs @wrong
        cmp #LINE_HEADER + 1
        bcc @wrong
        clc
        adc pointer
        sta pointer
        bcc :+
        inc pointer+1
        clc
:       rts
@wrong: sec
        rts

; Out:      carry set if A bytes from pointer are within this bufferful
; Clobbers: A, X, Y
reaches:
        ldy pointer+1
        iny
        cpy limit+1
        bcs :+
        sec
        rts
:       dey
        clc
        adc pointer
        bcc :+
        iny
:       sta @end+1
        lda limit
@end:   cmp #0
        sty @page+1
        lda limit+1
@page:  sbc #0
        rts

; The last four digits of either call are 0 or 1, so every fourth byte cannot miss them all.
; Out:      calls = 1 if there is one
find_call:
        ldx #>BUFFER - 1
        ldy #256 - 4
@page:  stx @byte+2
@byte:  lda $FF00,y
        eor #'0'
        lsr a
        beq @digit
@next:  iny
        iny
        iny
        iny
        bne @byte
        inx
        cpx limit+1
        bcc @page
        beq @page
        rts
@digit: tya
        pha
        sec
        sbc #CALL_LENGTH - 1
        sta pointer
        txa
        pha
        sbc #0
        sta pointer+1
        jsr check_call
        pla
        tax
        pla
        tay
        jmp @next

; check_call looks for a call that starts at pointer, or up to three bytes after it.
check_call:
        ldy #3
        lda #TOKEN_GOSUB
:       cmp (pointer),y
        beq @gosub
        dey
        bpl :-
@no:    rts
@gosub: ldx #0
:       iny
        lda (pointer),y
        eor @digits,x
        and @masks,x
        bne @no
        inx
        cpx #CALL_LENGTH - 1
        bne :-
        iny
        tya
        jsr reaches
        bcc @no
        lda #1
        sta calls
        rts
@digits:
        .byte "50000"
@masks: .byte $FF, $FE, $FF, $FF, $FF
