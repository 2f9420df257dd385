; The first code that a board runs from its boot image: takes an ID, and starts Applesoft.

        .include "state.inc"
        .include "getid.inc"
        .import set_up, entries, machines, enter, leave, fill_request
        .import start_timeout, arbitrate, wait_to_retry, send_request, await_reply
        .import key_hook, warm_start

        .segment "ENTRY"

; In:       A = the ID of the machine that sent the image
        jmp     start

        .segment "STARTUP"

; Reset takes up each stage again, so the board neither drops out of the chain nor takes two IDs.
start:  and     #MAX_ID         ; an older boot ROM leaves the flags in
        sta     master
        lda     #<join
        ldy     #>join
        jsr     resume_at
join:   bit     CHAIN_HIGH
        jsr     set_up
        jsr     enter

; The board before this one lowers its link once it has an ID. The first pause gives it time
; to have raised it.
:       bit     SLOW
        ldx     #0
@pause: dex
        bne     @pause
        bit     CHAIN
        bmi     :-

        lda     offer
        bne     :+
        jsr     ask_as          ; as 0, for an offer
        lda     reply_value
        sta     offer
:       jsr     ask_as          ; to claim it
        lda     #<joined
        ldy     #>joined
        jsr     resume_at
joined: bit     CHAIN_LOW
        jsr     leave
        ldx     master
        lda     #HOST
        sta     machines,x
        ldx     MY_ID
        lda     #BOARD
        sta     machines,x

        jsr     show_banner
        lda     #OPCODE_JMP
        sta     WARM_VECTOR
        store_word WARM_START, WARM_VECTOR+1
        store_word first_key, KSW
        jmp     COLD_START

; Applesoft has sized memory by the time that it wants a key, and has put nothing up there yet.
first_key:
        pha
        lda     #<entries
        sta     MEMSIZ
        sta     FRETOP
        lda     #>entries
        sta     MEMSIZ+1
        sta     FRETOP+1
        store_word key_hook, KSW
        lda     #<warm_start
        ldy     #>warm_start
        jsr     resume_at
        pla
        jmp     key_hook

; Points the reset vector at A (low), Y.
; Clobbers: A
resume_at:
        sta     SOFTEV
        sty     SOFTEV+1
        tya
        eor     #POWER_UP_KEY
        sta     PWREDUP
return: rts

; Sends GETID until the master acknowledges it. There is nothing else for the board to do.
; In:       A = the ID to ask under
ask_as: ask_until_given return

show_banner:
        jsr     HOME
        ldy     #<(banner - master)
:       lda     master-256,y
        jsr     COUT
        iny
        bne     :-
        ldx     #'0' | $80
        lda     MY_ID
        sec
:       sbc     #10
        bcc     :+
        inx
        bcs     :-
:       adc     #10 + ('0' | $80)
        pha
        txa
        jsr     COUT
        pla
        jsr     COUT
        jmp     CROUT

banner: screen_text "APPLECRATE NADANET, ID "
master: .res    1
offer:  .byte   0
