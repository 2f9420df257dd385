; The player of synth.bas: one voice on the speaker, in exact time.
;
; Time is counted in passes of 9 cycles. Every path takes a known number of them, so boards that start
; together stay together, whatever they play. A note is a pulse wave that narrows as the note runs out.
;
; CALL it with the address of the notes in $06. A note starts at a multiple of 8: a word for its length
; in 256 passes, a word for its period, and a byte for its widest pulse, which is 0 for a rest. A period
; of 0 ends the voice. Clobbers A, X and Y.

SPEAKER  = $C030
SLOW_ZIP = $C0E0                ; keeps a Zip Chip at 1 MHz for 52 ms
note     = $06

WAVE_PASSES = 15                ; that a period takes besides its two waits
NOTE_PASSES = 17                ; from the end of one note to the start of the next

; Waits for A * 256 + Y passes, and 8 cycles more.
.macro wait
        .local pass
pass:   cpy #1
        dey
        sbc #0
        bcs pass
.endmacro

; Takes a 16-bit time off what the note has left, and sets N if that has run out. It takes 36 cycles.
.macro spend time
        sec
        lda left
        sbc time
        sta left
        lda left + 1
        sbc time + 1
        sta left + 1
        lda left + 2
        sbc #0
        sta left + 2
.endmacro

play:   lda #0
        sta left
        sta left + 1
        sta left + 2

next:   ldy #0                  ; 2
        clc                     ; 2
        lda (note),y            ; 5
        adc left + 1            ; 4
        sta left + 1            ; 4
        iny                     ; 2
        lda (note),y            ; 5
        adc left + 2            ; 4
        sta left + 2            ; 4
        iny                     ; 2
        lda (note),y            ; 5
        sta period              ; 4
        iny                     ; 2
        lda (note),y            ; 5
        sta period + 1          ; 4
        ora period              ; 4
        beq done                ; 2
        iny                     ; 2
        lda (note),y            ; 5
        sta widest              ; 4
        cmp #1                  ; 2
        lda #0                  ; 2
        rol                     ; 2
        tax                     ; 2
        lda pages,x             ; 4
        sta rise + 2            ; 4
        sta fall + 2            ; 4
        clc                     ; 2
        lda note                ; 3
        adc #8                  ; 2
        sta note                ; 3
        lda note + 1            ; 3
        adc #0                  ; 2
        sta note + 1            ; 3
        spend between           ; 36
        bit note                ; 3, to make whole passes
        jmp wave                ; 3
done:   rts

wave:   bit SLOW_ZIP            ; 4
        lda #0                  ; 2
        cmp left + 2            ; 4
        sbc #0                  ; 2: $FF until the last 65,536 passes
        ora left + 1            ; 4
        cmp widest              ; 4
        bcc narrow              ; 2, or 3
        lda widest              ; 4
        bcs pulse               ; 3
narrow: nop                     ; 2
        nop                     ; 2
        nop                     ; 2
pulse:  sta width               ; 4
        tay                     ; 2
        lda #0                  ; 2
rise:   bit SPEAKER             ; 4
        wait                    ; 8
fall:   bit SPEAKER             ; 4
        sec                     ; 2
        lda period              ; 4
        sbc #WAVE_PASSES        ; 2
        tay                     ; 2
        lda period + 1          ; 4
        sbc #0                  ; 2
        tax                     ; 2
        tya                     ; 2
        sbc width               ; 4
        tay                     ; 2
        txa                     ; 2
        sbc #0                  ; 2
        wait                    ; 8
        nop                     ; 2
        bit note                ; 3, to make whole passes
        spend period            ; 36
        bpl wave                ; 3, or 2
        jmp next                ; 3

between: .word NOTE_PASSES
pages:  .byte 0, >SPEAKER       ; what a rest and a note click
left:   .res 3
period: .res 2
widest: .res 1
width:  .res 1
.assert >* = >play, error, "a branch or an index that crosses a page takes a cycle more"
