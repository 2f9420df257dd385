; Starting a system program: the first one at boot, and the user's choice after QUIT.
;
; As in ProDOS, this code waits at $D100 in the language card's second bank,
; where a program selector may replace it, and runs at $1000.

        .include "kernel.inc"
        .export doQuit, startFirstProgram, bootUnit

FILE_BUFFER     = $1C00
BLOCK_BUFFER    = $0C00         ; programs that ProDOS starts find the root directory here
VOLUME_PATH     = $1900
MAX_PROGRAM     = MLI - SYSTEM_START

.macro mli number, list
        jsr MLI
        .byte number
        .addr list
.endmacro

.macro message text
        .repeat .strlen(text), i
        .byte .strat(text, i) | $80
        .endrepeat
        .byte 0
.endmacro

        .code
; QUIT: the parameters are unused.
doQuit: bit LC_BANK2
        bit LC_BANK2
        ldx #0
@byte:  .repeat LAUNCHER_PAGES, page
        lda LAUNCHER_HOME + 256 * page,x
        sta LAUNCHER_START + 256 * page,x
        .endrepeat
        inx
        bne @byte
        stx MLIACTV
        lda #<LAUNCHER_START
        sta SOFTEV
        lda #>LAUNCHER_START
        sta SOFTEV+1
        eor #$A5
        sta PWREDUP
        dex
        txs
        lda #>LAUNCHER_START    ; an RTI frame, as leaveCall wants
        pha
        lda #<LAUNCHER_START
        pha
        lda #FLAG_I
        pha
        ldx #<LC_ROM
        jmp leaveCall

        .segment "LAUNCHER"
        cld                     ; by this, programs know a selector
        bit LC_ROM
        jsr resetScreen
        lda #0
        sta LEVEL
        mli CLOSE, closeList
        ldx #23                 ; the program that quit no longer holds its memory
        lda #0
@free:  sta MEMTABL,x
        dex
        bpl @free
        lda #%11000000
        sta MEMTABL
        inc MEMTABL+23

ask:    ldx #askText - messages
        jsr print
        lda #':' | $80
        sta PROMPT
        jsr GETLN
        txa
        beq @first
        cpx #MAX_PATH+1
        lda #ERR_BAD_PATH
        bcs report
        stx SYSTEM_PATH
@char:  lda INPUT_LINE-1,x
        and #$7F
        sta SYSTEM_PATH,x
        dex
        bne @char
        beq launch              ; always
@first: jsr findFirstProgram
        bcc launch
        bcs report              ; always

; The loader's way in.
startFirstProgram:
        jsr resetScreen
        jsr findFirstProgram
        bcs report
; Loads and runs the program that SYSTEM_PATH names.
launch: mli GET_FILE_INFO, infoList
        bcs report
        lda infoType
        cmp #TYPE_SYSTEM
        bne @wrongType
        mli OPEN, openList
        bcs report
        lda openRef
        sta readRef
        mli READ, readList
        bcs @close
        mli READ, readList      ; a program that fits has no more
        eor #ERR_EOF
        beq @close
        lda #ERR_BUFFER
@close: pha
        mli CLOSE, closeList
        pla
        bne report
        ldx #$FF
        txs
        lda DEVNUM              ; a kernel that is started so boots from this unit
        sta DRIVER_UNIT
        jmp SYSTEM_START
@wrongType:
        lda #ERR_STORAGE
; In: A = an error.
report: pha
        ldx #errorText - messages
        jsr print
        pla
        jsr PRBYTE
        jsr CROUT
        jmp ask

; Sets the prefix to the boot volume, and SYSTEM_PATH to the first system
; program in its root. Out: carry set and A = the error, if that fails.
findFirstProgram:
        mli ON_LINE, onLineList
        bcs @done
        lda bootUnit
        sta blockUnit
        lda VOLUME_PATH+1
        and #NAME_MASK
        adc #1
        sta VOLUME_PATH
        lda #'/'
        sta VOLUME_PATH+1
        mli SET_PREFIX, prefixList
        bcs @done
        ldaxi ROOT_BLOCK
@block: stax blockNumber
        mli READ_BLOCK, blockList
        bcs @done
        ldaxi BLOCK_BUFFER + DIR_ENTRIES
        stax entry
        lda #ENTRIES_PER_BLOCK
        sta pointer
@entry: jsr isSystemProgram
        beq @found
        lda entry
        clc
        adc #ENTRY_SIZE
        sta entry
        bcc @next
        inc entry+1
@next:  dec pointer
        bne @entry
        ldax BLOCK_BUFFER + DIR_NEXT
        bne @block
        tay
        bne @block
        lda #ERR_NO_FILE
        sec
@done:  rts
@found: clc
        rts

; Copies the name of `entry` to SYSTEM_PATH.
; Out: Z set if it is a system program whose name ends in ".SYSTEM".
isSystemProgram:
        ldy #ENTRY_TYPE
        lda (entry),y
        cmp #TYPE_SYSTEM
        bne @done
@char:  dey
        lda (entry),y
        sta SYSTEM_PATH,y
        cpy #0
        bne @char
        sec
        sbc #SEEDLING
        cmp #TREE
        bcs @no
        and #NAME_MASK
        sta SYSTEM_PATH
        tay
        ldx #SUFFIX_LENGTH
@suffix:
        lda SYSTEM_PATH,y       ; a short name ends at its length, which is no letter
        cmp suffix-1,x
        bne @done
        dey
        dex
        bne @suffix
@done:  rts
@no:    lda #1
        rts

resetScreen:
        sta STORE80_OFF
        sta COLUMNS_40
        sta PRIMARY_FONT
        jsr SETNORM
        jsr INIT
        jsr SETVID
        jsr SETKBD
        jmp HOME

; In: X = a message's offset.
print:  lda messages,x
        beq @done
        jsr COUT
        inx
        bne print               ; always
@done:  rts

suffix: .byte ".SYSTEM"
SUFFIX_LENGTH = * - suffix

messages:
askText:
        .byte $8D
        message "SYSTEM PROGRAM (RETURN FOR THE FIRST)"
errorText:
        message "CANNOT START IT: ERROR $"

onLineList:
        .byte 2
bootUnit:
        .byte 0
        .addr VOLUME_PATH+1
prefixList:
        .byte 1
        .addr VOLUME_PATH
blockList:
        .byte 3
blockUnit:
        .byte 0
        .addr BLOCK_BUFFER
blockNumber:
        .word 0
infoList:
        .byte 10
        .addr SYSTEM_PATH
        .byte 0
infoType:
        .res 14
openList:
        .byte 3
        .addr SYSTEM_PATH, FILE_BUFFER
openRef:
        .byte 0
readList:
        .byte 4
readRef:
        .byte 0
        .addr SYSTEM_START
        .word MAX_PROGRAM, 0
closeList:
        .byte 1, 0
