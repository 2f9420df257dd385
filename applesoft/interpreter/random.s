; RND, with Applesoft's sequence.

        .include "float.inc"

; FAC = the next number if FAC is positive, the last one again if it is zero,
; and the first of a sequence that FAC chooses if it is negative.
fixed RND
        jsr SIGN
        tax
        bmi new_seed
; The next number, or the last one again if X is zero.
pinned RNDX
        apply MOVFM, RNDSEED
        txa
        bne @next
        rts
@next:  apply FMULT, rnd_multiplier
        apply FADD, rnd_increment
new_seed:
        jmp scramble

; Makes a new seed in [0, 1) from FAC's bytes: the fraction's ends change places,
; and the exponent goes in below them.
routine scramble
        ldy FAC+1
        lda FAC+4
        sta FAC+1
        sty FAC+4
        ldy #BIAS
        lda FAC
        sty FAC
        sta FACEXT
        lsr FACSIGN
        jsr NORMALIZE
        ldx #RNDSEED
        jmp MOVML

routine rnd_multiplier
        float $98, $35447A68    ; 11,879,546.4
routine rnd_increment
        float $68, $28B14620    ; 3.92767778E-8
