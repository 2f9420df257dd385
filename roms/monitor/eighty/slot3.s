; The 80-column firmware's entries, which look like those of a card in slot 3. Running here brings
; in the rest at $C800. None of it calls $F800-$FFFF, which the language card may hide.

; C3START switches the firmware on, with a clear window of 80 columns, and prints A. PR#3 and IN#3
; point a hook here. It keeps A, X and Y.
ENTRY C3START
        jmp start_firmware

; The hooks, once it is on. C3KEYIN returns a key in A, and C3COUT1 prints A. They keep the other
; registers. Their opcodes are also the first two marks of a Pascal 1.1 card.
ENTRY C3KEYIN
        sec
        .byte opcode_bit        ; takes the CLC for its operand
ALSO C3COUT1
        clc
        jmp serve_hook
        .byte $01               ; the third mark
        .byte $88               ; an 80-column display, and Apple's kind of one
        .byte <PASCAL_INIT, <PASCAL_READ, <PASCAL_WRITE, <PASCAL_STATUS

SLOT start_firmware
        pha
        txa
        pha
        tya
        pha
        jsr switch_on
        clc
        bcc serve_saved
serve_hook:
        bcc @save
        bit CARD_MODE
        bmi leave_input_hook
@save:  pha
        txa
        pha
        tya
        pha
serve_saved:
        ldx #>C3START           ; for interrupt handlers, who must give $C800 back
        stx MSLOT
        tsx
        lda STACK + 3,x
        bcs @read
        jsr print_character
        jmp @done
@read:  jsr read_key
        tsx
        sta STACK + 3,x
@done:  pla
        tay
        pla
        tax
        pla
        rts

; PR#0 switches the firmware off but leaves its input hook, until the next key.
leave_input_hook:
        ldy KSWH
        cpy #>C3KEYIN
        bne @read
        ldy #<KEYIN
        sty KSWL
        ldy #>KEYIN
        sty KSWH
@read:  jmp KEYIN

; claim_expansion tells interrupt handlers who has $C800. Clobbers X.
CARD claim_expansion
        ldx #>C3START
        stx MSLOT
        rts

; Pascal 1.1 finds these through the table above, but some programs know Apple's addresses.
ENTRY PASCAL_INIT
        jmp start_pascal
ENTRY PASCAL_READ
        jmp read_for_pascal
ENTRY PASCAL_WRITE
        jmp write_for_pascal
ENTRY PASCAL_STATUS
        jmp report_to_pascal
