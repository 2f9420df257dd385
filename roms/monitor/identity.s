; How people and programs tell which machine this is.

TITLE_ROW = $0400

; APPLEII clears the window and puts the title on the top row. Clobbers A, Y.
ENTRY APPLEII
        FAR jmp, show_title

BANK show_title
        jsr home_window
        ldy #@end - @title
@copy:  lda @title - 1,y
        sta TITLE_ROW + (COLUMNS - (@end - @title)) / 2 - 1,y
        dey
        bne @copy
        rts
@title: .byte "AppleCrate"
@end:

; ProDOS before 2.4 starts only on a machine that has this name here.
ENTRY FAMILY
        .byte "Apple ]["

ENTRY VERSION
        .byte $06               ; a //e or later

ENTRY ZIDBYTE2
        .byte $00
; The unenhanced //e's mark. Package roms changes it for a machine that has a 65C02 and MouseText.
ALSO ZIDBYTE
        .byte $EA

; IDROUTINE leaves the carry set, which means "not a IIGS".
ENTRY IDROUTINE
        rts

; Cards call IORTS to find their slot on the stack, and test it with BIT to set V.
ENTRY IORTS
        rts
