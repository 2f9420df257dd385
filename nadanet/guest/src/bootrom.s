; The boot ROM of a crate board. It only listens: for a BOOT broadcast and the image after it.
;
; Pages that arrive whole are kept, so on a noisy wire repeated broadcasts add up to an image.

        .include "protocol.inc"
        .import aim_receiver, await_packet, receive_packet, place, missing, plan_packet, count_packet
        .import __TABLE_LOAD__, __TABLE_RUN__, __BSS_RUN__
        .export request

LISTEN_LOOPS    = 8             ; of 256 polls between touches of SLOW

        .segment "SLOT"

        ldx     #$20            ; the operands are a disk controller's signature,
        ldy     #$00            ; which the autostart scan looks for
        ldx     #$03
        ldx     #$3C
        bit     RELEASE_ROMS
        jmp     move_to_ram

        .segment "STARTUP"

; The receiver modifies itself, so it runs from RAM.
move_to_ram:
        bit     CHAIN_HIGH      ; later boards wait for this one, so IDs follow the chain
        lda     SOFTEV+1        ; Reset is to start this ROM again, not BASIC
        sta     PWREDUP
        ldx     #0
:       lda     #0
        sta     __BSS_RUN__,x
        sta     arrived,x
        .repeat 3, page
        lda     __TABLE_LOAD__+256*page,x
        sta     __TABLE_RUN__+256*page,x
        .endrepeat
        .assert __BSS_RUN__ = __TABLE_RUN__ + 3 * 256, lderror, "the code must fill three pages"
        inx
        bne     :-
        ldy     #0
:       lda     greeting,y
        beq     :+
        jsr     COUT
        iny
        bne     :-
:       sei
        cld
        jmp     listen

greeting:
        .byte   RETURN_KEY, RETURN_KEY
        screen_text "WAITING FOR A NADANET BOOT"
        .byte   0

        .segment "LOOPS"

listen: lda     #SEED_REQUEST
        load_packet request, .sizeof(Request)
        jsr     aim_receiver
@busy:  bit     SLOW
        delay   600
        ldx     #QUIET_POLLS
        poll_until_high @busy
@renew: bit     SLOW
        lda     #LISTEN_LOOPS
        sta     pointer
:       poll_until_high @heard
        dec     pointer
        bne     :-
        beq     @renew
@heard: jsr     receive_packet
        bcs     listen
        lda     request+Request::kind
        cmp     #KIND_BOOT
        bne     listen
        jmp     load

        .code

; There is no time to clear `arrived` for a different image, so each image has a new stamp.
load:   ldx     #3
@compare:
        lda     request+Request::address,x
        sta     place,x
        cmp     wanted,x
        beq     :+
        sta     wanted,x
        inc     stamp
:       dex
        bpl     @compare
        .assert missing = place + 2, lderror, "the loop fills both"

; A page that is here already goes to `spare`. The pages still missing number the packets.
@packet:
        ldx     missing+1
        lda     arrived,x
        cmp     stamp
        bne     @wanted
        jsr     plan_packet
        lda     #<spare
        ldx     #>spare
        bne     @receive
@wanted:
        jsr     plan_packet
@receive:
        jsr     aim_receiver
        ldx     #DATA_POLLS
        jsr     await_packet
        bcc     @good
        bit     checks_left     ; a failure that took no packet's time would put the count out
        bmi     @count
        bpl     @incomplete
@good:  ldx     missing+1
        lda     stamp
        sta     arrived,x
@count: jsr     count_packet
        bne     @packet

        ldx     wanted+3
        beq     @short
@whole: lda     arrived,x
        cmp     stamp
        bne     @incomplete
        dex
        bne     @whole
@short: lda     wanted+2        ; packet 0 is the short one, if there is one
        beq     @run
        lda     arrived
        cmp     stamp
        bne     @incomplete
@run:   lda     request+Request::sender
        and     #MAX_ID
        jmp     (wanted)
@incomplete:
        jmp     listen

        .bss

wanted:  .res   4               ; the image's address and length
stamp:   .res   1
request: .tag   Request
arrived: .res   256             ; holds `stamp` for each packet that came whole
spare:   .res   256
