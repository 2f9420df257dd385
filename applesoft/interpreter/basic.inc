; Everything that a source file of the interpreter needs.

        .setcpu "6502"
        .autoimport on

        .include "zeropage.inc"
        .include "entries.inc"
        .include "machine.inc"
        .include "tokens.inc"
        .include "errors.inc"
        .include "stack.inc"
        .include "places.inc"
        .include "layout.inc"
        .include "macros.inc"
