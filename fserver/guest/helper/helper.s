; FSERVER's helper does what Applesoft cannot do, or not in less time than a request takes.

        .include "helper.inc"

; fserver.bas knows these addresses, by the names on the right.
        jmp resume              ; HP, and USR
        jmp take                ; HT
        jmp again               ; HA
        jmp measure             ; HM
        jmp label               ; HL
        jmp hold                ; HH
        jmp commit              ; HE
        jmp survey              ; HS
message_server:
        .byte 0                 ; HP + 24
queue:  .word 0
no_message:
        .byte 0                 ; HN
client: .byte 0                 ; HI
unclaimed:
        .byte 0                 ; HU
top:    .byte 0                 ; HO
verb:   .byte 0                 ; HV
width:  .byte 0                 ; HW
ending: .byte 0                 ; HC
device: .byte 0                 ; HD
committed:
        .byte 0                 ; HF
lacking:
        .byte 0                 ; HG
place:  .word 0
follower:
        .word 0

        .include "claim.s"
        .include "parse.s"
        .include "files.s"
        .include "card.s"
        .include "survey.s"

        .assert * <= LOCK, error, "the helper is too long"
