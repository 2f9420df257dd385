; FOR and NEXT. stack.inc has the frame.
;
; What Applesoft is seen to do:
; - FOR assigns to a plain number, and ends any open loop of that variable with those inside it,
;   before it reads the limit. The limit and the step are rounded. The body always runs once.
; - A positive limit that rounds up to a power of two becomes minus half of that power.
; - NEXT adds the step and stores the sum. The loop ends when the sign of variable - limit is the
;   step's, so a step of 0 ends only at the limit itself. A named NEXT ends the loops inside its own.

        .include "float.inc"
        .include "variables.inc"

; FOR variable = start TO limit [STEP step]. The frame is made at the end, from the zero page.
fixed FOR
        lda #PLAIN_NAME
        sta SUBFLG
        jsr LET
        pla                     ; open_frame goes back to the statement loop
        pla
        tsx
        jsr find_loop
        bne @room
        txs
        drop FOR_SIZE
@room:  lda #FOR_SIZE / 2
        jsr CHKMEM
        lda #TOK_TO
        jsr SYNCHR
        jsr CHKNUM              ; the variable
        jsr FRMNUM
        jmp round_limit

routine round_limit
        ldx FAC
        jsr ROUND
        cpx FAC
        beq @rounded
        bit FACSIGN
        bmi @rounded
        stx FAC
        sec
        ror FACSIGN
@rounded:
        jmp read_step

; In: the limit in FAC.
routine read_step
        push_float
        apply MOVFM, CON_ONE
        jsr CHRGOT
        cmp #TOK_STEP
        bne @known
        jsr CHRGET
        jsr FRMNUM
        jsr ROUND
@known: jmp open_loop

; In: the step in FAC, and the limit on the stack.
routine open_loop
        jsr SIGN
        sta FACSIGN
        ldx #<-PACKED
@limit: pla
        sta LIMIT_CELLS+PACKED,x
        inx
        bne @limit
        ldy #FOR_FRAME
        jmp open_frame

; NEXT [variable, ...]
fixed NEXT
        bne next_named
        tsx
        inx                     ; past the return address
        inx
        lda FRAME_TAG,x
        cmp #TOK_FOR
searched:
        bne @none
        txs
        jmp step_loop
@none:  raise ERR_NEXT
next_named:
        jsr target_variable
        tsx
        inx
        inx
        jsr find_loop
        jmp searched

; Steps the loop whose frame is on top of the stack. In: X = S.
; The frame's step and its sign are an image of FAC, and its limit is a packed float.
routine step_loop
        ldy #0
        sty FACEXT
@image: lda FOR_STEP,x
        sta FAC,y
        inx
        iny
        cpy #FACSIGN + 1 - FAC
        bne @image
        tsx
        lda FOR_VAR,x
        ldy FOR_VAR+1,x
        sta FORPNT
        sty FORPNT+1
        jsr FADD
        jsr SETFOR
        jmp test_loop

routine test_loop
        tsx
        txa
        clc
        adc #<FOR_LIMIT
        ldy #>STACK
        jsr FCOMP
        eor FOR_SIGN,x
        beq @ended
        lda FOR_TEXT+1,x
        sta TXTPTR
        lda FOR_TEXT,x
        sta TXTPTR+1
        lda FOR_LINE,x
        sta CURLIN
        lda FOR_LINE+1,x
        sta CURLIN+1
        jmp NEWSTT
@ended: jmp close_loop

; Drops the frame on top, and goes on with NEXT's list.
routine close_loop
        drop FOR_SIZE
        jsr CHRGOT
        cmp #','
        bne @done
        jsr CHRGET
        jsr next_named          ; never returns
@done:  jmp NEWSTT
