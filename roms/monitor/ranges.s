; Walking, copying and comparing the range from A1 to A2.

; NXTA4 steps A4 as well.
ENTRY NXTA4
        inc A4L
        bne NXTA1
        inc A4H
; NXTA1 steps A1. Out: carry set if it had already reached A2. Clobbers A.
ALSO NXTA1
        lda A1H
        cmp A2H
        bne @step
        lda A1L                 ; the low bytes matter only in the last page
        cmp A2L
@step:  jmp step_a1

PIECE step_a1
        inc A1L
        bne @done
        inc A1H
@done:  rts

; MOVE copies the range to A4, upwards a byte at a time, so an overlap repeats a pattern.
; In: Y, an offset for both, usually 0. Out: carry set. Clobbers A.
ENTRY MOVE
        clv
        ACROSS bvc, walk_pairs

; VERIFY prints each byte of the range that differs from the one at A4, as "0300-01 (02)".
; In: Y = 0. Clobbers A, X.
ENTRY VERIFY
        bit IORTS
; One walk serves both. V, which NXTA4 keeps, is set to compare.
walk_pairs:
        lda (A1L),y
        bvs @compare
        sta (A4L),y
@next:  jsr NXTA4
        bcc walk_pairs
        rts
@compare:
        cmp (A4L),y
        beq @next
        jsr print_difference
        bit IORTS
        bvs @next

PIECE print_difference
        lda (A1L),y
        sta FIRST_BYTE
        lda (A4L),y
        sta SECOND_BYTE
        jsr PRA1
        ldx #difference_form - forms
        jmp print_form
