; The assembly server's binary protocol, for both of its ends. docs/protocol.md explains it.
;
; A request is a message on the server's queue: the client's ID, a FileRequest, then a path and,
; for a rename, another. A path is a length and up to 64 characters. Numbers have their low byte first.

BINARY_MARK     = $01           ; no request of the paper's has a control character

.enum
OP_READ = 1
OP_WRITE
OP_APPEND
OP_SIZE
OP_TRUNCATE
OP_CREATE
OP_DELETE
OP_RENAME
OP_GET_ATTRIBUTES
OP_SET_ATTRIBUTES
OP_LIST
OP_SPACE
OP_CACHE
OP_HOLD
OP_WRITE_BLOCKS
OP_END
.endenum

.struct FileRequest
mark            .byte
operation       .byte
flags           .byte
reply           .word           ; where the client wants the FileReply
position        .res 3          ; or the new size, or where a listing goes on
length          .word
buffer          .word           ; in the client's memory
access          .byte           ; these four as the MLI has them
type            .byte
aux             .word
modified        .dword
.endstruct

; Flags of OP_READ.
SHARED          = $10           ; broadcast it, with `aux` as the class; it must lie within one line of 2 KB
HAS_IT          = $01           ; as a client's top page in a CLAIM: it has overheard that broadcast already

; A flag of OP_RENAME, and of the operations that write: the client has the file open. So it cannot be
; renamed if it can be written; and it can be written even if it has been locked since.
WHILE_OPEN      = $80

; Flags of OP_SIZE.
WITH_VERSION    = $20           ; the reply's position is a number that changes if the file does

; Flags of OP_HOLD, whose `type` is one of the client's drives. With neither, the drive holds nothing.
HOLD_TO_WRITE   = $01
HOLD_TO_READ    = $02
HELD_DRIVES     = 4

; Flags of OP_CREATE.
NEW_ONLY        = $01
AS_GIVEN        = $40           ; with `access`; `position` as the storage type; `modified` as the date of creation

; Flags of OP_RENAME.
ANYWHERE        = $01           ; into any directory, and over a file or an empty directory

; Flags of OP_SET_ATTRIBUTES: the fields to set.
SET_ACCESS      = $01
SET_TYPE        = $02
SET_AUX         = $04
SET_MODIFIED    = $08

.struct FileReply
result          .byte           ; FILE_DONE, one of the MLI's errors, or NO_BINARY or BROKEN_OFF
count           .word           ; bytes moved; for OP_CREATE 1 if the file is new; for OP_SPACE the free blocks
position        .res 3          ; where a write went, or where a listing goes on
size            .res 3
access          .byte           ; from here on as GET_FILE_INFO has them
type            .byte
aux             .word
storage         .byte
blocks          .word
modified        .dword
created         .dword
.endstruct

; The reply to OP_CACHE, in lines of the cache since the server started.
.struct CacheReply
result          .byte
hits            .dword
misses          .dword
read_ahead      .dword
.endstruct

FILE_PENDING    = 127
FILE_DONE       = 128
NO_BINARY       = 16            ; what the Applesoft server answers, at $260
BROKEN_OFF      = 49

LONGEST_WRITE   = $C000
MOST_BLOCKS     = 28            ; for OP_WRITE_BLOCKS, whose path is followed by their numbers
LISTED_ENTRY    = 39            ; a directory entry as the disk has it
LISTING_OVER    = $FF           ; in all three bytes of the position
