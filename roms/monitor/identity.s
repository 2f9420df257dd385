; How people and programs tell which machine this is.

TITLE_ROW = $0400

; APPLEII clears the window and puts the title on the top row. Clobbers A, Y.
ENTRY APPLEII
        jsr HOME
        ldy #title_length
@copy:  lda title - 1,y
        sta TITLE_ROW + (COLUMNS - title_length) / 2 - 1,y
        dey
        bne @copy
        rts

SLOT title
        .byte "AppleCrate"
title_length = <(* - title)

; ProDOS before 2.4 starts only on a machine that has this name here.
ENTRY FAMILY
        .byte "Apple ]["

ENTRY VERSION
        .byte $06               ; a //e or later

ENTRY ZIDBYTE2
        .byte $00
; The unenhanced //e's mark: this ROM runs on both CPUs, and so cannot promise a 65C02.
ALSO ZIDBYTE
        .byte $EA

; IDROUTINE leaves the carry set, which means "not a IIGS".
ENTRY IDROUTINE
        rts

; Cards call IORTS to find their slot on the stack, and test it with BIT to set V.
ENTRY IORTS
        rts
