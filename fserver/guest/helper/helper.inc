; Addresses that FSERVER's helper shares with fserver.bas and with BASIC.SYSTEM.

        .include "../shared.inc"

; FSERVER's memory
REPLY     = $2CE0       ; result code, aux type (2), EOF (3)
BUFFER    = $3000       ; file data
BUFFER_SIZE = $4000
pointer   = $06      ; and the two bytes after it

; Applesoft
VARTAB    = $69
FIRST_STRING_LENGTH = 2 ; from VARTAB
SECOND_STRING_LENGTH = 9
SNGFLT    = $E301       ; return Y from USR
FRESTR    = $E5FD       ; A = the length of USR's string; X (low), Y = its address

; BASIC.SYSTEM's global page
ERROUT    = $BE09       ; raise error A
VBYTE     = $BE5A       ; the last command's B
VLNTH     = $BE5F       ; and its L
GOSYSTEM  = $BE70       ; make MLI call A; carry set and A = BASIC's error number if it fails
SSGINFO   = $BEB4       ; parameter count of GET_FILE_INFO and SET_FILE_INFO
FIAUXID   = $BEB9
SREFNUM   = $BEC7
SEOF      = $BEC8
OSYSBUF   = $BECE
OREFNUM   = $BED0
CFREFNUM  = $BEDE

; MLI calls
SET_FILE_INFO = $C3
GET_FILE_INFO = $C4
OPEN          = $C8
CLOSE         = $CC
GET_EOF       = $D1

SET_INFO_COUNT = 7
GET_INFO_COUNT = 10

; In:       pointer = NadaNet's parameters
; Clobbers: A, Y
.macro  set_parameter name, low, high
        ldy #Parameter::name
        lda low
        sta (pointer),y
        iny
        lda high
        sta (pointer),y
.endmacro
