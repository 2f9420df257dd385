; What the modules of a workstation's card share. page.s says how they fit together.

        .autoimport +
        .macpack longbranch
        .include "../../../nadanet/guest/src/state.inc"
        .include "../../../prodos/system/mli.inc"
        .include "../protocol.inc"
        .include "../numbers.inc"
        .include "card.inc"

; Commands that only the card's own code gives, after those of nadanet.inc.
.enum
COMMAND_SERVE = COMMAND_SYNC + 1
COMMAND_IDLE
COMMAND_PROMPT
COMMAND_REBOOT
COMMANDS
.endenum

; `try` saves these, so the card leaves the zero page as it was. NadaNet clobbers the last two.
params          = $3A           ; the list of the MLI call in hand
from            = $3C
to              = $3E

MESSAGE_SERVER  = 2
BOOT_UNIT       = $70
SERVED_UNIT     = $F0
DISK_BLOCKS     = $7FFF         ; all that a file has room for
NOT_OURS        = $FF           ; as an error: the call is the kernel's

; ---- Items: the files and disks that the card knows, from 1. The cache labels its lines with them.
ITEMS           = 15

; An item's use.
UNUSED          = 0             ; its lines stay, for the next use of the same path
OPEN_FILE       = $01
DISK            = $80           ; with the next two
READ_ONLY       = $01
SCRATCH         = $40           ; its changes stay on the card

REMOTE          = $80           ; with an item, what a reference number stands for

; ---- The cache: one line to a bank.
LINE_SIZE       = BANK_SIZE
LINES           = PAGE_BANK - ITEMS ; but 0 stands for none
APPEND_BANKS    = LINES - 1     ; plus the item
MOST_RUN        = 7             ; lines in one request
MOST_QUEUED     = 14            ; lines of files
MOST_BLOCK_LINES = 12
MOST_SCRATCH    = 70            ; the 140 KB of a floppy
        .assert MOST_SCRATCH + MOST_QUEUED + MOST_BLOCK_LINES + MOST_RUN + 1 < LINES - 1, error, "one line must be free"

; ---- The request in hand
asked           = message + 1   ; a FileRequest
asked_flags     = asked + FileRequest::flags
asked_position  = asked + FileRequest::position
asked_length    = asked + FileRequest::length
asked_buffer    = asked + FileRequest::buffer
asked_type      = asked + FileRequest::type
asked_aux       = asked + FileRequest::aux

; ---- What the master sends in place of a program. fserver/internal/station writes it.
.struct DiskSetting
purpose         .byte           ; as for OP_HOLD, or 0 for no disk
label           .byte           ; 1 to 7 if other boards know the disk by this number
name            .res 1 + ::MAX_NAME
.endstruct

.struct Settings
no_lines        .word           ; so that it passes for an empty program
queue           .word
uncached        .byte
last_id         .byte           ; of the workstations
volume          .res 1 + ::MAX_NAME
boot_label      .byte
boot_size       .res 3
boot_path       .res 32
disks           .tag DiskSetting
                .res (::HELD_DRIVES - 1) * .sizeof(DiskSetting)
.endstruct

        .global message, settings
volume          = settings + Settings::volume

; Puts the segment SHELF in the window. Clobbers A.
.macro  show_shelf
        lda #PAGE_BANK
        sta CARD_BANK
.endmacro

.macro  raise error
        lda #error
        jmp fail
.endmacro

; Runs a routine, and catches its failure. Out: carry set and A = the error, or A = 0.
.macro  attempt routine
        lda #<(routine)
        ldx #>(routine)
        jsr try
.endmacro

; Tables of numbers have a row for each byte. These move the number of item or line X.
.macro  get count, target, table, size
        .repeat count, i
        lda table+i*(size),x
        sta target+i
        .endrepeat
.endmacro

.macro  put count, table, size, source
        .repeat count, i
        lda source+i
        sta table+i*(size),x
        .endrepeat
.endmacro

ROW             = ITEMS + 1

.macro  push count, source
        .repeat count, i
        lda source+i
        pha
        .endrepeat
.endmacro

.macro  pull count, target
        .repeat count, i
        pla
        sta target+count-1-i
        .endrepeat
.endmacro
