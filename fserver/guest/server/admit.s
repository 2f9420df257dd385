; Takes the next message, and makes it its client's job.

        .include "server.inc"
        .export take, admit, holding

LOCK_LENGTH     = LOCK + 2
MY_ID           = $03CC
STAMP_SENDER    = MESSAGE + MESSAGE_ID - 1

        .code

; take admits a message, if there is one. That of a client whose job is at work is held back, since
; a client's requests are done in order.
; Out:      carry clear and X = the client, or carry set
take:   lda holding
        bne @offer
        lda message_server
        beq @lock
        jsr get_message
        bcc @taken
        rts
@lock:  lda LOCK_LENGTH
        sec
        beq @done
        ldx #0                  ; there is no stamp, so no ticket
        stx STAMP_SENDER
        adc #MESSAGE_ID - 1
        bcc @taken
        lda #$FF
@taken: sta holding
        jsr count_request
        ldx MESSAGE + MESSAGE_ID
        beq @stray
        cpx #MAX_ID + 1
        bcs @stray
        cpx message_server
        beq @stray
        cpx MY_ID
        beq @stray
@offer: ldx MESSAGE + MESSAGE_ID
        jsr is_at_work
        bcs @done
        lda holding
        jsr admit_sized
        jsr @let_go
        ldx client
        clc
@done:  rts
@stray: jsr count_error
        sec
@let_go:
        lda #0
        sta holding
        sta LOCK_LENGTH
        sta LOCK+1
        sta LOCK
        rts

; admit is for a message that assembly.bas has made, with its size in the byte before it.
admit:  lda MESSAGE-1

; In:       A = the size of the message at MESSAGE
admit_sized:
        sta size
        ldx MESSAGE + MESSAGE_ID
        jsr new_job
        copy 2, job_ticket, MESSAGE+MESSAGE_TICKET
        lda STAMP_SENDER
        cmp client
        bne :+
        inc job_checked
:       set 2, job_reply_at, RESULT_AT
        lda size
        cmp #MESSAGE_ID + 1 + .sizeof(FileRequest) + 1
        bcc @paper
        lda MESSAGE + MESSAGE_ID + 1
        cmp #BINARY_MARK
        bne @paper
        jsr keep_binary
        jmp @kept
@paper: jsr keep_paper
@kept:  lda #BEGINNING
        jmp set_state

keep_binary:
        lda size
        sec
        sbc #MESSAGE_ID + 1
        cmp #LONGEST_TEXT
        bcc :+
        lda #LONGEST_TEXT
:       sta job_size
        ldy #0
@byte:  lda MESSAGE+MESSAGE_ID+1,y
        cpy #.sizeof(FileRequest)
        bcc @store
        jsr is_block_number
        bcs @store
        and #$7F                ; a path's length is below any letter
        cmp #'a'
        bcc @store
        cmp #'z' + 1
        bcs @store
        and #<~('a' - 'A')
@store: sta (text),y
        iny
        cpy job_size
        bne @byte
        lda MESSAGE + MESSAGE_ID + 1 + FileRequest::operation
        cmp #OP_END
        bcc :+
        lda #0
:       ora #BINARY
        sta job_verb
        load_at 2, job_reply_at, text, FileRequest::reply
        rts

; Out:      carry set if byte Y of the request is after the path of an OP_WRITE_BLOCKS. Preserves A and Y.
is_block_number:
        ldx MESSAGE + MESSAGE_ID + 1 + FileRequest::operation
        cpx #OP_WRITE_BLOCKS
        clc
        bne :+
        tax
        tya
        sec
        sbc #.sizeof(FileRequest)
        clc
        sbc MESSAGE + MESSAGE_ID + 1 + .sizeof(FileRequest)
        txa
:       rts

; The text is kept as the Applesoft server's helper tidies it.
keep_paper:
        set 2, source, MESSAGE
        jsr parse
        ldy length
        bpl :+
        ldy #$7F
:       sty job_size
:       dey
        bmi :+
        lda TEXT+1,y
        sta (text),y
        bne :-                  ; always
:       lda width
        sta job_width
        ldx verb
        beq @verb
        lda device              ; what follows RENAME's path is another, whatever its first letter
        beq @verb
        cpx #VERB_RENAME
        bne @device
        cmp ending
        beq @verb
@device:
        ldx #VERB_FOR_A_DEVICE
@verb:  stx job_verb
        rts

        .include "../helper/parse.s"

        .bss

holding:        .res 1          ; the size of a message that has not been admitted yet
verb:           .res 1
width:          .res 1
ending:         .res 1
device:         .res 1
