; There is no cassette. WRITE, READ and HEADR say so, with a bell. They clobber A.

ENTRY WRITE
        jmp READ
ENTRY HEADR
        jmp READ
ENTRY READ
        txa
        pha
        ldx #cassette_form - forms
        jsr print_form
        pla
        tax
        rts
