; Everything NadaNet uses of the //e, its monitor, Applesoft and BASIC.SYSTEM.

; Soft switches.
KEYBOARD        = $C000
WIRE_LOW        = $C05A         ; annunciator 1
WIRE_HIGH       = $C05B
CHAIN_LOW       = $C05C         ; annunciator 2
CHAIN_HIGH      = $C05D
WIRE            = $C062         ; pushbutton 1, in bit 7
CHAIN           = $C063         ; pushbutton 2, in bit 7
SLOW_BRIEFLY    = $C070         ; paddle trigger: a Zip Chip runs at 1 MHz for 5 ms
SLOW            = $C0E0         ; slot 6, stepper phase 0 off: the same for 52 ms
UPPER_ROM       = $C082         ; the language card
UPPER_RAM       = $C083         ; twice, to write too
RELEASE_ROMS    = $CFFF

; Monitor.
CH              = $24
BASL            = $28
PROMPT          = $33
KSW             = $38
WARM_VECTOR     = $03D0         ; where machine code goes to get back to BASIC
SOFTEV          = $03F2
PWREDUP         = $03F4
AMPERV          = $03F5
HOME            = $FC58
KEYIN           = $FD1B
CROUT           = $FD8E
COUT            = $FDED

; Applesoft.
INTFLG          = $12
LINNUM          = $50
TXTTAB          = $67
VARTAB          = $69
FRETOP          = $6F
MEMSIZ          = $73
CURLIN          = $75
FORPNT          = $85
FAC_HIGH        = $9E           ; the top two bytes of the mantissa
PRGEND          = $AF
CHRGET          = $B1
CHRGOT          = $B7
TXTPTR          = $B8
ERRFLG          = $D8
ERROR           = $D412
SETPTRS         = $D665
NEWSTT          = $D7D2
FRMNUM          = $DD67
CHKNUM          = $DD6A
CHKCLS          = $DEB8
CHKCOM          = $DEBE
SYNERR          = $DEC9
PTRGET          = $DFE3
COLD_START      = $E000
WARM_START      = $E003
GETADR          = $E752
SETFOR          = $EB27
FLOAT2          = $EBA0

STACK_TOP       = $F8           ; where Applesoft keeps it
BASIC_PROMPT    = ']' | $80
CONTROL_C       = $83
RETURN_KEY      = $8D
POWER_UP_KEY    = $A5
OPCODE_JMP      = $4C

; BASIC.SYSTEM and ProDOS.
ERROUT          = $BE09
GETBUFR         = $BEF5
MEMORY_BITMAP   = $BF58

; NadaNet borrows the monitor's scratch bytes A1 and A2, and keeps nothing in them.
parity          = $3C           ; first half of the running check
checks_left     = $3D
pointer         = $3E

; Text as COUT wants it.
.macro  screen_text text
        .repeat .strlen(text), i
        .byte   .strat(text, i) | $80
        .endrepeat
.endmacro

.macro  store_word value, target
        lda     #<(value)
        sta     target
        lda     #>(value)
        sta     target+1
.endmacro

.macro  copy_word source, target
        lda     source
        sta     target
        lda     source+1
        sta     target+1
.endmacro
