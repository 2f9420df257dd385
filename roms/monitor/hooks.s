; Pointing the input and output hooks at a slot.
; Out: X, the hook's address; A high and Y low, what it now holds.

; SETKBD is IN#0, INPORT is IN#A, and INPRT takes the slot from A2L.
ENTRY SETKBD
        lda #0
ALSO INPORT
        sta A2L
ALSO INPRT
        ldx #KSWL
        ACROSS bne, set_hook_x

; SETVID is PR#0, OUTPORT is PR#A, and OUTPRT takes the slot from A2L.
ENTRY SETVID
        lda #0
ALSO OUTPORT
        sta A2L
ALSO OUTPRT
        ldx #CSWL
set_hook_x:
        txa
        FAR jmp, set_hook

; While the 80-column firmware is on, PR#0 switches it off, and IN#0 means its keyboard as long
; as the output goes to slot 3.
BANK set_hook
        lda A2L
        and #$0F
        beq @built_in
        ora #>KBD
        ldy #0
        beq @store
@built_in:
        jsr is_active
        bne @plain
        jsr adopt_cursor
        cpx #CSWL
        beq @stop
        lda CSWH
        ldy #<C3KEYIN
        cmp #>C3KEYIN
        beq @store
        bne @plain
@stop:  jsr stop_firmware
        lda OURCH
        sta CH
        ldx #CSWL
@plain: ldy plain_hooks - CSWL,x
        lda plain_hooks + 1 - CSWL,x
@store: sty 0,x
        sta 1,x
        rts
