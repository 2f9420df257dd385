; The //e's switches and monitor entries that the boot block and the kernel use.

STACK           = $0100
MSLOT           = $07F8         ; $Cn of the card that owns $C800-$CFFF

; Page 3 vectors
SOFTEV          = $03F2
PWREDUP         = $03F4
NMI_JUMP        = $03FB
IRQLOC          = $03FE

STORE80_OFF     = $C000
STORE80_ON      = $C001
READ_MAIN       = $C002
READ_AUX        = $C003
WRITE_MAIN      = $C004
WRITE_AUX       = $C005
MAINZP          = $C008
ALTZP           = $C009
COLUMNS_40      = $C00C
PRIMARY_FONT    = $C00E
RDLCBNK2        = $C011
RDLCRAM         = $C012
RDC3ROM         = $C017
RD80STORE       = $C018
RELEASE_C800    = $CFFF

; Language card. Two reads of a RAM switch enable writing.
LANGUAGE_CARD   = $C080
LC_ROM          = $C082
LC_BANK2        = $C083
LC_BANK1        = $C08B

; Disk II, indexed by slot * 16
PHASE_OFF       = $C080         ; + 2 * phase; the next address turns it on
MOTOR_OFF       = $C088
MOTOR_ON        = $C089
DRIVE_1         = $C08A
DISK_SHIFT      = $C08C
DISK_LOAD       = $C08D
DISK_READ_MODE  = $C08E
DISK_WRITE_MODE = $C08F

; Monitor
PROMPT          = $33
IRQ_SAVED_A     = $45           ; where the unenhanced ROM leaves A on an interrupt
INPUT_LINE      = $0200
TEXT_ROW_12     = $0628
INIT            = $FB2F
HOME            = $FC58
WAIT            = $FCA8
GETLN           = $FD6A
CROUT           = $FD8E
PRBYTE          = $FDDA
COUT            = $FDED
SETNORM         = $FE84
SETKBD          = $FE89
SETVID          = $FE93
KNOWN_RTS       = $FF58
IRQ_VECTOR      = $FFFE

; 6502 status
FLAG_I          = $04
FLAG_B          = $10
