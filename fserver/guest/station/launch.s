; STARTUP for a BIN program, on a workstation or on a lone machine. BRUN from a BASIC STARTUP would
; return into text that the program has overwritten. This runs in the input buffer, and returns to
; the prompt. fserver/internal/station fills in the first cells.

        .include "../../../prodos/system/mli.inc"
        .include "card.inc"

INPUT_LINE      = $0200
WARM_VECTOR     = $03D0
HIMEM_PAGE      = $74           ; BASIC.SYSTEM keeps a spare buffer there
ERROUT          = $BE09
BADCALL         = $BE8B
HOME            = $FC58
SERVED_UNIT     = $F0

.macro  must call, list
        jsr MLI
        .byte call
        .addr list
        bcs failed
.endmacro

        jmp start
has_card:
        .byte 0
read_list:
        .byte 4, 0
address:
        .addr 0
        .word 0, 0              ; the length, and what was read

start:  lda has_card
        beq :+
        jsr CARD_INSTALL
:       lda HIMEM_PAGE
        sta open_list+4
        must OPEN, open_list
        lda open_list+5
        sta read_list+1
        sta close_list+1
        must READ, read_list
        must CLOSE, close_list
        must ON_LINE, on_line_list
        lda volume+1
        and #NAME_MASK
        adc #1
        sta volume
        lda #'/'
        sta volume+1
        must SET_PREFIX, prefix_list
        jsr HOME
        lda #0                  ; cc65 looks there for arguments
        sta INPUT_LINE
        lda #>(WARM_VECTOR - 1)
        pha
        lda #<(WARM_VECTOR - 1)
        pha
        jmp (address)
failed: jsr BADCALL
        jmp ERROUT

open_list:
        .byte 3
        .addr name, 0
        .byte 0
close_list:
        .byte 1, 0
on_line_list:
        .byte 2, SERVED_UNIT
        .addr volume+1
prefix_list:
        .byte 1
        .addr volume
name:   .byte name_end - * - 1, "/CRATE.STATION/PROGRAM"
name_end:
volume: .res 2 + MAX_NAME
        .assert * <= $0300, lderror, "page 3 is the program's"
