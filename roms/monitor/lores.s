; Lo-res graphics: 40 by 48 blocks, two to a byte of text page 1, the upper one in
; the low half. All keep X and clobber A.

; PLOT colours the block in row A, column Y. Out: carry clear.
ENTRY PLOT
        jmp plot_block

; PLOT_HALF colours column Y of the row pair at GBASL: its lower block if the carry is set.
ENTRY PLOT_HALF
        jmp plot_half

PIECE plot_block
        pha
        lsr
        jsr GBASCALC
        pla
        lsr
plot_half:
        lda #$F0
        bcs @mask
        lda #$0F
@mask:  sta MASK
        clc
        jmp PLOT1

; PLOT1 colours column Y of the row last plotted.
ENTRY PLOT1
        lda COLOR
        eor (GBASL),y
        and MASK
        eor (GBASL),y
        sta (GBASL),y
        rts

; HLINE draws in row A from column Y to H2. Out: Y, the last column.
ALSO HLINE
        jsr PLOT
; HLINE1 goes on from a block just plotted.
ALSO HLINE1
        jmp @more
@next:  iny
        jsr PLOT1
@more:  cpy H2
        bcc @next
        rts

; VLINE draws in column Y from row A to V2. Out: A, the last row.
ENTRY VLINE
        jmp draw_down

PIECE draw_down
        pha
        jsr PLOT
        pla
        cmp V2
        bcs @done
        adc #1
        bcc draw_down           ; always
@done:  rts

ENTRY RTS_F831
        rts

; CLRSCR makes all 48 rows black, and CLRTOP the upper 40. CLRSC2 clears down to row Y, and CLRSC3
; down to row V2 and across to column Y. Out: COLOR black; A = V2, the last row; Y = $FF; carry set.
ALSO CLRSCR
        ldy #2 * ROWS - 1
        bne CLRSC2
ALSO CLRTOP
        ldy #2 * MIXED_ROWS - 1
ALSO CLRSC2
        sty V2
        ldy #COLUMNS - 1
ALSO CLRSC3
        tya
        sec
        FAR jmp, clear_blocks

; clear_blocks goes up the screen by pairs of rows. In: A, the last column.
BANK clear_blocks
        pha
        lda V2
        lsr
        tax
        lda #$F0                ; what stays of a byte
        bcc @pair
@whole: lda #0
@pair:  sta MASK
        txa
        jsr GBASCALC
        pla
        pha
        tay
@byte:  lda (GBASL),y
        and MASK
        sta (GBASL),y
        dey
        bpl @byte
        dex
        bpl @whole
        inx
        stx COLOR
        pla
        lda V2
        rts

; GBASCALC points GBASL at text row A, which holds lo-res rows 2A and 2A+1.
; Out: A = GBASL, carry clear.
ENTRY GBASCALC
        ROW_ADDRESS GBASL
        rts

; NXTCOL adds 3 to the colour.
ENTRY NXTCOL
        clc
        lda #3
        adc COLOR
; SETCOL sets the colour to the low half of A.
ALSO SETCOL
        asl
        asl
        asl
        asl
        sta COLOR
        lsr
        lsr
        lsr
        lsr
        jmp merge_colour

LORES_PIECE merge_colour
        ora COLOR
        sta COLOR
        rts

; SCRN reads the block in row A, column Y. Out: A, its colour.
ENTRY SCRN
        pha
        lsr
        jsr GBASCALC
        jmp read_block

PIECE read_block
        pla
        lsr
        lda (GBASL),y
        jmp SCRN2

; SCRN2 returns the low half of A, or if the carry is set the high half. HIGH_HALF always does that.
ENTRY SCRN2
        bcc low_half
ALSO HIGH_HALF
        lsr
        lsr
        lsr
        lsr
low_half:
        and #$0F
        rts
