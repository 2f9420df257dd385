; The published ProDOS 8 interface: global page, calls, errors, disk layout.

; ---- The global page
MLI             = $BF00
DATETIME        = $BF06         ; RTS, or a JMP to a clock driver
SERR            = $BF0F
DEVADR          = $BF10         ; drivers: slots 0-7 of drive 1, then of drive 2
DEVNUM          = $BF30         ; the unit used last, as DSSS0000
DEVCNT          = $BF31         ; the index of the last unit in DEVLST
DEVLST          = $BF32
MEMTABL         = $BF58         ; a bit for each page below $C000; set means taken
FILEBUFS        = $BF70
INTVECTORS      = $BF80
INTAREG         = $BF88
INTXREG         = $BF89
INTYREG         = $BF8A
INTSREG         = $BF8B
INTPREG         = $BF8C
INTBANK         = $BF8D
INTADDR         = $BF8E
DATE            = $BF90         ; two bytes of date, two of time
LEVEL           = $BF94
BUBIT           = $BF95
MACHID          = $BF98
SLTBYT          = $BF99
PFIXPTR         = $BF9A
MLIACTV         = $BF9B
CMDADR          = $BF9C
SAVEX           = $BF9E
SAVEY           = $BF9F

MAX_FILES       = 8
MAX_HANDLERS    = 4
MAX_NAME        = 15
MAX_PATH        = 64

SYSTEM_PATH     = $0280         ; where a system program finds its own name
SYSTEM_START    = $2000

; ---- Calls
ALLOC_INTERRUPT = $40
DEALLOC_INTERRUPT = $41
QUIT            = $65
READ_BLOCK      = $80
WRITE_BLOCK     = $81
GET_TIME        = $82
CREATE          = $C0
DESTROY         = $C1
RENAME          = $C2
SET_FILE_INFO   = $C3
GET_FILE_INFO   = $C4
ON_LINE         = $C5
SET_PREFIX      = $C6
GET_PREFIX      = $C7
OPEN            = $C8
NEWLINE         = $C9
READ            = $CA
WRITE           = $CB
CLOSE           = $CC
FLUSH           = $CD
SET_MARK        = $CE
GET_MARK        = $CF
SET_EOF         = $D0
GET_EOF         = $D1
SET_BUF         = $D2
GET_BUF         = $D3

; ---- Errors
ERR_BAD_CALL    = $01
ERR_BAD_COUNT   = $04
ERR_HANDLERS_FULL = $25
ERR_IO          = $27
ERR_NO_DEVICE   = $28
ERR_PROTECTED   = $2B
ERR_SWITCHED    = $2E
ERR_BAD_PATH    = $40
ERR_FILES_FULL  = $42
ERR_BAD_REF     = $43
ERR_NO_PATH     = $44
ERR_NO_VOLUME   = $45
ERR_NO_FILE     = $46
ERR_DUPLICATE   = $47
ERR_DISK_FULL   = $48
ERR_DIR_FULL    = $49
ERR_STORAGE     = $4B
ERR_EOF         = $4C
ERR_POSITION    = $4D
ERR_ACCESS      = $4E
ERR_OPEN        = $50
ERR_DIR_DAMAGED = $51
ERR_NOT_PRODOS  = $52
ERR_PARAMETER   = $53
ERR_BUFFER      = $56
ERR_BITMAP      = $5A

; ---- Block drivers
DRIVER_COMMAND  = $42
DRIVER_UNIT     = $43
DRIVER_BUFFER   = $44
DRIVER_BLOCK    = $46

DRIVER_STATUS   = 0
DRIVER_READ     = 1
DRIVER_WRITE    = 2
DRIVER_FORMAT   = 3

SLOT_TRAITS     = $FE           ; in a card's ROM page: what the device can do
SLOT_DRIVER     = $FF           ; the driver's offset; 0 on a Disk II

; ---- Directories
ROOT_BLOCK      = 2
DIR_PREVIOUS    = 0
DIR_NEXT        = 2
DIR_ENTRIES     = 4
ENTRY_SIZE      = $27
ENTRIES_PER_BLOCK = 13

ENTRY_KIND      = $00           ; storage type above, name length below
ENTRY_TYPE      = $10
ENTRY_KEY       = $11
ENTRY_BLOCKS    = $13
ENTRY_EOF       = $15
ENTRY_CREATED   = $18
ENTRY_ACCESS    = $1E
ENTRY_AUX       = $1F
ENTRY_MODIFIED  = $21
ENTRY_HEADER    = $25

; A header is the first entry of its directory; these count from the block's start.
HEADER_KIND     = DIR_ENTRIES
HEADER_MARK     = DIR_ENTRIES + $10
HEADER_CREATED  = DIR_ENTRIES + ENTRY_CREATED
HEADER_ACCESS   = DIR_ENTRIES + ENTRY_ACCESS
HEADER_ENTRY_SIZE = DIR_ENTRIES + $1F
HEADER_PER_BLOCK = DIR_ENTRIES + $20
HEADER_COUNT    = DIR_ENTRIES + $21
HEADER_BITMAP   = DIR_ENTRIES + $23     ; volumes
HEADER_PARENT   = DIR_ENTRIES + $23     ; subdirectories
HEADER_PARENT_ENTRY = DIR_ENTRIES + $25 ; counts from 1
HEADER_PARENT_SIZE = DIR_ENTRIES + $26

SUBDIRECTORY_MARK = $75

; Storage types, as they stand in ENTRY_KIND.
STORAGE_MASK    = $F0
NAME_MASK       = $0F
SEEDLING        = $10
SAPLING         = $20
TREE            = $30
SUBDIRECTORY    = $D0
SUBDIRECTORY_HEADER = $E0
VOLUME_HEADER   = $F0

ACCESS_READ     = $01
ACCESS_WRITE    = $02
ACCESS_RESERVED = $18
ACCESS_BACKUP   = $20
ACCESS_RENAME   = $40
ACCESS_DESTROY  = $80

TYPE_DIRECTORY  = $0F
TYPE_SYSTEM     = $FF
