; Routines whose duration is their purpose: delay, paddles and the bell.

BELL_CLICKS = 192

; WAIT takes (26 + 27A + 5A^2) / 2 cycles, its JSR included: 13, and 5k + 11 for each
; k from A down to 1. Out: A = 0, carry set. X and Y are kept.
; A round counts from k - 1 until it borrows. The last one is spent on the way in and out.
ENTRY WAIT
        jmp wait_rounds         ; 3

PIECE wait_rounds, $FCD0
        clc                     ; 2
        adc #$FF                ; 2
        beq @last               ; 2    (3 if there is no other round)
@round: pha                     ; 3
@tick:  sbc #1                  ; 2 \  k times
        bcs @tick               ; 3 /  (2 the last time)
        pla                     ; 4
        adc #$FF                ; 2
        bne @round              ; 3    (2 the last time)
        nop                     ; 2
@last:  pha                     ; 3
        pla                     ; 4
        rts                     ; 6
        .assert >* = >wait_rounds, lderror, "WAIT crosses a page"

; PREAD reads paddle X by counting every 11 cycles until its timer runs out.
; Out: Y, 0 to 255. Clobbers A.
ENTRY PREAD
        bit PTRIG
; PREAD4 counts without starting the timers.
ALSO PREAD4
        ldy #0                  ; 2
        jmp test_paddle         ; 3

PIECE count_paddle, $FBB4
        iny                     ; 2
        beq paddle_full         ; 2
test_paddle:
        lda PADDL0,x            ; 4
        bmi count_paddle        ; 3
        .assert >* = >count_paddle, lderror, "PREAD's loop crosses a page"
        rts
paddle_full:
        dey
        rts

; CHKBELL is BELL1 if A is a bell.
ENTRY CHKBELL
        cmp #CHAR_BELL
        bne bell_done
; BELL1 is silent for 0.01 s, so that two bells sound as two, and then beeps.
; Out: Y = 0. Clobbers A.
ALSO BELL1
        lda #64
        jsr WAIT
; BELL1_2 beeps at about 1 kHz for 0.1 s.
ALSO BELL1_2
        ldy #BELL_CLICKS
; BELL2 moves the speaker Y times.
ALSO BELL2
        bit SPKR                ; 4
        lda #12                 ; 2
        jsr WAIT                ; 535
        dey                     ; 2
        bne BELL2               ; 3
bell_done:
        rts
