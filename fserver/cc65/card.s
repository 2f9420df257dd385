; The way from C into the card. card.h declares these.

        .include "applecrate.inc"
        .import popa
        .export _card_call, _card_is_present

NET_ABSENT      = 4
OPCODE_JMP      = $4C

        .code

; Out:      A = 1 and Z clear if the card has put its vector in page 3, else 0
_card_is_present:
        ldx #0
        lda NADANET_PAGE-2
        cmp #OPCODE_JMP
        bne :+
        lda NADANET_PAGE
        cmp #>NADANET
        bne :+
        lda #1
        rts
:       txa
        rts

_card_call:
        pha
        jsr popa
        sta enter+1
        jsr _card_is_present
        bne :+
        pla
        lda #NET_ABSENT
        rts
:       pla
        jsr enter
        ldx #0
        rts

        .data

enter:  jmp NADANET
