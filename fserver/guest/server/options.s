; Reads the paths and options of one of the paper's requests, with BASIC.SYSTEM's forms and errors.

        .include "server.inc"
        .export parse_request, parse_argument, last_address, number

END             = 0
NOT_FOR_ANY     = $01

        .code

; Out:      the job's path, job_second_at, job_given and the options' values. An error ends the job.
parse_request:
        lda #0
        sta job_given
        sta job_second_at
        set 3, job_position, 0
        lda job_width
        sta place
        jsr peek
        cmp #'/'
        beq @path
        cmp #'A'
        bcc @no_path
        cmp #'Z' + 1
        bcc @path
@no_path:
        ldx client
        lda #0
        sta path_lengths,x
        lda job_verb
        cmp #VERB_RENAME
        bcc syntax_error
        jsr next
        jmp @options

@path:  jsr skip_path
        ldy job_width
        jsr choose_path
        jsr next                ; after a space, the comma may be left out
        beq @done
        cmp #','
        beq :+
        dec place
:       lda job_verb
        cmp #VERB_RENAME
        bne @option
        jsr next
        beq syntax_error
        cmp #','
        beq syntax_error
        dec place
        lda place
        sta job_second_at
        jsr skip_path
        sta job_second_length
        jsr next
@options:
        cmp #END
        beq @done
        cmp #','
        bne syntax_error
@option:
        jsr parse_option
        jmp @options
@done:  rts

syntax_error:
        refuse SYNTAX_ERROR

; Out:      A = the length of the path at `place`, which moves past it
skip_path:
        ldx #0
@next:  jsr peek
        beq @ended
        cmp #','
        beq @ended
        cmp #' '
        beq @ended
        inc place
        inx
        cpx #MAX_PATH + 1
        bcc @next
        bcs syntax_error
@ended: txa
        rts

; Out:      A and Z = the character at `place`, or END. Preserves X.
peek:   ldy place
        cpy job_size
        bcs :+
        lda (text),y
        rts
:       lda #END
        rts

; Out:      A and Z = the next character that is no space, or END. Preserves X.
next:   jsr peek
        beq :+
        inc place
        cmp #' '
        beq next
        cmp #END
:       rts

; Out:      A = the character after it
parse_option:
        jsr next
        ldx #bits - letters - 1
:       cmp letters,x
        beq @known
        dex
        bpl :-
        bmi syntax_error
@known: stx option
        lda bits,x
        beq @value              ; V is allowed everywhere, and ignored
        ldy job_verb
        and allowed,y
        bne :+
        refuse INVALID_PARAMETER
:       ora job_given
        sta job_given
@value: jsr next
        cpx #OPTION_T
        bne :+
        cmp #'A'
        bcs parse_type
:       jsr parse_number
        pha
        ldy option
        ldx sizes,y
@fits:  cpx #3
        beq @store
        lda number,x
        bne range_error
        inx
        bne @fits               ; always
@store: lda fields_low,y
        sta to
        lda fields_high,y
        sta to+1
        lda sizes,y
        tay
:       dey
        lda number,y
        sta (to),y
        tya
        bne :-
        pla
        rts

range_error:
        refuse RANGE_ERROR

; In:       A = the first letter of a type's name
parse_type:
        sta number
        jsr next
        sta number+1
        jsr next
        sta number+2
        ldx #types_end - types - 4
@type:  .repeat 3, i
        lda types+i,x
        cmp number+i
        bne @other
        .endrepeat
        lda types+3,x
        sta job_type
        jmp next
@other: dex
        dex
        dex
        dex
        bpl @type
        jmp syntax_error

; parse_argument reads MON's number, which may be left out.
; Out:      number
parse_argument:
        set 3, number, 0
        lda job_size
        cmp #3 + 10
        jcs syntax_error
        lda job_width
        sta place
        jsr next
        beq :+
        jsr parse_number
        cmp #END
        jne syntax_error
:       rts

; In:       A = the first character of a decimal or $hex number
; Out:      number; A = the comma or END after it
parse_number:
        ldx #10
        cmp #'$'
        bne :+
        ldx #16
        jsr next
:       stx base
        ldx #0
        stx number
        stx number+1
        stx number+2
        jsr digit_value
        bcs @malformed
@digit: jsr append_digit
        jsr next
        beq @done
        cmp #','
        beq @done
        jsr digit_value
        bcc @digit
@malformed:
        jmp syntax_error
@done:  rts

; Out:      carry clear and A = the value of digit A, if it is one in the base
digit_value:
        sec
        sbc #'0'
        cmp #10
        bcc :+
        sbc #'A' - '0'
        cmp #6
        bcs @done
        adc #10
:       cmp base
@done:  rts

; number = number * base + A
append_digit:
        pha
        copy 3, product, number
        pla
        sta number
        set 2, number+1, 0
        ldx base
@add:   add 3, number, number, product
        bcs @overflow
        dex
        bne @add
        rts
@overflow:
        lda job_verb
        cmp #VERB_MON
        jne range_error
        sta number+2            ; as good as any large number
        rts

letters:
        .byte "TABELV@FR"
OPTION_T = 0
bits:   .byte GIVEN_T, GIVEN_A, GIVEN_B, GIVEN_E, GIVEN_L, 0, GIVEN_AT, NOT_FOR_ANY, NOT_FOR_ANY
sizes:  .byte 1, 2, 3, 2, 2, 1, 2
.define FIELDS job_type, job_address, job_position, last_address, job_length, product, product
fields_low:
        .lobytes FIELDS
fields_high:
        .hibytes FIELDS

; By verb.
PLACEMENT       = GIVEN_A | GIVEN_B | GIVEN_E | GIVEN_L
allowed:
        .byte 0, PLACEMENT | GIVEN_T, PLACEMENT | GIVEN_T, PLACEMENT, 0, GIVEN_AT, 0, 0, GIVEN_T, 0, 0, 0

types:  .byte "TXT", $04, "BIN", $06, "DIR", $0F, "ADB", $19, "AWP", $1A, "ASP", $1B, "S16", $B3, "PAS", $EF
        .byte "CMD", $F0, "INT", $FA, "IVR", $FB, "BAS", $FC, "VAR", $FD, "REL", $FE, "SYS", $FF
types_end:

        .bss

place:          .res 1          ; in the text
option:         .res 1
base:           .res 1
number:         .res 3
product:        .res 3
last_address:   .res 2          ; E
