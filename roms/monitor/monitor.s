; The built-in monitor and 80-column firmware: $C100-$C3FF, $C800-$CFFF and $F800-$FFFF of the //e ROM.

        .include "entries.inc"
        .include "addresses.inc"
        .include "layout.inc"
        .include "rows.inc"

; The screen and keyboard use ASCII with the high bit set.
.repeat $80, code
        .charmap code, code | $80
.endrepeat

        .include "bank.s"
        .include "keytables.s"
        .include "reset.s"
        .include "interrupts.s"
        .include "identity.s"
        .include "window.s"
        .include "rows.s"
        .include "output.s"
        .include "print.s"
        .include "input.s"
        .include "hooks.s"
        .include "lores.s"
        .include "timing.s"
        .include "ranges.s"
        .include "prompt.s"
        .include "numbers.s"
        .include "commands.s"
        .include "disassembler.s"
        .include "opcodes.s"
        .include "auxiliary.s"
        .include "cassette.s"
        .include "eighty/slot3.s"
        .include "eighty/width.s"
        .include "eighty/cursor.s"
        .include "eighty/output.s"
        .include "eighty/input.s"
        .include "eighty/pascal.s"
