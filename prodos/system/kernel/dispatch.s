; The way in and out of an MLI call, and how errors unwind.

        .include "kernel.inc"
        .export dispatch, try, fail, paramWord, paramUser

ANY_COUNT       = $FF

        .bss
callerZeroPage: .res ZP_SIZE
callerStatus:   .res 1
callerBank:     .res 1
catchStack:     .res 1          ; the stack pointer of the innermost try

        .segment "TABLES"
.macro call number, count, routine
        .byte number, count
        .addr routine
.endmacro

; The commonest calls come first.
calls:  call READ, 4, doRead
        call WRITE, 4, doWrite
        call SET_MARK, 2, doSetMark
        call GET_MARK, 2, doGetMark
        call GET_EOF, 2, doGetEof
        call GET_FILE_INFO, 10, doGetFileInfo
        call OPEN, 3, doOpen
        call CLOSE, 1, doClose
        call FLUSH, 1, doFlush
        call NEWLINE, 3, doNewline
        call SET_EOF, 2, doSetEof
        call SET_BUF, 2, doSetBuf
        call GET_BUF, 2, doGetBuf
        call CREATE, 7, doCreate
        call DESTROY, 1, doDestroy
        call RENAME, 2, doRename
        call SET_FILE_INFO, 7, doSetFileInfo
        call ON_LINE, 2, doOnLine
        call SET_PREFIX, 1, doSetPrefix
        call GET_PREFIX, 1, doGetPrefix
        call READ_BLOCK, 3, doReadBlock
        call WRITE_BLOCK, 3, doWriteBlock
        call GET_TIME, ANY_COUNT, DATETIME
        call ALLOC_INTERRUPT, 2, doAllocInterrupt
        call DEALLOC_INTERRUPT, 1, doDeallocInterrupt
        call QUIT, 4, doQuit
CALLS_SIZE = * - calls

        .code
; Runs the call that follows the caller's JSR MLI.
; In: X = the switch that restores the caller's bank.
dispatch:
        stx callerBank
        php
        pla
        and #FLAG_I
        sta callerStatus
        cld
        .repeat ZP_SIZE, i
        lda ZP_FIRST+i
        sta callerZeroPage+i
        .endrepeat

        pla
        sta pointer
        clc
        adc #4                  ; past the JSR's last byte, the number and the list's address
        sta CMDADR
        pla
        sta pointer+1
        adc #0
        sta CMDADR+1

        jsr settleBitmap        ; in case a reset cut the last call short
        lda #0
        sta diskVerified
        jsr forgetDir           ; the disk may have been changed since the last call
        ldaxi runCall
        jsr try
        sta SERR
        jsr settleBitmap
        bcc @leave
        ldx SERR                ; the first error is the one to report
        bne @leave
        sta SERR

@leave: .repeat ZP_SIZE, i
        lda callerZeroPage+i
        sta ZP_FIRST+i
        .endrepeat
        sei                     ; until MLIACTV clears, a handler may redirect CMDADR
        lda CMDADR+1
        pha
        lda CMDADR
        pha
        lda #0
        sta MLIACTV
        lda SERR
        cmp #1
        ora #0
        php
        pla
        and #<~FLAG_I
        ora callerStatus
        pha
        ldx callerBank
        ldy SAVEY
        jmp leaveCall

; In: pointer = one before the call number.
runCall:
        ldy #3
        lda (pointer),y
        sta params+1
        dey
        lda (pointer),y
        sta params
        dey
        ldx #0
@find:  lda (pointer),y
        cmp calls,x
        beq @found
        inx
        inx
        inx
        inx
        cpx #CALLS_SIZE
        bne @find
        raise ERR_BAD_CALL
@found: lda calls+1,x
        bmi @run                ; ANY_COUNT
        dey
        cmp (params),y
        require beq, ERR_BAD_COUNT
@run:   lda calls+2,x
        sta pointer
        lda calls+3,x
        sta pointer+1
        jmp (pointer)

; Calls a routine and catches its failure.
; In: A/X = the routine, which gets Y and `pointer` unchanged.
; Out: A = 0 and carry clear, or the error and carry set.
try:    stax @call+1
        lda catchStack
        pha
        tsx
        stx catchStack
@call:  jsr $FFFF
        lda #0
; Abandons everything since the innermost try. In: A = the error.
fail:   ldx catchStack
        txs
        tax
        pla
        sta catchStack
        txa
        cmp #1
        rts

; In: Y = an offset in the parameter list. Out: A/X = the word there.
paramWord:
        iny
        lda (params),y
        tax
        dey
        lda (params),y
        rts

; As paramWord, and points `user` at that address.
paramUser:
        jsr paramWord
        stax user
        rts
