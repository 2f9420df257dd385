; The entry table and the parameter area, laid out as nadanet.inc says.

        .include "state.inc"
        .import perform_any, serve, idle
        .export entries

.macro  entry name, code
        .assert * - entries = Entry::name, error, "entry out of place"
        lda     #code
        bne     command
.endmacro

        .segment "ENTRIES"

entries:
        .assert <entries = 0, lderror, "the entry table must start a page"
        jmp     idle
        .assert * - entries = Entry::flags, error, "flags out of place"
flags:  .byte   FRESH           ; for the sender byte of each request
        entry   peek, KIND_PEEK
        entry   poke, KIND_POKE
        entry   call, KIND_CALL
        entry   putmsg, KIND_PUTMSG
        entry   getmsg, KIND_GETMSG
        entry   peekinc, KIND_PEEKINC
        entry   peekpoke, KIND_PEEKPOKE
        entry   halt, KIND_HALT
        entry   start, KIND_START
        .assert * - entries = Entry::serve, error, "entry out of place"
        jmp     serve_rounds
patron: .byte   FRESH           ; the machine whose CLAIM was granted; FRESH is no ID
        entry   bpoke, KIND_BPOKE
        entry   bcast, KIND_BCAST
        entry   boot, KIND_BOOT
        entry   run, COMMAND_RUN
        entry   brun, COMMAND_BRUN

parameters:
        .assert * - entries = PARAMETERS, error, "parameters out of place"
        .res    Parameter::timeout
        .word   DEFAULT_TIMEOUT
        .res    .sizeof(Parameter) - Parameter::accept_class

command:
        .assert * - entries = COMMAND, error, "entry out of place"
        jmp     perform_any

        .code

serve_rounds:
        lda     arg_rounds
        ldx     arg_rounds+1
        jmp     serve
