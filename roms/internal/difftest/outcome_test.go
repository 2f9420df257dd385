package difftest

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"regexp"
	"strings"

	"example.com/applecrate/emulator"
)

const eightyColumns = "80col"

// A stub is a few instructions that reach the soft switches.
const stub, loadA, storeA, ret = 0x0300, 0xAD, 0x8D, 0x60

// An outcome is all that is compared at the end of a session.
type outcome struct {
	// transcript is every character printed, with each error and the final state in braces.
	transcript string
	mode       string
	areas      []area
	// executed counts statements.
	executed int
}

// An area is a named part of memory.
type area struct {
	name  string
	start uint16
	data  []byte
}

func (p *session) observe() *outcome {
	const programStart, programEnd, arraysEnd = 0x67, 0xAF, 0x6D
	between := func(name string, start, end uint16) area {
		return area{name, start, p.Bytes(start, max(0, int(end)-int(start)))}
	}
	return &outcome{
		transcript: p.transcript.String(),
		executed:   p.executed,
		areas: []area{
			p.textPage("text"),
			p.hiresPages(),
			between("pointers", programStart, arraysEnd+2),
			between("program", p.word(programStart), p.word(programEnd)-1),
		},
	}
}

func (p *session) textPage(name string) area {
	text := area{name, 0x400, p.Bytes(0x400, 0x400)}
	// The eight bytes after every third row are not shown, and belong to the firmware.
	for hole := 0x78; hole < len(text.data); hole += 0x80 {
		clear(text.data[hole : hole+8])
	}
	return text
}

// auxiliaryText is the other half of 80 columns. The CPU has to set 80STORE and PAGE2 to reach it.
func (p *session) auxiliaryText() area {
	p.Store(stub, storeA, 0x01, 0xC0, storeA, 0x55, 0xC0, ret)
	p.Call(emulator.Registers{PC: stub})
	return p.textPage("auxiliary text")
}

// hiresPages is empty until a program chooses a page, and leaves out what the program
// and its variables have taken.
func (p *session) hiresPages() area {
	const arraysEnd, stringsStart, drawingPage = 0x6D, 0x6F, 0xE6
	if p.Peek(drawingPage) == 0 {
		return area{name: "hi-res"}
	}
	start, end := max(0x2000, p.word(arraysEnd)), min(0x6000, p.word(stringsStart))
	return area{"hi-res", start, p.Bytes(start, max(0, int(end)-int(start)))}
}

// videoMode has the CPU read the switches, since a peek does not reach them.
func (p *session) videoMode() string {
	var on []string
	for i, name := range []string{"text", "mixed", "page2", "hires", "altchar", eightyColumns} {
		p.Store(stub, loadA, 0x1A+byte(i), 0xC0, ret)
		if out, _ := p.Call(emulator.Registers{PC: stub}); out.A >= 0x80 {
			on = append(on, name)
		}
	}
	return strings.Join(on, "+")
}

// String is the form in which outcomes are recorded.
func (o outcome) String() string {
	var text strings.Builder
	for _, c := range []byte(o.transcript) {
		if c < ' ' && c != '\n' || c == 0x7F {
			fmt.Fprintf(&text, "^%c", c^0x40)
		} else {
			text.WriteByte(c)
		}
	}
	fmt.Fprintf(&text, "{mode %s", o.mode)
	for _, a := range o.areas {
		fmt.Fprintf(&text, ", %s %08X", a.name, crc32.ChecksumIEEE(a.data))
	}
	return text.String() + "}\n"
}

// difference describes the first way in which ours is not Apple's, or is empty.
func difference(apple, ours outcome) string {
	if apple.transcript != ours.transcript {
		at := firstDifference([]byte(apple.transcript), []byte(ours.transcript))
		around := func(s string) string { return s[max(0, at-120):min(len(s), at+60)] }
		return fmt.Sprintf("output at byte %d\napple   %q\nbuiltin %q", at, around(apple.transcript), around(ours.transcript))
	}
	if apple.mode != ours.mode {
		return fmt.Sprintf("video mode: apple %s, builtin %s", apple.mode, ours.mode)
	}
	for i, a := range apple.areas {
		if b := ours.areas[i]; !bytes.Equal(a.data, b.data) {
			at := firstDifference(a.data, b.data)
			from := func(data []byte) []byte { return data[at:min(len(data), at+8)] }
			return fmt.Sprintf("%s at $%04X: apple % X, builtin % X", a.name, int(a.start)+at, from(a.data), from(b.data))
		}
	}
	return ""
}

func firstDifference(a, b []byte) int {
	at := 0
	for at < len(a) && at < len(b) && a[at] == b[at] {
		at++
	}
	return at
}

var registerDump = regexp.MustCompile(` A=.. X=.. Y=.. P=`)

// hasCrashed reports whether the machine hung or fell into the monitor.
func (o outcome) hasCrashed() bool {
	return strings.HasSuffix(o.transcript, "{hung}\n") || registerDump.MatchString(o.transcript)
}
