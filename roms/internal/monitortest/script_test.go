package monitortest

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/stretchr/testify/require"
)

// A script is a series of steps, with numbers in hexadecimal:
//
//	print TEXT         send each character through COUT; ^L is Control-L, and ~8F the byte $8F
//	write TEXT         the same through Pascal's entry, with bit 7 clear
//	call NAME A=1 ...  call an entry point or an address, with the registers A, X, Y and P
//	pascal init|read|status A=1   call that entry of Pascal 1.1's protocol
//	keys TEXT          type, and let a call that waits for a key go on
//	poke ADDR BYTES    store
//	touch ADDR ...     write to soft switches
//	fill               give every cell of both text pages a character that tells its place
//	regs A X Y C       report these registers of the last call, or the carry
//	peek ADDR COUNT    report memory
type player struct {
	machine
	// waiting is set while a call waits for a key.
	waiting bool
	out     registers
}

// landing is where calls return to: a jump to itself.
const landing = 0x0310

func (p *player) number(text string) uint16 {
	n, err := strconv.ParseUint(text, 16, 16)
	require.NoError(p.t, err)
	return uint16(n)
}

// decode returns the bytes of a step's text, with bit 7 of each plain character as given.
func (p *player) decode(text string, bit7 byte) (data []byte) {
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '^':
			i++
			data = append(data, text[i]&0x1F|bit7)
		case '~':
			data = append(data, byte(p.number(text[i+1:i+3])))
			i += 2
		default:
			data = append(data, text[i]|bit7)
		}
	}
	return data
}

func (p *player) withRegisters(in registers, assignments []string) registers {
	cells := map[byte]*byte{'A': &in.A, 'X': &in.X, 'Y': &in.Y, 'P': &in.P}
	for _, a := range assignments {
		*cells[a[0]] = byte(p.number(a[2:]))
	}
	return in
}

func (p *player) pascal(entry string, a byte) registers {
	offset := map[string]uint16{"init": 0xC30D, "read": 0xC30E, "write": 0xC30F, "status": 0xC310}[entry]
	return registers{PC: 0xC300 + uint16(p.Peek(offset)), A: a, X: 0xC3, Y: 0x30}
}

func (p *player) start(in registers) {
	p.Store(landing, 0x4C, landing&0xFF, landing>>8)
	p.setWord(0x01FE, landing-1)
	in.S = 0xFD
	p.SetRegisters(in)
	p.resume()
}

// resume runs until the call returns, or keeps looking for a key that is not there.
func (p *player) resume() {
	const looksInAWait = 40
	looks, returned := 0, false
	defer p.Watch(landing, func() { returned = true; p.Stop() })()
	p.WatchKeyboard(func() {
		if looks++; looks == looksInAWait {
			p.Stop()
		}
	})
	defer p.WatchKeyboard(nil)
	for deadline := p.Now() + 20*time.Second; !returned && (looks < looksInAWait || p.KeysWaiting() > 0); {
		require.Less(p.t, p.Now(), deadline, "lost at $%04X", p.Registers().PC)
		looks = 0
		p.Run(deadline)
	}
	p.waiting, p.out = !returned, p.Registers()
}

// aside runs code without disturbing a call that waits.
func (p *player) aside(work func()) {
	saved, stack := p.Registers(), p.Bytes(0x1F0, 0x10)
	work()
	p.Store(0x1F0, stack...)
	p.SetRegisters(saved)
}

// step obeys one step, and returns what it reports.
func (p *player) step(line string) string {
	verb, text, _ := strings.Cut(line, " ")
	words := strings.Fields(text)
	switch verb {
	case "print":
		for _, c := range p.decode(text, 0x80) {
			p.start(registers{PC: p.entry("COUT"), A: c, X: 0x12, Y: 0x34})
		}
	case "write":
		for _, c := range p.decode(text, 0) {
			p.start(p.pascal("write", c))
		}
	case "call":
		all, _ := entries()
		pc, named := all[words[0]]
		if !named {
			pc = p.number(words[0])
		}
		p.start(p.withRegisters(registers{PC: pc}, words[1:]))
	case "pascal":
		p.start(p.withRegisters(p.pascal(words[0], 0), words[1:]))
	case "keys":
		for _, c := range p.decode(text, 0) {
			p.PressKey(c)
			if p.waiting {
				p.resume()
			}
		}
	case "poke":
		for i, word := range words[1:] {
			p.Poke(p.number(words[0])+uint16(i), byte(p.number(word)))
		}
	case "touch":
		for _, word := range words {
			p.aside(func() { p.touch(p.number(word)) })
		}
	case "fill":
		p.fill()
	case "regs":
		if p.waiting {
			break
		}
		values := map[string]byte{"A": p.out.A, "X": p.out.X, "Y": p.out.Y, "C": p.out.P & carry, "P": p.out.P}
		for i, name := range words {
			words[i] = fmt.Sprintf("%s=%02X", name, values[name])
		}
		return strings.Join(words, " ") + "\n"
	case "peek":
		return fmt.Sprintf("% X\n", p.Bytes(p.number(words[0]), int(p.number(words[1]))))
	default:
		p.t.Fatalf("unknown step %q", line)
	}
	return ""
}
