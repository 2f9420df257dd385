; The hi-res screen, its colours, dots and lines.

        .include "graphics.inc"

WIDTH    = HSCRATCH     ; 2 bytes: a line's extent across
HEIGHT   = HSCRATCH + 2 ; its extent down
HEADING  = HSCRATCH + 3 ; bit 7: it runs down; bit 6: it runs left
BALANCE  = HSCRATCH + 4 ; 2 bytes: negative when a vertical step is due

.macro plot_dot
        lda (GBAS),y
        eor HCOLOR1
        and HMASK
        eor (GBAS),y
        sta (GBAS),y
.endmacro

; Show a page and clear it. Out: as HCLR.
fixed HGR2
public stmt_hgr2
        ldy #HISCR - LOWSCR
        lda #$40
        bit MIXCLR
        jmp show_page
pinned HGR
public stmt_hgr
        lda #$20
; CALL -3100 arrives with its own page, $F3, in A. So it "clears" the ROM, and shows page 1 as it is.
pinned HSHOW
        jmp show_mixed

routine show_mixed
        ldy #0
        bit MIXSET
public show_page
        pha
        lda LOWSCR,y
        pla
; Draws on page A from now on, clears it, and shows hi-res without choosing the page shown.
entry HSETPAGE
        sta HPAG
        bit HIRES
        bit TXTCLR
        jmp HCLR

; Fills the page with black (HCLR), the pattern in A (BKGND0) or the colour last plotted (BKGND).
; BKGND1 starts at the high byte in A. Out: A = Y = 0 and Z; SHAPE = the page's end. Keeps X.
fixed HCLR
        lda #0
pinned BKGND0
        sta HCOLOR1
pinned BKGND
        lda HPAG
pinned BKGND1
        ldy #0
        sty SHAPE
        sta SHAPE+1
@byte:  lda HCOLOR1
        sta (SHAPE),y
        jsr COLORSHIFT
        iny
        bne @byte
        inc SHAPE+1
        lda #$1F
        and SHAPE+1
        bne @byte
        rts

; Plots the dot at X (low), Y (high) across and A down.
fixed HPLOT0
        jsr HPOSN
; Plots the dot at the cursor. In: Y = HNDX. Keeps X and Y.
pinned HPLOT1
        plot_dot
        rts

; Draws from the last point to A (low), X (high) across and Y down.
; Each step goes across or down, never both. Out: X = 0 and Z; Y = HNDX; A = the last dot's byte.
service HGLIN
        pha
        sec
        sbc HGRX
        sta WIDTH
        txa
        sbc HGRX+1
        sta WIDTH+1
        sta HEADING
        stx HGRX+1
        pla
        sta HGRX
        bcs @down
        lda #1                  ; C = 0
        sbc WIDTH
        sta WIDTH
        lda #0
        sbc WIDTH+1
        sta WIDTH+1
@down:  tya
        sec
        sbc HGRY
        sty HGRY
        bcs @measured
        eor #$FF
        adc #1
        clc
@measured:
        jmp trace_line

; Draws from the cursor, A (low), X (high) to the right and Y down. The last point becomes
; those distances, so HGLIN needs an HPOSN or HFIND first. Out: as HGLIN.
service HLINRL
        sta WIDTH
        sta HGRX
        stx WIDTH+1
        stx HGRX+1
        stx HEADING
        sty HGRY
        tya
        sec
        jmp trace_line

; Plots WIDTH + A + 1 dots from the cursor. In: A = the height; C = 1 if the line runs down.
routine trace_line
        sta HEIGHT
        ror HEADING
        clc
        adc WIDTH
        tax
        lda WIDTH+1
        sta BALANCE+1
        adc #0
        sta HCOUNT
        lda WIDTH
        sta BALANCE
        ldy HNDX
@across_done:
        lda BALANCE
        sec
        sbc HEIGHT
        sta BALANCE
        bcs @plot
        dec BALANCE+1
@plot:  plot_dot
        txa
        bne @step
        dec HCOUNT
        bmi @done
@step:  dex
        bit BALANCE+1
        bmi @vertical
        lda HEADING
        asl a
        jsr INTX
        jmp @across_done
@vertical:
        lda HEADING
        jsr INTY
        lda BALANCE
        clc
        adc WIDTH
        sta BALANCE
        lda BALANCE+1
        adc WIDTH+1
        sta BALANCE+1
        jmp @plot
@done:  lda (GBAS),y
        inc HCOUNT
        rts

; Reads "x,y" from the program. Each is refused as soon as it is read, unless it is on the screen.
; Out: X (low), Y (high) across and A down.
fixed HFNS
        jsr get_address
        pha
        cpy #<HIRES_WIDTH
        sbc #>HIRES_WIDTH
        bcs refuse
        tya
        pha
        jsr COMBYTE
        cpx #HIRES_HEIGHT
        bcs refuse
        stx FAC
        pla
        tax
        pla
        tay
        lda FAC
        rts
refuse: jmp IQERR
        .res AT_HCOLORCMD - AT_HFNS - (* - HFNS)
pinned HCOLORCMD
        jsr GETBYT
; Chooses colour X, from 0 to 7. SETHCOL1 does not check it. Out: A = HCOLOR.
pinned SETHCOL
        cpx #8
        bcs refuse
pinned SETHCOL1
        lda COLORTBL,x
        sta HCOLOR
        rts
; Black, green, violet and white, then the same with bit 7: black, orange, blue and white.
pinned COLORTBL
        .repeat 8, color
        .byte (color & 1) * %0101010 | (color >> 1 & 1) * %1010101 | (color >> 2) * $80
        .endrepeat

; HPLOT [x,y] {TO x,y}
service HPLOT
        cmp #TOK_TO
        beq @line
        jsr HFNS
        jsr HPLOT0
@more:  jsr CHRGOT
        cmp #TOK_TO
        beq @line
        rts
@line:  jsr CHRGET
        jsr HFNS
        sty FAC                 ; HGLIN takes its registers in another order
        tay
        txa
        ldx FAC
        jsr HGLIN
        jmp @more
