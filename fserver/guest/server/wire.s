; NadaNet, for data in either bank of memory.
;
; A line of the cache crosses the wire straight from auxiliary memory, since a copy would cost a
; tenth of the time. A twin of NadaNet there does that. The two share only the parameters and the
; number of the next request to the client.

        .include "server.inc"
        .export join_wire, leave_wire, be_patient, be_brief, serve_a_round, get_message, claim
        .export ask_client, ask_client_again, poke_client, peek_client, broadcast
        .export move_bank, move_local, move_count

GUARDED         = $80
NO_TICKET       = $20
PATIENT         = 50            ; 3 s
BRIEF           = 1
VECTORS_PAGE    = $03           ; has the machine's ID
BRIDGE          = $0110         ; the stack's page is the same in both banks

        .code

join_wire:
        lda #COMMAND_NUMBERS
        jsr NADANET + COMMAND
        copy 2, numbers, net_result
        lda #GUARDED
        sta NADANET + Entry::flags
        jsr prepare_copies
        ldx #bridge_end - bridge
:       lda bridge-1,x
        sta BRIDGE-1,x
        dex
        bne :-
        lda #VECTORS_PAGE
        tay
        ldx #1
        jsr copy_to_aux
        lda #>NADANET
        tay
        ldx #NADANET_PAGES
        jmp copy_to_aux

leave_wire:
        lda #NO_TICKET
        sta NADANET + Entry::flags

; These two set the time limit of the next requests.
; Clobbers: A
be_patient:
        lda #PATIENT
        bne :+
be_brief:
        lda #BRIEF
:       sta net_timeout
        lda #0
        sta net_timeout+1
        rts

serve_a_round:
        set 2, net_rounds, 1
        jmp NADANET + Entry::serve

; Out:      carry clear and A = the size of the next message, now at MESSAGE; or carry set
get_message:
        jsr be_brief
        lda message_server
        jsr address_machine
        copy 2, net_address, queue
        set 2, net_local, MESSAGE
        jsr NADANET + Entry::getmsg
        bcs :+
        lda net_result
        rts
:       cmp #NO_ANSWER
        bne :+
        jsr count_jobs
        tya
        beq :+
        lda #3
        jsr pass_time
:       sec
        rts

; Out:      carry clear and job_top, or carry set and A = NadaNet's reason
claim:  copy 2, net_address, job_ticket
        lda job_checked
        sta net_length
        lda #COMMAND_CLAIM
        ldx #COMMAND
        jsr ask_client
        ldx net_result+1
        stx job_top
        rts

; ask_client_again makes the next request a retry of the last, which got no answer.
ask_client_again:
        jsr be_brief
        lda #COMMAND_AGAIN
        ldx #COMMAND

; In:       X = an entry of NadaNet's, and A as it wants; the other parameters
; Out:      carry clear, or carry set and A = the reason
ask_client:
        stx @entry+1
        pha
        lda client
        jsr address_machine
        pla
@entry: jmp NADANET

address_machine:
        sta net_machine
        lda #0
        sta net_machine+1
        rts

; These two move data in chunks, and break the job off if that fails.
; In:       move_count bytes at move_local in move_bank (0 is main); job_cursor in the client
; Out:      job_cursor is past them
poke_client:
        lda #Entry::poke
        bne :+
peek_client:
        lda #Entry::peek
:       sta move_entry
        lda move_count+1
        jsr pass_time
@chunk: test 2, move_count
        jeq @done
        copy 2, step, move_count
        at_most step, chunk
        lda job_verb
        cmp #BINARY | OP_WRITE_BLOCKS
        bne :+
        jsr stop_at_block
:       copy 2, net_length, step
        copy 2, net_address, job_cursor
        copy 2, net_local, move_local
        jsr move_chunk
        jcs break_off
        add 2, job_cursor, job_cursor, step
        add 2, move_local, move_local, step
        subtract 2, move_count, move_count, step
        jmp @chunk
@done:  rts

; The client's blocks may lie in different banks, so a step ends with one.
stop_at_block:
        subtract 2, net_length, job_address, job_cursor
        and #1
        sta net_length+1
        ora net_length
        bne :+
        set 1, net_length+1, 2
:       at_most step, net_length
        rts

; In:       the parameters of a BCAST, from move_bank
broadcast:
        lda net_length+1
        jsr pass_time
        lda #Entry::bcast
        sta move_entry

move_chunk:
        ldx move_entry
        lda move_bank
        jeq ask_client
        stx BRIDGE + twin_entry - bridge
        lda client
        jsr address_machine
        sta WRITE_AUX
        ldx #Parameter::timeout + 1
:       lda NADANET+PARAMETERS,x
        sta NADANET+PARAMETERS,x
        dex
        bpl :-
        ldy client
        lda (numbers),y
        sta (numbers),y
        jsr BRIDGE
        sta (numbers),y
        txa
        rts

; This runs at BRIDGE, and calls the twin.
; Out:      X and the carry as NadaNet's A and carry; Y = the client; A = its next number
bridge: sta READ_AUX
        jsr NADANET
twin_entry = * - 2
        tax
        ldy net_machine
        lda (numbers),y
        sta READ_MAIN
        sta WRITE_MAIN
        rts
bridge_end:

        .bss

move_bank:      .res 1
move_local:     .res 2
move_count:     .res 2
move_entry:     .res 1
step:           .res 2
