; The form of a program: the tokens that code tests for (keywords.s lists them all), and lines.

TOK_END     = $80
TOK_FOR     = $81
TOK_DATA    = $83
TOK_GOTO    = $AB
TOK_GOSUB   = $B0
TOK_REM     = $B2
TOK_PRINT   = $BA
TOK_TAB     = $C0
TOK_TO      = $C1
TOK_FN      = $C2
TOK_SPC     = $C3
TOK_THEN    = $C4
TOK_AT      = $C5
TOK_NOT     = $C6
TOK_STEP    = $C7
TOK_PLUS    = $C8
TOK_MINUS   = $C9
TOK_GREATER = $CF
TOK_EQUAL   = $D0
TOK_LESS    = $D1
TOK_SGN     = $D2
TOK_SCRN    = $D7
TOK_LEN     = $E3
TOK_LEFT    = $E8
TOK_MID     = $EA

; COMMANDS has the statements' handlers, the functions', and at this offset THEN's.
THEN_HANDLER = 2 * (TOK_TAB - TOK_END + TOK_MID + 1 - TOK_SGN)

; A program line: the address of the next line, the line number, then tokens and a zero.
; A link whose high byte is zero ends the program.
LINE_LINK   = 0
LINE_NUMBER = 2
LINE_TEXT   = 4
