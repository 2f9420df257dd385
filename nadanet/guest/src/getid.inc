; How a plain board and a workstation's card ask for an ID.

; Sends GETID to the machine in `master` until that acknowledges it, and then branches to `done`.
; In:       A = the ID to ask under
.macro  ask_until_given done
        sta     MY_ID
@restart:
        jsr     start_timeout
@again: lda     #KIND_GETID
        ldx     master
        ldy     #0
        jsr     fill_request
        jsr     arbitrate
        bcs     @restart
        jsr     send_request
        jsr     await_reply
        bcs     :+
        cmp     #ACKNOWLEDGE
        beq     done
:       jsr     wait_to_retry
        bcc     @again
        bcs     @restart
.endmacro
