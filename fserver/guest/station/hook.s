; The hook on the MLI's entry. A call that concerns the served volume is done here; any other goes on
; to the kernel, and if it may have changed a remote disk, that is brought up to date afterwards.

        .include "station.inc"
        .export hook, hook_mli, hooked, call_kernel, change_locally, end_local_change, not_ours, call_number

.struct Call
number          .byte
count           .byte           ; of its parameters
routine         .word           ; less one
.endstruct

        .code

; The driver comes here first. Once a kernel is calling it, that kernel's entry is hooked.
; Clobbers: A, X
hook_mli:
        lda hooked
        beq :+
        lda MLI+1               ; a kernel that has been loaded again has its old entry
        cmp kernel_entry
        jne @done
        lda MLI+2
        cmp kernel_entry+1
        bne @done
:       lda MLI
        cmp #OPCODE_JMP
        bne @done
        lda MLIACTV
        beq @done
        lda DEVADR+2*(BOOT_UNIT>>4)+1
        cmp #>driver_entry
        bne @done
        copy 2, kernel_entry, MLI+1
        set 2, MLI+1, mli_entry
        sta hooked
        sta unlisted
        ldx #MAX_FILES          ; an earlier kernel's files went with it
:       lda references,x
        bmi :+
        lda #0
        sta references,x
:       dex
        bne :--
@done:  rts

hook:   php
        sei
        cld
        stx callers_x
        sty callers_y
        pull 1, callers_flags
        pla
        sta caller_at
        pla
        sta caller_at+1
        cmp #>WINDOW            ; the card hides such a caller
        bcs @pass
        attempt dispatch
        cmp #NOT_OURS
        beq @pass
        sta SERR
        add 2, caller_at, caller_at, call_size
        pha
        lda caller_at
        pha
        jsr @restore
        lda SERR
        cmp #1
        ora #0
        jmp leave_card

@pass:  lda caller_at+1
        pha
        lda caller_at
        pha
        subtract 2, caller_at, kernel_entry, one
        pha
        lda caller_at
        pha
        jsr @restore
        jmp leave_card

@restore:
        ldx callers_x
        ldy callers_y
        push 1, callers_flags
        plp
        rts

dispatch:
        lda unlisted            ; the kernel was walking its list when it called the driver
        beq :+
        set 1, unlisted, 0
        jsr list_units
:       copy 2, from, caller_at
        copy 1, call_number
        load_at 1, call_number, from, 1
        load_at 2, params, from, 2
        ldx #0
        lda call_number
@find:  cmp calls+Call::number,x
        beq @found
        .repeat .sizeof(Call)
        inx
        .endrepeat
        cpx #calls_end - calls
        bne @find
        beq not_ours            ; always
@found: ldy #0
        lda (params),y
        cmp calls+Call::count,x
        bne not_ours
        lda calls+Call::routine+1,x
        pha
        lda calls+Call::routine,x
        pha
        rts

quit:   jsr abandon_files
not_ours:
        raise NOT_OURS

; Ends the call in hand by having the kernel do it.
change_locally:
        jsr call_kernel

; In:       A = the kernel's error
end_local_change:
        pha
        jsr sync_disks
        pla
        jmp fail

; Has the kernel do the call in hand.
; Out:      A = its error, or 0, and the flags of that
call_kernel:
        copy 1, kernel_number, call_number
        copy 2, kernel_list, params
        jsr kernel_call
        cmp #0
        rts

.macro  call number, count, routine
        .byte number, count
        .addr routine - 1
.endmacro

; The commonest come first.
calls:  call READ, 4, read_file
        call WRITE, 4, write_file
        call SET_MARK, 2, set_mark
        call GET_MARK, 2, get_mark
        call GET_EOF, 2, get_eof
        call GET_FILE_INFO, 10, get_file_info
        call OPEN, 3, open_file
        call CLOSE, 1, close_files
        call FLUSH, 1, close_files
        call NEWLINE, 3, set_newline
        call SET_EOF, 2, set_eof
        call SET_BUF, 2, set_buffer
        call GET_BUF, 2, get_buffer
        call CREATE, 7, create_file
        call DESTROY, 1, destroy_file
        call RENAME, 2, rename_file
        call SET_FILE_INFO, 7, set_file_info
        call ON_LINE, 2, on_line
        call SET_PREFIX, 1, set_prefix
        call GET_PREFIX, 1, get_prefix
        call QUIT, 4, quit
calls_end:

call_size:
        .word 3                 ; the number, and the list's address
one:    .word 1

        .segment "STATE"

hooked:         .res 1
unlisted:       .res 1          ; the kernel does not know the remote disks' drives yet
caller_at:      .res 2
callers_x:      .res 1
callers_y:      .res 1
callers_flags:  .res 1
call_number:    .res 1
