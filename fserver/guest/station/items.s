; The items: open files and attached disks, and those that were, whose lines may serve again.

        .include "station.inc"
        .export item, path, uses, ends, labels, errors, trusted, next_lines, streaks
        .export locate_path, find_in_use, choose_item, describe_path, adopt_outcome, note_version, report_error

PATH_SIZE       = 1 + MAX_PATH

        .code

; Out:      from = the path of item X, which is in the window. Preserves X and Y.
locate_path:
        show_shelf
        lda paths_low-1,x
        sta from
        lda paths_high-1,x
        sta from+1
        rts

; Out:      Z set if item X has `path`. Preserves X.
has_path:
        jsr locate_path
        ldy path
:       lda path,y
        cmp (from),y
        bne :+
        dey
        bpl :-
        iny
:       rts

; Out:      carry clear and X = an item in use that has `path`, or carry set
find_in_use:
        ldx #ITEMS
@item:  lda uses,x
        beq @next
        jsr has_path
        clc
        beq @done
@next:  dex
        bne @item
        sec
@done:  rts

; Takes an unused item for `path`: the one that had it last, or else the next in turn.
; Out:      X = item
choose_item:
        ldx #ITEMS
@known: lda uses,x
        bne :+
        jsr has_path
        beq @chosen
:       dex
        bne @known
        ldx last_chosen
@other: dex
        beq :+
        bpl :++
:       ldx #ITEMS
:       lda uses,x
        bne @other
        stx last_chosen
        lda #0
        sta trusted,x
        jsr locate_path
        ldy path
:       lda path,y
        sta (from),y
        dey
        bpl :-
@chosen:
        stx item
        lda #0
        sta errors,x
        sta labels,x
        sta streaks,x
        rts

; Asks for the size, the attributes and the version of `path`.
; Out:      as ask_server
describe_path:
        lda #OP_SIZE
        jsr begin_request
        set 1, asked_flags, WITH_VERSION
        jmp ask_server

; Gives the file that describe_path found an item. Its old lines stay if nobody has changed it.
; Out:      X = item
adopt_outcome:
        jsr choose_item
        lda trusted,x
        beq @stale
        .repeat 3, i
        lda versions+i*ROW,x
        cmp outcome+FileReply::position+i
        bne @stale
        lda ends+i*ROW,x
        cmp outcome+FileReply::size+i
        bne @stale
        .endrepeat
        rts
@stale: txa
        jsr drop_lines

; Notes that the item's lines are of the version that describe_path found.
note_version:
        ldx item
        put 3, versions, ROW, outcome+FileReply::position
        put 3, ends, ROW, outcome+FileReply::size
        lda #1
        sta trusted,x
        rts

; Fails if one of the item's writes has. A file's error is reported once.
; Out:      X = item
report_error:
        ldx item
        ldy errors,x
        bne :+
        rts
:       lda uses,x
        bmi :+
        lda #0
        sta errors,x
:       tya
        jmp fail

paths_low:
        .repeat ITEMS, i
        .byte <(paths + i * PATH_SIZE)
        .endrepeat
paths_high:
        .repeat ITEMS, i
        .byte >(paths + i * PATH_SIZE)
        .endrepeat

        .segment "STATE"

item:           .res 1          ; the one in hand
last_chosen:    .res 1
path:           .res PATH_SIZE  ; from the served volume's root

; By item.
uses:           .res ROW
ends:           .res 3 * ROW    ; its size, as this board sees it
versions:       .res 3 * ROW
trusted:        .res ROW        ; its lines are of that version
errors:         .res ROW        ; of a write that was put off
labels:         .res ROW        ; see share.s
next_lines:     .res 2 * ROW    ; where the last fetch ended,
streaks:        .res ROW        ; and how many lines it took

        .segment "SHELF"

paths:          .res ITEMS * PATH_SIZE
