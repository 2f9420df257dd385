; Reset, power-up and the search for a slot to boot from.

POWER_UP_KEY = $A5
SLOT_0_PAGE  = $C0

; RESET puts screen, hooks and annunciators in their usual state. It then goes
; where SOFTEV says, unless that is not valid or Open Apple is down.
ENTRY RESET
        bit AN0_OFF
        bit AN1_OFF
        bit AN2_ON
        bit AN3_ON
        jsr standard_io
        bit CLRROM
        sta KBDSTRB
        jsr BELL
        bit OPEN_APPLE
        ACROSS bmi, PWRUP
        lda PWREDUP
        eor SOFTEV+1
        cmp #POWER_UP_KEY
; CALL -1401 comes here with Z clear, and so boots.
ALSO REBOOT
        ACROSS bne, PWRUP
        lda SOFTEV+1            ; BASIC's cold start is taken only once
        eor #>BASIC_COLD
        ora SOFTEV
        beq first_basic
        jmp (SOFTEV)
        .assert <BASIC_COLD = 0 && >BASIC_COLD = >BASIC_WARM, error

first_basic:
        lda #<BASIC_WARM
        sta SOFTEV
        jmp BASIC_COLD

; standard_io selects normal 40-column text on page 1, the screen and the keyboard.
; Clobbers A, X, Y.
PIECE standard_io
        cld
        jsr SETVID
        lda #MODE_OFF           ; at power-on it holds anything
        sta CARD_MODE
        jsr SETKBD
        jsr SETNORM
        jmp INIT

; PWRUP shows the title, sets the page 3 vectors and boots.
ENTRY PWRUP
        jsr APPLEII
; SETPG3 leaves the screen.
ALSO SETPG3
        FAR jsr, default_vectors
        lda #0
        sta LOC0
        lda #SLOT_0_PAGE + 8
        sta LOC1
        ACROSS bne, SLOOP

BANK default_vectors
        ldy #PWREDUP - BRKV - 1
@copy:  lda @vectors,y
        sta BRKV,y
        dey
        bpl @copy
        jmp SETPWRC
@vectors:
        .addr OLDBRK, BASIC_COLD

; SLOOP boots the first card below the slot ROM at LOC0, or else starts BASIC.
; A card that cannot boot comes back here.
ENTRY SLOOP
        ldx LOC1
        dex
        stx LOC1
        cpx #SLOT_0_PAGE
        ACROSS beq, first_basic
        stx MSLOT
        jsr is_bootable
        bne SLOOP
        jmp (LOC0)

; is_bootable looks for a block device's signature: $20, $00, $03 at $Cn01, 3 and 5.
; In: LOC0, the slot ROM. Out: Z set if it is there. Clobbers A, Y.
PIECE is_bootable
        ldy #1
        lda #$20
        cmp (LOC0),y
        bne @done
        ldy #3
        lda (LOC0),y
        bne @done
        ldy #5
        lda #$03
        cmp (LOC0),y
@done:  rts

; SETPWRC makes SOFTEV valid. Out: A = PWREDUP.
ENTRY SETPWRC
        lda #POWER_UP_KEY
        eor SOFTEV+1
        sta PWREDUP
        rts
