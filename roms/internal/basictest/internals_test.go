package basictest

import (
	"fmt"
	"hash/crc32"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/roms/internal/rig"
)

const internalsRecord = "testdata/internals.record"

// An internal is a place inside the interpreter that other people's machine code goes to.
type internal struct {
	name string
	// text is what TXTPTR points to, in line 1 of the program.
	text string
	// code is 6502 code in hex, which starts with the flags of CHRGOT.
	code string
	// result is a statement that shows the effect afterwards.
	result string
}

// jsr returns the code that calls each address in turn.
func jsr(addresses ...uint16) (code string) {
	for _, address := range addresses {
		code += fmt.Sprintf("20 %02X %02X ", address&0xFF, address>>8)
	}
	return code
}

func internals() []internal {
	const (
		chrget, frmevl, ptrget, chkcom = 0x00B1, 0xDD7B, 0xDFE3, 0xDEBE
		printFAC, movaf                = 0xED2E, 0xEB63
		newStatement                   = "4C D2 D7"
		toForpnt, toFacdsc             = "85 85 84 86 ", "85 A0 84 A1 "
		// keep stores A, X, Y and the flags N, Z and C; kept prints them.
		keep, kept = "08 85 06 86 07 84 08 68 29 83 85 09", "FOR I=6 TO 9:?PEEK(I);\" \";:NEXT"
		ends       = "?PEEK(240),PEEK(44),PEEK(45)"
	)
	return []internal{
		{"NEWSTT1", `:?"ON"`, "4C D8 D7", ""},
		{"REPROMPT", "", "4C 3F D4", ""},
		{"FOR and NEXT", `I=1 TO 3:?I;:CALL 790`, jsr(0xD766) + strings.Repeat("EA ", 16) + "68 68 " + jsr(0x00B7, 0xDCF9), "?I"},
		{"IF", `2>1 THEN ?"YES"`, jsr(0xD9C9), ""},
		{"REM", `A:B`, jsr(0xD9DC) + "A5 B8 85 06", "?PEEK(6)"},
		{"ON", `2 GOTO 1,2`, jsr(0xD9EC) + newStatement, ""},
		{"ONERR", `GOTO 2`, jsr(0xF2CB, 0xE199), "?PEEK(222)"},
		{"DEL", `1,1`, jsr(0xF331), "LIST"},
		{"DEF", `FN Q(X)=X*X`, jsr(0xE313), "?FN Q(9)"},
		{"GET", `A$`, jsr(0xDBA0), "?A$"},
		{"POKE and WAIT", `6,77:6,1`, jsr(0xE77B, chrget, 0xE784), "?PEEK(6)"},
		{"CALL", `-1728`, jsr(0xF1D5), ""},
		{"CALLFAC", `-1728`, jsr(frmevl, 0xF1D8), ""},
		{"IN# and PR#", `2:5`, jsr(0xF1DE, chrget, 0xF1E5) + "A5 37 A6 39 85 06 86 07 " + jsr(0xFE89, 0xFE93), "?PEEK(6),PEEK(7)"},
		{"SPEED", `254`, jsr(0xF262), "?PEEK(241)"},
		{"TRACE", ``, jsr(0xF26D), "?PEEK(242)>127"},
		{"NOTRACE", ``, jsr(0xF26D, 0xF26F), "?PEEK(242)>127"},
		{"HIMEM and LOMEM", `9000:5000`, jsr(0xF286, chrget, 0xF2A6), "?FRE(0)"},
		{"VTAB and HTAB", `7:50`, jsr(0xF256, chrget, 0xF7E7) + "A5 24 A6 25 85 06 86 07", "?PEEK(6),PEEK(7)"},
		{"VTABX and HTABX", ``, "A2 09 " + jsr(0xF25A) + "A2 0C " + jsr(0xF7EA) + "A5 24 A6 25 85 06 86 07", "?PEEK(6),PEEK(7)"},
		{"lo-res", `9:3,4:8,2 AT 6:1,9 AT 20`, jsr(0xF390, 0xF24F, chrget, 0xF225, chrget, 0xF232, chrget, 0xF241),
			"?SCRN(3,4);SCRN(4,4);SCRN(2,6);SCRN(8,6);SCRN(9,6);SCRN(20,9)"},
		{"PLOTFNS", `3,47`, jsr(0xF1EC) + "86 06", ends + ",PEEK(6)"},
		{"LINCOOR", `9,4 AT 7`, jsr(0xF209) + "86 06", ends + ",PEEK(6)"},
		{"HCOLOR and HPLOT", `5:3,4 TO 99,50`, jsr(0xF3E2, 0xF6E9, chrget, 0xF6FE), ""},
		{"shapes", `3:5:9:1 AT 50,50:1 AT 52,50`, jsr(0xF3E2, 0xF6E9, chrget, 0xF721, chrget, 0xF727, chrget, 0xF769, chrget, 0xF76F), "?PEEK(234)"},
		{"DRWPNT", `5:1 AT 9,8`, jsr(0xF721, chrget, 0xF72D) + "85 06 A5 1A 85 07", "?PEEK(6),PEEK(7),PEEK(224),PEEK(226)"},
		{"MSKTBL", ``, "", "FOR I=0 TO 6:?PEEK(62898+I);\" \";:NEXT"},
		{"PDL", `1`, jsr(frmevl, 0xDFCD, printFAC), ""},
		{"FRE", `"A"+"B"`, jsr(frmevl, 0xE2DE, printFAC), ""},
		{"POS", `123`, jsr(frmevl, printFAC, 0xE2FF, printFAC), ""},
		{"PEEK", `104`, jsr(frmevl, 0xE764, printFAC), ""},
		{"LEN", `"ABC"`, jsr(frmevl, 0xE6D6, printFAC), ""},
		{"ASC", `"ABC"`, jsr(frmevl, 0xE6E5, printFAC), ""},
		{"STORENUM", `A,2.5,B%,-7.5`, jsr(ptrget) + toForpnt + jsr(chkcom, frmevl) + "A9 00 " + jsr(0xDA63, chkcom, ptrget) + toForpnt +
			jsr(chkcom, frmevl) + "A9 80 " + jsr(0xDA63), "?A,B%"},
		{"STOREINT", `B%,300.5`, jsr(ptrget) + toForpnt + jsr(chkcom, frmevl) + "A9 00 " + jsr(0xDA65), "?B%"},
		{"GETINT", `B%=-300:B%`, jsr(0xDA46, chrget, ptrget) + toFacdsc + jsr(0xDEE9, printFAC), ""},
		{"INTBYTE", `200:`, jsr(frmevl, 0xE108, 0xE6FE) + "A0 00 " + keep, kept},
		{"INTBYTE refuses", `256`, jsr(frmevl, 0xE108, 0xE6FE), ""},
		{"SETSGNCPR", `6`, jsr(frmevl, movaf) + "A9 FF " + jsr(0xDE59, 0xE982, printFAC), ""},
		{"CLASSIFY", ``, "A9 35 A2 01 A0 02 " + jsr(0xF114) + "2A 85 09 A9 3A " + jsr(0xF114) + "08 68 29 03 85 06", "?PEEK(6),PEEK(9)"},
		{"CHRGETROM", `7*6`, "A2 17 BD 0B F1 95 B1 CA 10 F8 A9 06 85 B8 A9 08 85 B9 " + jsr(frmevl, printFAC), ""},
		{"DIV", `7`, jsr(frmevl, movaf) + "A9 50 A0 EA A2 FF " + jsr(0xEA5E, printFAC), ""},
		{"RNDX", `RND(-3)`, jsr(frmevl) + "A2 01 " + jsr(0xEFB4, printFAC) + "A2 00 " + jsr(0xEFB4, printFAC), ""},
	}
}

// try runs the code from a CALL in a program, and describes what it did.
func (in internal) try(t *testing.T, r *rig.Rig) string {
	const start, shapes, hires = 0x0300, 0x6000, 0x2000
	r.Enter("1 :"+in.text, `2 PRINT "TWO":END`, "3 CALL 768")
	code := []byte{0x20, 0xB7, 0x00}
	for _, digits := range strings.Fields(in.code + " 4C 3C D4") {
		value, err := strconv.ParseUint(digits, 16, 8)
		require.NoError(t, err)
		code = append(code, byte(value))
	}
	r.Store(start, code...)
	r.Store(shapes, 1, 0, 4, 0, 0x2C, 0x3E, 0)
	setWord(r, 0xE8, shapes)
	r.Store(hires, make([]byte, 0x2000)...)
	cancel := r.Watch(start, func() { setWord(r, txtptr, firstText+1) })
	defer cancel()
	output := r.Enter("RUN 3")
	if !strings.HasSuffix(output, "]") {
		r.Type("K")
		output += r.Wait()
	}
	output += strings.TrimPrefix(r.Enter(in.result), in.result)
	return fmt.Sprintf("%s: %q, picture %08X", in.name, output, crc32.ChecksumIEEE(r.Bytes(hires, 0x2000)))
}

func TestInternals(t *testing.T) {
	t.Parallel()
	if *update {
		var record strings.Builder
		for _, in := range internals() {
			fmt.Fprintln(&record, in.try(t, apple.boot(t)))
		}
		require.NoError(t, os.WriteFile(internalsRecord, []byte(record.String()), 0o644))
	}
	record, err := os.ReadFile(internalsRecord)
	require.NoError(t, err)
	lines := strings.Split(strings.TrimSpace(string(record)), "\n")
	require.Len(t, lines, len(internals()))
	for i, in := range internals() {
		onEach(t, in.name, func(t *testing.T, r *rig.Rig) { assert.Equal(t, lines[i], in.try(t, r)) })
	}
}
