; The keywords in token order, with their handlers, and the error messages.

        .include "basic.inc"

; Text whose last character has bit 7 set.
.macro marked text
        .repeat .strlen(text), i
        .byte .strat(text, i) | (i = .strlen(text) - 1) << 7
        .endrepeat
.endmacro

; Adds a keyword to KEYWORDS, and its handler, ready for RTS, to COMMANDS.
.macro keyword text, handler
        marked text
        .ifnblank handler
        .pushseg
        .segment "AT_D000_COMMANDS"
        .word handler - 1
        .popseg
        .endif
.endmacro

fixed COMMANDS
        .export FUNCTIONS := COMMANDS + 2 * (TOK_TAB - TOK_END)

fixed KEYWORDS
        keyword "END",     stmt_end     ; $80
        keyword "FOR",     FOR
        keyword "NEXT",    NEXT
        keyword "DATA",    DATA
        keyword "INPUT",   INPUT
        keyword "DEL",     DEL
        keyword "DIM",     DIM
        keyword "READ",    READ
        keyword "GR",      stmt_gr      ; $88
        keyword "TEXT",    stmt_text
        keyword "PR#",     PRNUM
        keyword "IN#",     INNUM
        keyword "CALL",    CALL
        keyword "PLOT",    PLOT
        keyword "HLIN",    HLIN
        keyword "VLIN",    VLIN
        keyword "HGR2",    stmt_hgr2    ; $90
        keyword "HGR",     stmt_hgr
        keyword "HCOLOR=", HCOLORCMD
        keyword "HPLOT",   HPLOT
        keyword "DRAW",    DRAW
        keyword "XDRAW",   XDRAW
        keyword "HTAB",    HTAB
        keyword "HOME",    HOME
        keyword "ROT=",    ROT          ; $98
        keyword "SCALE=",  SETSCALE
        keyword "SHLOAD",  stmt_shload
        keyword "TRACE",   TRACE
        keyword "NOTRACE", NOTRACE
        keyword "NORMAL",  NORMAL
        keyword "INVERSE", INVERSE
        keyword "FLASH",   FLASH
        keyword "COLOR=",  COLOR        ; $A0
        keyword "POP",     stmt_pop
        keyword "VTAB",    VTAB
        keyword "HIMEM:",  HIMEM
        keyword "LOMEM:",  LOMEM
        keyword "ONERR",   ONERR
        keyword "RESUME",  RESUME
        keyword "RECALL",  stmt_recall
        keyword "STORE",   stmt_store   ; $A8
        keyword "SPEED=",  SPEED
        keyword "LET",     LET
        keyword "GOTO",    GOTO
        keyword "RUN",     RUNCMD
        keyword "IF",      IF
        keyword "RESTORE", RESTORE
        keyword "&",       AMPERJMP
        keyword "GOSUB",   GOSUB        ; $B0
        keyword "RETURN",  RETURN
        keyword "REM",     REM
        keyword "STOP",    stmt_stop
        keyword "ON",      ON
        keyword "WAIT",    WAIT
        keyword "LOAD",    stmt_load
        keyword "SAVE",    stmt_save
        keyword "DEF",     DEF          ; $B8
        keyword "POKE",    POKE
        keyword "PRINT",   PRINT
        keyword "CONT",    CONT
        keyword "LIST",    LIST
        keyword "CLEAR",   CLEAR
        keyword "GET",     GET
        keyword "NEW",     NEW
        keyword "TAB("                  ; $C0
        keyword "TO"
        keyword "FN"
        keyword "SPC("
        keyword "THEN"
        keyword "AT"
        keyword "NOT"
        keyword "STEP"
        keyword "+"                     ; $C8
        keyword "-"
        keyword "*"
        keyword "/"
        keyword "^"
        keyword "AND"
        keyword "OR"
        keyword ">"
        keyword "="                     ; $D0
        keyword "<"
        keyword "SGN",     SGN
        keyword "INT",     INT
        keyword "ABS",     ABS
        keyword "USR",     USRJMP
        keyword "FRE",     FRE
        keyword "SCRN(",   fn_scrn
        keyword "PDL",     PDL          ; $D8
        keyword "POS",     POS
        keyword "SQR",     SQR
        keyword "RND",     RND
        keyword "LOG",     LOG
        keyword "EXP",     EXP
        keyword "COS",     COS
        keyword "SIN",     SIN
        keyword "TAN",     TAN          ; $E0
        keyword "ATN",     ATN
        keyword "PEEK",    PEEK
        keyword "LEN",     LEN
        keyword "STR$",    fn_str
        keyword "VAL",     fn_val
        keyword "ASC",     ASC
        keyword "CHR$",    fn_chr
        keyword "LEFT$",   fn_left      ; $E8
        keyword "RIGHT$",  fn_right
        keyword "MID$",    fn_mid
        .byte 0

        .segment "AT_D000_COMMANDS"
        .assert * - COMMANDS = THEN_HANDLER, error, "THEN's handler is off its place"
        .word stmt_then - 1

; An error's code is the offset of its message.
.macro message code, text
        .assert * - MESSAGES = code, error, "a message is off its code"
        marked text
.endmacro

fixed MESSAGES
        message ERR_NEXT,      "NEXT WITHOUT FOR"
        message ERR_SYNTAX,    "SYNTAX"
        message ERR_RETURN,    "RETURN WITHOUT GOSUB"
        message ERR_DATA,      "OUT OF DATA"
        message ERR_QUANTITY,  "ILLEGAL QUANTITY"
        message ERR_OVERFLOW,  "OVERFLOW"
        message ERR_MEMORY,    "OUT OF MEMORY"
        message ERR_UNDEFINED, "UNDEF'D STATEMENT"
        message ERR_SUBSCRIPT, "BAD SUBSCRIPT"
        message ERR_REDIM,     "REDIM'D ARRAY"
        message ERR_DIVISION,  "DIVISION BY ZERO"
        message ERR_DIRECT,    "ILLEGAL DIRECT"
        message ERR_TYPE,      "TYPE MISMATCH"
        message ERR_LONG,      "STRING TOO LONG"
        message ERR_COMPLEX,   "FORMULA TOO COMPLEX"
        message ERR_CONTINUE,  "CAN'T CONTINUE"
        message ERR_FUNCTION,  "UNDEF'D FUNCTION"
