; From power-on to the boot block. The card takes an ID when the master boots the boards, as they do.
; In place of a program the master then sends it its settings. Reset takes up the stage that it cut into.

        .include "station.inc"
        .include "../../../nadanet/guest/src/getid.inc"
        .export load_card, reboot, take_settings, settings, settled, boot_item

SETTINGS_AT     = $0801
BOOT_BLOCK      = $0800
FIRST_PAGE      = $D0

        .assert __STATE_RUN__ + __STATE_SIZE__ <= staging, lderror, "the card's RAM is full"

        .segment "PORCH"

; The ROM is being read, and the RAM written. The ROM has zeros where the variables are.
load_card:
        bit CHAIN_HIGH          ; later boards wait for this one, so IDs follow the chain
        sei
        cld
        ldy #0
        sty from
:       lda entries,y
        sta entries,y
        iny
        bne :-
        lda #<PEEK_BRANCH
        sta peek_branch
        lda #FIRST_PAGE
        sta from+1
:       lda (from),y
        sta (from),y
        iny
        bne :-
        inc from+1
        bne :-
        jsr set_up
        set 1, CARD_BANK, PORCH_BANK
        sta CARD_OPEN

resume: ldx #STACK_TOP
        txs
        lda SOFTEV+1            ; Reset is to come here again, until a system program says otherwise
        sta PWREDUP
        lda joined
        bne @joined
        bit CHAIN_HIGH
        ldy #waiting - messages
        jsr print
        jsr join
@joined:
        bit CHAIN_LOW
        lda settled
        jne start_disk
        lda MY_ID
        sta ID_CELL
        set 2, TXTTAB, SETTINGS_AT ; for a server that sends them with RUN
        set 2, MEMSIZ, MLI
        ldx #>MLI / 8
        lda #0
:       sta MEMTABL,x
        dex
        bpl :-
        jmp idle

        .code

reboot: set 1, CARD_BANK, PORCH_BANK
        jmp resume

take_settings:
        ldx #.sizeof(Settings)
:       lda SETTINGS_AT-1,x
        sta settings-1,x
        dex
        bne :-
        inc settled
        sec                     ; a round for each board that has yet to start, so that it hears our reads
        lda settings+Settings::last_id
        sbc MY_ID
        beq start_disk
        jsr serve_few

start_disk:
        ldx #STACK_TOP
        txs
        lda #0
        sta MLI                 ; there is no kernel yet
        sta hooked
        sta prefixed
        attempt @read
        bcs @failed
        lda #>BOOT_BLOCK        ; for RTS, so its second byte
        pha
        lda #<BOOT_BLOCK
        pha
        ldx #BOOT_UNIT
        stx DRIVER_UNIT
        jmp leave_card
@failed:
        sta trouble
        set 1, unsaved, 0
        set 1, CARD_BANK, PORCH_BANK
        ldy #failed - messages
        jsr print
        jmp idle

@read:  jsr abandon_files
        jsr insert_boot_disk
        jsr attach_settings
        lda boot_item
        sta item
        set 3, position, 0
        set 2, user, BOOT_BLOCK
        jmp read_block

insert_boot_disk:
        lda boot_item
        bne @done
        ldx settings+Settings::boot_path
:       lda settings+Settings::boot_path,x
        sta path,x
        dex
        bpl :-
        jsr choose_item
        put 3, ends, ROW, settings+Settings::boot_size
        lda settings+Settings::boot_label
        sta labels,x
        lda #DISK | SCRATCH
        sta uses,x
        stx boot_item
@done:  rts

        .segment "PORCH"

; Waits for a BOOT, whose image is for the plain boards, and then for its turn to ask for an ID.
join:   jsr enter
        lda master
        bne @wait
@listen:
        lda #SEED_REQUEST
        load_packet request, .sizeof(Request)
        jsr aim_receiver
        jsr await_request
        bcs @listen
        lda request_kind
        cmp #KIND_BOOT
        bne @listen
        lda request_sender
        and #MAX_ID
        sta master
@wait:  bit SLOW
        bit CHAIN
        bmi @wait
        lda offer
        bne :+
        jsr ask_for_id
        lda reply_value
        sta offer
:       jsr ask_for_id
        inc joined
        ldx master
        lda #HOST
        sta machines,x
        jmp leave

; Sends GETID until the master acknowledges it.
; In:       A = the ID to ask under: 0 for an offer, and then that
ask_for_id:
        ask_until_given @done
@done:  rts

; In:       Y = a message's offset
print:  lda messages,y
        beq @done
        sty printed
        pha
        set 2, pointer, COUT
        pla
        jsr call_outside
        ldy printed
        iny
        bne print               ; always
@done:  rts

messages:
waiting:
        .byte RETURN_KEY, RETURN_KEY
        screen_text "WAITING FOR A NADANET BOOT"
        .byte RETURN_KEY, 0
failed: screen_text "CANNOT START THE REMOTE DISKS"
        .byte RETURN_KEY, 0

        .segment "LOOPS"

; Receives a packet that follows a quiet line.
; Out:      as receive_packet
await_request:
        bit SLOW
        ldx #QUIET_POLLS
        poll_until_high await_request
@quiet: poll_until_high @heard
        bit SLOW
        jmp @quiet
@heard: jmp receive_packet

        .segment "STATE"

master:         .res 1
offer:          .res 1
joined:         .res 1
settled:        .res 1
boot_item:      .res 1
printed:        .res 1
settings:       .tag Settings
