; Pokes its ID and a greeting into the message server's free page.

        .include "applecrate.inc"
        .forceimport __STARTUP__
        .export _main

_main:  lda MACHINE_ID
        sta text
        net_set machine, 2
        net_set address, $300
        net_set length, 6
        net_set local, text
        jsr NADANET + Entry::poke
        net_command COMMAND_SYNC
        rts

text:   .byte 0, "hello"
