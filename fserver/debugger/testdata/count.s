        .macro twice
        inx
        inx
        .endmacro

start:  ldx #0
loop:   jsr bump
        twice
        cpx #6
        bne loop
        lda count
        jmp $FDDA

.proc bump
        pha
        inc count
        pla
        rts
.endproc

count:  .word 0
