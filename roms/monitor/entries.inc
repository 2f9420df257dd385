; The monitor's entry points. Each is asserted at link time.

; Lo-res graphics
AT_PLOT      = $F800
AT_PLOT1     = $F80E
AT_HLINE     = $F819
AT_VLINE     = $F828
AT_CLRSCR    = $F832
AT_CLRTOP    = $F836
AT_GBASCALC  = $F847
AT_NXTCOL    = $F85F
AT_SETCOL    = $F864
AT_SCRN      = $F871

; Disassembler
AT_INSDS1_2  = $F88C
AT_INSDS2    = $F88E
AT_INSTDSP   = $F8D0
AT_LISTPC    = $FE61
AT_PCADJ     = $F953
AT_LIST      = $FE5E

; Printing through the output hook
AT_PRNTYX    = $F940
AT_PRNTAX    = $F941
AT_PRNTX     = $F944
AT_PRBLNK    = $F948
AT_PRBL2     = $F94A
AT_CROUT1    = $FD8B
AT_CROUT     = $FD8E
AT_PRA1      = $FD92
AT_PRBYTE    = $FDDA
AT_PRHEX     = $FDE3
AT_COUT      = $FDED
AT_PRERR     = $FF2D
AT_BELL      = $FF3A

; Reset, interrupts and saved registers
AT_IRQ       = $FA40
AT_NEWBRK    = $FA47
AT_BREAK     = $FA4C
AT_OLDBRK    = $FA59
AT_RESET     = $FA62
AT_REBOOT    = $FA87
AT_PWRUP     = $FAA6
AT_SLOOP     = $FABA
AT_REGDSP    = $FAD7
AT_APPLEII   = $FB60
AT_SETPWRC   = $FB6F
AT_RESTORE   = $FF3F
AT_SAVE      = $FF4A

; Paddles, speaker and delay
AT_PREAD     = $FB1E
AT_PREAD4    = $FB21
AT_CHKBELL   = $FBD9
AT_BELL1     = $FBDD
AT_BELL1_2   = $FBE2
AT_BELL2     = $FBE4
AT_WAIT      = $FCA8

; The text window
AT_INIT      = $FB2F
AT_SETTXT    = $FB39
AT_SETGR     = $FB40
AT_SETWND    = $FB4B
AT_TABV      = $FB5B
AT_BASCALC   = $FBC1
AT_ADVANCE   = $FBF4
AT_BS        = $FC10
AT_UP        = $FC1A
AT_VTAB      = $FC22
AT_VTABZ     = $FC24
AT_CLREOP    = $FC42
AT_HOME      = $FC58
AT_CR        = $FC62
AT_LF        = $FC66
AT_SCROLL    = $FC70
AT_CLREOL    = $FC9C
AT_CLREOLZ   = $FC9E

; Characters to the screen
AT_VIDWAIT   = $FB78
AT_KBDWAIT   = $FB88
AT_STORADV   = $FBF0
AT_VIDOUT    = $FBFD
AT_COUT1     = $FDF0
AT_COUTZ     = $FDF6
AT_SETINV    = $FE80
AT_SETNORM   = $FE84

; Keys and lines
AT_RDKEY     = $FD0C
AT_FD10      = $FD10
AT_KEYIN0    = $FD18
AT_KEYIN     = $FD1B
AT_RDCHAR    = $FD35
AT_AWAITCR   = $FD5A
AT_CANCEL    = $FD62
AT_GETLNZ    = $FD67
AT_GETLN     = $FD6A
AT_GETLN0    = $FD6C
AT_GETLN1    = $FD6F
AT_NXTCHAR   = $FD75

; Input and output hooks
AT_SETKBD    = $FE89
AT_INPORT    = $FE8B
AT_INPRT     = $FE8D
AT_SETVID    = $FE93
AT_OUTPORT   = $FE95
AT_OUTPRT    = $FE97

; Memory ranges
AT_NXTA4     = $FCB4
AT_NXTA1     = $FCBA
AT_MOVE      = $FE2C
AT_VERIFY    = $FE36
AT_XAM       = $FDB3
AT_AUXMOVE   = $C311
AT_XFER      = $C314

; The * prompt
AT_A1PC      = $FE75
AT_XBASIC    = $FEB0
AT_BASCONT   = $FEB3
AT_GO        = $FEB6
AT_GOPC      = $FEB9
AT_REGZ      = $FEBF
AT_USR       = $FECA
AT_OLDRST    = $FF59
AT_MON       = $FF65
AT_MONZ      = $FF69
AT_MONZ4     = $FF70
AT_DIG       = $FF8A
AT_GETNUM    = $FFA7
AT_NXTCHR    = $FFAD
AT_ZMODE     = $FFC7

; Identification
AT_FAMILY    = $FB09
AT_VERSION   = $FBB3
AT_ZIDBYTE2  = $FBBF
AT_ZIDBYTE   = $FBC0
AT_IDROUTINE = $FE1F
AT_IORTS     = $FF58

; The 80-column firmware
AT_C3START          = $C300
AT_C3KEYIN          = $C305
AT_C3COUT1          = $C307
AT_PASCAL_INIT      = $C34A
AT_PASCAL_READ      = $C350
AT_PASCAL_WRITE     = $C356
AT_PASCAL_STATUS    = $C35C
AT_PASCAL_1_0_INIT  = $C800
AT_PASCAL_1_0_READ  = $C84D
AT_PASCAL_1_0_WRITE = $C9AA

; The cassette: these say that there is none
AT_HEADR     = $FCC9
AT_WRITE     = $FECD
AT_READ      = $FEFD

; Places within routines, which Apple did not document but programs use
AT_PLOT_HALF    = $F806
AT_HLINE1       = $F81C
AT_RTS_F831     = $F831
AT_CLRSC2       = $F838
AT_CLRSC3       = $F83C
AT_SCRN2        = $F879
AT_HIGH_HALF    = $F87B
AT_INSDS1       = $F882
AT_PRINT_MNEMONIC = $F8EA
AT_SETPG3       = $FAA9
AT_RGDSP1       = $FADA
AT_INIT_LORES   = $FB33
AT_INIT_PAGE1   = $FB36
AT_FULL_WINDOW  = $FB3C
AT_SETGR_MIXED  = $FB43
AT_SETGR_CLEAR  = $FB46
AT_SETGR_WINDOW = $FB49
AT_UP_ALWAYS    = $FC20
AT_ESC1         = $FC2C
AT_PRYX2        = $FD96
AT_XAM8         = $FDA3
AT_MOD8CHK      = $FDAD
AT_DATAOUT      = $FDB6
AT_PRHEXZ       = $FDE5
AT_LIST2        = $FE63
AT_SETIFLG      = $FE86
AT_SAV1         = $FF4C
AT_RTS_FFCB     = $FFCB
