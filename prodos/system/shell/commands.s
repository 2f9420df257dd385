; Recognising a command by its name, and running it.

        .include "shell.inc"
        .export interpret, call_command

LONGEST_NAME    = 8

; A row of the table: the name, the routine, and the two bytes of PBITS.
.macro  command name, routine, operands, options
        .byte .strlen(name) - 1
        .byte operands, options
        .addr routine
        .byte name
.endmacro
ROW_LENGTH      = 0
ROW_BITS        = 1
ROW_ROUTINE     = 3
ROW_NAME        = 5

ONE_FILE        = HAS_PATH
NEW_FILE        = HAS_PATH | MAY_CREATE
DIRECTORY       = HAS_PATH | PATH_OPTIONAL | PATH_IS_PREFIX
OPEN_FILE       = HAS_PATH | PROGRAM_ONLY
PLACEMENT       = OPTION_A | OPTION_B | OPTION_E | OPTION_L | OPTION_SD
POSITIONING     = OPTION_R | OPTION_F

        .code

; A command's number, which XCNUM publishes, is its place here, counting from 1.
table:  command "IN#",      command_in,       HAS_SLOT_NUMBER, OPTION_A
        command "PR#",      command_pr,       HAS_SLOT_NUMBER, OPTION_A
        command "CAT",      command_cat,      DIRECTORY | HAS_TYPE, OPTION_SD
        command "FRE",      collect_strings,  0, 0
        command "BYE",      command_bye,      0, 0
        command "RUN",      command_run,      ONE_FILE | PATH_OPTIONAL, OPTION_AT | OPTION_SD
        command "BRUN",     command_brun,     ONE_FILE, PLACEMENT
        command "EXEC",     command_exec,     ONE_FILE, POSITIONING | OPTION_SD
        command "LOAD",     command_load,     ONE_FILE, OPTION_SD
        command "LOCK",     command_lock,     ONE_FILE, OPTION_SD
        command "OPEN",     command_open,     OPEN_FILE | MAY_CREATE | HAS_TYPE, OPTION_L | OPTION_SD
        command "READ",     command_read,     OPEN_FILE, POSITIONING | OPTION_B | OPTION_L
        command "SAVE",     command_save,     NEW_FILE, OPTION_SD
        command "BLOAD",    command_bload,    ONE_FILE | HAS_TYPE, PLACEMENT
        command "BSAVE",    command_bsave,    NEW_FILE | HAS_TYPE, PLACEMENT
        command "CHAIN",    command_chain,    ONE_FILE, OPTION_AT | OPTION_SD
        command "CLOSE",    command_close,    ONE_FILE, 0
        command "FLUSH",    command_flush,    ONE_FILE, 0
        command "NOMON",    XRETURN,          0, 0
        command "STORE",    command_store,    NEW_FILE, OPTION_SD
        command "WRITE",    command_write,    OPEN_FILE, POSITIONING | OPTION_B
        command "APPEND",   command_append,   OPEN_FILE | MAY_CREATE | HAS_TYPE, OPTION_L | OPTION_SD
        command "CREATE",   command_create,   NEW_FILE | HAS_TYPE, OPTION_SD
        command "DELETE",   command_delete,   ONE_FILE, OPTION_SD
        command "PREFIX",   command_prefix,   DIRECTORY, OPTION_SD
        command "RENAME",   command_rename,   ONE_FILE | HAS_PATH2, OPTION_SD
        command "UNLOCK",   command_unlock,   ONE_FILE, OPTION_SD
        command "VERIFY",   command_verify,   ONE_FILE | PATH_OPTIONAL, OPTION_SD
        command "CATALOG",  command_catalog,  DIRECTORY | HAS_TYPE, OPTION_SD
        command "RESTORE",  command_restore,  ONE_FILE, OPTION_SD
        command "POSITION", command_position, OPEN_FILE, POSITIONING
        command "-",        command_dash,     ONE_FILE, OPTION_SD
COMMANDS        = 32

        .exportzp NUMBER_OF_RUN
NUMBER_OF_RUN   = 6
UNKNOWN         = $FF

; DOSCMD: runs the command in the input buffer, which ends with RETURN.
; Out: carry set and A = the error, or A = 0. Clobbers X, Y.
.proc call_command
        attempt interpret
        bcc done
        cmp #NOT_A_COMMAND
        bne failed
        lda #SYNTAX_ERROR
failed: pha
        jsr tidy_files
        pla
        sec
done:   rts
.endproc

; Runs the command in the input buffer. Throws NOT_A_COMMAND, with the buffer
; untouched, if nobody knows it.
.proc interpret
        jsr flush_output
        jsr copy_name
        jsr find_command
        lda XCNUM
        bmi external
        jsr find_row
        lda (cursor),y
        sta XLEN
        iny
        lda (cursor),y
        sta PBITS
        iny
        lda (cursor),y
        sta PBITS+1
        .assert ROW_BITS = ROW_LENGTH + 1, error, "the row's fields have moved"
        jmp known

external:
        sec
        jsr EXTRNCMD
        bcc known
        throw NOT_A_COMMAND

known:  jsr acknowledge_line
        lda PBITS
        beq run
        jsr parse_operands
run:    lda XCNUM
        beq run_external
        jsr find_row
        ldy #ROW_ROUTINE
        lda (cursor),y
        sta target
        iny
        lda (cursor),y
        sta target+1
        jmp (target)

run_external:
        lda XTRNADDR
        ldy XTRNADDR+1
        jsr call_unhooked
        jcs fail
        rts
.endproc

; Copies the start of the line to path1, in upper case and without spaces:
; added commands look for their names there.
.proc copy_name
        ldx #0
        ldy #0
next:   jsr next_character_or_end
        sta path1+1,y
        iny
        cmp #END
        beq done
        cpy #LONGEST_NAME
        bcc next
done:   lda #LONGEST_NAME + 1
        sta path1
        rts
.endproc

; Out: XCNUM = the last command whose name starts path1, so CATALOG wins over CAT.
.proc find_command
        lda #UNKNOWN
        sta XCNUM
        set16 cursor, table
        ldx #1
row:    ldy #ROW_LENGTH
        lda (cursor),y
        clc
        adc #ROW_NAME
        tay
letter: lda (cursor),y
        cmp path1 + 1 - ROW_NAME,y
        bne next
        dey
        cpy #ROW_NAME
        bcs letter
        stx XCNUM
next:   jsr next_row
        inx
        cpx #COMMANDS + 1
        bcc row
        rts
.endproc

; In: A = a command's number. Out: cursor = its row, Y = ROW_LENGTH. Clobbers A, X.
.proc find_row
        tax
        set16 cursor, table
        ldy #ROW_LENGTH
next:   dex
        beq done
        jsr next_row
        jmp next
done:   rts
.endproc

; Out: Y = ROW_LENGTH. Clobbers A.
.proc next_row
        ldy #ROW_LENGTH
        lda (cursor),y
        clc
        adc #ROW_NAME + 1
        jmp advance_cursor
.endproc
