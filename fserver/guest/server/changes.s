; Changes to the disk. Each is made in one turn, and is one transaction of the card's.
;
; A change waits for the jobs that are sending its file, and new ones wait for the change. So every
; read gets one version of a file, as if requests were done one at a time.
;
; A job is marked as begun once its change is sure to be allowed. If it comes here again after a
; Reset and finds the change made, that was its own work.

        .include "server.inc"
        .export begin_change, change_disk, wait_for_writers, mark_begun
        .export create_file, set_attributes, commit_change, end_change, close_changed, changed, delete
        .export find_job_on_path, open_to_change

DIRECTORY_STORAGE = $0D

        .code

wait_for_writers:
        lda #CHANGING
        jsr find_job_on_path
        jcc wait
        rts

begin_change:
        lda #CHANGING
        jsr set_state

change_disk:
        lda #SENDING
        jsr find_job_on_path
        jcc wait
        jsr clear_reply
        copy 1, changing, client
        lda #COMMAND_HOLD
        sta held
        jsr tell_card
        lda job_verb
        bmi :+
        dispatch @verbs
:       dispatch @operations
@verbs = * - 2 * VERB_BSAVE
        .addr write_paper-1, 0, write_paper-1, 0, rename-1, delete-1, create-1, 0, lock-1, unlock-1
@operations = * - 2 * OP_WRITE
        .addr write_binary-1, write_binary-1, 0, truncate-1, create-1, delete-1, rename-1, 0, change_attributes-1
        .addr 0, 0, 0, 0, scatter_blocks-1
        .assert * - @operations = 2 * OP_END, error

; Out:      carry clear if a job in state A has the present path, or one below it
find_job_on_path:
        sta wanted_state
        ldx #MAX_ID
@job:   lda states,x
        cmp wanted_state
        bne @next
        jsr locate_text
        lda from
        clc
        adc path_starts,x
        sta from
        bcc :+
        inc from+1
:       lda path_lengths,x
        jsr is_within_path
        bcc @done
@next:  dex
        bne @job
        sec
@done:  rts

mark_begun:
        lda job_begun
        bne :+
        inc job_begun
:       jmp keep_job

create: jsr find
        bcs @missing
        lda job_begun
        jne @made
        bit job_verb
        bpl @duplicate
        ldy #FileRequest::flags
        lda (text),y
        and #NEW_ONLY
        jeq changed
@duplicate:
        refuse_as_system ERR_DUPLICATE
@missing:
        jsr fail_unless_missing
        jsr mark_begun
        jsr forget_path
        set 2, file_aux, 0
        bit job_verb
        bpl :+
        load_at 2, file_aux, text, FileRequest::aux
        ldy #FileRequest::flags
        lda (text),y
        and #AS_GIVEN
        beq :+
        load_at 2, file_access, text, FileRequest::access
        copy 1, file+FileEntry::storage, job_position
        load_at 4, file+FileEntry::blocks, text, FileRequest::modified
        lda #CREATE
        jsr pass_attributes
        jmp @made
:       jsr create_file
@made:  inc reply+FileReply::count

changed:
        jsr commit_change
        jmp succeed

; create_file makes an empty file of job_type and file_aux.
create_file:
        lda #ACCESS_CHANGE | ACCESS_READ
        sta file_access
        ldx #1
        lda job_type
        sta file_type
        cmp #TYPE_DIRECTORY
        bne :+
        ldx #DIRECTORY_STORAGE
:       stx file+FileEntry::storage
        ldx #FileEntry::created - FileEntry::blocks
        lda #0
:       sta file+FileEntry::blocks-1,x
        dex
        bne :-
        copy 4, file+FileEntry::blocks, DATE ; where CREATE has its date
        lda #CREATE
        jmp pass_attributes

; set_attributes gives the file those that `file` has.
set_attributes:
        lda #SET_FILE_INFO

; The two calls take as much of GET_FILE_INFO's list as they need.
pass_attributes:
        sta @call
        ldx #FileEntry::created - FileEntry::access
:       lda file_access-1,x
        sta @fields-1,x
        dex
        bne :-
        jsr MLI
@call:  .byte 0
        .addr @list
        jmp fail_if_error
@list:  .byte 7
        .addr path
@fields:
        .res FileEntry::created - FileEntry::access

; find_victim returns if the file to delete or rename is there.
find_victim:
        jsr refuse_if_held
        jsr find
        bcc :+
        ldx job_begun
        jeq fail_as_system
        jsr fail_unless_missing
        jmp changed
:       jsr mark_begun
        jmp forget_path

delete: jsr find_victim
        must DESTROY, destroy_list
        jmp changed

rename: bit job_verb
        bpl :+
        ldy #FileRequest::flags
        lda (text),y
        and #ANYWHERE
        jne move_anywhere
:       jsr find_victim
        lda job_second_at
        bne :+
        refuse_as_system ERR_BAD_PATH
:       tay
        ldx #0
:       cpx job_second_length
        beq :+
        lda (text),y
        sta new_path+1,x
        iny
        inx
        bne :-                  ; always
:       stx new_path
        bit job_verb
        bpl :+
        jsr is_open
        beq :+
        jsr open_path
:       must RENAME, rename_list
        lda path+1              ; it may have been the volume
        cmp #'/'
        jne changed
        jsr forget_all_files
        bit job_verb            ; its clients' paths lead from the root, under any name
        bpl :+
        jsr follow_drive
:       jsr learn_prefix
        jmp changed

lock:   jsr must_find
        lda file_access
        and #<~ACCESS_CHANGE
        ora #ACCESS_READ
        bne :+                  ; always
unlock: jsr must_find
        lda file_access
        ora #ACCESS_CHANGE | ACCESS_READ
:       sta file_access
apply_attributes:
        jsr forget_path
        jsr set_attributes
        jmp changed

change_attributes:
        jsr must_find
        ldy #FileRequest::flags
        lda (text),y
        sta chosen
        lsr chosen
        bcc :+
        load_at 1, file_access, text, FileRequest::access
:       lsr chosen
        bcc :+
        load_at 1, file_type, text, FileRequest::type
:       lsr chosen
        bcc :+
        load_at 2, file_aux, text, FileRequest::aux
:       lsr chosen
        bcc apply_attributes
        load_at 4, file+FileEntry::modified, text, FileRequest::modified
        jmp apply_attributes
        .assert SET_ACCESS = 1 && SET_TYPE = 2 && SET_AUX = 4 && SET_MODIFIED = 8, error

; Out:      Z clear if the client has the file open
is_open:
        ldy #FileRequest::flags
        lda (text),y
        and #WHILE_OPEN
        rts

; open_to_change opens the present path. A lock is lifted for that moment if the client had it open before.
open_to_change:
        jsr is_open
        bne :+
        jsr forget_path
        jmp open_path
:       jsr must_find
        jsr forget_path
        lda file_access
        pha
        ora #ACCESS_WRITE
        sta file_access
        jsr set_attributes
        jsr open_path
        pla
        sta file_access
        jmp set_attributes

truncate:
        jsr open_to_change
        copy 3, mark, job_position
        must SET_EOF, mark_list
        copy 3, reply+FileReply::size, job_position
        jmp changed

close_changed:
        jsr close_path
        jmp fail_if_error

; commit_change returns once the change is on the disk.
commit_change:
        jsr close_changed
        jsr release_hold
        jne fail_as_system
        rts

; end_change is for a job that has failed, or has changed nothing.
end_change:
        jsr close_path

; Out:      A and Z = the card's error, or 0
release_hold:
        lda held
        beq :+
        lda #0
        sta held
        lda #COMMAND_COMMIT
        jmp tell_card
:       rts

        .include "../helper/card.s"

destroy_list:
        .byte 1
        .addr path
rename_list:
        .byte 2
        .addr path, new_path

        .bss

held:           .res 1
wanted_state:   .res 1
chosen:         .res 1

        .segment "SCRATCH"

new_path:       .res 1 + MAX_PATH
