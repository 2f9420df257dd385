; What BASIC.SYSTEM has no command for: a file's length and aux type, and the card's transactions.

; measure finds the length of the file that the last disk command named.
; Out:      REPLY+3..5 = its EOF; a failure is an Applesoft error
; Clobbers: A, X, Y, the first 1 KB of BUFFER
measure:
        lda #<BUFFER
        sta OSYSBUF
        lda #>BUFFER
        sta OSYSBUF+1
        lda #OPEN
        jsr system
        lda OREFNUM
        sta SREFNUM
        sta CFREFNUM
        lda #GET_EOF
        jsr system
        ldx #2
@copy:  lda SEOF,x
        sta REPLY+3,x
        dex
        bpl @copy
        lda #CLOSE
        bne system              ; always

; label sets the aux type of the file that the last disk command named. BSAVE
; has put the address of FSERVER's buffer there, in place of the client's.
; In:       REPLY+1..2 = the aux type
; Out:      a failure is an Applesoft error
; Clobbers: A, X, Y
label:  lda #GET_INFO_COUNT
        sta SSGINFO
        lda #GET_FILE_INFO
        jsr system
        lda REPLY+1
        sta FIAUXID
        lda REPLY+2
        sta FIAUXID+1
        lda #SET_INFO_COUNT
        sta SSGINFO
        lda #SET_FILE_INFO
        ; falls through

; system makes an MLI call with BASIC.SYSTEM's parameter list for it.
; In:       A = the call
; Out:      returns only if the call succeeds
; Clobbers: A, X, Y
system: jsr GOSYSTEM
        bcs @failed
        rts
@failed:
        jmp ERROUT

; hold makes the writes to the served volume, up to commit, one change for the card.
; Clobbers: A
hold:   lda #COMMAND_HOLD
        bne tell_card           ; always

; commit ends that change.
; Out:      committed = DONE, or BASIC's number for the card's error
; Clobbers: A, X, Y
commit: lda #COMMAND_COMMIT
        jsr tell_card
        beq @done
        jsr BADCALL
        sta committed
        rts
@done:  lda #DONE
        sta committed
        rts
