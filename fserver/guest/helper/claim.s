; Takes a message, and claims its client. The two come back to back, since a Zip Chip stays slow
; for a while after each use of the wire.

; take gets the next message of the queue into Q$. If there is none, it serves for one round.
; In:       message_server, queue
; Out:      no_message = why there is none, as PEEK(0); or 0, and as claim and parse
; Clobbers: A, X, Y, pointer
take:   jsr point_at_parameters
        set_parameter machine, message_server, #0
        set_parameter address, queue, queue+1
        set_parameter local, #<MESSAGE, #>MESSAGE
        ldx #Entry::getmsg
        jsr nadanet
        sta no_message
        bcc :+
        set_parameter rounds, #1, #0
        ldx #Entry::serve
        jmp nadanet
:       ldy #Parameter::result
        lda (pointer),y
        ldy #SECOND_STRING_LENGTH
        sta (VARTAB),y
        ldx #<MESSAGE
        ldy #>MESSAGE
        bne examine             ; always

; resume is USR. It does for a message in a string what take does for a new one.
; Out:      returns unclaimed; and as claim and parse
resume: jsr FRESTR
        jsr examine
        ldy unclaimed
        jmp SNGFLT

; In:       A = the message's size; X (low), Y = its address
examine:
        sta size
        stx source
        sty source+1
        jsr claim
        jsr parse
        lda length
        ldy #FIRST_STRING_LENGTH ; R$ is the tidied text
        sta (VARTAB),y
        rts

; claim asks the client whether it still holds the message's ticket. A request made on another
; machine's behalf has no ticket of that machine's, so its claim asks for no check.
; Out:      client; unclaimed = 0, or why the claim failed, as PEEK(0);
;           top = the first page of the client's that a load must not touch
; Clobbers: A, X, Y, pointer
claim:  jsr point_at_parameters
        ldx #MESSAGE_TICKET
        ldy #Parameter::address
        jsr copy_byte
        jsr copy_byte
        jsr fetch               ; the sender
        sta client
        inx
        jsr fetch
        ldx #0
        cmp client
        sta client
        bne :+
        inx
:       cmp message_server
        bne :+
        lda #0                  ; as bad an ID as any
:       ldy #Parameter::machine
        sta (pointer),y
        txa
        ldy #Parameter::length
        sta (pointer),y
        lda #COMMAND_CLAIM
        ldx #COMMAND
        jsr nadanet
        sta unclaimed
        ldy #Parameter::result+1
        lda (pointer),y
        sta top
        rts

copy_byte:
        jsr fetch
        sta (pointer),y
        inx
        iny
        rts

; again makes the next request to the client a retry of the last, which got no answer.
; In:       client
again:  jsr point_at_parameters
        set_parameter machine, client, #0
        lda #COMMAND_AGAIN
        ldx #COMMAND

; In:       X = an entry of NadaNet's; A as it wants
nadanet:
        stx @entry+1
        ldx NADANET_PAGE
        stx @entry+2
@entry: jmp a:0

point_at_parameters:
        lda #PARAMETERS
        sta pointer
        lda NADANET_PAGE
        sta pointer+1
        rts
