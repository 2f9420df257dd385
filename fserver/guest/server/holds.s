; OP_HOLD: which remote disks are in which clients' drives. One client may write a disk, or many
; may read it. A disk is known by a digest of its path, since the paths themselves would not fit.

        .include "server.inc"
        .export hold, refuse_if_held, release_holds, forget_holds

HOLDS           = HELD_DRIVES * (MAX_ID + 1)
DIGEST_SIZE     = 4
POLYNOMIAL      = $04C11DB7     ; CRC-32's

        .code

hold:   ldy #FileRequest::flags
        lda (text),y
        and #HOLD_TO_WRITE | HOLD_TO_READ
        sta purpose
        lda job_type
        cmp #HELD_DRIVES
        bcc :+
        refuse_as_system ERR_PARAMETER
:       lda client
        asl a
        asl a
        .assert HELD_DRIVES = 4, error
        ora job_type
        sta place
        tax
        lda #0
        sta purposes,x
        lda purpose
        beq @done
        jsr check_holders
        ldx place
        .repeat DIGEST_SIZE, i
        lda digest+i
        sta digests+i*HOLDS,x
        .endrepeat
        lda purpose
        sta purposes,x
@done:  jmp succeed

; refuse_if_held returns unless the present path is in some client's drive.
refuse_if_held:
        lda #HOLD_TO_WRITE
        sta purpose

; check_holders returns if `purpose` agrees with all who hold the present path.
check_holders:
        ldx #HOLDS - 1
:       lda purposes,x          ; without any holder, spare the digest
        bne :+
        dex
        bpl :-
        lda job_verb
        cmp #BINARY | OP_HOLD
        bne @done
:       jsr make_digest
        ldx #HOLDS - 1
@hold:  lda purposes,x
        beq @next
        .repeat DIGEST_SIZE, i
        lda digests+i*HOLDS,x
        cmp digest+i
        bne @next
        .endrepeat
        lda purposes,x
        ora purpose
        cmp #HOLD_TO_READ
        beq @next
        refuse_as_system ERR_OPEN
@next:  dex
        bpl @hold
@done:  rts

make_digest:
        set DIGEST_SIZE, digest, $FFFFFFFF
        ldy path
@char:  lda path,y
        eor digest+3
        sta digest+3
        ldx #8
@bit:   asl digest
        rol digest+1
        rol digest+2
        rol digest+3
        bcc :+
        .repeat DIGEST_SIZE, i
        lda digest+i
        eor #<(POLYNOMIAL >> 8 * i)
        sta digest+i
        .endrepeat
:       dex
        bne @bit
        dey
        bpl @char
        rts

; release_holds empties the drives of client A, which has just been switched on.
; Clobbers: A, X, Y
release_holds:
        and #MAX_ID
        asl a
        asl a
        tax
        ldy #HELD_DRIVES
        bne clear               ; always
forget_holds:
        ldx #0
        ldy #HOLDS
clear:  lda #0
:       sta purposes,x
        inx
        dey
        bne :-
        rts

        .bss

purpose:        .res 1
place:          .res 1
digest:         .res DIGEST_SIZE

        .segment "LASTING"

; By client and drive.
purposes:       .res HOLDS
digests:        .res DIGEST_SIZE * HOLDS
