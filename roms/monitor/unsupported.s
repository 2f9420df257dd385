; What this ROM leaves out says so when called.

; C3START is where PR#3 and IN#3 point a hook. It prints a notice, returns the hook to
; the screen or keyboard, and passes the call on. X and Y are kept.
ENTRY C3START
        pha
        txa
        pha
        ldx #0
        jmp no_80_columns

SLOT no_80_columns
@print: lda @notice,x
        jsr COUT1
        inx
        cpx #@end - @notice
        bcc @print
        lda CSWH
        eor #>C3START
        beq @output
        lda KSWH
        eor #>C3START
        beq @input
        pla                     ; called directly
        tax
        pla
        rts
@output:
        jsr SETVID
        pla
        tax
        pla
        jmp COUT1
@input: jsr SETKBD
        pla
        tax
        pla
        jmp RDKEY
@notice:
        .byte "NO 80-COLUMN FIRMWARE", CHAR_RETURN
@end:

; WRITE, READ and HEADR print a notice and a bell. They clobber A.
ENTRY WRITE
        jmp READ
ENTRY HEADR
        jmp READ
ENTRY READ
        tya
        pha
        ldy #cassette_message - messages
        jmp print_message
