; The way into $C400-$C7FF, which holds what does not fit in $D000-$F7FF. The slots' ROMs are
; hidden meanwhile, so banked code must not print, read a key or raise an error.

        .include "basic.inc"

; Calls the routine at X,Y with the internal ROM on, and leaves the switch as it was.
; A goes in, and A, X and Y come back.
routine call_bank
        stx JMPADRS+1
        sty JMPADRS+2
        bit RDCXROM
        bmi @call
        sta INTCXROM
        jsr @call
        sta SLOTCXROM
        rts
@call:  jmp (JMPADRS+1)
