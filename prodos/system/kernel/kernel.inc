; What every file of the kernel shares.
;
; A routine may change A, X, Y and `pointer` unless its header says otherwise.
; "Fails" means that it leaves through `fail`, which unwinds to the nearest `try`.
; A/X is a 16-bit value with its low byte in A.

        .include "../mli.inc"
        .include "../machine.inc"
        .autoimport on
        .macpack longbranch

; ---- Zero page. Every call gives the caller's bytes back.
ZP_FIRST        = $40
params          = $40           ; the caller's parameter list
entry           = $48           ; a directory entry in dirBuffer
user            = $4A           ; the caller's data or pathname
pointer         = $4C
ZP_SIZE         = 14

; ---- The launcher's place in the second bank, and where it runs
LAUNCHER_HOME   = $D100
LAUNCHER_START  = $1000
LAUNCHER_PAGES  = 3

; ---- /RAM, as programs that remove and restore it know it
RAM_UNIT        = $BF           ; slot 3, drive 2, with its traits
RAM_DRIVER      = $FF00

; ---- An open file. The one in use is `file`; the rest wait in a table.
.struct File
flags           .byte           ; 0 while the slot is free
unit            .byte
bitmap          .word           ; the volume's first bitmap block
total           .word           ; the volume's size
entryBlock      .word
entryIndex      .byte           ; 0 is the header
storage         .byte
key             .word           ; key, blocks and eof lie as they do in an entry
blocks          .word
eof             .res 3
mark            .res 3
access          .byte
level           .byte
bufferPage      .byte           ; two pages of data block, then two of index block
newlineMask     .byte
newlineChar     .byte
dataNumber      .word           ; which block of the file is buffered
dataBlock       .word           ; where it is on disk; 0 is a hole
indexNumber     .byte
indexBlock      .word
.endstruct

NOT_LOADED      = $FF           ; in dataNumber+1 and indexNumber

FILE_OPEN       = $01
FILE_DATA_DIRTY = $02
FILE_INDEX_DIRTY = $04
FILE_ENTRY_DIRTY = $08
FILE_CHANGED    = $10           ; since it was opened
FILE_REMOVABLE  = $20
FILE_BROKEN     = $40           ; holds blocks that the disk's bitmap does not know of

; ---- Macros

.macro ldax source
        lda source
        ldx source+1
.endmacro

.macro stax target
        sta target
        stx target+1
.endmacro

; Loads A/X with a constant.
.macro ldaxi value
        lda #<(value)
        ldx #>(value)
.endmacro

.macro incw word
        .local @done
        inc word
        bne @done
        inc word+1
@done:
.endmacro

.macro decw word
        .local @low
        lda word
        bne @low
        dec word+1
@low:   dec word
.endmacro

; Sets Z if the word is zero. Clobbers A.
.macro tstw word
        lda word
        ora word+1
.endmacro

.macro raise code
        lda #code
        jmp fail
.endmacro

; Raises the error unless the given branch is taken.
.macro require branch, code
        .local @good
        branch @good
        raise code
@good:
.endmacro

.macro setflags bits
        lda file+File::flags
        ora #bits
        sta file+File::flags
.endmacro

.macro clearflags bits
        lda file+File::flags
        and #<~(bits)
        sta file+File::flags
.endmacro

; Sets Z if none of the bits is set.
.macro testflags bits
        lda file+File::flags
        and #bits
.endmacro

; Copies count bytes. Clobbers A and X.
.macro copy target, source, count
        .local @next
        ldx #count-1
@next:  lda source,x
        sta target,x
        dex
        bpl @next
.endmacro

; Copies count bytes from the parameter list. Clobbers A and Y.
.macro getparams target, offset, count
        .local @next
        ldy #offset+count-1
@next:  lda (params),y
        sta target-offset,y
        dey
        cpy #offset
        bcs @next
.endmacro

; Copies count bytes to the parameter list. Clobbers A and Y.
.macro putparams offset, source, count
        .local @next
        ldy #offset+count-1
@next:  lda source-offset,y
        sta (params),y
        dey
        cpy #offset
        bcs @next
.endmacro
