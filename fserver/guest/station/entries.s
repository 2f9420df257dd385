; The calls that name a file on the served volume and leave it closed.

        .include "station.inc"
        .export get_file_info, set_file_info, create_file, destroy_file, rename_file

; In the lists of CREATE and of the info calls.
LIST_ACCESS     = 3
LIST_STORAGE    = 7
LIST_CREATED    = 8
LIST_MODIFIED   = 10
SECOND_PATH     = 3

INFO_SIZE       = .sizeof(FileReply) - FileReply::access

        .code

get_file_info:
        set 1, has_missing, 0
        jsr parse_path
        jcs not_ours
        lda path
        bne :+
        jsr send_pending        ; the volume's blocks count those of open files
:       lda #OP_GET_ATTRIBUTES
        jsr begin_request
        jsr ask_server
        bcs @failed
        ldy #LIST_ACCESS + INFO_SIZE - 1
:       lda outcome+FileReply::access-LIST_ACCESS,y
        sta (params),y
        dey
        cpy #LIST_ACCESS
        bcs :-
        rts
@failed:
        cmp #ERR_NO_FILE
        jne fail
        sta has_missing
        show_shelf
        ldx path
:       lda path,x
        sta missing_path,x
        dex
        bpl :-
        raise ERR_NO_FILE

set_file_info:
        jsr parse_path
        jcs change_locally
        lda #OP_SET_ATTRIBUTES
        jsr begin_with_attributes
        set 1, asked_flags, SET_ACCESS | SET_TYPE | SET_AUX | SET_MODIFIED
        load_at 4, asked+FileRequest::modified, params, LIST_MODIFIED
        jmp must_ask

begin_with_attributes:
        jsr begin_request
        load_at 4, asked+FileRequest::access, params, LIST_ACCESS
        rts

; A program that has just found a file missing, as OPEN and APPEND do, goes on with the one that
; another board has made since.
create_file:
        jsr parse_path
        jcs change_locally
        lda path
        jeq bad_path
        lda #OP_CREATE
        jsr begin_with_attributes
        load_at 1, asked_position, params, LIST_STORAGE
        load_at 4, asked+FileRequest::modified, params, LIST_CREATED
        ldy #AS_GIVEN | NEW_ONLY
        lda asked_position
        cmp #TREE / $10 + 1
        bcs @ask
        lda has_missing
        beq @ask
        show_shelf
        ldx path
:       lda path,x
        cmp missing_path,x
        bne @ask
        dex
        bpl :-
        ldy #AS_GIVEN
@ask:   sty asked_flags
        set 1, has_missing, 0
        jmp must_ask

destroy_file:
        jsr parse_path
        jcs change_locally
        lda path
        beq bad_path
        jsr find_in_use
        bcc busy
        lda #OP_DELETE
        jsr begin_request
        jmp must_ask

busy:   raise ERR_OPEN

rename_file:
        jsr parse_path
        jcs change_locally
        lda path
        beq rename_volume
        lda #OP_RENAME
        jsr begin_request
        jsr find_in_use
        bcs :+
        set 1, asked_flags, WHILE_OPEN
:       ldy #SECOND_PATH
        jsr parse_path_at
        bcs bad_path
        lda path
        beq bad_path
        jsr add_path
        jmp must_ask

bad_path:
        raise ERR_BAD_PATH

; The other boards keep the old name. Their requests, like all others, name no volume.
rename_volume:
        lda #OP_RENAME
        jsr begin_request
        jsr @new_name
        cmp #MAX_NAME + 3
        bcs bad_path
        jsr add_path_from
        jsr must_ask
        jsr @new_name
        tay
        jsr path_char
        cmp #'/'
        bne :+
        dey
:       sty volume
:       jsr path_char
        sta volume-1,y
        dey
        cpy #1
        bne :-
        dec volume
        rts
@new_name:
        load_at 2, from, params, SECOND_PATH
        ldy #0
        lda (from),y
        rts

        .segment "STATE"

has_missing:    .res 1

        .segment "SHELF"

missing_path:   .res 1 + MAX_PATH
