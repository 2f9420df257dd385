; Shapes: DRAW, XDRAW, ROT= and SCALE=.
;
; What Applesoft is seen to do:
; - A shape is a run of bytes. The first is always drawn; after it a zero ends the shape.
; - A byte holds up to three vectors from its low bits up, until only zeros are left. A vector
;   is a direction (up, right, down, left) in two bits, and a third that puts the pen down.
; - Bits 4 and 5 of the rotation turn it by right angles, and bits 0-3 by sixteenths of one.
; - A vector lasts SCALE ticks, or 256 for 0. After n ticks the cursor has gone n * cos dots along
;   it and n * sin to its right, each rounded. Within a tick, the step along comes first.
; - With the pen down, the dot at the cursor is marked before each step.
;
; So all vectors of a shape are one staircase, turned by right angles. That stroke is planned
; once, as a string of bits on the stack (at most 54 bytes), and played back for each vector.

        .include "graphics.inc"

POSE     = HSCRATCH + 5 ; bits 7-6: the rotation's right angles; bit 1: INVERTS
STEPS    = HSCRATCH + 4 ; up to seven steps of the stroke: 0 along, 1 to the right

; While the stroke is planned. Each is a pair: along, and to the right.
RATES    = HSCRATCH     ; 256ths of a dot for each tick; along, less one
SLACK    = HSCRATCH + 2 ; 256ths to go before the next step

; While it is played.
STROKE   = HSCRATCH     ; the index in STACK of its first byte; the others lie below
VECTORS  = HSCRATCH + 1 ; what is left of the shape's byte
HEADING  = HSCRATCH + 2 ; bits 7-6: the vector's direction on the screen

INVERTS     = %10
PEN_DOWN    = %100
RIGHT_ANGLE = $40
NO_STEPS    = 1         ; STEPS fills from the right, behind this marker

; Draws the shape at X (low), Y from the cursor, with the rotation in A.
; Out: COLLISIONS = the marks that changed nothing; SHAPE at the closing zero; A = X = 0 and Z;
; Y = HNDX; C = the last vector's pen.
fixed DRAW0
        sty SHAPE+1
        stx SHAPE
; The same, for the shape at SHAPE.
pinned DRAW1
        clc
        jmp draw_shape

; The same two, inverting each dot. Out: COLLISIONS = the dots that were off.
fixed XDRAW0
        sty SHAPE+1
        stx SHAPE
pinned XDRAW1
        sec
        jmp draw_shape

; In: A = the rotation; C = 1 to invert.
routine draw_shape
        tax
        rol a
        asl a
        sta POSE
        txa
        and #$0F
        tax
        eor #$0F
        tay
        lda cosines,x
        sta RATES
        ldx cosines+1,y
        inx
        stx RATES+1
        jmp plan_stroke

; 256 * cos (i * 90 / 16 degrees), less 1: how far Applesoft goes at SCALE=0.
fixed cosines
        .byte 255, 254, 250, 244, 236, 225, 212, 197, 180, 161, 141, 120, 97, 73, 49, 24, <-1

; Pushes the stroke's bytes and a zero, and goes on to play them.
routine plan_stroke
        tsx
        stx COLLISIONS          ; until STROKE is free
        lda #127                ; half a dot, which rounds
        sta SLACK
        sta SLACK+1
        lda #NO_STEPS
        sta STEPS
        ldy SCALE
@tick:  ldx #0
@axis:  cpx #1                  ; along, the borrow makes up the rate
        lda SLACK,x
        sbc RATES,x
        sta SLACK,x
        bcs @next
        cpx #1
        rol STEPS
        bpl @next
        jsr seal_steps
        pha
@next:  inx
        cpx #2
        bne @axis
        dey
        bne @tick
        jsr seal_steps
        pha
        tya
        pha
        jmp play_shape

; Empties STEPS. Out: A = its steps from bit 7 down, then a 1. Keeps X and Y.
routine seal_steps
        lda STEPS
        pha
        lda #NO_STEPS
        sta STEPS
        pla
        sec
@align: rol a
        bcc @align
        rts

; Plays the stroke for each vector, and drops it. In: Y = 0.
routine play_shape
        lda COLLISIONS
        sta STROKE
        sty COLLISIONS
        lda (SHAPE),y
        ldy HNDX
@vector:
        sta VECTORS
        jsr play_stroke
        lda VECTORS
        lsr a
        lsr a
        lsr a
        bne @vector
        tax
        inc SHAPE
        bne @read
        inc SHAPE+1
@read:  lda (SHAPE,x)
        bne @vector
        ldx STROKE
        txs
        tax
        rts

; Draws the low vector of VECTORS, which is also in A. In and out: Y = HNDX.
routine play_stroke
        and #%11
        lsr a
        ror a
        ror a
        adc POSE                ; C = 0
        sta HEADING
        ldx STROKE
@byte:  lda STACK,x
        beq @done
        sta STEPS
        dex
@step:  asl STEPS
        beq @byte
        lda #PEN_DOWN
        bit VECTORS
        beq @move
        jsr mark_dot
@move:  lda HEADING
        bcc @aimed
        adc #RIGHT_ANGLE - 1
@aimed: asl a                   ; N: across the screen; C: down or left
        bmi @across
        ror a
        jsr INTY
        jmp @step
@across:
        ror a
        jsr INTX
        jmp @step
@done:  rts

; Plots or inverts the dot at the cursor, and counts a collision. Keeps X, Y and C.
routine mark_dot
        lda #INVERTS
        bit POSE
        bne @invert
        lda HCOLOR1
        eor (GBAS),y
        and HMASK
        beq @collision
        eor (GBAS),y
        sta (GBAS),y
        rts
@invert:
        lda #$7F                ; bit 7 belongs to the whole byte
        and HMASK
        eor (GBAS),y
        sta (GBAS),y
        and HMASK
        and #$7F
        beq @done
@collision:
        inc COLLISIONS
@done:  rts

; DRAW n [AT x,y], and XDRAW.
fixed DRAW
        jsr DRWPNT
        jmp DRAW1
pinned XDRAW
        jsr DRWPNT
        jmp XDRAW1

; Reads "n [AT x,y]", points SHAPE at shape n and moves the cursor. Out: A = ROTATION.
service DRWPNT
        jsr GETBYT
        jsr find_shape
        jsr CHRGOT
        cmp #TOK_AT
        bne @placed
        jsr CHRGET
        jsr HFNS
        jsr HPOSN
@placed:
        lda ROTATION
        rts

; Points SHAPE at shape X. The table is words: the count, in a low byte, and then each shape's
; offset. A number above the count is illegal; 0 takes the first word for an offset.
routine find_shape
        ldy #0
        txa
        cmp (SHAPETBL),y
        beq @listed
        bcs @illegal
@listed:
        asl a
        tay
        lda SHAPETBL
        sta SHAPE
        lda SHAPETBL+1
        adc #0
        sta SHAPE+1
        lda (SHAPE),y
        adc SHAPETBL            ; C = 0
        tax
        iny
        lda (SHAPE),y
        adc SHAPETBL+1
        stx SHAPE
        sta SHAPE+1
        rts
@illegal:
        jmp IQERR

fixed ROT
        jsr GETBYT
        stx ROTATION
        rts

fixed SETSCALE
        jsr GETBYT
        stx SCALE
        rts

; Shape tables came on tape. The monitor says that there is no cassette.
routine stmt_shload
        jmp TAPEREAD
