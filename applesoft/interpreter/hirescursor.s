; The hi-res cursor: placing it, moving it by one dot, and finding it again.
; Moves wrap around the edges of the screen.
;
; Row y is at page + (y & 7) * $400 + (y / 8 & 7) * $80 + (y / 64) * 40.

        .include "graphics.inc"

DOTS_PER_BYTE = 7
TWO_DOTS      = %01100000
GROUPS        = 256 / 8         ; rows from 192 on lie in the screen holes, and programs draw there

; Puts the cursor at X (low), Y (high) across and A down.
; Out: Y = HNDX; X = the dot in its byte, less 7.
fixed HPOSN
        stx HGRX
        sty HGRX+1
        sta HGRY
        jsr find_row
        lda HGRX+1
        beq @divide
        lda #1                  ; in Applesoft any high byte counts as 1, and 507 comes round to 252
        cpx #<507
        bcc @divide
        inx
        beq @divide
        lsr a
@divide:
        stx HNDX                ; long division by 7, which shifts the quotient in as the dividend leaves
        asl HNDX
        rol a
        ldy #7
@bit:   rol HNDX
        rol a
        cmp #DOTS_PER_BYTE
        bcc @next
        sbc #DOTS_PER_BYTE
@next:  dey
        bne @bit
        rol HNDX
        sbc #DOTS_PER_BYTE - 1  ; C = 0
        tax
        lda MSKTBL - <-DOTS_PER_BYTE,x
        sta HMASK
        ldy HNDX
        tya
        lsr a
        lda HCOLOR
        sta HCOLOR1
        bcs @odd
        rts
@odd:   jmp COLORSHIFT

fixed MSKTBL
        .repeat DOTS_PER_BYTE, dot
        .byte $80 | 1 << dot
        .endrepeat

; The offset of each eighth row in its page. It is a multiple of 8 below $400, so the
; two high bits fit in the low end of the same byte.
routine group_offsets
        .repeat GROUPS, group
        .byte (group & 1) * $80 + (group / 8) * ROW_BYTES | (group & 7) / 2
        .endrepeat

; Points GBAS at row HGRY, which is also in A. Keeps X.
routine find_row
        lsr a
        lsr a
        lsr a
        tay
        lda group_offsets,y
        and #%11111000
        sta GBAS
        lda HGRY
        and #7
        asl a
        asl a
        eor group_offsets,y
        eor GBAS                ; which leaves the table's two high bits
        ora HPAG
        sta GBAS+1
        rts

; Turns HCOLOR1 into the pattern for the neighbouring byte. A byte has seven dots, so a pattern
; whose dots alternate inverts, while black and white stay. In: A = the pattern.
; Out: C = 1 for white. Keeps X and Y.
service COLORSHIFT
        and #TWO_DOTS
        cmp #TWO_DOTS
        bcs @done
        and #TWO_DOTS
        beq @done
        lda #$7F
        eor HCOLOR1
        sta HCOLOR1
@done:  rts

; Moves left if N is set, otherwise right. In and out: Y = HNDX. Keeps X.
; HMASK is $80 plus the dot's bit, so a move is arithmetic on it, which carries at a byte's edge.
fixed INTX
        bpl * + AT_INCRX - AT_INTX
pinned DECRX
        lda #$80
        clc
        adc HMASK
        ror a
        bcs @edge
        sta HMASK
        rts
@edge:  lda #$80 | 1 << (DOTS_PER_BYTE - 1)
        dey
        jmp enter_byte

fixed INCRX
        lda #$7F
        and HMASK
        clc
        adc HMASK
        bcs @edge
        sta HMASK
        rts
@edge:  lda #$80 | 1
        iny
; Puts the cursor on dot A of the neighbouring byte Y, which may be off either end of the row.
public enter_byte
        sta HMASK
        cpy #ROW_BYTES
        bcc @inside
        lsr a
        bcs @first
        iny                     ; a cursor that was put beyond the right edge walks back in
        beq @last
        dey
        bne @inside
@last:  ldy #ROW_BYTES - 1
        .byte SKIP_WORD
@first: ldy #0
@inside:
        sty HNDX
        lda HCOLOR1
        jmp COLORSHIFT

; Moves down if N is set, otherwise up. Keeps X and Y.
fixed INTY
        bmi * + AT_INCRY - AT_INTY
pinned DECRY
        lda GBAS+1
        and #$1C
        beq @group
        lda GBAS+1
        sec
        sbc #4
        sta GBAS+1
        rts
@group: jmp up_a_group

; From the first of eight rows to the last of the eight above.
routine up_a_group
        lda GBAS
        eor #$80
        sta GBAS
        bpl @last_row
        lda GBAS+1
        dec GBAS+1
        and #$03
        bne @last_row
        inc GBAS+1              ; the third above, at its last group
        lda GBAS
        cmp #$80 + ROW_BYTES
        bcs @third
        lda #$80 + 3 * ROW_BYTES
        sec
@third: sbc #ROW_BYTES
        sta GBAS
        lda #$1F
        bne @store
@last_row:
        lda #$1C
@store: ora GBAS+1
        sta GBAS+1
        rts

; Moves down. Out: A = GBAS+1, as from DECRY; C = 0.
fixed INCRY
        lda GBAS+1
        clc
        adc #4
        sta GBAS+1
        and #$1C
        beq @group
        lda GBAS+1
        rts
@group: jmp down_a_group

; From below the last of eight rows to the first of the next eight.
routine down_a_group
        lda GBAS
        adc #$80                ; C = 0 on any page that is RAM
        sta GBAS
        lda GBAS+1
        adc #<-$20
        sta GBAS+1
        and #$04
        beq @done
        lda HPAG                ; the third below: here alone Applesoft looks at the page
        sta GBAS+1
        lda GBAS
        adc #ROW_BYTES - 1      ; C = 1
        cmp #3 * ROW_BYTES
        bcc @store
        lda #0
@store: sta GBAS
@done:  lda GBAS+1
        clc
        rts

; Sets HGRX and HGRY from the cursor, as is needed after a shape.
service HFIND
        lda GBAS+1
        and #%11
        ora GBAS
        ldx #GROUPS
@group: dex
        beq @found
        cmp group_offsets,x
        bne @group
@found: stx HGRY
        lda GBAS+1
        asl a                   ; the row within its group is in bits 4 to 2
        asl a
        asl a
        .repeat 3
        asl a
        rol HGRY
        .endrepeat
        jmp find_column

routine find_column
        ldx #$FF
        lda HMASK
@dot:   inx
        lsr a
        bcc @dot
        txa
        ldx #0
        ldy HNDX
        beq @store
@byte:  clc
        adc #DOTS_PER_BYTE
        bcc @next
        inx
@next:  dey
        bne @byte
@store: sta HGRX
        stx HGRX+1
        rts
