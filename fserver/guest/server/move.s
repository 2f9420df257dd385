; OP_RENAME with the flag ANYWHERE: into another directory, or over another file. The MLI can do neither.
;
; So an empty file is made at the new path, unless one is there. The two directory entries then trade
; all but their names, and the old path is deleted. The new path always has a whole file.

        .include "server.inc"
        .export move_anywhere

; Values of job_begun.
PLANNED         = 2             ; the two sides are ready to be written
TRADED          = 3

CASE_FLAGS      = $1C           ; two bytes of an entry that go with its name
BLOCK           = LANDING

.struct Side
block           .word
offset          .word           ; of the entry in its block
number          .byte           ; the same, counted from 1
entry           .res ::ENTRY_SIZE
.endstruct

        .code

move_anywhere:
        jsr use_new_path
        lda #SENDING
        jsr find_job_on_path
        bcs :+
        jsr end_change
        jmp wait
:       jsr load_path
        lda job_begun
        cmp #PLANNED
        jeq trade
        jcs remove_old

        jsr must_find
        lda file_access
        and #ACCESS_RENAME
        jeq denied
        ldx #old - sides
        jsr read_side
        jsr aim_at_new_path
        jsr is_within_path
        bcs :+
        lda path
        cmp job_second_length
        jeq changed             ; onto itself
        refuse_as_system ERR_BAD_PATH

:       jsr use_new_path
        jsr find
        bcc @taken
        jsr fail_unless_missing
        lda old + Side::entry + ENTRY_TYPE ; of the same kind, so that it can be taken after a Reset
        sta job_type
        jsr forget_path
        jsr create_file
        jsr must_find
        ldx #new - sides
        jsr read_side
        jmp @plan

@taken: lda file_access
        and #ACCESS_DESTROY
        jeq denied
        ldx #new - sides
        jsr read_side
        lda old + Side::entry + ENTRY_KIND
        jsr is_directory
        rol a
        sta old_kind
        lda new + Side::entry + ENTRY_KIND
        jsr is_directory
        rol a
        cmp old_kind
        beq :+
        refuse_as_system ERR_STORAGE
:       lsr a
        bcc @plan
        copy 2, block_number, new+Side::entry+ENTRY_KEY
        must READ_BLOCK, block_list
        test 2, BLOCK+HEADER_COUNT
        beq @plan
        jmp denied

@plan:  jsr swap_sides
        lda #PLANNED
        sta job_begun
        jsr keep_job

trade:  jsr forget_all_files
        ldx #new - sides
        jsr write_side
        ldx #old - sides
        jsr write_side
        lda #TRADED
        sta job_begun
        jsr keep_job
remove_old:
        jsr load_path
        jmp delete

denied: refuse_as_system ERR_ACCESS

; Out:      A = 0, and the carry set if ENTRY_KIND A is a directory's
is_directory:
        cmp #SUBDIRECTORY
        lda #0
        rts

; Out:      from and A = the second path and its length
aim_at_new_path:
        lda text
        clc
        adc job_second_at
        sta from
        lda text+1
        adc #0
        sta from+1
        lda job_second_length
        rts

use_new_path:
        jsr aim_at_new_path
        sta path
        tay
        beq @done
:       dey
        lda (from),y
        sta path+1,y
        tya
        bne :-
@done:  rts

; read_side finds the present file's entry. Both paths must start at the served volume's root.
; In:       X = the side's offset
read_side:
        stx side
        jsr is_served
        bcs @elsewhere
        jsr walk_path
        bcs @elsewhere
        ldx side
        lda entry_block
        sta sides+Side::block,x
        lda entry_block+1
        sta sides+Side::block+1,x
        lda from
        sta sides+Side::offset,x
        lda from+1
        sta sides+Side::offset+1,x
        sec
        lda #ENTRIES_PER_BLOCK + 1
        sbc entries_left
        sta sides+Side::number,x
        ldy #0
:       lda (from),y
        sta sides+Side::entry,x
        inx
        iny
        cpy #ENTRY_SIZE
        bne :-
        rts
@elsewhere:
        refuse_as_system ERR_BAD_PATH

swap_sides:
        lda old + Side::entry + ENTRY_KIND
        eor new + Side::entry + ENTRY_KIND
        and #STORAGE_MASK
        ldx #ENTRY_KIND
        jsr @flip
        ldx #ENTRY_TYPE
@byte:  cpx #CASE_FLAGS
        beq @next
        cpx #CASE_FLAGS + 1
        beq @next
        lda old+Side::entry,x
        eor new+Side::entry,x
        jsr @flip
@next:  inx
        cpx #ENTRY_HEADER
        bne @byte
        rts
@flip:  pha
        eor old+Side::entry,x
        sta old+Side::entry,x
        pla
        eor new+Side::entry,x
        sta new+Side::entry,x
        rts

; write_side puts an entry in its place. A directory's header repeats its name and that place.
; In:       X = the side's offset
write_side:
        stx side
        lda sides+Side::block,x
        sta block_number
        lda sides+Side::block+1,x
        sta block_number+1
        lda sides+Side::offset,x
        sta to
        lda sides+Side::offset+1,x
        sta to+1
        must READ_BLOCK, block_list
        ldx side
        ldy #0
:       lda sides+Side::entry,x
        sta (to),y
        inx
        iny
        cpy #ENTRY_SIZE
        bne :-
        must WRITE_BLOCK, block_list
        ldx side
        lda sides+Side::entry+ENTRY_KIND,x
        jsr is_directory
        bcs :+
        rts

:       lda sides+Side::entry+ENTRY_KEY,x
        sta block_number
        lda sides+Side::entry+ENTRY_KEY+1,x
        sta block_number+1
        must READ_BLOCK, block_list
        ldx side
        lda sides+Side::block,x
        sta BLOCK+HEADER_PARENT
        lda sides+Side::block+1,x
        sta BLOCK+HEADER_PARENT+1
        lda sides+Side::number,x
        sta BLOCK+HEADER_PARENT_ENTRY
        lda sides+Side::entry+ENTRY_KIND,x
        eor #SUBDIRECTORY ^ SUBDIRECTORY_HEADER
        ldy #0
:       sta BLOCK+HEADER_KIND,y
        inx
        iny
        lda sides+Side::entry,x
        cpy #1 + MAX_NAME
        bne :-
        must WRITE_BLOCK, block_list
        rts

block_list:
        .byte 3, SERVED_UNIT
        .addr BLOCK
block_number:
        .word 0

        .segment "KEPT"

sides:
old:    .tag Side
new:    .tag Side

        .bss

side:           .res 1
old_kind:       .res 1
