; Statements and functions that reach the machine: memory, machine code, slots, paddles, tape.

        .include "basic.inc"

WAIT_MASK = FORPNT
WAIT_IDLE = FORPNT + 1

; LINNUM may hold the address of a POKE in progress.
fixed PEEK
        jsr to_address
        sta INDEX+1
        sty INDEX
; FAC = the byte at INDEX.
public peek_index
        ldx #0
        lda (INDEX,x)
        tay
        jmp SNGFLT

fixed POKE
        jsr GETNUM
        txa
        ldy #0
        sta (LINNUM),y
        rts

; WAIT address, mask [, idle] waits while the masked bits at the address are those of idle, or 0.
service WAIT
        jsr GETNUM
        ldy #0
        sty WAIT_IDLE
        stx WAIT_MASK
        jsr CHRGOT
        beq @poll
        jsr COMBYTE
        txa
        and WAIT_MASK
        sta WAIT_IDLE
        ldy #0
@poll:  lda (LINNUM),y
        and WAIT_MASK
        cmp WAIT_IDLE
        beq @poll
        rts

fixed CALL
        jsr FRMNUM
; Calls the address in FAC.
pinned CALLFAC
        jsr GETADR
        jmp (LINNUM)

; A program gives the monitor a line by CALL -144, and ends it with D9C6G. That drops the
; monitor's one return address, and so returns from the CALL.
fixed UNMONITOR
        pla
        pla
        rts

fixed PRNUM
        jsr get_slot
        jmp OUTPORT

fixed INNUM
        jsr get_slot
        jmp INPORT

routine get_slot
        jsr GETBYT
        txa
        rts

fixed PDL
        jsr CONINT
        jsr PREAD
        jmp SNGFLT

; The built-in firmware has no cassette routines; the monitor's entries say so.
routine stmt_store
        jsr GETARYPT
public stmt_save
        jmp TAPEWRITE

routine stmt_recall
        jsr GETARYPT
public stmt_load
        jmp TAPEREAD
