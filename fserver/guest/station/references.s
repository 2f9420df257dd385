; Reference numbers. Programs count on their being 1 to 8, and index tables by them. So the card gives
; out all of them, as a kernel would, and turns those of local files into the kernel's own.

        .include "station.inc"
        .export select_file, find_file, free_reference, give_reference, open_locally, close_locally
        .export references, levels, reference

LIST_REFERENCE  = 1
OPENS_REFERENCE = 5

        .code

; Returns if the call's first parameter is a remote file. Otherwise the kernel ends the call.
; Out:      X = item
select_file:
        jsr find_file
        bcs :+
        rts
:       cmp reference
        jeq not_ours
        jsr call_with_reference
        jmp fail

; Out:      reference = the call's; carry clear and X = item, or carry set and A = the kernel's reference
find_file:
        ldy #LIST_REFERENCE
        lda (params),y
        sta reference
        tax
        cpx #MAX_FILES + 1
        bcs @done
        lda references,x
        bmi @remote
        sec
        bne @done
        lda #MAX_FILES + 1      ; it is not open, which the kernel will say
@done:  rts
@remote:
        and #<~REMOTE
        sta item
        tax
        set 1, DEVNUM, SERVED_UNIT
        rts

; Has the kernel do the call in hand with reference A.
; Out:      A = its error
call_with_reference:
        ldy #LIST_REFERENCE
        sta (params),y
        jsr call_kernel
        tax
        ldy #LIST_REFERENCE
        lda reference
        sta (params),y
        txa
        rts

; Out:      X = reference = the lowest that is free
free_reference:
        ldx #0
:       inx
        cpx #MAX_FILES + 1
        beq :+
        lda references,x
        bne :-
        stx reference
        rts
:       raise ERR_FILES_FULL

open_locally:
        jsr free_reference
        jsr call_kernel
        jne fail
        ldy #OPENS_REFERENCE
        lda (params),y

; Ends an OPEN by letting `reference` stand for A.
give_reference:
        ldx reference
        sta references,x
        lda LEVEL
        sta levels,x
        txa
        ldy #OPENS_REFERENCE
        sta (params),y
        rts

; Ends a CLOSE or a FLUSH of the kernel's file A. One whose disk is away stays open.
close_locally:
        jsr call_with_reference
        cmp #ERR_SWITCHED
        beq :+
        ldx reference
        cpx #MAX_FILES + 1
        bcs :+
        ldy call_number
        cpy #CLOSE
        bne :+
        pha
        lda #0
        sta references,x
        pla
:       jmp end_local_change

        .segment "STATE"

; By reference.
references:     .res 1 + MAX_FILES ; 0, the kernel's reference, or REMOTE and an item
levels:         .res 1 + MAX_FILES

reference:      .res 1
