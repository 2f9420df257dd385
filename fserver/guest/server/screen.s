; The server's screen: the cache's counters in the top row, and the requests that MON asks for.

        .include "server.inc"
        .export show_counters, count_on_screen, show_request

TOP_ROW         = $0400
COUT1           = $FDF0
RETURN          = $0D
DIGIT_0         = '0' | $80
ALL_MACHINES    = 100

        .code

show_counters:
        lda shown
        bne @done
        inc shown
        ldx #39
:       lda @row,x
        ora #$80
        sta TOP_ROW,x
        dex
        bpl :-
@done:  rts
@row:   .byte "HITS 0000000 MISSES 0000000 AHEAD 000000"

; In:       X = a counter's offset in cache_counters. Preserves X.
count_on_screen:
        ldy @columns,x
@digit: lda TOP_ROW,y
        cmp #DIGIT_0
        bcc @done
        cmp #DIGIT_0 + 9
        bcc @count
        lda #DIGIT_0
        sta TOP_ROW,y
        dey
        bpl @digit
@count: adc #1
        sta TOP_ROW,y
@done:  rts
@columns:
        .dword 11, 26, 39       ; of the last digits

; show_request prints the job and its result, if its client is monitored.
show_request:
        lda monitored
        cmp #ALL_MACHINES
        bcs :+
        cmp client
        beq :+
        rts
:       lda client
        jsr print_number
        lda #':'
        jsr print
        jsr print_space
        lda job_verb
        bpl @paper
        lda #'#'
        jsr print
        lda job_verb
        and #<~BINARY
        jsr print_number
        jsr print_space
        ldx #0
:       cpx path
        beq @result
        lda path+1,x
        jsr print
        inx
        bne :-                  ; always
@paper: ldy #0
@next:  cpy job_width
        bne :+
        jsr print_space
:       cpy job_size
        bcs @result
        lda (text),y
        jsr print
        iny
        bne @next               ; always
@result:
        jsr print_space
        lda #'='
        jsr print
        lda reply
        jsr print_number
        lda #RETURN
        bne print_any           ; always

; Prints A in decimal.
print_number:
        ldx #0
:       cmp #10
        bcc :+
        sbc #10
        inx
        bne :-                  ; always
:       pha
        txa
        beq :+
        jsr print_number
:       pla
        ora #'0'
        bne print               ; always

; These preserve X and Y.
print_space:
        lda #' '
print:  cmp #' '
        bcs print_any
        lda #'?'
print_any:
        ora #$80
        jmp COUT1

        .bss

shown:  .res 1
