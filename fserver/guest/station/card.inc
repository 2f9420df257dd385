; A workstation's card, in slot 7. emulator/bankedcard.go describes the hardware.

CARD_CLOSE      = $C0F0         ; any write
CARD_OPEN       = $C0F1
CARD_HALF_OPEN  = $C0F2
CARD_LOAD       = $C0F3
CARD_BANK       = $C0F4
CARD_STATUS     = $C0F5         ; bit 7: there has been a Reset; bit 6: the RAM is loaded

WINDOW          = $C800
BANK_SIZE       = $0800
PAGE_BANK       = 121           ; starts with the slot's page; those above it are at $D000
PORCH_BANK      = $80           ; the ROM that is at $C800 while the card is closed

; Places in the slot's page that others know. fserver/internal/station repeats them.
CARD_PAGE       = $C700
CARD_LEAVE      = $C75B         ; the way out of the card
CARD_INSTALL    = $C762         ; connects & and the prompt to BASIC
CARD_ID         = $C768
CARD_UNSAVED    = $C769         ; not 0 while it has writes that the server lacks
CARD_TROUBLE    = $C76A         ; the MLI error of a boot or a last sync that failed
CARD_AT_PROMPT  = $C76B         ; not 0 while it serves at BASIC's prompt
