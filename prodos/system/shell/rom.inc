; The monitor's and Applesoft's published addresses, the same in every ROM.

; Characters, as COUT and RDKEY pass them
HIGH_BIT        = $80
CTRL_C          = $83
CTRL_D          = $84
BELL            = $87
BACKSPACE       = $88
RETURN          = $8D
CTRL_U          = $95           ; turns the 80-column firmware off
SPACE           = $A0
INPUT_PROMPT    = $80
MONITOR_PROMPT  = '*' | HIGH_BIT
BASIC_PROMPT    = ']' | HIGH_BIT

; Monitor
CH              = $24
BASL            = $28
INVFLG          = $32
PROMPT          = $33
CSW             = $36
KSW             = $38
STACK           = $0100
IN              = $0200
DOSWARM         = $03D0
BRKV            = $03F0
SOFTEV          = $03F2
PWREDUP         = $03F4
KBD             = $C000
KBDSTRB         = $C010
SLOT_ROMS       = $C000
MONITOR         = $F800
OLDBRK          = $FA59
HOME            = $FC58
CLREOL          = $FC9C
KEYIN           = $FD1B
COUT            = $FDED
COUT1           = $FDF0

; Applesoft's zero page
LINNUM          = $50
TXTTAB          = $67           ; start of the program
VARTAB          = $69           ; simple variables
ARYTAB          = $6B           ; arrays
STREND          = $6D           ; end of the arrays
FRETOP          = $6F           ; lowest string
MEMSIZ          = $73           ; HIMEM
CURLIN          = $75
DATPTR          = $7D
LOWTR           = $9B
PRGEND          = $AF
CHRGET          = $B1
TXTPTR          = $B8
ERRFLG          = $D8           ; bit 7: ONERR is on
TRCFLG          = $F2
ORMASK          = $F3           ; FLASH
REMSTK          = $F8           ; the stack pointer at the start of the statement

; Applesoft's entry points
ERROR           = $D412
RESTART         = $D43C
FNDLIN          = $D61A
CLEARC          = $D66C
STKINI          = $D683
NEWSTT          = $D7D2
TRACE_CALLER    = $D800         ; the call that prints TRACE's "#" lies between this
NEXT_STATEMENT  = $D81D         ; and this, which runs the statement after TXTPTR
BREAK           = $D865
OUTDO           = $DB5C
COLD_START      = $E000
LINPRT          = $ED24

; Applesoft's tokens
FIRST_STATEMENT = $80
TOKEN_INPUT     = $84
TOKEN_CALL      = $8C
TOKEN_TRACE     = $9B
TOKEN_NOTRACE   = $9C
TOKEN_IF        = $AD
TOKEN_PRINT     = $BA
TOKEN_LIST      = $BC
LAST_STATEMENT  = $BF

; TRCFLG is kept at this value, which neither TRACE nor NOTRACE leaves in it.
TRACE_ARMED     = $A5
