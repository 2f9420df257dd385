; Calls to the MLI, and the steps that most commands share.

        .include "shell.inc"
        .export call_system, must_succeed, translate_error, fail_as_command
        .export look_for_file, find_file, default_type, check_type, find_of_type, find_or_create, create_file
        .export check_writable, update_file_info, open_file, open_for_command
        .export select_file, close_selected, file_size, read_bytes, write_bytes
        .export set_mark_extending, set_length, aim_transfer

        .code

; GOSYSTEM: makes file call A ($C0 to $D3) with its list in the global page.
; Out: carry set and A = our number for the error, or A = 0. Preserves X, Y.
.proc call_system
        sta call
        stx restore+1
        tax
        lda call_lists - MLI_CREATE,x
        sta list
restore:
        ldx #0
        jsr MLI
call:   .byte 0
list:   .addr SCREATE
        bcs translate_error
        rts
.endproc

; BADCALL: turns the MLI's error A into ours. Out: carry set. Preserves X, Y.
.proc translate_error
        stx restore+1
        ldx #pairs_end - pairs
next:   dex
        dex
        beq found                       ; the first pair stands for all the others
        cmp pairs,x
        bne next
found:  lda pairs+1,x
restore:
        ldx #0
        sec
        rts

pairs:  .byte $27, IO_ERROR
        .byte $28, NO_DEVICE_CONNECTED
        .byte $2B, WRITE_PROTECTED
        .byte $40, SYNTAX_ERROR
        .byte $41, NO_BUFFERS_AVAILABLE
        .byte $42, NO_BUFFERS_AVAILABLE
        .byte $43, FILE_NOT_OPEN
        .byte $44, PATH_NOT_FOUND
        .byte $45, PATH_NOT_FOUND
        .byte $46, FILE_NOT_FOUND
        .byte $47, DUPLICATE_FILE_NAME
        .byte $48, DISK_FULL
        .byte $49, DIRECTORY_FULL
        .byte $4B, FILE_TYPE_MISMATCH
        .byte $4C, END_OF_DATA
        .byte $4D, RANGE_ERROR
        .byte $4E, FILE_LOCKED
        .byte $50, FILE_BUSY
        .byte $53, INVALID_PARAMETER
        .byte $56, NO_BUFFERS_AVAILABLE
pairs_end:
.endproc

; Makes file call A, and throws its error. Preserves X, Y.
.proc must_succeed
        jsr call_system
        bcs fail_as_command
        rts
.endproc

; Throws error A from call_system.
.proc fail_as_command
        cmp #FILE_NOT_FOUND
        bne thrown
        lda #PATH_NOT_FOUND
thrown: jmp fail
.endproc

; Reads path1's entry into the FI fields. Out: as call_system. Preserves X, Y.
.proc look_for_file
        lda #GET_INFO_COUNT
        sta SSGINFO
        lda #MLI_GET_INFO
        jmp call_system
.endproc

; The same, throwing any error.
.proc find_file
        jsr look_for_file
        bcs fail_as_command
        rts
.endproc

; Writes the FI fields back.
.proc update_file_info
        lda #SET_INFO_COUNT
        sta SSGINFO
        lda #MLI_SET_INFO
        jmp must_succeed
.endproc

; Sets VTYPE to A, unless the line gave a type. Clobbers A, X.
.proc default_type
        tax
        lda FBITS
        and #HAS_TYPE
        bne done
        stx VTYPE
done:   rts
.endproc

; Finds path1, which must be of type A or of the type that the line gave.
.proc find_of_type
        jsr default_type
        jsr find_file
.endproc
        ; falls through

.proc check_type
        lda FIFILID
        cmp VTYPE
        jne type_mismatch
        rts
.endproc

; As find_of_type, but makes a missing file with CRAUXID, unless the line gave a type.
.proc find_or_create
        jsr default_type
        jsr look_for_file
        bcc check_type
        cmp #FILE_NOT_FOUND
        bne fail_as_command
        lda FBITS
        and #HAS_TYPE
        bne missing
        lda file_count
        cmp #MAX_FILES
        jcs no_buffers                  ; it could be made, but not opened
        jsr create_file
        jmp find_file
missing:
        throw PATH_NOT_FOUND
.endproc

; Makes path1, of type VTYPE and with CRAUXID.
.proc create_file
        ldx #STORAGE_FILE
        lda VTYPE
        sta CRFILID
        cmp #TYPE_DIR
        bne create
        ldx #STORAGE_DIRECTORY
create: stx CRFKIND
        lda #MLI_CREATE
        jmp must_succeed
.endproc

.proc check_writable
        lda FIACESS
        and #ACCESS_WRITE
        jeq file_locked
        rts
.endproc

; Also leaves the path where a program looks for its own name.
open_for_command:
        ldx path1
@name:  lda path1,x
        sta SYSTEM_PATH,x
        dex
        bpl @name
        lda #LEVEL_COMMAND
        ; falls through

; Opens path1 at level A with the spare buffer, and selects it.
.proc open_file
        sta LEVEL
        jsr spare_page
        sta OSYSBUF+1
        lda #0
        sta OSYSBUF
        system MLI_OPEN
        lda OREFNUM
.endproc
        ; falls through

; Makes the file whose reference number is A the one that the next calls concern.
.proc select_file
        sta SREFNUM
        sta NEWLREF
        sta RWREFNUM
        sta CFREFNUM
        rts
.endproc

.proc close_selected
        lda #MLI_CLOSE
        jmp must_succeed
.endproc

; Out: RWCOUNT = SEOF = the selected file's length. Throws if that is 64 KB or more.
.proc file_size
        system MLI_GET_EOF
        lda SEOF+2
        jne too_large
        copy16 RWCOUNT, SEOF
        rts
.endproc

; Makes the selected file RWCOUNT bytes long. Out: as call_system. Clobbers X.
.proc set_length
        ldx #0
        stx SEOF+2
next:   lda RWCOUNT,x
        sta SEOF,x
        inx
        cpx #2
        bne next
        lda #MLI_SET_EOF
        jmp call_system
.endproc

; Moves to SMARK, first making the file that long if it is shorter.
; Out: carry set if it was.
.proc set_mark_extending
        lda #MLI_SET_MARK
        jsr call_system
        bcc done
        cmp #RANGE_ERROR
        jne fail
        system MLI_SET_EOF
        system MLI_SET_MARK
        sec
done:   rts
.endproc

; Aims the next read or write at the X bytes at Y,A.
.proc aim_transfer
        sta RWDATA
        sty RWDATA+1
        stx RWCOUNT
        ldx #0
        stx RWCOUNT+1
        rts
.endproc

; These move RWCOUNT bytes at RWDATA.
read_bytes:
        lda #MLI_READ
        jmp must_succeed
write_bytes:
        lda #MLI_WRITE
        jmp must_succeed
