; Garbage collection. Strings carry no marks, so each pass visits every descriptor to find
; the highest string not yet moved, and packs that one against the top of string space.
; The time grows with the square of the number of strings, as in Applesoft.

        .include "basic.inc"
        .include "variables.inc"

CURSOR      = INDEX             ; the descriptor or variable being visited
LIMIT       = DEST              ; the end of a run of descriptors
BEST        = RESULT            ; the address of the highest string so far
BEST_OWNER  = RESULT+2          ; its descriptor
BEST_LENGTH = RESULT+4          ; zero while there is none

; Clobbers A, X, Y, INDEX, DEST, RESULT and JMPADRS.
service GARBAG
        far collect
        rts

banked collect
        move16 MEMSIZ, FRETOP
@pass:  move16 STREND, BEST     ; anything lower is program text
        lda #0
        sta BEST_LENGTH
        sta CURSOR+1
        sta LIMIT+1
        lda #TEMPST
        sta CURSOR
        lda TEMPPT
        sta LIMIT
        jsr visit_descriptors
        jsr visit_variables
        jsr visit_arrays
        ldy BEST_LENGTH
        beq @done
        jsr pack_best
        jmp @pass
@done:  rts

banked visit_variables
        move16 VARTAB, CURSOR
@variable:
        compare16 CURSOR, ARYTAB
        bcs @done
        jsr names_string
        bpl @next
        iny
        jsr visit_string
@next:  lda #VARIABLE_SIZE
        add_to CURSOR
        jmp @variable
@done:  rts

; Out: N = 1 if the name at CURSOR is a string's; Y = 1.
banked names_string
        ldy #0
        lda (CURSOR),y
        eor #$80
        iny
        and (CURSOR),y
        rts

banked visit_arrays
        move16 ARYTAB, LIMIT
@array: move16 LIMIT, CURSOR
        compare16 CURSOR, STREND
        bcs @done
        ldy #ARRAY_SIZE
        lda (CURSOR),y
        adc CURSOR
        sta LIMIT
        iny
        lda (CURSOR),y
        adc CURSOR+1
        sta LIMIT+1
        jsr names_string
        bpl @array
        jsr visit_elements
        jmp @array
@done:  rts

banked visit_elements
        ldy #ARRAY_RANK
        lda (CURSOR),y
        asl
        adc #ARRAY_EXTENTS
step_cursor:
        add_to CURSOR
; Visits the descriptors from CURSOR up to LIMIT.
visit_descriptors:
        compare16 CURSOR, LIMIT
        bcs @done
        ldy #0
        jsr visit_string
        lda #DESCRIPTOR_SIZE
        bne step_cursor
@done:  rts

; Makes the descriptor at offset Y of CURSOR the best, if its string lies from BEST up to FRETOP.
banked visit_string
        lda (CURSOR),y
        beq @done
        iny
        lda (CURSOR),y
        tax
        iny
        cpx FRETOP
        lda (CURSOR),y
        sbc FRETOP+1
        bcs @done
        cpx BEST
        lda (CURSOR),y
        sbc BEST+1
        bcc @done
        stx BEST
        lda (CURSOR),y
        sta BEST+1
        dey
        dey
        lda (CURSOR),y
        sta BEST_LENGTH
        tya
        clc
        adc CURSOR
        sta BEST_OWNER
        lda CURSOR+1
        adc #0
        sta BEST_OWNER+1
@done:  rts

; Moves the best string, of length Y, to just under FRETOP, and tells its descriptor.
banked pack_best
        sec
        lda FRETOP
        sbc BEST_LENGTH
        sta FRETOP
        bcs @byte
        dec FRETOP+1
@byte:  dey
        lda (BEST),y
        sta (FRETOP),y
        tya
        bne @byte
        iny
        lda FRETOP
        sta (BEST_OWNER),y
        iny
        lda FRETOP+1
        sta (BEST_OWNER),y
        rts
