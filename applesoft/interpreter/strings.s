; String space and temporary descriptors.
;
; A descriptor is a length and an address. A string that an expression makes is described
; in FAC while it is built, then on a stack of three temporaries until it is used or assigned.

        .include "basic.inc"
        .include "variables.inc"

; Makes a temporary of the quoted literal at TXTPTR, and moves TXTPTR past it.
service STRTXT
        ldy TXTPTR+1
        ldx TXTPTR
        inx
        bne @scan
        iny
@scan:  txa
        jsr STRLIT
; Moves TXTPTR to the end of the string that STRLIT or STRLT2 scanned.
public skip_literal
        move16 STRNG2, TXTPTR
        rts

; Remembers the descriptor of FAC's string in DSCPTR, then does STRSPA.
fixed STRINI
        ldx FACDSC
        stx DSCPTR
        ldx FACDSC+1
        stx DSCPTR+1
; Claims A bytes of string space, and describes them in FAC. Keeps A.
pinned STRSPA
        sta FAC
        jsr GETSPA
        jmp note_address

routine note_address
        stx FAC+1
        sty FAC+2
        rts

; Makes a temporary of the text at A,Y, which ends at a zero or a quote;
; for STRLT1, at a zero or X; for STRLT2, at a zero, CHARAC or ENDCHR.
; Out: STRNG2 = the address of the terminator, or past it if it is a quote.
fixed STRLIT
        ldx #QUOTE
pinned STRLT1
        stx ENDCHR
        stx CHARAC
pinned STRLT2
        sta STRNG1
        sta FAC+1
        sty STRNG1+1
        sty FAC+2
        ldy #0
@scan:  lda (STRNG1),y
        beq @end
        cmp CHARAC
        beq @end
        cmp ENDCHR
        beq @end
        iny
        bne @scan
@end:   sty FAC
        eor #QUOTE
        bne @measured
        iny
@measured:
        tya
        clc
        adc STRNG1
        sta STRNG2
        lda STRNG1+1
        adc #0
        sta STRNG2+1
        jmp keep_literal

; Text stays where it is, unless it is in the zero page or the input buffer, which do not last.
routine keep_literal
        lda STRNG1+1
        and #<~>BUFFER
        bne @stays
        lda FAC
        jsr STRSPA
        ldx STRNG1
        ldy STRNG1+1
        jsr MOVSTR
@stays: jmp PUTNEW

; Pushes the descriptor in FAC as a temporary, and makes that the value of the expression.
fixed PUTNEW
        ldx TEMPPT
        cpx #TEMPEND
        bcs @full
        stx LASTPT
        stx FACDSC
        ldy #0
        sty FACDSC+1
@byte:  lda a:FAC,y
        sta 0,x
        inx
        iny
        cpy #DESCRIPTOR_SIZE
        bne @byte
        stx TEMPPT
        lda #$FF
        sta VALTYP
        rts
@full:  raise ERR_COMPLEX

; Claims A bytes of string space, collecting garbage if need be.
; Out: X,Y, FRESPC and FRETOP = their address. Keeps A.
service GETSPA
        sta DSCLEN
        jsr claim_space
        bcs @done
        jsr GARBAG
        jsr claim_space
        bcs @done
        jmp MEMERR
@done:  lda DSCLEN
        rts

; Lowers FRETOP by DSCLEN, unless that would pass STREND. Out: C = 1 if it did; then as GETSPA.
routine claim_space
        ldy FRETOP+1
        lda FRETOP
        sec
        sbc DSCLEN
        tax
        bcs @compare
        dey
@compare:
        cpx STREND
        tya
        sbc STREND+1
        bcc @done
        stx FRETOP
        stx FRESPC
        sty FRETOP+1
        sty FRESPC+1
@done:  rts

; Copies the string whose descriptor STRNG1 points to, to FRESPC, and advances FRESPC.
service MOVINS
        lda STRNG1
        ldy STRNG1+1
; The same for the descriptor at A,Y.
public append_described
        sta INDEX
        sty INDEX+1
        jsr read_descriptor
        jmp append_index

; The same for the A bytes at X,Y.
fixed MOVSTR
        stx INDEX
        sty INDEX+1
; The same for the A bytes at INDEX.
public append_index
        tay
        beq @done
        tax
@byte:  dey
        lda (INDEX),y
        sta (FRESPC),y
        tya
        bne @byte
        txa
        jmp advance_frespc
@done:  rts

routine advance_frespc
        add_to FRESPC
        rts

; Checks that the last value is a string, then does FREFAC.
fixed FRESTR
        jsr CHKSTR
; Finishes with the last value's string; FRETMP, with the one whose descriptor is at A,Y.
; The newest temporary is dropped, and its text freed if that is the lowest in string space.
; Out: A = the length; INDEX and X,Y = the text.
pinned FREFAC
        lda FACDSC
        ldy FACDSC+1
pinned FRETMP
        jsr drop_described
        bne @read
        ldx INDEX               ; a temporary is in the zero page, and can be judged where it lies
        lda 1,x
        eor FRETOP
        bne @read
        lda 2,x
        eor FRETOP+1
        bne @read
        lda 0,x
        add_to FRETOP
@read:  jmp read_descriptor

; In: INDEX = a descriptor. Out: A = its length; INDEX and X,Y = its text.
routine read_descriptor
        ldx #0
        lda (INDEX,x)
        pha
        ldy #1
        lda (INDEX),y
        tax
        iny
        lda (INDEX),y
        tay
        stx INDEX
        sty INDEX+1
        pla
        rts

; Points INDEX at the descriptor at A,Y, and does FRETMS.
routine drop_described
        sta INDEX
        sty INDEX+1
; Drops the descriptor at A,Y if it is the newest temporary. Out: Z = 1 if so. Keeps X and Y.
entry FRETMS
        cpy #0
        bne @done
        cmp LASTPT
        bne @done
        sta TEMPPT
        .repeat DESCRIPTOR_SIZE
        dec LASTPT
        .endrepeat
        tya
@done:  rts

; Assigns the last value, a string, to the descriptor at FORPNT. Text that another variable
; owns in string space is copied; a temporary, or text in the program, is taken as it is.
service SAVESTR
        ldy #1
        lda (FACDSC),y
        cmp FRETOP
        iny
        lda (FACDSC),y
        sbc FRETOP+1
        bcc @take
        compare16 FACDSC, VARTAB
        bcc @take
        jmp assign_copy
@take:
; The same, for a string that no variable owns.
entry SAVETEMP
        lda FACDSC
        ldy FACDSC+1
        jmp COPY

; Assigns a copy of the last value, a string, to the descriptor at FORPNT.
routine assign_copy
        ldy #0
        lda (FACDSC),y
        jsr STRSPA
        lda FACDSC
        ldy FACDSC+1
        jsr append_described
        lda #FAC
        ldy #0
; Moves the descriptor at A,Y to FORPNT, and drops it if it is a temporary.
entry COPY
        jsr drop_described
        ldy #DESCRIPTOR_SIZE - 1
@field: lda (INDEX),y
        sta (FORPNT),y
        dey
        bpl @field
        rts
