; The frames of FOR and GOSUB on the processor's stack, which are Applesoft's.

STACK_TOP   = $F8               ; S between statements, with no loop or subroutine open
STACK_FLOOR = $36               ; what is below stays free for COUT, hooks and number text

; A frame's fields, to be indexed by the stack pointer that has the frame on top.
FRAME_TAG   = STACK+1           ; TOK_FOR or TOK_GOSUB

FOR_VAR     = STACK+2           ; address of the variable
FOR_STEP    = STACK+4           ; 5 bytes, as in FAC
FOR_SIGN    = STACK+9           ; of the step: -1, 0 or 1
FOR_LIMIT   = STACK+10          ; 5 bytes, packed
FOR_LINE    = STACK+15
FOR_TEXT    = STACK+17          ; the end of the FOR statement, high byte first
FOR_SIZE    = 18

; GOSUB's tag is followed by CURLIN, TXTPTR and the return address to the statement loop.
GOSUB_CELLS = 4

; Where each frame starts in frame_cells.
GOSUB_FRAME = 0
FOR_FRAME   = GOSUB_CELLS + 1

LIMIT_CELLS = TEMP1             ; FOR's limit, packed, on its way to the frame
