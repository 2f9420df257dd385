; The wire format and its timing. docs/nadanet-wire.md describes both.

        .include "apple.inc"

MAX_ID          = 31
ID_CELL         = $03CC

; With CARD defined, NadaNet is built for a workstation's card, whose own code (fserver/guest/station)
; supplies what these sources then import. There, main memory is all the program's.
.ifdef CARD
        .global MY_ID, in_driver
.else
MY_ID           = ID_CELL
.endif

; Kinds of request.
.enum
KIND_PEEK = 1
KIND_POKE
KIND_CALL
KIND_PUTMSG
KIND_GETMSG
KIND_PEEKINC
KIND_PEEKPOKE
KIND_HALT
KIND_START
KIND_GETID
KIND_BPOKE
KIND_BCAST
KIND_BOOT
KIND_CLAIM
KIND_QUERY
COMMAND_RUN                     ; these two are made of several requests
COMMAND_BRUN
.endenum
FIRST_BROADCAST = KIND_BPOKE

.struct Request
kind            .byte
sender          .byte
destination     .byte           ; 0 for a broadcast
sequence        .byte
address         .word           ; or queue, or data class
length          .word           ; or value
.endstruct

; In Request::sender: data comes in packets of this size. A retry asks for that after damage,
; because only a packet that several glitches hit can fool the check.
SMALL           = $40

; Also there, for tickets: see ask.s.
GUARDED         = $80           ; only for a machine that has granted the sender's CLAIM
FRESH           = $20           ; the sender has no ticket, so a PUTMSG gets it a new one

; What a GUARDED GETMSG gets before the message.
.struct Stamp
ticket          .word
sender          .byte
.endstruct

; Request::sequence. Numbers are odd; broadcasts and GETID, which may repeat, carry 0.
UNSURE          = $80           ; the sender does not know what became of its last request
RETRY           = $40           ; for the benefit of an analyser
NUMBER          = $3F

.struct Reply
phase           .byte           ; with the destination in the low five bits
value           .word
.endstruct

ACKNOWLEDGE     = $20
DATA_ACK        = $40           ; value: the bytes still missing
REFUSE          = $60
RESYNC          = $80           ; answers UNSURE: the sender's record is cleared
ALREADY         = $A0           ; answers a retry of what is done; value: the first answer's

; Each type of packet starts its check differently, so none passes for another. Seeds are even.
SEED_REQUEST    = $A6
SEED_REPLY      = $40           ; plus twice the sender's ID, which a reply does not spell out
SEED_DATA       = $E2

; The check is a CRC-16 with the generator (x^8 + 1) * POLYNOMIAL.
POLYNOMIAL      = $11D

; Why a command failed.
NO_ANSWER       = 1
REFUSED         = 2
BAD_ARGUMENT    = 3

; Entries in the table of machines.
HOST            = 1
BOARD           = 2

; Waits, in polls of 11 cycles.
QUIET_POLLS     = 22            ; before a request: longer than the gap before any data packet
DATA_POLLS      = 24            ; for a data packet
REPLY_POLLS     = 40            ; for a reply, even one sent after DATA_POLLS ran out
URGENT_POLLS    = 44            ; the shortest arbitration: longer than any gap in an exchange
NORMAL_POLLS    = URGENT_POLLS + 2 * (MAX_ID + 1)

; Fails the link if the code from start to here spans two pages, which would slow its branches.
.macro  same_page start
        .assert >(start) = >*, lderror, "timed code crosses a page"
.endmacro

; Polls the wire X times (0 is 256), leaving through `exit target` if that branch is taken.
.macro  poll exit, target
        bit     WIRE            ; 4
        exit    target          ; 2
        dex                     ; 2
        bne     *-6             ; 3
        same_page *-8
.endmacro

.macro  poll_until_high target
        poll    bmi, target
.endmacro

.macro  poll_until_low target
        poll    bpl, target
.endmacro

; Spends up to 1,280 cycles, to the nearest five. Clobbers X.
.macro  delay cycles
        ldx     #<((cycles) / 5)
        dex
        bne     *-1
        same_page *-3
.endmacro

; Sets the seed to A, and loads A, X and Y as send_packet and aim_receiver want them.
.macro  load_packet buffer, size
        sta     parity
        lda     #<(buffer + size - 256)
        ldx     #>(buffer + size - 256)
        ldy     #256 - size
.endmacro
