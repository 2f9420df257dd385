; Listing a directory, a line at a time: for CAT and CATALOG, and for a program that reads one.

        .include "shell.inc"
        .export command_cat, command_catalog, read_directory_line, entry

NARROW          = 39
WIDE            = 79
BLOCK_LEFTOVER  = 1             ; after a block's last entry
HEADER_FILES    = $21
USUAL_SIZE      = 4 * 512       ; of a volume's directory. A served folder's has ten times that, nearly all empty

; The lines of a listing, in order
PHASE_NAME      = 0
PHASE_HEADINGS  = 1
PHASE_GAP       = 2
PHASE_ENTRIES   = 3             ; and the blank line after them
PHASE_TOTALS    = 4

        .segment "READABLE"
entry:          .res ENTRY_SIZE

        .bss
phase:          .res 1
unit:           .res 1
width:          .res 1
filtering:      .res 1          ; not zero: only files of type VTYPE
files_left:     .res 2          ; by the header's count, which ends a listing past USUAL_SIZE

        .code

command_cat:
        lda #NARROW
        bne list_directory
command_catalog:
        lda #WIDE
        ; falls through

; In: A = the width. Ctrl-C skips the remaining entries.
.proc list_directory
        sta width
        lda FBITS
        and #HAS_TYPE
        sta filtering
        jsr find_file
        lda FIFILID
        cmp #TYPE_DIR
        jne type_mismatch
        jsr open_for_command
        lda DEVNUM
        sta unit
        lda #PHASE_NAME
        sta phase
        jsr print_return
        jsr print_next_line
        jsr print_return
        jsr print_next_line
        jsr print_next_line

entries:
        jsr print_next_line
        lda phase
        cmp #PHASE_TOTALS
        beq totals
        lda KBD
        cmp #CTRL_C
        bne entries
        sta KBDSTRB
        inc phase
        jsr print_return
totals: jsr close_selected
        jsr print_next_line
        jmp print_return
.endproc

.proc print_next_line
        jsr next_line
        tax
        beq done
        ldx #0
next:   lda LINE,x
        jsr print_on_device
        inx
        cpx width
        bne next
done:   jmp print_return
.endproc

; Gives INPUT the next line of the directory in slot X, with its spaces and colons.
.proc read_directory_line
        lda catalog_phases,x
        sta phase
        lda catalog_units,x
        sta unit
        lda #0
        sta filtering
        lda #$FF
        sta files_left+1                ; several directories may be open, so each is read to its end
        jsr next_line
        tax
        jsr quote_line
        ldx input_slot
        lda phase
        sta catalog_phases,x
        rts
.endproc

; Builds the selected directory's next line at LINE. Out: A = its length.
.proc next_line
        jsr clear_line
        ldx phase
        cpx #PHASE_TOTALS + 1
        jcs end_of_data
        cpx #PHASE_ENTRIES
        beq entries
        inc phase
        cpx #PHASE_NAME
        beq name
        cpx #PHASE_GAP
        beq blank
        bcs totals
        jsr format_headings
full:   lda #WIDE
        rts

entries:
        jsr read_wanted_entry
        bcs ended
        jsr format_entry
        jmp full
ended:  inc phase
blank:  lda #0
        rts

totals: lda unit
        jsr name_volume
        jsr find_file
        jsr format_totals
        jmp full

name:   set16 SMARK, DIRECTORY_LINKS
        sta SMARK+2
        system MLI_SET_MARK
        jsr read_entry
        jcs end_of_data
        copy16 files_left, entry + HEADER_FILES
        jmp format_directory_name
.endproc

; Reads the next entry that is in use and passes the filter. Out: carry set at the end.
.proc read_wanted_entry
next:   system MLI_GET_MARK
        lda files_left
        ora files_left+1
        bne more
        lda SMARK+1
        cmp #>USUAL_SIZE
        bcs done
more:   lda SMARK
        cmp #<-BLOCK_LEFTOVER
        bne read
        ldx #BLOCK_LEFTOVER + DIRECTORY_LINKS
        jsr read_into_entry
        bcs done
read:   jsr read_entry
        bcs done
        lda entry + ENTRY_KIND
        and #<~NAME_LENGTH
        beq next
        lda files_left
        bne count
        dec files_left+1
count:  dec files_left
        lda filtering
        beq wanted
        lda entry + ENTRY_TYPE
        cmp VTYPE
        bne next
wanted: clc
done:   rts
.endproc

read_entry:
        ldx #ENTRY_SIZE
        ; falls through

; Reads X bytes. Out: carry set if the directory has fewer left.
.proc read_into_entry
        lda #<entry
        ldy #>entry
        jsr aim_transfer
        lda #MLI_READ
        jsr call_system
        bcs failed
        lda RWTRANS
        eor RWCOUNT
        cmp #1
        rts
failed: cmp #END_OF_DATA
        jne fail
        rts
.endproc
