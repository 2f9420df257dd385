; What the assembly server's modules share. main.s says how they fit together.

        .autoimport +
        .macpack longbranch
        .include "../shared.inc"
        .include "../protocol.inc"
        .include "../numbers.inc"
        .include "../../../prodos/system/mli.inc"

; ---- The machine
KEYBOARD        = $C000
READ_MAIN       = $C002
READ_AUX        = $C003
WRITE_MAIN      = $C004
WRITE_AUX       = $C005
MAIN_CARD       = $C008         ; the language card, with the zero page and the stack
AUX_CARD        = $C009
UPPER_ROM       = $C082
UPPER_RAM       = $C083         ; twice, to write too
SYSTEM_UNIT     = $70
SERVED_UNIT     = $F0

NADANET         = $8B00
NADANET_PAGES   = $0F
net_machine     = NADANET + PARAMETERS + Parameter::machine
net_address     = NADANET + PARAMETERS + Parameter::address
net_length      = NADANET + PARAMETERS + Parameter::length
net_local       = NADANET + PARAMETERS + Parameter::local
net_result      = NADANET + PARAMETERS + Parameter::result
net_rounds      = NADANET + PARAMETERS + Parameter::rounds
net_timeout     = NADANET + PARAMETERS + Parameter::timeout
NO_ANSWER       = 1
MAX_ID          = 31

; ---- Buffers
LINE_SIZE       = $0800
LANDING         = $6800         ; one line in main memory, for whatever the MLI or the CPU must see
SPARE_LINES_AT  = $D000         ; in the auxiliary language card

; Applesoft and the disk system leave these alone.
pointer         = $06           ; four bytes, for survey.s
text            = $19           ; the present job's request
entry           = $1B           ; the present file's FileEntry
numbers         = $1D           ; NadaNet's request numbers
from            = $FA
to              = $FC

; ---- A client's memory
RESULT_AT       = $0260
CLIENT_ID_AT    = $03CC
CLIENT_TXTTAB   = $67
CLIENT_HIMEM    = $73
CLIENT_PRGEND   = $AF

; ---- BASIC.SYSTEM's results
RANGE_ERROR     = 2
END_OF_DATA     = 5
PATH_NOT_FOUND  = 6
FILE_NOT_FOUND  = 7
FILE_LOCKED     = 10
INVALID_PARAMETER = 11
NO_BUFFERS      = 12
TYPE_MISMATCH   = 13
TOO_LARGE       = 14
SYNTAX_ERROR    = 16
DONE_CALL       = 129

TYPE_BIN        = $06
TYPE_BAS        = $FC
ACCESS_CHANGE   = ACCESS_DESTROY | ACCESS_RENAME | ACCESS_WRITE

; ---- Jobs
; The paper's verbs, in the order of helper/parse.s.
.enum
NO_VERB
VERB_BLOAD
VERB_BSAVE
VERB_BRUN
VERB_SAVE
VERB_RUN
VERB_RENAME
VERB_DELETE
VERB_CREATE
VERB_VERIFY
VERB_LOCK
VERB_UNLOCK
VERB_MON
VERB_STATS
VERB_FOR_A_DEVICE               ; any of them, with S or D
.endenum
BINARY          = $80           ; added to an operation

; The options that a request of the paper's has.
GIVEN_A         = $80
GIVEN_B         = $40
GIVEN_E         = $20
GIVEN_L         = $10
GIVEN_T         = $08
GIVEN_AT        = $04

; What a client's job does at its next turn.
.enum
FREE
BEGINNING
SENDING
RESERVING                       ; waits for room to stage a write
RECEIVING
CHANGING                        ; waits for the file's readers, and then changes the disk
REPLYING
STARTING
REPLYING_AGAIN                  ; the last try got no answer
STARTING_AGAIN
STATES
.endenum

; Whether the client must be claimed first.
.enum
CLAIMED
FIRST_CLAIM
PARKED                          ; only briefly, as it was out of reach
RENEWING                        ; only so that it goes on waiting
.endenum

.struct Job
ticket          .word
checked         .byte           ; 0 if another machine sent the request
top             .byte           ; the client's first page that a load must not touch
tries           .byte
breaks          .byte
begun           .byte           ; the change may have been made, before a Reset
appended_at     .res 3
verb            .byte
size            .byte           ; of the text
width           .byte           ; of the verb
second_at       .byte           ; where in the text a second path starts, or 0
second_length   .byte
given           .byte
type            .byte
address         .word           ; in the client
length          .word
position        .res 3
cursor          .word           ; the next address in the client
remaining       .word
late_error      .byte           ; the result of a BSAVE that only makes an empty file
lacking         .byte           ; the client routines have yet to go in
place           .word
follower        .word
reply_at        .word
reply_size      .byte
.endstruct

LONGEST_TEXT    = .sizeof(FileRequest) + 2 * (1 + MAX_PATH)

        .global job
.macro  job_field name
        .ident(.concat("job_", .string(name))) = job + Job::name
.endmacro
        job_field ticket
        job_field checked
        job_field top
        job_field tries
        job_field breaks
        job_field begun
        job_field appended_at
        job_field verb
        job_field size
        job_field width
        job_field second_at
        job_field second_length
        job_field given
        job_field type
        job_field address
        job_field length
        job_field position
        job_field cursor
        job_field remaining
        job_field late_error
        job_field lacking
        job_field place
        job_field follower
        job_field reply_at
        job_field reply_size

; ---- Things that are kept in order of use (lists.s). They are numbered in one series.
AUX_LINES       = 20
SPARE_LINES     = 5             ; only for staging
FILES           = 16
INDEXES         = 8             ; index blocks
FIRST_SPARE_LINE = AUX_LINES
FIRST_FILE      = FIRST_SPARE_LINE + SPARE_LINES
FIRST_INDEX    = FIRST_FILE + FILES
ITEMS           = FIRST_INDEX + INDEXES
PINNED          = $80           ; with a client's ID, the owner of a line that stages its write

; What is known of a file. The first 18 bytes are as a FileReply has them.
.struct FileEntry
size            .res 3
access          .byte
type            .byte
aux             .word
storage         .byte
blocks          .word
modified        .dword
created         .dword
measured        .byte           ; size is known, and key unless that is 0
key             .word
unit            .byte
read_to         .res 3          ; where the last read ended
ahead           .byte           ; lines to read ahead
ahead_line      .word
surveyed        .byte           ; the next three are known
lacking         .byte
place           .word
follower        .word
version         .res 3          ; no two entries have the same
path            .res 1 + ::MAX_PATH
.endstruct

        .global file
file_size       = file + FileEntry::size
file_access     = file + FileEntry::access
file_type       = file + FileEntry::type
file_aux        = file + FileEntry::aux

; ---- Macros
; Out: carry set and A = the error, or A = 0.
.macro  system call, list
        jsr MLI
        .byte call
        .addr list
.endmacro

; The same, but an error ends the job.
.macro  must call, list
        system call, list
        jsr fail_if_error
.endmacro

; Ends the job with a result of the paper's, or with one of the MLI's errors.
.macro  refuse result
        lda #result
        jmp fail
.endmacro

.macro  refuse_as_system error
        lda #error
        jmp fail_as_system
.endmacro

; Goes to entry A of a table of addresses less one. Clobbers X.
.macro  dispatch table
        asl a
        tax
        lda table+1,x
        pha
        lda table,x
        pha
        rts
.endmacro
