; The dash, which runs a file of any type, and the ways out of the interpreter.

        .include "shell.inc"
        .export command_dash, command_bye, release_memory

        .code

.proc command_dash
        jsr find_file
        lda FIFILID
        sta VTYPE
        cmp #TYPE_BAS
        jeq run_program
        cmp #TYPE_BIN
        jeq run_binary
        cmp #TYPE_TXT
        jeq start_exec
        cmp #TYPE_SYS
        jne type_mismatch
.endproc
        ; falls through

; A system program takes over the machine.
.proc run_system_program
        jsr close_all
        jsr stop_exec
        jsr open_for_command
        jsr file_size
        set16 RWDATA, SYSTEM_START
        jsr read_bytes
        jsr close_selected
        jsr leave
        lda DEVNUM                      ; a kernel that is started so boots from this unit
        sta BOOT_UNIT
        jmp SYSTEM_START
.endproc

.proc command_bye
        jsr close_all
        jsr stop_exec
        jsr leave
        jsr MLI
        .byte MLI_QUIT
        .addr parameters
parameters:
        .byte 4
        .res 6
.endproc

; Gives back the hooks and the memory, and makes Reset restart the machine.
.proc leave
        jsr release_hooks
        lda #0
        sta LEVEL
        sta TRCFLG
        lda SOFTEV+1
        sta PWREDUP
.endproc
        ; falls through

; Leaves only the zero page, the stack, the text screen and the kernel's page protected.
.proc release_memory
        lda #0
        ldx #BITMAP_SIZE - 2
clear:  sta BITMAP,x
        dex
        bne clear
        lda #%11001111
        sta BITMAP
        lda #%00000001
        sta BITMAP + BITMAP_SIZE - 1
        rts
.endproc
