; The card's side of NadaNet: its commands, and what NadaNet's sources import when built for it.

        .include "station.inc"
        .export perform_any, try, fail, call_outside, start_on_card, load_limit, hide_cursor, serve_getid

FIRST_PROGRAM_PAGE = $08
SAVED_CELLS     = 6
FRAME_SIZE      = 8
FRAMES          = 4
CURSOR          = $FF           ; the chequered block

        .code

; In:       A = a command; the parameter area
; Out:      carry clear, or carry set and A = the reason
perform_any:
        ldx #0
        stx in_driver
        stx at_prompt
        bit CARD_STATUS
        bpl :+
        jsr drop_ticket         ; nothing that was asked before a Reset may arrive after it
:       cmp #COMMAND_BRUN + 1
        bcs :+
        cmp #0
        beq @unknown
        jmp perform
:       sbc #COMMAND_ASK
        cmp #COMMANDS - COMMAND_ASK
        bcs @unknown
        asl a
        tax
        lda @commands+1,x
        pha
        lda @commands,x
        pha
        rts
@unknown:
        lda #BAD_ARGUMENT
        sec
        rts
@commands:
        .addr ask-1, attach-1, release-1, sync-1, serve_rounds-1, idle-1, serve_at_prompt-1, reboot-1
        .assert * - @commands = 2 * (COMMANDS - COMMAND_ASK), error, "one routine for each command"

attach: attempt attach_by_command
        rts
release:
        attempt release_by_command
        rts
sync:   attempt sync_and_report
        rts

serve_rounds:
        lda arg_rounds
        ldx arg_rounds+1
        jmp serve

; The program has ended: saves what it wrote, and serves until a key is down.
serve_at_prompt:
        lda unsaved
        beq @wait
        attempt sync_and_report
        sta trouble
        jsr leave_and_return
@wait:  bit KEYBOARD
        bmi hide_cursor
        ldy CH
        lda (BASL),y
        sta covered
        lda #CURSOR
        sta (BASL),y
        sta at_prompt
        lda #0
        jsr serve_few
        jsr hide_cursor
        beq @wait               ; always

; Takes the cursor off the screen before anything else prints.
; Out:      Z set
; Clobbers: A, Y
hide_cursor:
        lda at_prompt
        beq :+
        ldy CH
        lda covered
        sta (BASL),y
        inc at_prompt           ; from CURSOR to 0
:       rts

; Gives whoever watches CARD_LEAVE a look at CARD_UNSAVED.
leave_and_return:
        set 2, pointer, reopen_card

; Calls the routine at `pointer` with the card closed. Passes A and X.
call_outside:
        tay
        lda #>(reopen_card - 1)
        pha
        lda #<(reopen_card - 1)
        pha
        lda pointer
        bne :+
        dec pointer+1
:       dec pointer
        lda pointer+1
        pha
        lda pointer
        pha
        tya
        jmp leave_card

; A START has come. The first brings the settings.
start_on_card:
        lda settled
        jeq take_settings
        lda #>(run_program - 1)
        pha
        lda #<(run_program - 1)
        pha
        jmp leave_card

; Only a machine with a disk boots others.
serve_getid:
        jmp refuse

; Out:      Y = the first page that a load must not touch, or HAS_IT
; Clobbers: A, X
load_limit:
        bit in_driver
        bpl @program
        ldy #HAS_IT
        bit overheard
        bmi @done
        ldy #>CARD_PAGE
        rts
@program:
        ldy #FIRST_PROGRAM_PAGE
@eight: tya
        jsr find_page_bit
        lda MEMTABL,x
        bne @page
        tya
        clc
        adc #8
        tay
        cpy #>WINDOW - 8
        bne @eight
        rts
@next:  iny
@page:  asl a
        bcc @next
@done:  rts

; Calls the routine at A (low), X, and catches its failure. Keeps the card's cells of the zero page.
; Out:      carry clear and A = 0, or carry set and A = the error
try:    sta @routine
        stx @routine+1
        lda frame
        clc
        adc #FRAME_SIZE
        and #FRAMES * FRAME_SIZE - 1
        sta frame
        tay
        tsx
        txa
        sta frames+SAVED_CELLS,y
        .repeat SAVED_CELLS, i
        lda params+i
        sta frames+i,y
        .endrepeat
        jsr $FFFF
@routine = * - 2
        lda #0

; Abandons everything since the innermost try.
; In:       A = the error
fail:   ldy frame
        ldx frames+SAVED_CELLS,y
        txs
        tax
        .repeat SAVED_CELLS, i
        lda frames+i,y
        sta params+i
        .endrepeat
        tya
        sec
        sbc #FRAME_SIZE
        and #FRAMES * FRAME_SIZE - 1
        sta frame
        txa
        cmp #1
        rts

flags:  .byte FRESH
patron: .byte FRESH

        .segment "STATE"

; Applesoft leaves little of the stack, so `try` has its own. It is a ring, which a Reset cannot upset.
frames:         .res FRAMES * FRAME_SIZE
frame:          .res 1
covered:        .res 1
