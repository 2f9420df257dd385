; The well-known addresses of floating point and graphics, as in entries.inc.

; Arithmetic
AT_FADDH     = $E7A0
AT_FSUB      = $E7A7
AT_FSUBT     = $E7AA
AT_FADD      = $E7BE
AT_FADDT     = $E7C1
AT_NORMALIZE = $E82E
AT_ZEROFAC   = $E84E
AT_OVERFLOW  = $E8D5
AT_FMULT     = $E97F
AT_FMULTT    = $E982
AT_MUL10     = $EA39
AT_DIV10     = $EA55
AT_DIV       = $EA5E
AT_FDIV      = $EA66
AT_FDIVT     = $EA69
AT_NEGOP     = $EED0

; Moves
AT_CONUPK    = $E9E3
AT_SETSGNCPR = $DE59
AT_MOVFM     = $EAF9
AT_MOV2F     = $EB1E
AT_MOV1F     = $EB21
AT_MOVML     = $EB23
AT_SETFOR    = $EB27
AT_MOVMF     = $EB2B
AT_MOVFA     = $EB53
AT_MOVAF     = $EB63
AT_ROUND     = $EB72

; Signs, integers and text
AT_SIGN      = $EB82
AT_SGN       = $EB90
AT_FLOAT     = $EB93
AT_FLOAT1    = $EB9B
AT_FLOAT2    = $EBA0
AT_ABS       = $EBAF
AT_FCOMP     = $EBB2
AT_FCOMP2    = $EBB4
AT_QINT      = $EBF2
AT_INT       = $EC23
AT_FIN       = $EC4A
AT_FINLOG    = $ECD5
AT_FOUT      = $ED34
AT_FOUT1     = $ED36

; Functions
AT_LOG       = $E941
AT_SQR       = $EE8D
AT_FPWRT     = $EE97
AT_EXP       = $EF09
AT_POLYX     = $EF5C
AT_POLY      = $EF72
AT_RND       = $EFAE
AT_RNDX      = $EFB4
AT_COS       = $EFEA
AT_SIN       = $EFF1
AT_TAN       = $F03A
AT_ATN       = $F09E

; Packed constants
AT_CON_ONE      = $E913
AT_CON_SQRHALF  = $E92D
AT_CON_SQR2     = $E932
AT_CON_NEGHALF  = $E937
AT_CON_LN2      = $E93C
AT_CON_TEN      = $EA50
AT_CON_BILLION  = $ED14
AT_CON_HALF     = $EE64
AT_CON_LOG2E    = $EEDB
AT_CON_HALFPI   = $F066
AT_CON_TWOPI    = $F06B
AT_CON_QUARTER  = $F070

; Tables of numbers that Applesoft has too. Fixed addresses let a test tell them from code.
AT_log_series        = $E918
AT_exp_series        = $EEE0
AT_sine_series       = $F075
AT_arctangent_series = $F0CE
AT_cosines           = $F5BA

; Graphics
AT_GR        = $F390
AT_HGR2      = $F3D8
AT_HGR       = $F3E2
AT_HSHOW     = $F3E4
AT_HSETPAGE  = $F3EA
AT_HCLR      = $F3F2
AT_BKGND0    = $F3F4
AT_BKGND     = $F3F6
AT_BKGND1    = $F3F8
AT_HPOSN     = $F411
AT_HPLOT0    = $F457
AT_HPLOT1    = $F45A
AT_INTX      = $F465
AT_DECRX     = $F467
AT_COLORSHIFT = $F47E
AT_INCRX     = $F48A
AT_INTY      = $F4D3
AT_DECRY     = $F4D5
AT_INCRY     = $F504
AT_HLINRL    = $F530
AT_HGLIN     = $F53A
AT_HFIND     = $F5CB
AT_DRAW0     = $F601
AT_DRAW1     = $F605
AT_XDRAW0    = $F65D
AT_XDRAW1    = $F661
AT_HFNS      = $F6B9
AT_HCOLORCMD = $F6E9
AT_SETHCOL   = $F6EC
AT_SETHCOL1  = $F6F0
AT_COLORTBL  = $F6F6
AT_DRWPNT    = $F72D
AT_PLOTFNS   = $F1EC
AT_LINCOOR   = $F209
AT_PLOT      = $F225
AT_HLIN      = $F232
AT_VLIN      = $F241
AT_COLOR     = $F24F
AT_MSKTBL    = $F5B2
AT_HPLOT     = $F6FE
AT_ROT       = $F721
AT_SETSCALE  = $F727
AT_DRAW      = $F769
AT_XDRAW     = $F76F
