; BLOAD, BRUN and BSAVE.

        .include "shell.inc"
        .export command_bload, command_brun, command_bsave, run_binary

        .code

command_bload:
        lda #TYPE_BIN
        jsr find_of_type
        ; falls through

; Loads the file that was found.
.proc load_binary
        jsr open_for_command
        jsr choose_address
        copy16 FIAUXID, RWDATA          ; programs look here for the address
        jsr choose_length
        bit FBITS+1
        bvc read
        jsr mark_from_option
        system MLI_SET_MARK
read:   jsr read_bytes
        jmp close_selected
.endproc
        .assert OPTION_A = $80 && OPTION_B = $40, error, "BIT tests the wrong flags"

command_brun:
        lda #TYPE_BIN
        jsr find_of_type
        ; falls through

.proc run_binary
        jsr load_binary
        lda RWDATA
        ldy RWDATA+1
        jmp call_unhooked
.endproc

; With B, writes into the file and leaves the rest as it is.
; Without, the file becomes those bytes and remembers their address.
.proc command_bsave
        bit FBITS+1
        bpl existing
        lda FBITS+1
        and #OPTION_E | OPTION_L
        beq existing
        copy16 CRAUXID, VADDR
        lda #TYPE_BIN
        jsr find_or_create
        jmp found
existing:
        lda #TYPE_BIN
        jsr find_of_type

found:  jsr check_writable
        jsr open_for_command
        jsr choose_address
        jsr choose_length
        bit FBITS+1
        bvc replace
        jsr mark_from_option
        jsr set_mark_extending
        jsr write_bytes
        jmp close_selected

replace:
        lda FBITS+1
        and #OPTION_E | OPTION_L
        beq write
        jsr set_length                  ; if this fails, the write says why
write:  jsr write_bytes
        lda FIFILID
        cmp #TYPE_BIN
        bne update
        copy16 FIAUXID, RWDATA
update: jsr update_file_info
        jmp close_selected
.endproc

; Out: RWDATA = A's value, or the file's own address. With T there is no default.
.proc choose_address
        bit FBITS+1
        bpl default
        copy16 RWDATA, VADDR
        rts
default:
        lda FBITS
        and #HAS_TYPE
        jne invalid_parameter
        copy16 RWDATA, FIAUXID
        rts
.endproc

; Out: RWCOUNT, from L, from E, or the whole file's. E counts from the last A
; that any command was given, as in BASIC.SYSTEM.
.proc choose_length
        lda FBITS+1
        and #OPTION_E | OPTION_L
        jeq file_size
        cmp #OPTION_E
        beq to_end
        cmp #OPTION_L
        jne invalid_parameter
        copy16 RWCOUNT, VLNTH
        rts
to_end: subtract16 RWCOUNT, VENDA, VADDR
        jcc range_error
        inc RWCOUNT
        bne done
        inc RWCOUNT+1
done:   rts
.endproc

.proc mark_from_option
        copy16 SMARK, VBYTE
        lda VBYTE+2
        sta SMARK+2
        rts
.endproc
