; What the two servers share.

        .include "../../nadanet/guest/src/nadanet.inc"

TEXT      = $2E00       ; the tidied request follows this byte
LOCK      = $2CDC       ; without a message server; the length of the request follows
DONE      = 128
BADCALL   = $BE8B       ; turn MLI error A into BASIC's

; A message, with the stamp that the message server puts before it
MESSAGE        = $2EFD
MESSAGE_TICKET = 0      ; two bytes; the sender follows
MESSAGE_ID     = 3      ; the client's; the text follows

; The block card in slot 7, whose drive 2 is served
CARD_ROM       = $C700
CARD_FAILURE   = $C0F9
CARD_CHANGES   = $C0FA
CARD_DRIVE     = $C0FE
CARD_COMMAND   = $C0FF
COMMAND_HOLD   = $E1
COMMAND_COMMIT = $E7
SERVED_DRIVE   = $80
SERVED_DRIVER  = $BF2E  ; in ProDOS's table
