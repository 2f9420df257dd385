; Room in memory and on the stack: checks, moving a block up, HIMEM, LOMEM and FRE.

        .include "basic.inc"

; Moves all from LOWTR to STREND up by A bytes, and STREND with it. Keeps LOWTR.
routine open_gap
        ldx STREND
        ldy STREND+1
        stx HIGHTR
        sty HIGHTR+1
        clc
        adc STREND
        bcc @end
        iny
@end:   sta HIGHDS
        sty HIGHDS+1
        jmp BLTU

; Makes A,Y the new STREND, if there is room, then does BLTU2.
fixed BLTU
        jsr REASON
        sty STREND+1
        sta STREND
; Moves the bytes from LOWTR up to HIGHTR so that they end at HIGHDS, last byte first.
; Keeps LOWTR.
pinned BLTU2
        sec
        lda HIGHTR
        sbc LOWTR
        sta INDEX               ; the bytes beyond whole pages
        lda HIGHTR+1
        sbc LOWTR+1
        tax
        inx
@page:  dec HIGHTR+1
        dec HIGHDS+1
        ldy #0
        dex
        beq @rest
@byte:  dey
        lda (HIGHTR),y
        sta (HIGHDS),y
        tya
        bne @byte
        beq @page
@rest:  ldx INDEX
        beq @done
@last:  dey
        lda (HIGHTR),y
        sta (HIGHDS),y
        dex
        bne @last
@done:  rts

; Raises OUT OF MEMORY unless A more words fit on the stack. Clobbers A and X.
service CHKMEM
        sta INDEX
        tsx
        txa
        lsr                     ; the words that are left
        sec
        sbc INDEX
        bcc @full
        cmp #STACK_FLOOR / 2
        bcc @full
        rts
@full:  jmp MEMERR

; Raises OUT OF MEMORY unless address A,Y is below the strings, after collecting
; garbage if need be. Keeps A and Y.
fixed REASON
        jsr below_strings
        bcc @done
        pha
        tya
        pha
        jsr GARBAG
        pla
        tay
        pla
        jsr below_strings
        bcc @done
        jmp MEMERR
@done:  rts

; Out: C = 0 if A,Y is less than FRETOP.
routine below_strings
        cpy FRETOP+1
        bne @done
        cmp FRETOP
@done:  rts

fixed HIMEM
        jsr get_address
        compare16 LINNUM, STREND
        bcc @too_low
        lda LINNUM+1
        sty MEMSIZ
        sta MEMSIZ+1
        sty FRETOP
        sta FRETOP+1
        rts
@too_low:
        jmp MEMERR

; LOMEM can only go up, and clears the variables.
fixed LOMEM
        jsr get_address
        compare16 LINNUM, MEMSIZ
        bcs @refused
        compare16 LINNUM, VARTAB
        bcc @refused
        move16 LINNUM, VARTAB
        jmp CLEARC
@refused:
        jmp MEMERR

; FRE collects garbage. Its result is signed, so negative above 32767.
service FRE
        bit VALTYP
        bpl @collect
        jsr FREFAC
@collect:
        jsr GARBAG
        sec
        lda FRETOP
        sbc STREND
        tay
        lda FRETOP+1
        sbc STREND+1
        jmp GIVAYF
