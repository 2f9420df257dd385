package monitortest

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"example.com/applecrate/emulator"
	"example.com/applecrate/roms"
)

func TestTextWrapsAndScrollsInItsWindow(t *testing.T) {
	eachROM(t, func(t *testing.T, m machine) {
		m.home()
		m.print("TOP\r0123456789\r0123456789\rBOTTOM")
		m.Store(wndLft, 2, 4, 1, 3)
		m.home()
		m.print("abcdefghiX\bj")
		assert.Equal(t, []string{"TOP", "01efgh6789", "01ij  6789", "BOTTOM"}, m.rows()[:4])
		assert.Equal(t, []byte{2, 2}, m.Bytes(ch, 2))
	})
}

func TestClearing(t *testing.T) {
	eachROM(t, func(t *testing.T, m machine) {
		m.home()
		m.print("ONE\rTWO\rTHREE")
		m.Poke(ch, 1)
		m.call("TABV", registers{A: 0})
		m.call("CLREOL", registers{})
		assert.Equal(t, []string{"O", "TWO", "THREE"}, m.rows()[:3])
		m.call("LF", registers{})
		m.call("CLREOP", registers{})
		assert.Equal(t, []string{"O", "T", ""}, m.rows()[:3])
		assert.Equal(t, []byte{1, 1}, m.Bytes(ch, 2))
	})
}

func TestStyles(t *testing.T) {
	eachROM(t, func(t *testing.T, m machine) {
		m.home()
		m.call("SETINV", registers{})
		m.print("A")
		m.call("COUTZ", registers{A: 0xC1})
		m.Poke(invFlg, 0x7F)
		m.print("A\x04")
		m.call("SETNORM", registers{})
		out := m.call("COUT", registers{A: 0xC1, X: 2, Y: 3})
		assert.Equal(t, []byte{0x01, 0xC1, 0x41, 0xC1}, m.screen()[:4])
		assert.Equal(t, []byte{0xC1, 2, 3}, []byte{out.A, out.X, out.Y})
	})
}

func TestRowAddresses(t *testing.T) {
	eachROM(t, func(t *testing.T, m machine) {
		for row := range 24 {
			out := m.call("BASCALC", registers{A: byte(row)})
			m.call("GBASCALC", registers{A: byte(row)})
			assert.Equal(t, byte(rowAddress(row)), out.A)
			assert.Equal(t, rowAddress(row), m.word(basL))
			assert.Equal(t, rowAddress(row), m.word(0x26))
		}
	})
}

func TestPrinting(t *testing.T) {
	eachROM(t, func(t *testing.T, m machine) {
		m.setWord(a1, 0xBE09)
		m.setWord(a2, 0)
		m.Poke(0xBE09, 0x77)
		m.call("XAM", registers{})
		assert.Equal(t, "\nBE09- 77", m.Output())
		m.setWord(a1, 0xBE09)
		m.Store(acc, 1, 2, 3, 4, 5)
		for name, want := range map[string]string{
			"PRBYTE": "9A", "PRHEX": "A", "PRNTAX": "9A05", "PRNTYX": "F005", "PRNTX": "05", "PRBLNK": "   ", "PRBL2": "     ",
			"PRA1": "\nBE09-", "PRERR": "ERR\a", "CROUT": "\n", "REGDSP": "\n A=01 X=02 Y=03 P=04 S=05",
		} {
			m.call(name, registers{A: 0x9A, X: 5, Y: 0xF0})
			assert.Equal(t, want, m.Output(), name)
		}
	})
}

func TestControlSPausesOutput(t *testing.T) {
	eachROM(t, func(t *testing.T, m machine) {
		m.Store(0x300, 0x20, 0x8E, 0xFD, 0x4C, 0x00, 0x03) // JSR CROUT, for ever
		m.SetRegisters(registers{PC: 0x300, S: 0xFF})
		printsAfter := func(key byte) bool {
			m.PressKey(key)
			m.Run(m.Now() + 50*time.Millisecond)
			m.Output()
			m.Run(m.Now() + 50*time.Millisecond)
			return m.Output() != ""
		}
		assert.False(t, printsAfter(0x13))
		assert.True(t, printsAfter(' '))
		assert.Zero(t, m.KeysWaiting())
		assert.False(t, printsAfter(0x13))
		assert.True(t, printsAfter(0x03))
		assert.Equal(t, 1, m.KeysWaiting(), "Control-C stays for BASIC")
	})
}

func TestLineInput(t *testing.T) {
	eachROM(t, func(t *testing.T, m machine) {
		assert.Equal(t, "Hello", m.readLine("Helx\blo\r"))
		m.Output()
		assert.Equal(t, "B", m.readLine("A\x18\bB\r"))
		assert.Equal(t, "*A\x18\\\n*\b\n*B\n", m.Output())

		m.home()
		m.print(" COPY ME\r")
		assert.Equal(t, "COPYME", m.readLine("\x1bI \x15\x15\x15\x15\x1bA\x15\x15\r"))

		longest := strings.Repeat("X", 255)
		m.Output()
		assert.Equal(t, longest, m.readLine(longest+"\r"))
		assert.Equal(t, 7, strings.Count(m.Output(), "\a"))
		assert.Equal(t, "Z", m.readLine(longest+"YZ\r"))
	})
}

func TestKeyWaitBlinksAndCounts(t *testing.T) {
	eachROM(t, func(t *testing.T, m machine) {
		cursor := m.word(basL) + uint16(m.Peek(ch))
		shown, counts := map[byte]bool{}, map[uint16]bool{}
		for range 20 {
			m.Run(m.Now() + 40*time.Millisecond)
			shown[m.Peek(cursor)], counts[m.word(rnd)] = true, true
		}
		assert.Equal(t, map[byte]bool{0xFF: true, 0xA0: true}, shown)
		assert.Len(t, counts, 20)
	})
}

func TestHooks(t *testing.T) {
	eachROM(t, func(t *testing.T, m machine) {
		m.call("INPORT", registers{A: 2})
		m.call("OUTPORT", registers{A: 1})
		assert.Equal(t, []uint16{0xC100, 0xC200}, []uint16{m.word(csw), m.word(ksw)})
		m.call("SETKBD", registers{})
		m.call("SETVID", registers{})
		assert.Equal(t, []uint16{0xFDF0, 0xFD1B}, []uint16{m.word(csw), m.word(ksw)})
	})
}

func TestLoRes(t *testing.T) {
	eachROM(t, func(t *testing.T, m machine) {
		m.home()
		m.call("SETGR", registers{})
		assert.Equal(t, []byte{0, 40, 20, 24}, m.Bytes(wndLft, 4))
		assert.Equal(t, []byte{0x00, 0xA0}, m.screen()[799:801])
		assert.Equal(t, byte(23), m.Peek(cv))
		m.Store(h2, 3, 2)
		m.call("SETCOL", registers{A: 14})
		m.call("HLINE", registers{A: 0, Y: 1})
		m.call("NXTCOL", registers{})
		m.call("VLINE", registers{A: 1, Y: 2})
		assert.Equal(t, []byte{0, 0x0E, 0x1E, 0x0E, 0}, m.screen()[:5])
		assert.Equal(t, []byte{0, 0, 0x01, 0}, m.screen()[40:44])
		assert.Equal(t, byte(14), m.call("SCRN", registers{A: 0, Y: 2}).A)
		assert.Equal(t, byte(1), m.call("SCRN", registers{A: 1, Y: 2}).A)
	})
}

func TestWaitTakesItsDocumentedTime(t *testing.T) {
	const jsr = 6
	eachROM(t, func(t *testing.T, m machine) {
		for a := int64(1); a < 256; a += 1 + a/8 {
			out, cycles := m.timed("WAIT", registers{A: byte(a), X: 1, Y: 2})
			assert.Equal(t, (26+27*a+5*a*a)/2, cycles+jsr)
			assert.Equal(t, []byte{0, 1, 2}, []byte{out.A, out.X, out.Y})
		}
	})
}

func TestPaddles(t *testing.T) {
	eachROM(t, func(t *testing.T, m machine) {
		assert.Equal(t, byte(255), m.call("PREAD", registers{X: 1}).Y, "unplugged")
		for position := range 256 {
			m.SetPaddle(1, byte(position))
			assert.Equal(t, byte(position), m.call("PREAD", registers{X: 1}).Y)
		}
	})
}

func TestBell(t *testing.T) {
	eachROM(t, func(t *testing.T, m machine) {
		var clicks []time.Duration
		m.WatchSpeaker(func(at time.Duration) { clicks = append(clicks, at) })
		m.print("\a")
		if assert.Len(t, clicks, 192) {
			assert.InEpsilon(t, time.Millisecond, clicks[2]-clicks[0], 0.1)
		}
	})
}

func TestMove(t *testing.T) {
	eachROM(t, func(t *testing.T, m machine) {
		setRange := func(first, last, to uint16) {
			m.setWord(a1, first)
			m.setWord(a2, last)
			m.setWord(a4, to)
		}
		m.Store(0x20FE, 1, 2, 3, 4)
		m.Store(0x30FF, 9, 9, 9, 9)
		setRange(0x20FE, 0x2100, 0x30FF)
		m.call("MOVE", registers{})
		assert.Equal(t, []byte{1, 2, 3, 9}, m.Bytes(0x30FF, 4))

		m.Store(0x4000, 7, 7, 7, 7)
		setRange(0x20FF, 0x2101, 0x4000)
		out := m.call("AUXMOVE", registers{A: 5, X: 6, Y: 7, P: carry})
		assert.Equal(t, []byte{5, 6, 7}, []byte{out.A, out.X, out.Y})
		assert.Equal(t, []byte{7, 7, 7, 7}, m.Bytes(0x4000, 4))
		setRange(0x4000, 0x4002, 0x4001)
		m.call("AUXMOVE", registers{})
		assert.Equal(t, []byte{7, 2, 3, 4}, m.Bytes(0x4000, 4))
	})
}

func TestTransferToAuxiliaryMemory(t *testing.T) {
	eachROM(t, func(t *testing.T, m machine) {
		m.Store(0x2000, 0xA2, 0x42, 0x60) // LDX #$42, RTS
		m.setWord(a1, 0x2000)
		m.setWord(a2, 0x2002)
		m.setWord(a4, 0x2000)
		m.call("AUXMOVE", registers{P: carry})
		m.Poke(0x2001, 0x11)
		m.setWord(0x3ED, 0x2000)
		assert.Equal(t, byte(0x42), m.call("XFER", registers{P: carry}).X)
		assert.Equal(t, byte(0x11), m.call("XFER", registers{}).X)
	})
}

func TestIdentification(t *testing.T) {
	eachModel(t, func(t *testing.T, model emulator.Model) {
		for _, firmware := range []string{roms.Builtin, roms.Apple} {
			t.Run(firmware, func(t *testing.T) {
				m := boot(t, firmware, model)
				mark := map[emulator.Model]byte{emulator.Unenhanced: 0xEA, emulator.Enhanced: 0xE0}[model]
				assert.Equal(t, []byte{0x06, mark, 0x60}, []byte{m.Peek(0xFBB3), m.Peek(0xFBC0), m.Peek(0xFF58)})
				assert.NotZero(t, m.call("IDROUTINE", registers{P: carry}).P&carry)
				assert.Equal(t, []byte{0x38, 0x18, 0x01, 0x88}, []byte{m.Peek(0xC305), m.Peek(0xC307), m.Peek(0xC30B), m.Peek(0xC30C)})
			})
		}
	})
}

func TestTitle(t *testing.T) {
	builtinOnly(t, func(t *testing.T, m machine) {
		assert.Equal(t, "AppleCrate", strings.TrimSpace(m.rows()[0]))
	})
}

func TestThereIsNoCassette(t *testing.T) {
	builtinOnly(t, func(t *testing.T, m machine) {
		assert.Equal(t, "300.3FFW\nNO CASSETTE\a\n\n*", m.Enter("300.3FFW"))
		assert.Contains(t, m.Enter("300.3FFR"), "NO CASSETTE")
	})
}
