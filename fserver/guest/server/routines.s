; Gives a program that is RUN the client routines, if it calls them, lacks them and has room.

        .include "server.inc"
        .export consider_routines, send_routines

; What survey.s looks at.
BUFFER          = LANDING
BUFFER_SIZE     = LINE_SIZE
VBYTE           = job_position
VLNTH           = wanted

TOKEN_GOTO      = $AB
GUARD_AT        = LANDING + 4   ; the first line's END, which has room to become a GOTO

        .code

; In:       the file, measured; job_address and job_length; himem
; Out:      job_lacking, job_place, job_follower
consider_routines:
        lda file+FileEntry::surveyed
        jne @known
        copy 2, job_remaining, job_length
@line:  jsr aim_at_position
        at_most wanted, job_remaining
        jsr fetch_for_client
        lda cached_page
        ldy #>LANDING
        ldx wanted+1
        cpx #>LINE_SIZE
        beq :+
        inx
:       jsr copy_from_aux
        jsr survey
        add 2, job_position, job_position, wanted
        subtract 2, job_remaining, job_remaining, wanted
        ora job_remaining
        jne @line
        set 2, job_position, 0
        inc file+FileEntry::surveyed
        copy 5, file+FileEntry::lacking, lacking
        jsr keep_entry
@known: add 2, program_end, job_address, job_length
        add 2, program_end, program_end, routines_size
        bcs :+
        compare 2, program_end, himem
        bcs :+
        copy 5, job_lacking, file+FileEntry::lacking
:       rts

send_routines:
        ldx routines_path
:       lda routines_path,x
        sta path,x
        dex
        bpl :-
        jsr open_path
        set 2, transfer_buffer, LANDING
        copy 2, transfer_count, routines_size
        must READ, transfer_list
        jsr end_change
        jsr load_path
        test 2, job_follower
        beq @send
        lda #TOKEN_GOTO
        sta GUARD_AT
        copy 2, program_end, job_follower
        ldx #5
@digit: jsr divide_by_ten
        ora #'0'
        sta GUARD_AT,x
        dex
        bne @digit
@send:  copy 2, move_count, routines_size
        jsr poke_landing
        lda #0
        sta job_lacking
        rts

; Out:      program_end divided by ten; A = the remainder. Preserves X.
divide_by_ten:
        ldy #16
        lda #0
@bit:   asl program_end
        rol program_end+1
        rol a
        cmp #10
        bcc :+
        sbc #10
        inc program_end
:       dey
        bne @bit
        rts

        .include "../helper/survey.s"

        .bss

lacking:        .res 1
place:          .res 2
follower:       .res 2
program_end:    .res 2
