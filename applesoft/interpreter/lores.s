; The lo-res statements and SCRN(. The monitor does the drawing.

        .include "graphics.inc"

fixed GR
public stmt_gr
        bit LORES
        bit MIXSET
        jmp SETGR

fixed COLOR
        jsr GETBYT
        txa
        jmp SETCOL

; PLOT x,y
fixed PLOT
        jsr PLOTFNS
        ldy FIRST
        jsr check_column
        jmp MONPLOT

; HLIN x1,x2 AT y
fixed HLIN
        jsr LINCOOR
        ldy H2
        jsr check_column
        ldy FIRST
        jmp HLINE

; VLIN y1,y2 AT x
fixed VLIN
        jsr LINCOOR
        tay
        jsr check_column
        lda FIRST
        jmp VLINE

; SCRN(x,y). As in Applesoft, x may reach 47, which reads beyond the row.
; In: TXTPTR on the token.
routine fn_scrn
        jsr CHRGET
        jsr PLOTFNS
        jsr CHKCLS
        txa
        ldy FIRST
        jsr MONSCRN
        tay
        jmp SNGFLT

; Reads "a,b AT c". Out: FIRST = the smaller of a and b; H2 and V2 = the larger; A = c.
fixed LINCOOR
        jsr PLOTFNS
        cmp FIRST
        bcs @ordered
        ldx FIRST
        sta FIRST
        jsr set_ends
@ordered:
        lda #TOK_AT
        jsr SYNCHR
        jmp get_coordinate

; Reads "a,b". Out: FIRST = a; A, H2 and V2 = b.
; As in Applesoft, a SCRN( in another statement's argument disturbs these cells.
fixed PLOTFNS
        jsr get_coordinate
        sta FIRST
        jsr CHKCOM
        jsr get_coordinate
public set_ends
        stx H2
        stx V2
        rts

; Reads a number below 48. Out: A and X.
routine get_coordinate
        jsr GETBYT
        txa
        cmp #LORES_HEIGHT
        bcs illegal
        rts

; Refuses a column in Y that is off the screen. Keeps A and Y.
check_column:
        cpy #LORES_WIDTH
        bcs illegal
        rts
illegal:
        jmp IQERR
