; NadaNet for machine-code programs: docs/nadanet.md explains it.
;
; All offsets are from the page whose number is at NADANET_PAGE.

NADANET_PAGE    = $03CF

; Entries. Each clobbers A, X and Y, and returns with the carry set and the reason in A if it failed.
.struct Entry
idle            .res 3          ; drops the running program and serves for ever
flags           .byte           ; not an entry: a server sets bit 7 to guard its requests
peek            .res 4
poke            .res 4
call            .res 4
putmsg          .res 4
getmsg          .res 4
peekinc         .res 4
peekpoke        .res 4
halt            .res 4
start           .res 4
serve           .res 4          ; A = the kind of request served, or 0
bpoke           .res 4
bcast           .res 4
boot            .res 4          ; A = the boards that have an ID
run             .res 4
brun            .res 4
.endstruct

PARAMETERS      = .sizeof(Entry)

; The parameter area, at offset PARAMETERS. Commands change only result and caller.
.struct Parameter
machine         .word
address         .word           ; remote address, queue or data class
length          .word           ; or value, increment, or A and X
local           .word
result          .word           ; old value, or the length of what came
rounds          .word           ; for serve; 0 is 256
timeout         .word           ; in units of 60 ms
accept_class    .word           ; the broadcast data that serve takes
accept_limit    .word
accept_local    .word
caller          .byte           ; who sent the request last served
.endstruct

; On a machine with a disk system, one more entry does for a server the command in A.
COMMAND         = PARAMETERS + .sizeof(Parameter)
COMMAND_CLAIM   = 14            ; machine; address = its ticket; length = 0 for no check
COMMAND_AGAIN   = 18            ; machine
COMMAND_NUMBERS = 19            ; result = the address of the next request's number, by ID

; A workstation's card has the same entry, with these commands. docs/workstations.md explains them.
COMMAND_ASK     = 20            ; as putmsg, and then waits as &ASK does
COMMAND_ATTACH  = 21            ; local, length = a disk's name; rounds = 1 only to read it; result = its unit
COMMAND_RELEASE = 22            ; local, length = a disk's name
COMMAND_SYNC    = 23
