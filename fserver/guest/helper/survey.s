; Finds out whether a program that is being RUN calls the client routines and lacks them.
;
; It follows the lines' links, and looks at every fourth byte for a digit of GOSUB 50000 or 51000.
; The end of each bufferful is kept just below the buffer, for what straddles two.

FIRST_ROUTINE   = 50000
LAST_ROUTINE    = 51060
TOKEN_GOSUB     = $B0
CALL_LENGTH     = 6
LINE_HEADER     = 4
KEPT            = 8

digits          = pointer + 2

.enum
WALKING
HAS_ROOM                        ; place and follower are known
SETTLED                         ; it has lines of its own there, or its links are wrong
.endenum

state:  .byte 0
calls:  .byte 0
line:   .word 0                 ; in the buffer
origin: .word 0                 ; the address for which the program was linked
shift:  .word 0                 ; from such an address to the buffer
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
        cmp #SETTLED
        beq @judge
        lda calls
        bne @walk
        jsr find_call
        lda calls
        bne @walk
        lda VLNTH+1
        cmp #>BUFFER_SIZE
        bcc @judge              ; this is the last, and nothing is called
@walk:  lda state
        bne @judge
        jsr walk
@judge: lda state
        and calls
        .assert HAS_ROOM = 1 && SETTLED = 2, error
        sta lacking
        sec
        lda line+1
        sbc #>BUFFER_SIZE
        sta line+1
        sec
        lda shift+1
        sbc #>BUFFER_SIZE
        sta shift+1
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
        sec
        lda #<BUFFER
        sbc origin
        sta shift
        lda #>BUFFER
        sbc origin+1
        sta shift+1
        rts

; walk steps through the lines whose headers are here.
walk:   lda line
        sta pointer
        lda line+1
        sta pointer+1
@line:  ldy pointer+1
        iny
        cpy limit+1
        bcs @near
@whole: ldy #1
        lda (pointer),y
        beq @last
        ldy #3
        lda (pointer),y
        cmp #>FIRST_ROUTINE
        bcs @high
@step:  ldy #0
        lda (pointer),y
        adc shift
        tax
        iny
        lda (pointer),y
        adc shift+1
        tay
        clc
        txa
        sbc pointer
        tya
        sbc pointer+1
        bne @settled            ; the link is no line's length away
        stx pointer
        sty pointer+1
        beq @line               ; always

@near:  lda #LINE_HEADER
        jsr reaches
        bcs @whole
        lda #2
        jsr reaches
        bcc @later
        ldy #1
        lda (pointer),y
        bne @later
@last:  tax
        beq @room               ; always

@high:  dey
        lda (pointer),y
        tax
        iny
        cpx #<FIRST_ROUTINE
        lda (pointer),y
        sbc #>FIRST_ROUTINE
        bcc @step
        cpx #<(LAST_ROUTINE + 1)
        lda (pointer),y
        sbc #>(LAST_ROUTINE + 1)
        lda (pointer),y
        bcs @room
@settled:
        inc state
@room:  inc state
        stx follower
        sta follower+1
        sec
        lda pointer
        sbc shift
        tax
        lda pointer+1
        sbc shift+1
        tay
        sec
        txa
        sbc origin
        sta place
        tya
        sbc origin+1
        sta place+1
@later: lda pointer
        sta line
        lda pointer+1
        sta line+1
        rts

; Out:      carry set if A bytes from pointer are within this bufferful
; Clobbers: A, X
reaches:
        ldx pointer+1
        clc
        adc pointer
        bcc :+
        inx
:       sta digits
        stx digits+1
        lda limit
        cmp digits
        lda limit+1
        sbc digits+1
        rts

; The last four digits of either call are 0 or 1, so every fourth byte cannot miss them all.
; Out:      calls = 1 if there is one
find_call:
        lda #<(BUFFER - KEPT)
        sta pointer
        lda #>(BUFFER - KEPT)
        sta pointer+1
@page:  ldy #0
@aim:   lda pointer+1
        sta digits+1
        lda #<(BUFFER - KEPT + CALL_LENGTH - 1)
        sta digits
@probe: lda (digits),y
        eor #'0'
        lsr a
        beq @digit
        iny
        iny
        iny
        iny
        bne @probe
@turn:  inc pointer+1
        lda pointer+1
        cmp limit+1
        bcc @page
        beq @page
        rts

@digit: lda #TOKEN_GOSUB
        .repeat 4
        cmp (pointer),y
        beq @gosub
        iny
        .endrepeat
        bne @probe
        beq @turn               ; always

@gosub: tya
        pha
        jsr check_call
        pla
        ora #3
        tay
        iny
        bne @aim
        beq @turn               ; always

; check_call looks whether the GOSUB at (pointer),Y is one to the routines.
check_call:
        lda pointer
        pha
        lda pointer+1
        pha
        tya
        clc
        adc pointer
        sta pointer
        bcc :+
        inc pointer+1
:       ldy #CALL_LENGTH - 1
:       lda (pointer),y
        eor @digits-1,y
        and @masks-1,y
        bne @done
        dey
        bne :-
        lda #CALL_LENGTH
        jsr reaches
        bcc @done
        lda #1
        sta calls
@done:  pla
        sta pointer+1
        pla
        sta pointer
        rts
@digits:
        .byte "50000"
@masks: .byte $FF, $FE, $FF, $FF, $FF
