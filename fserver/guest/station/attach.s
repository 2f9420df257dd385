; Puts remote disks into the card's drives, and takes them out. Disk NAME is the file DISKS/NAME.

        .include "station.inc"
        .export attach_settings, attach_by_command, release_by_command, disk_name

TYPE_BIN        = $06
FOLDER_SIZE     = 5

disk_name       = path + 1 + FOLDER_SIZE + 1

        .code

; Attaches the disks that the settings name, unless an earlier boot has.
attach_settings:
        ldx next_setting
        cpx #HELD_DRIVES * .sizeof(DiskSetting)
        beq @done
        lda settings+Settings::disks+DiskSetting::purpose,x
        beq @done
        sta purpose
        lda settings+Settings::disks+DiskSetting::label,x
        sta label
        txa
        clc
        adc #<(settings + Settings::disks + DiskSetting::name + 1)
        sta from
        lda #0
        adc #>(settings + Settings::disks + DiskSetting::name + 1)
        sta from+1
        lda settings+Settings::disks+DiskSetting::name,x
        jsr name_disk
        jsr attach
        lda next_setting
        clc
        adc #.sizeof(DiskSetting)
        sta next_setting
        bne attach_settings     ; always
@done:  rts

attach_by_command:
        jsr name_from_parameters
        ldx #HOLD_TO_WRITE
        lda arg_rounds
        beq :+
        ldx #HOLD_TO_READ
:       stx purpose
        set 1, label, 0
        jsr attach
        ldx drive
        lda units,x
        sta result
        set 1, result+1, 0
        jmp list_units

; The disk's lines stay, for as long as nobody else changes it.
release_by_command:
        jsr name_from_parameters
        jsr find_in_use
        txa
        ldx #HELD_DRIVES - 1
        bcs @absent
:       cmp drives,x
        beq :+
        dex
        bpl :-
@absent:
        raise ERR_NO_PATH
:       stx drive
        sta item
        jsr send_pending
        jsr describe_path
        bcs :+
        jsr note_version
:       ldx drive
        ldy item
        lda #0
        sta drives,x
        sta uses,y
        sta labels,y
        jsr let_go
        jcs fail
        jmp sync_disks

name_from_parameters:
        copy 2, from, arg_local
        lda arg_length+1
        bne bad_name
        lda arg_length

; Makes `path` that of the disk whose name is the A characters at `from`.
name_disk:
        tay
        beq bad_name
        cpy #MAX_NAME + 1
        bcs bad_name
        adc #FOLDER_SIZE + 1
        sta path
:       dey
        jsr path_char
        cmp #'/'
        beq bad_name
        sta disk_name,y
        tya
        bne :-
        ldx #FOLDER_SIZE
:       lda folder,x
        sta path+1,x
        dex
        bpl :-
        rts
bad_name:
        raise ERR_BAD_PATH

folder: .byte "DISKS/"

; In:       path, purpose, label
; Out:      drive
attach: jsr find_in_use
        bcs :+
        raise ERR_OPEN
:       ldx #0
:       lda drives,x
        beq :+
        inx
        cpx #HELD_DRIVES
        bne :-
        raise ERR_FILES_FULL
:       stx drive
        lda purpose
        jsr hold
        jcs fail
        set 1, item, 0
        attempt insert
        bcc @done
        pha
        ldx item
        lda #UNUSED
        sta uses,x
        jsr let_go
        pla
        jmp fail
@done:  rts

let_go: lda #0

; In:       A = the flags of OP_HOLD
; Out:      as ask_server
hold:   pha
        lda #OP_HOLD
        jsr begin_request
        pla
        sta asked_flags
        copy 1, asked_type, drive
        jmp ask_server

insert: jsr describe_path
        bcc @found
        cmp #ERR_NO_FILE
        beq :+
        cmp #ERR_NO_PATH
        jne fail
        push 1, path
        set 1, path, FOLDER_SIZE
        lda #TYPE_DIRECTORY
        jsr create
        pull 1, path
:       lda #TYPE_BIN
        jsr create
        jsr describe_path
        jcs fail
@found: lda outcome+FileReply::storage
        cmp #TREE / $10 + 1
        bcc :+
        raise ERR_STORAGE
:       jsr adopt_outcome
        push 1, outcome+FileReply::access
        lda #DISK
        sta uses,x
        test 3, outcome+FileReply::size
        bne :+
        jsr format
:       ldx item
        pla
        and #ACCESS_WRITE
        beq :+
        lda purpose
        cmp #HOLD_TO_WRITE
        beq :++
:       lda #DISK | READ_ONLY
        sta uses,x
:       lda label
        sta labels,x
        txa
        ldx drive
        sta drives,x
        rts

; Makes `path` a file of type A, unless another board just has.
create: pha
        lda #OP_CREATE
        jsr begin_request
        pla
        sta asked_type
        jmp must_ask

        .segment "STATE"

next_setting:   .res 1
purpose:        .res 1
label:          .res 1
drive:          .res 1
