; The kernel's published interface.

MLI             = $BF00
DEVNUM          = $BF30         ; the unit last used: drive in bit 7, slot in bits 4-6
SECOND_DRIVE    = $80
BITMAP          = $BF58         ; a bit for each page that the MLI must not read into
BITMAP_SIZE     = 24
LEVEL           = $BF94
MACHID          = $BF98
SLTBYT          = $BF99         ; bit n: slot n has a ROM
PFIXPTR         = $BF9A         ; zero when there is no prefix
IBAKVER         = $BFFC
IVERSION        = $BFFD

SYSTEM_START    = $2000         ; where system programs run
BOOT_UNIT       = $43
SYSTEM_PATH     = $0280         ; where they find their own name

MLI_QUIT        = $65
MLI_CREATE      = $C0
MLI_DESTROY     = $C1
MLI_RENAME      = $C2
MLI_SET_INFO    = $C3
MLI_GET_INFO    = $C4
MLI_ON_LINE     = $C5
MLI_SET_PREFIX  = $C6
MLI_GET_PREFIX  = $C7
MLI_OPEN        = $C8
MLI_NEWLINE     = $C9
MLI_READ        = $CA
MLI_WRITE       = $CB
MLI_CLOSE       = $CC
MLI_FLUSH       = $CD
MLI_SET_MARK    = $CE
MLI_GET_MARK    = $CF
MLI_SET_EOF     = $D0
MLI_GET_EOF     = $D1
MLI_SET_BUF     = $D2

SET_INFO_COUNT  = 7
GET_INFO_COUNT  = 10

TYPE_TXT        = $04
TYPE_BIN        = $06
TYPE_DIR        = $0F
TYPE_BAS        = $FC
TYPE_VAR        = $FD
TYPE_SYS        = $FF

STORAGE_FILE    = $01
STORAGE_DIRECTORY = $0D

ACCESS_READ     = $01
ACCESS_WRITE    = $02
ACCESS_CHANGE   = $C2           ; destroy, rename and write
ACCESS_FULL     = ACCESS_CHANGE | ACCESS_READ

; A directory block holds two links and 13 entries.
DIRECTORY_LINKS = 4
ENTRY_SIZE      = 39
ENTRY_KIND      = $00           ; storage type, and the name's length in the low four bits
ENTRY_NAME      = $01
ENTRY_TYPE      = $10
ENTRY_BLOCKS    = $13
ENTRY_EOF       = $15
ENTRY_CREATED   = $18
ENTRY_ACCESS    = $1E
ENTRY_AUX       = $1F
ENTRY_MODIFIED  = $21
NAME_LENGTH     = $0F
VOLUME_HEADER   = $F0
