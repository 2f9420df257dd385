; NadaNet and the file server, for ca65 programs on a workstation. docs/workstations.md explains them.
;
;       net_set machine, 2
;       net_set address, 7
;       net_set length, 5
;       net_set local, greeting
;       jsr NADANET + Entry::putmsg
;       bcs failed              ; A = the reason

        .include "../../nadanet/guest/src/nadanet.inc"
        .include "../guest/protocol.inc"
        .include "../../prodos/system/mli.inc"

NADANET         = $C700         ; the card's page, which NADANET_PAGE names too
MACHINE_ID      = $03CC
FILE_RESULT     = $0260         ; COMMAND_ASK waits while this is FILE_PENDING

; Stores a constant in a field of Parameter. Clobbers A.
.macro  net_set field, value
        lda #<(value)
        sta NADANET + PARAMETERS + Parameter::field
        lda #>(value)
        sta NADANET + PARAMETERS + Parameter::field + 1
.endmacro

; Gives one of the COMMAND_ codes.
; Out: carry clear, or carry set and A = the reason. Clobbers X and Y.
.macro  net_command code
        lda #code
        jsr NADANET + COMMAND
.endmacro
