; BRUN NADANET: takes pages from BASIC.SYSTEM, and moves NadaNet into them.

        .include "state.inc"
        .import set_up, entries, ampersand, other_ampersand, on_reset, other_reset, staging
        .import __ENTRIES_LOAD__, __BSS_RUN__

PAGES           = >(staging - entries) + 1
CODE_PAGES      = >(__BSS_RUN__ - entries + $FF)
BUFFER_PAGES    = 4             ; BASIC.SYSTEM's own, between HIMEM and ours
NO_BUFFERS      = 12
MASTER_ID       = 1

        .segment "ENTRY"

        jmp     install

        .segment "STARTUP"

install:
        lda     AMPERV+1
        ldx     AMPERV+2
        cmp     #<ampersand
        bne     @reserve
        cpx     #>ampersand
        bne     @reserve
        lda     MEMSIZ+1
        cmp     #>entries - BUFFER_PAGES + 1
        bcs     @reserve
        rts                     ; it is there already

; NadaNet is linked for the first buffer that BASIC.SYSTEM gives out.
@reserve:
        lda     #PAGES
        jsr     GETBUFR
        bcs     @fail
        cmp     #>entries
        beq     @copy
@fail:  lda     #NO_BUFFERS
        jmp     ERROUT

@copy:  ldx     #CODE_PAGES
        ldy     #0
@load:  lda     __ENTRIES_LOAD__,y
@store: sta     entries,y
        iny
        bne     @load
        inc     @load+2
        inc     @store+2
        dex
        bne     @load

        ldx     #>entries
:       jsr     protect_page
        inx
        cpx     #>entries + PAGES
        bne     :-

        lda     AMPERV+2
        cmp     #>ampersand     ; left over from before a restart
        beq     :+
        cmp     #>ERROUT        ; BASIC.SYSTEM's own would repeat the last disk command
        bcs     :+
        copy_word AMPERV+1, other_ampersand
:       lda     SOFTEV+1
        cmp     #>on_reset
        beq     :+
        copy_word SOFTEV, other_reset
:       store_word on_reset, SOFTEV
        eor     #POWER_UP_KEY
        sta     PWREDUP
        lda     #MASTER_ID
        sta     MY_ID
        jmp     set_up

; Tells ProDOS not to load a file over page X.
; Clobbers: A, Y
protect_page:
        txa
        and     #7
        tay
        lda     page_bits,y
        pha
        txa
        lsr     a
        lsr     a
        lsr     a
        tay
        pla
        ora     MEMORY_BITMAP,y
        sta     MEMORY_BITMAP,y
        rts

page_bits:
        .byte   $80, $40, $20, $10, $08, $04, $02, $01
