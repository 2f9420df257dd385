; The memory and soft switches that the monitor uses.

; Zero page
LOC0     = $00          ; the slot ROM that the autostart scan has reached
LOC1     = $01
WNDLFT   = $20
WNDWDTH  = $21
WNDTOP   = $22
WNDBTM   = $23          ; the first row below the window
CH       = $24          ; cursor column, from the window's left edge
CV       = $25          ; cursor row, from the top of the screen
GBASL    = $26          ; start of the current lo-res row pair
BASL     = $28          ; start of the cursor's row within the window
BASH     = $29
BAS2L    = $2A          ; the row that scrolling copies to
BAS2H    = $2B
H2       = $2C          ; right end for HLINE
V2       = $2D          ; bottom end for VLINE
MASK     = $2E          ; the half of a byte that PLOT1 changes
MNEMONIC = $2C          ; three letters, while disassembling
FIRST_BYTE  = $2C       ; and two bytes that differ, while verifying
SECOND_BYTE = $2D
LENGTH   = $2F          ; operand bytes of the instruction at PCL
COLOR    = $30          ; lo-res colour, in both halves
MODE     = $31          ; not 0 to keep GETNUM from opening its number
INVFLG   = $32
PROMPT   = $33
YSAV     = $34          ; the prompt's place in its line
YSAV1    = $35
CSWL     = $36          ; output hook
CSWH     = $37
KSWL     = $38          ; input hook
KSWH     = $39
PCL      = $3A
PCH      = $3B
A1L      = $3C          ; start of a range
A1H      = $3D
A2L      = $3E          ; end of a range, and the number last typed
A2H      = $3F
A3L      = $40          ; where ":" stores
A3H      = $41
A4L      = $42          ; destination of a range
A4H      = $43
MACSTAT  = $44
ACC      = $45          ; saved A, X, Y, P and S, in this order
XREG     = $46
YREG     = $47
STATUS   = $48
SPNT     = $49
RNDL     = $4E          ; counts while KEYIN waits
RNDH     = $4F

STACK    = $0100
INBUF    = $0200

; Page 3 and screen holes
XFERADR  = $03ED
BRKV     = $03F0
SOFTEV   = $03F2        ; where Reset goes, if PWREDUP vouches for it
PWREDUP  = $03F4
USRADR   = $03F8
NMI      = $03FB
IRQLOC   = $03FE
MSLOT    = $07F8        ; page of the slot that owns $C800

; Slot 3's screen holes, which belong to the 80-column firmware
OLDCH          = $047B  ; what the firmware last left in CH
CARD_MODE      = $04FB
OURCH          = $057B  ; cursor column, from the window's left edge
OURCV          = $05FB  ; a copy of CV, which Pascal's calls go by
CARD_CHARACTER = $067B
WANTED_COLUMN  = $06FB  ; the first half of a position from Pascal

; The bits of CARD_MODE
MODE_OFF         = $FF
MODE_PASCAL      = $80
MODE_NO_CONTROLS = $20  ; after Esc Control-D
MODE_NO_CURSOR   = $10  ; Pascal only
MODE_IN_LINE     = $08  ; from RDCHAR until the key's echo
MODE_POSITION    = $08  ; Pascal only: a column or a row is to come
MODE_INVERSE     = $04  ; Pascal only
MODE_PASCAL_1_0  = $02
MODE_CAPITALS    = $01  ; inverse capitals, and not MouseText

; Soft switches. Of each OFF pair, the next address is ON.
KBD         = $C000
STORE80_OFF = $C000
STORE80_ON  = $C001     ; TXTPAGE2 then selects auxiliary memory
RAMRD_OFF   = $C002
RAMWRT_OFF  = $C004
INTCX_OFF   = $C006
INTCX_ON    = $C007
ALTZP_OFF   = $C008
ALTZP_ON    = $C009
COLUMNS80_OFF = $C00C
COLUMNS80_ON  = $C00D
ALTCHAR_OFF = $C00E
ALTCHAR_ON  = $C00F
KBDSTRB     = $C010
RDRAMRD     = $C013
RDRAMWRT    = $C014
RDCXROM     = $C015
RDTEXT      = $C01A
RDALTCHAR   = $C01E
RD80VID     = $C01F
SPKR        = $C030
TXTCLR      = $C050
TXTSET      = $C051
MIXSET      = $C053
TXTPAGE1    = $C054
TXTPAGE2    = $C055
LORES       = $C056
AN0_OFF     = $C058
AN1_OFF     = $C05A
AN2_ON      = $C05D
AN3_ON      = $C05F
OPEN_APPLE  = $C061
PADDL0      = $C064
PTRIG       = $C070
CLRROM      = $CFFF     ; any access releases $C800

BASIC_COLD  = $E000
BASIC_WARM  = $E003

; Characters, with the high bit set as the keyboard gives them
CTRL        = $9F       ; 'C' & CTRL is Control-C
CHAR_BELL   = $87
CHAR_LEFT   = $88
CHAR_DOWN   = $8A
CHAR_UP     = $8B
CHAR_RETURN = $8D
CHAR_RIGHT  = $95
CHAR_ESC    = $9B
CHAR_CURSOR = $FF       ; a chequerboard

COLUMNS     = 40
ROWS        = 24
MIXED_ROWS  = 20        ; text rows that graphics cover in mixed mode
