; A place is a line number and a text pointer. These are the moves between places that
; move_place knows, as offsets in its table.

SAVE_FOR_CONT  = 0
BACK_TO_SAVED  = 4
SAVE_HANDLER   = 8
GO_TO_HANDLER  = 12
SAVE_FAILED    = 16
BACK_TO_FAILED = 20
