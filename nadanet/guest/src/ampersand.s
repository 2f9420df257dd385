; The & commands: finds the name, evaluates the arguments into the parameter area, and
; reports the outcome to Applesoft.

        .include "state.inc"
        .import entries, machines, list_self, ask
        .export ampersand, other_ampersand

DETAIL          = $00           ; PEEK(0)
FAILED          = $01           ; PEEK(1)
DATA_ERROR      = 49

TOKEN_CALL      = $8C
TOKEN_RUN       = $AC
TOKEN_POKE      = $B9
TOKEN_GET       = $BE
TOKEN_PEEK      = $E2

; An argument list holds offsets in the parameter area, and these.
VARIABLE        = $80           ; a variable that receives the result
END             = $FF

; A row of `commands`. Its name follows, as Applesoft tokenises it, and ends at a byte below "A":
; the first of the next row, or of argument_lists.
.struct Command
arguments       .byte           ; offset of its list
next            .byte           ; offset of the next row, or 0
action          .word           ; less one
.endstruct

.ifdef CARD
        .import ask_from_basic, attach_from_basic, release_from_basic, sync_from_basic
        .import parse_name, raise_failure
NAME            = $81           ; a string, whose place and length go to `local` and `length`
TOKEN_AT        = $C5
        .segment "PORCH"
.else
        .code
.endif

ampersand:
        ldx     #0
@compare:
        stx     command
        ldy     #0
:       lda     commands+.sizeof(Command),x
        cmp     #'A'
        bcc     @ended
        cmp     (TXTPTR),y
        bne     @next
        inx
        iny
        bne     :-
@ended: lda     (TXTPTR),y      ; PEEK must not match PEEKINC
        cmp     #':' + 1
        bcc     found
@next:  ldx     command
        lda     commands+Command::next,x
        tax
        bne     @compare
        jsr     CHRGOT
        jmp     SYNERR          ; or whoever had the & vector before
other_ampersand = * - 2

found:  jsr     CHRGET
        dey
        bne     found
        sty     tolerant
        sty     variable_kind
        sty     arg_rounds
        sty     arg_rounds+1
        cmp     #'#'
        bne     :+
        dec     tolerant
        jsr     CHRGET
:       ldx     command
        lda     commands+Command::arguments,x
        sta     argument
        cmp     #timeout_arguments - argument_lists
        bne     :+
        lda     #DEFAULT_TIMEOUT
        sta     arg_timeout
        sty     arg_timeout+1   ; still 0
:       jsr     parse_arguments
        jsr     CHRGOT          ; nothing is sent for a statement that has an error
        bne     syntax_error
        jsr     execute
        sta     DETAIL
        lda     #0
        rol     a
        sta     FAILED
        beq     assign_result
        bit     tolerant
        bmi     done
        ldx     #DATA_ERROR
.ifdef CARD
        jmp     raise_failure
.else
        jmp     ERROR
.endif

execute:
        ldx     command
        lda     commands+Command::action+1,x
        pha
        lda     commands+Command::action,x
        pha
done:   rts

syntax_error:
        jmp     SYNERR

parse_arguments:
        jsr     CHRGOT
        cmp     #'('
        bne     done
        jsr     CHRGET
        cmp     #')'
        beq     @close
@next:  ldx     argument
        lda     argument_lists,x
        bpl     @number
.ifdef CARD
        cmp     #NAME
        bne     :+
        jsr     parse_name
        jmp     @parsed
:
.endif
        cmp     #VARIABLE
        bne     syntax_error
        jsr     PTRGET
        sta     FORPNT
        sty     FORPNT+1
        jsr     CHKNUM
        lda     INTFLG
        ora     #1
        sta     variable_kind
        bne     @parsed
@number:
        jsr     FRMNUM
        jsr     GETADR
        ldx     argument
        ldy     argument_lists,x
        lda     LINNUM
        sta     parameters,y
        lda     LINNUM+1
        sta     parameters+1,y
@parsed:
        inc     argument
        jsr     CHRGOT
        cmp     #','
        bne     @close
        jsr     CHRGET
        jmp     @next
@close: jmp     CHKCLS

; Stores `result` in the command's variable, if it named one: a real gets 0 to 65535.
assign_result:
        ldx     variable_kind
        beq     done
        lda     result+1
        ldy     result
        sta     FAC_HIGH
        sty     FAC_HIGH+1
        dex
        bmi     @integer
        ldx     #$80 + 16       ; the exponent
        sec                     ; the sign
        jsr     FLOAT2
        jmp     SETFOR
@integer:
        ldy     #0
        sta     (FORPNT),y
        iny
        lda     FAC_HIGH+1
        sta     (FORPNT),y
        rts

locate_table:
        jsr     list_self
        store_word machines, result
keep_arguments:
        lda     #0
        clc
        rts

.macro  define action, arguments, name, last
        .local  next
        .byte   arguments - argument_lists
    .ifblank last
        .byte   next - commands
    .else
        .byte   0
    .endif
        .addr   action - 1
        .byte   name
next:
.endmacro

; The commonest come first.
commands:
        define  entries+Entry::serve, serve_arguments, "SERVE"
        define  entries+Entry::getmsg, getmsg_arguments, {TOKEN_GET, "MSG"}
        define  entries+Entry::poke, transfer_arguments, TOKEN_POKE
        define  entries+Entry::putmsg, transfer_arguments, "PUTMSG"
        define  entries+Entry::peek, transfer_arguments, TOKEN_PEEK
.ifdef CARD
        define  ask_from_basic, transfer_arguments, "ASK"
        define  attach_from_basic, attach_arguments, {TOKEN_AT, "TACH"}
        define  release_from_basic, release_arguments, "RELEASE"
        define  sync_from_basic, no_arguments, "SYNC"
.else
        define  ask, transfer_arguments, "ASK"
.endif
        define  entries+Entry::peekinc, word_arguments, {TOKEN_PEEK, "INC"}
        define  entries+Entry::peekpoke, word_arguments, {TOKEN_PEEK, TOKEN_POKE}
        define  entries+Entry::call, call_arguments, TOKEN_CALL
        define  keep_arguments, timeout_arguments, "TIMEOUT"
        define  entries+Entry::halt, halt_arguments, "HALT"
        define  entries+Entry::start, call_arguments, "START"
        define  entries+Entry::run, transfer_arguments, TOKEN_RUN
        define  entries+Entry::brun, transfer_arguments, {"B", TOKEN_RUN}
        define  entries+Entry::bpoke, bpoke_arguments, {"B", TOKEN_POKE}
        define  entries+Entry::bcast, broadcast_arguments, "BCAST"
        define  keep_arguments, accept_arguments, "ACCEPT"
        define  entries+Entry::boot, broadcast_arguments, "BOOT"
        define  locate_table, table_arguments, "IDTBL", last

argument_lists:
transfer_arguments:
        .byte   Parameter::machine
broadcast_arguments:
        .byte   Parameter::address, Parameter::length, Parameter::local, END
call_arguments:
        .byte   Parameter::machine
bpoke_arguments:
        .byte   Parameter::address, Parameter::length, END
word_arguments:
        .byte   Parameter::machine, Parameter::address, Parameter::length, VARIABLE, END
getmsg_arguments:
        .byte   Parameter::machine, Parameter::address, VARIABLE, Parameter::local, END
halt_arguments:
        .byte   Parameter::machine, END
serve_arguments:
        .byte   Parameter::rounds
table_arguments:
        .byte   VARIABLE, END
timeout_arguments:
        .byte   Parameter::timeout, END
accept_arguments:
        .byte   Parameter::accept_class, Parameter::accept_limit, Parameter::accept_local, END

.ifdef CARD
attach_arguments:
        .byte   NAME, Parameter::rounds, END
release_arguments:
        .byte   NAME
no_arguments:
        .byte   END

        .segment "PAGE_CELLS"
.else
        .bss
.endif

tolerant:       .res 1          ; bit 7: the name had a #
variable_kind:  .res 1          ; 0 for none, 1 for a real, $81 for an integer; FORPNT points at it

.ifndef CARD
        .segment "ASKING"
.endif

command:        .res 1          ; offsets in the two tables
argument:       .res 1
