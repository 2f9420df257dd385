; A workstation's card. Its code runs at $D000 while the card is open, which hides the ROM and the
; language card. So every way in and out leads through this page, and what needs Applesoft runs in
; the porch at $C800 (basic.s).
;
; ProDOS calls the block driver (driver.s), which puts a hook on the MLI (hook.s) for the calls on
; the served volume (paths.s, files.s). Both move data through the cache (transfer.s, cache.s), which
; fills itself (fetch.s, share.s) and empties itself (pending.s, append.s) by requests (request.s).

        .include "station.inc"
        .export entries, machines, card_command, leave_card, reopen_card, idle_entry, ampersand_entry, key_entry
        .export mli_entry, kernel_call, kernel_entry, kernel_number, kernel_list, driver_entry
        .export copy_piece, copy_byte, peek_branch, PEEK_BRANCH: absolute
        .export unsaved := CARD_UNSAVED, trouble := CARD_TROUBLE, at_prompt := CARD_AT_PROMPT

.macro  entry name, code
        .assert * - entries = Entry::name, error, "entry out of place"
        lda #code
        bne card_command
.endmacro

.macro  at address
        .assert * = address, lderror, "a known place has moved"
.endmacro

        .segment "PAGE"

; NadaNet's entries have to spell a disk controller's signature too: $20, $00, $03 and $3C in the odd
; bytes. So the first jumps through HALT's code, and PEEK's branch is put in when the page is in RAM.
entries:
        jmp (halt_entry)
        .byte $00
        lda #$03
        .byte $D0               ; BNE
peek_branch:
        .byte $3C
PEEK_BRANCH = peek - *
        entry poke, KIND_POKE
        entry call, KIND_CALL
        entry putmsg, KIND_PUTMSG
        entry getmsg, KIND_GETMSG
        entry peekinc, KIND_PEEKINC
        entry peekpoke, KIND_PEEKPOKE
halt_entry:
        .assert <halt_entry = $20 && <boot = $A9, lderror, "the boot's address must read as LDA #"
        lda #>boot
        bne halt
        entry start, KIND_START
        entry serve, COMMAND_SERVE
        entry bpoke, KIND_BPOKE
        entry bcast, KIND_BCAST
        entry boot, KIND_BOOT
        entry run, COMMAND_RUN
        entry brun, COMMAND_BRUN

parameters:
        .res Parameter::timeout
        .word DEFAULT_TIMEOUT
        .res .sizeof(Parameter) - Parameter::accept_class

; In:       A = the command
card_command:
        .assert * - entries = COMMAND, error, "entry out of place"
        sta CARD_OPEN
        jsr perform_any

; Keeps the registers and the flags, and leaves the porch at $C800.
leave_card:
        at CARD_LEAVE
        sta CARD_CLOSE
        sta RELEASE_ROMS
        rts

        at CARD_INSTALL
        jsr leave_card
        jmp install

        at CARD_ID
MY_ID:  .byte 0
        .byte 0, 0, 0           ; the three that follow it in card.inc

peek:   lda #KIND_PEEK
        bne card_command
halt:   lda #KIND_HALT
        bne card_command
idle_entry:
        lda #COMMAND_IDLE
        bne card_command

ampersand_entry:
        jsr leave_card
        jmp ampersand

key_entry:
        jsr leave_card
        jmp key_wanted

machines:
        .res MAX_ID + 1

        .res $A9 - (* - entries)
boot:   lda #COMMAND_REBOOT
        bit CARD_STATUS
        bvs card_command
        sta RELEASE_ROMS
        sta CARD_LOAD
        jmp load_card

mli_entry:
        sta CARD_OPEN
        jmp hook

driver_entry:
        sta CARD_OPEN
        jmp driver

kernel_call:
        sta CARD_CLOSE
        jsr $FFFF
kernel_entry = * - 2
kernel_number:
        .byte 0
kernel_list:
        .addr 0
        jmp reopen_card

; Copies Y + 1 bytes, where Y is not 0. The language card shows meanwhile, since the kernel's
; buffers are there.
copy_piece:
        sta CARD_HALF_OPEN
:       lda (from),y
        sta (to),y
        dey
        bne :-
copy_byte:
        sta CARD_HALF_OPEN
        lda (from),y
        sta (to),y
reopen_card:
        sta CARD_OPEN
        rts

        .segment "PAGE_ID"

        .word 0                 ; ask the driver for the size
        .byte %10010111         ; removable, two drives; write, read, status
        .byte <driver_entry
