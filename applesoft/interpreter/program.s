; The stored program: finding, entering and deleting lines, NEW and CLEAR.

        .include "basic.inc"

; Finds the first line whose number is LINNUM or more.
; Out: LOWTR = that line, or the end of the program; C = 1 if it is LINNUM itself.
fixed FNDLIN
        lda TXTTAB
        ldx TXTTAB+1
; The same, starting at the line whose address is A,X.
public find_line_from
        sta LOWTR
        stx LOWTR+1
        ldy #LINE_LINK+1
        lda (LOWTR),y
        beq @missing
        tax
        jsr compare_line
        beq @done
        bcs @missing
        ldy #LINE_LINK
        lda (LOWTR),y
        bcc find_line_from
@missing:
        clc
@done:  rts

; Compares the number of the line at LOWTR with LINNUM. Out: C and Z as from CMP. Keeps X.
routine compare_line
        ldy #LINE_NUMBER+1
        lda (LOWTR),y
        cmp LINNUM+1
        bne @done
        dey
        lda (LOWTR),y
        cmp LINNUM
@done:  rts

; Stores the numbered line after TXTPTR in place of any with that number; a bare number deletes.
; In: Y as PARSE leaves it.
routine enter_line
        move16 PRGEND, VARTAB
        jsr CHRGET
        jsr LINGET
        tya
        sec
        sbc TXTPTR              ; the number's digits
        sta COUNT
        jsr FNDLIN
        bcc @insert
        jsr line_after
        far delete_lines
@insert:
        jsr CHRGOT
        tax
        beq @done
        jsr insert_line
@done:  jmp RELINK

; Out: DEST = the line after the one at LOWTR.
routine line_after
        ldy #LINE_LINK
        lda (LOWTR),y
        sta DEST
        iny
        lda (LOWTR),y
        sta DEST+1
        rts

; Puts line LINNUM, of COUNT bytes with its text at TXTPTR, at LOWTR. Its link is unset.
routine insert_line
        jsr clear_variables
        lda COUNT
        jsr open_gap
        far write_line
        rts

banked write_line
        move16 STREND, VARTAB
        lda COUNT
        tay
        clc
        adc TXTPTR
        tax
@text:  dex
        dey
        lda BUFFER-LINE_TEXT,x
        sta (LOWTR),y
        cpy #LINE_TEXT
        bne @text
        dey
        lda LINNUM+1
        sta (LOWTR),y
        dey
        lda LINNUM
        sta (LOWTR),y
        dey
        tya                     ; any link but zero
        sta (LOWTR),y
        rts

; Removes the lines from LOWTR up to the one at DEST. Keeps LOWTR.
banked delete_lines
        move16 LOWTR, INDEX
        ldy #0
@byte:  compare16 DEST, VARTAB
        bcs @moved
        lda (DEST),y
        sta (INDEX),y
        inc INDEX
        bne @source
        inc INDEX+1
@source:
        inc DEST
        bne @byte
        inc DEST+1
        bne @byte
@moved: move16 INDEX, VARTAB
        jmp link_lines

; DEL first,last. It ends a running program.
fixed DEL
        bcs @syntax
        move16 PRGEND, VARTAB
        jsr CHRGOT
        jsr LINGET
        jsr FNDLIN
        push16 LOWTR
        jsr CHKCOM
        jsr LINGET
        inc LINNUM
        bne @find
        inc LINNUM+1
@find:  jsr FNDLIN
        jmp delete_range
@syntax:
        jmp SYNERR

; DEL's second half. In: the first line to go on the stack, the first to stay in LOWTR.
routine delete_range
        move16 LOWTR, DEST
        pull16 LOWTR
        compare16 DEST, LOWTR
        bcs @delete
        rts
@delete:
        far delete_lines
        jmp RELINK

; Clears the variables, rebuilds the links of a program that ends at VARTAB, and prompts.
fixed RELINK
        jsr SETPTRS
        far link_lines
        jmp RESTART

; Points each line's link past the zero that ends it, and sets PRGEND to VARTAB.
banked link_lines
        move16 VARTAB, PRGEND
        lda TXTTAB
        ldx TXTTAB+1
@line:  sta INDEX
        stx INDEX+1
        ldy #LINE_LINK+1
        lda (INDEX),y
        beq @done
        ldy #LINE_TEXT
@scan:  iny
        lda (INDEX),y
        bne @scan
        tya
        sec
        adc INDEX
        bcc @store
        inx
@store: pha
        txa
        ldy #LINE_LINK+1
        sta (INDEX),y
        pla
        dey
        sta (INDEX),y
        jmp @line
@done:  rts

fixed NEW
        bne no_command
; Empties the program. As in Applesoft, a set carry leaves a spare byte after it.
pinned SCRTCH
        jmp empty_program
no_command:
        rts

routine empty_program
        ldy #0
        sty RUNLOCK
        tya
        sta (TXTTAB),y
        iny
        sta (TXTTAB),y
        ldx TXTTAB+1
        lda TXTTAB
        adc #2
        bcc @store
        inx
@store: sta VARTAB
        stx VARTAB+1
        sta PRGEND
        stx PRGEND+1
        jmp SETPTRS

; Points TXTPTR at the start of the program, then does CLEARC.
fixed SETPTRS
        jsr STXTPT
        lda #0
pinned CLEAR
        bne not_clear
; Forgets variables, strings, loops and subroutines, and restores DATA.
pinned CLEARC
        jsr clear_variables
        jsr RESTORE
        jmp STKINI
not_clear:
        rts

routine clear_variables
        move16 MEMSIZ, FRETOP
        lda VARTAB
        sta ARYTAB
        sta STREND
        lda VARTAB+1
        sta ARYTAB+1
        sta STREND+1
        rts

; Empties the stack but for its own return address, drops temporary strings, forbids CONT.
service STKINI
        pull16 INDEX
        ldx #STACK_TOP
        txs
        push16 INDEX
        lda #TEMPST
        sta TEMPPT
        lda #0
        sta OLDTEXT+1
        sta SUBFLG
        rts

; Points TXTPTR at the zero before the first line.
service STXTPT
        lda TXTTAB
        ldy TXTTAB+1
; Sets TXTPTR to one less than A,Y.
public point_before
        sec
        sbc #1
        bcs set_text
        dey
; Sets TXTPTR to A,Y. Keeps X.
public set_text
        sta TXTPTR
        sty TXTPTR+1
        rts

; Sets CURLIN to A,Y. Keeps X.
routine set_line
        sta CURLIN
        sty CURLIN+1
        rts
