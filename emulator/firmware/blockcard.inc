; The block card's registers, indexed by sixteen times its slot.
DATA_HIGH       = $C080         ; latch for a word's high byte
DATA_LOW        = $C088         ; an access here moves the word
FAILURE         = $C089         ; a ProDOS error number, or 0
CHANGES         = $C08A         ; counts the changes of medium
NUMBER_LOW      = $C08B
NUMBER_HIGH     = $C08C
DRIVE           = $C08E         ; bit 7 chooses drive 2
COMMAND         = $C08F         ; when written
STATUS          = $C08F         ; when read: bit 7 busy, bit 0 error

COMMAND_READ    = $20
COMMAND_WRITE   = $30
COMMAND_SIZE    = $EC           ; leaves the count of blocks in NUMBER
COMMAND_HOLD    = $E1           ; the writes from here to COMMAND_COMMIT are one change
COMMAND_COMMIT  = $E7           ; both are done at once, and set FAILURE

; A ProDOS driver call.
CALL_KIND       = $42           ; 0 status, 1 read, 2 write, 3 format
CALL_UNIT       = $43           ; DSSS0000
CALL_BUFFER     = $44
CALL_BLOCK      = $46

KIND_READ       = 1
KIND_WRITE      = 2

STACK           = $0100
BOOT_BLOCK      = $0800
SCAN_PAGE       = $01           ; the page that the autostart scan has reached
NEXT_SLOT       = $FABA         ; goes on with that scan
BASIC           = $E000
KNOWN_RTS       = $FF58
