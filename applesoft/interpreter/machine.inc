; The hardware, and the monitor's documented cells and entry points.

WNDWDTH  = $21
CH       = $24
INVFLG   = $32
PROMPT   = $33
A1       = $3C
A2       = $3E

STACK    = $0100
BUFFER   = $0200        ; the input line
AMPERJMP = $03F5        ; JMP to the & handler
OURCH    = $057B        ; the column in 80 columns, where CH only takes a new one
RAMSTART = $0800

KBD      = $C000
SLOTCXROM = $C006       ; write: $C100-$CFFF belongs to the slots
INTCXROM = $C007        ; write: it is the internal ROM
RDCXROM  = $C015
RD80VID  = $C01F        ; bit 7: 80 columns are shown
PAGE1    = $C054

SETTXT   = $FB39
TABV     = $FB5B
HOME     = $FC58
MONWAIT  = $FCA8
RDKEY    = $FD0C
GETLN    = $FD6A
COUT     = $FDED
INPORT   = $FE8B
OUTPORT  = $FE95
TAPEWRITE = $FECD
TAPEREAD = $FEFD
PREAD    = $FB1E

CTRL_C   = $03
BELL     = $07
CR       = $0D
QUOTE    = $22
