; Gives the block card a command for the served drive.
;
; In:       A = a command
; Out:      A and Z = the card's error, or 0, also if the slot has no such card
tell_card:
        pha
        lda SERVED_DRIVER+1
        cmp #>CARD_ROM
        beq :+
        pla
        lda #0
        rts
:       lda #SERVED_DRIVE
        sta CARD_DRIVE
        pla
        sta CARD_COMMAND
        lda CARD_FAILURE
        rts
