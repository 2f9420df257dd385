package basictest

import (
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/roms/internal/rig"
)

// The zero page.
const (
	charac = 0x0D
	valtyp = 0x11
	intflg = 0x12
	linnum = 0x50
	temppt = 0x52
	index  = 0x5E
	vartab = 0x69
	arytab = 0x6B
	strend = 0x6D
	fretop = 0x6F
	frespc = 0x71
	varnam = 0x81
	varpnt = 0x83
	forpnt = 0x85
	highds = 0x94
	hightr = 0x96
	lowtr  = 0x9B
	fac    = 0x9D
	facdsc = 0xA0
	strng1 = 0xAB
	strng2 = 0xAD
	txtptr = 0xB8
)

const (
	carry = 0x01
	zero  = 0x02

	firstText = 0x0805 // of a program's first line
	buffer    = 0x0200
	scratch   = 0x6000
)

// The addresses are written out here, so that the test does not depend on the source's own list.
var entries = map[string]uint16{
	"CHRGET": 0x00B1, "CHRGOT": 0x00B7, "BLTU": 0xD393, "BLTU2": 0xD39A, "CHKMEM": 0xD3D6, "REASON": 0xD3E3,
	"INLIN": 0xD52C, "INLIN2": 0xD52E, "GDBUFS": 0xD539, "INCHR": 0xD553, "PARSE": 0xD559, "FNDLIN": 0xD61A,
	"NEW": 0xD649, "SCRTCH": 0xD64B, "SETPTRS": 0xD665, "CLEAR": 0xD66A, "CLEARC": 0xD66C, "STXTPT": 0xD697,
	"EXECUTE": 0xD828, "RESTORE": 0xD849, "ISCNTC": 0xD858, "GOTO": 0xD93E, "GOTOLINE": 0xD941, "DATA": 0xD995,
	"ADDON": 0xD998, "DATAN": 0xD9A3, "REMN": 0xD9A6, "LINGET": 0xDA0C, "LET": 0xDA46, "SAVESTR": 0xDA7B,
	"COPY": 0xDAB7, "PRINT": 0xDAD5, "CRDO": 0xDAFB, "STROUT": 0xDB3A, "STRPRT": 0xDB3D, "OUTSPC": 0xDB57,
	"OUTQST": 0xDB5A, "OUTDO": 0xDB5C, "READ": 0xDBE2, "FRMNUM": 0xDD67, "CHKNUM": 0xDD6A, "CHKSTR": 0xDD6C,
	"CHKVAL": 0xDD6D, "FRMEVL": 0xDD7B, "OPERAND": 0xDE60, "STRTXT": 0xDE81, "PARCHK": 0xDEB2, "CHKCLS": 0xDEB8,
	"CHKOPN": 0xDEBB, "CHKCOM": 0xDEBE, "SYNCHR": 0xDEC0, "DIM": 0xDFD9, "PTRGET": 0xDFE3, "ISLETC": 0xE07D,
	"MAKINT": 0xE102, "MKINT": 0xE108, "AYINT": 0xE10C, "GIVAYF": 0xE2F2, "SNGFLT": 0xE301, "STRINI": 0xE3D5,
	"STRSPA": 0xE3DD, "STRLIT": 0xE3E7, "STRLT2": 0xE3ED, "PUTNEW": 0xE42A, "GETSPA": 0xE452, "GARBAG": 0xE484,
	"MOVINS": 0xE5D4, "MOVSTR": 0xE5E2, "FRESTR": 0xE5FD, "FREFAC": 0xE600, "FRETMP": 0xE604, "FRETMS": 0xE635,
	"GETSTR": 0xE6DC, "GTBYTC": 0xE6F5, "GETBYT": 0xE6F8, "CONINT": 0xE6FB, "GETNUM": 0xE746, "COMBYTE": 0xE74C,
	"GETADR": 0xE752, "INPRT": 0xED19, "LINPRT": 0xED24, "PRNTFAC": 0xED2E, "NORMAL": 0xF273, "INVERSE": 0xF277,
	"FLASH": 0xF280, "GETARYPT": 0xF7D9, "DOSTMT": 0xD820,
}

type regs = emulator.Registers

// caller calls entry points as a machine-code program would.
type caller struct {
	*rig.Rig
	t *testing.T
}

func withCaller(t *testing.T, name string, test func(*testing.T, caller)) {
	t.Helper()
	onEach(t, name, func(t *testing.T, r *rig.Rig) { test(t, caller{r, t}) })
}

func (c caller) with(entry string, in regs) regs {
	c.t.Helper()
	require.Contains(c.t, entries, entry)
	in.PC = entries[entry]
	out, _ := c.Call(in)
	return out
}

// call runs entries one after another, each with the registers that the last one left.
func (c caller) call(names ...string) (r regs) {
	c.t.Helper()
	for _, name := range names {
		r = c.with(name, r)
	}
	return r
}

// parse stores text as line 1, runs the commands, and points TXTPTR at the text.
func (c caller) parse(text string, commands ...string) {
	c.Enter("1 " + text)
	c.Enter(commands...)
	setWord(c.Rig, txtptr, firstText)
}

func (c caller) word(addr uint16) uint16 { return word(c.Rig, addr) }

func (c caller) printed(names ...string) string {
	c.call(names...)
	return c.Output()
}

// described returns the string whose descriptor is at addr.
func (c caller) described(addr uint16) string {
	return string(c.Bytes(c.word(addr+1), int(c.Peek(addr))))
}

func pair(low, high byte) uint16 { return uint16(low) | uint16(high)<<8 }

func inAY(value uint16) regs { return regs{A: byte(value), Y: byte(value >> 8)} }
