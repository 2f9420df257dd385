; What runs in the porch, with Applesoft in sight: the card's & commands, and its keyboard hook.

        .include "station.inc"
        .export install, key_wanted, list_self, parse_name, raise_failure
        .export ask_from_basic, attach_from_basic, release_from_basic, sync_from_basic

IDLE_VECTOR     = NADANET_PAGE - 2
STRING_TEXT     = $5E
FRMEVL          = $DD7B
FRESTR          = $E5FD
; BASIC.SYSTEM's.
INVECT          = $BE20
VECTIN          = $BE32
STATE           = $BE42
BADCALL         = $BE8B

        .segment "PORCH"

; Connects the card to BASIC.SYSTEM, which has just started.
install:
        lda MY_ID
        sta ID_CELL
        lda #OPCODE_JMP
        sta IDLE_VECTOR
        sta AMPERV
        set 2, IDLE_VECTOR+1, idle_entry
        set 2, AMPERV+1, ampersand_entry
        set 2, INVECT, key_entry
        set 2, VECTIN, key_entry
        rts

; A program's INPUT or GET goes straight to KEYIN.
; In:       A = the character under the cursor
; Out:      A = the key
key_wanted:
        ldy STATE
        bne @key
        ldy PROMPT
        cpy #BASIC_PROMPT
        bne @key
        ldy CH
        sta (BASL),y
        txa
        pha
        lda #COMMAND_PROMPT
        jsr card_command
        pla
        tax
        ldy CH
        lda (BASL),y
@key:   ldy CH
        jmp KEYIN

ask_from_basic:
        lda #COMMAND_ASK
        bne command             ; always
attach_from_basic:
        lda #COMMAND_ATTACH
        bne command             ; always
release_from_basic:
        lda #COMMAND_RELEASE
        bne command             ; always
sync_from_basic:
        lda #COMMAND_SYNC
command:
        jmp card_command

parse_name:
        jsr FRMEVL
        jsr FRESTR
        sta arg_length
        set 1, arg_length+1, 0
        copy 2, arg_local, STRING_TEXT
        rts

; A command has failed. One of the MLI's errors is raised as the disk system's.
; In:       X = NadaNet's error for Applesoft; the reason at $00
raise_failure:
        lda $00
        cmp #BAD_ARGUMENT + 1
        jcc ERROR
        jsr BADCALL
        jmp ERROUT

list_self:
        ldx MY_ID
        lda #BOARD
        sta machines,x
        rts
