; The table of machines, and the service that hands out IDs from it.

        .include "state.inc"
        .import send_value, refuse
        .export machines, list_self, serve_getid

        .code

; A board first asks as ID 0 and is offered a free ID, then asks again under that ID to claim
; it. Both steps may repeat, so a lost reply costs no ID. ID 1 goes last: it is the master's.
serve_getid:
        txa
        bne     @claim
        jsr     list_self
        ldx     #2
:       lda     machines,x
        beq     @offer
        inx
        cpx     #MAX_ID + 1
        bne     :-
        ldx     #1
        lda     machines,x
        beq     @offer
        jmp     refuse
@offer: jsr     @acknowledge
        sec
        rts
@claim: lda     #BOARD
        sta     machines,x
@acknowledge:
        lda     #ACKNOWLEDGE
        ldy     #0
        jsr     send_value
        clc
        rts

; Enters this machine in the table, under the ID that it has now.
; Clobbers: A, X
list_self:
        ldx     MY_ID
        lda     machines,x
        bne     :+
        lda     #HOST
        sta     machines,x
:       rts

        .bss

machines:                       ; by ID: 0 for none, HOST or BOARD
        .res    MAX_ID + 1
