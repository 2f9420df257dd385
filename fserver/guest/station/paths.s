; Which paths lead to the served volume; its name; and the prefix, while that lies on it.

        .include "station.inc"
        .export parse_path, parse_path_at, path_char, prefixed, set_prefix, get_prefix, on_line

ON_LINE_RECORD  = 16

        .code

parse_path:
        ldy #1

; Reads the pathname that the parameter at Y points to.
; Out:      carry clear and `path`; or carry set if it is not on the served volume
parse_path_at:
        lda (params),y
        sta from
        iny
        lda (params),y
        sta from+1
        ldy #0
        lda (from),y
        beq @foreign
        cmp #MAX_PATH + 1
        bcs @foreign
        sta length
        iny
        jsr path_char
        cmp #'/'
        beq @absolute
        jsr has_prefix
        beq @foreign
        show_shelf
        ldx prefix
:       lda prefix,x
        sta path,x
        dex
        bpl :-
        ldx prefix
        ldy #0
        txa
        beq @rest
        lda #'/'
        bne @store              ; always

@foreign:
        sec
        rts

@absolute:
        lda volume
        cmp length
        bcs @foreign
:       iny
        jsr path_char
        cmp volume-1,y
        bne @foreign
        dey
        cpy volume
        iny
        bcc :-
        ldx #0
        cpy length
        beq @end
        iny
        jsr path_char
        cmp #'/'
        bne @foreign

@rest:  cpy length
        beq @end
        iny
        jsr path_char
        cmp #'/'
        bne @store
        cpx #0
        beq bad_path
        cmp path,x
        beq bad_path
        cpy length
        beq @end
@store: cpx #MAX_PATH
        beq bad_path
        inx
        sta path,x
        bne @rest               ; always
@end:   stx path
        set 1, DEVNUM, SERVED_UNIT
        clc
        rts

bad_path:
        raise ERR_BAD_PATH

; Out:      A = the character at (from),Y, in upper case and without bit 7
path_char:
        lda (from),y
        and #$7F
        cmp #'a'
        bcc :+
        cmp #'z' + 1
        bcs :+
        and #<~('a' - 'A')
:       rts

; Programs clear PFIXPTR to drop the prefix.
; Out:      Z clear if the prefix is on the served volume
has_prefix:
        lda PFIXPTR
        beq :+
        lda prefixed
:       rts

set_prefix:
        jsr parse_path
        bcc @served
        jsr call_kernel
        jne fail
        sta prefixed
        rts
@served:
        lda path                ; with its slashes, and the volume's name
        cmp #1
        adc volume
        adc #2
        cmp #MAX_PATH + 1
        bcs bad_path
        pha
        lda path
        beq @keep
        jsr describe_path
        jcs fail
        lda outcome+FileReply::storage
        cmp #SUBDIRECTORY >> 4
        bcs @keep
        raise ERR_STORAGE
@keep:  show_shelf
        ldx path
:       lda path,x
        sta prefix,x
        dex
        bpl :-
        pla
        sta prefixed
        eor #$FF                ; minus its length, as in ProDOS
        sta PFIXPTR
        inc PFIXPTR
        rts

get_prefix:
        jsr has_prefix
        jeq not_ours
        ldy #1
        lda #MAX_PATH
        jsr take_small_buffer
        show_shelf
        jsr @write
        tya
        ldy #0
        sta (to),y
        rts
@write: ldy #0
        jsr @slash
        ldx #0
:       iny
        inx
        lda volume,x
        sta (to),y
        cpx volume
        bne :-
        ldx prefix
        beq @slash
        jsr @slash
        ldx #0
:       iny
        inx
        lda prefix,x
        sta (to),y
        cpx prefix
        bne :-
@slash: iny
        lda #'/'
        sta (to),y
        rts

on_line:
        ldy #1
        lda (params),y
        beq @all
        and #$F0
        cmp #SERVED_UNIT
        jne not_ours
        sta DEVNUM
        iny
        lda #ON_LINE_RECORD
        jsr take_small_buffer
        jmp @name

@all:   jsr call_kernel
        jne fail
        load_at 2, to, params, 2
        ldx DEVCNT
@record:
        ldy #0
        lda (to),y
        cmp #SERVED_UNIT
        bcs @name
        lda to
        adc #ON_LINE_RECORD
        sta to
        bcc :+
        inc to+1
:       dex
        bpl @record
        rts

@name:  ldy #ON_LINE_RECORD - 1
:       lda volume,y
        sta (to),y
        dey
        bne :-
        lda volume
        ora #SERVED_UNIT
        sta (to),y
        rts

; Fails unless A bytes may be stored where the parameter at Y points.
; Out:      to = that place
take_small_buffer:
        sta remaining
        set 1, remaining+1, 0
        lda (params),y
        sta user
        sta to
        iny
        lda (params),y
        sta user+1
        sta to+1
        jmp require_free_memory

        .segment "STATE"

length:         .res 1
prefixed:       .res 1          ; 0 if the prefix is the kernel's

        .segment "SHELF"

prefix:         .res 1 + MAX_PATH
