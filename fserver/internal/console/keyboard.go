package console

import (
	"bufio"
	"errors"
	"io"

	"example.com/applecrate/emulator"
)

// keyboard types a stream on a machine. It reads only when the program wants a key, and the
// machine stands still meanwhile, so the host's timing makes no difference to the run.
type keyboard struct {
	console     *Console
	keys        *bufio.Reader
	beforeWait  func()
	afterReturn bool
	exhausted   bool
	loop        endlessLoop
}

// TypeFrom makes keys the program's keyboard. A program that waits for a key after the last one
// has ended. beforeWait is called before each read that may block.
func (c *Console) TypeFrom(keys io.Reader, beforeWait func()) {
	k := &keyboard{console: c, keys: bufio.NewReader(keys), beforeWait: beforeWait}
	watchKeyWaits(c.machine, func() {
		if c.State == Running && c.machine.KeysWaiting() == 0 && !k.typeNext() {
			c.End()
		}
	})
	c.machine.WatchKeyboard(func() {
		if c.State == Running && k.programIsPolling() && !k.typeNext() && k.loop.repeats(c.machine) {
			c.End()
		}
	})
}

// programIsPolling tells PEEK, WAIT and the program's own machine code from the firmware's
// glances for Control-C and Control-S, which name the keyboard's address and must not wait for the host.
func (k *keyboard) programIsPolling() bool {
	const diskSystem, modeBits, absoluteMode = 0x9600, 0x1C, 0x0C
	m := k.console.machine
	pc := m.Registers().PC
	return pc < diskSystem || m.Peek(pc)&modeBits != absoluteMode
}

// typeNext reports whether there was a key left.
func (k *keyboard) typeNext() bool {
	for !k.exhausted {
		if k.keys.Buffered() == 0 {
			k.beforeWait()
		}
		char, _, err := k.keys.ReadRune()
		if k.exhausted = err != nil; k.exhausted {
			if !errors.Is(err, io.EOF) {
				k.console.Fail("reading the keyboard: " + err.Error())
			}
			break
		}
		secondHalf := char == '\n' && k.afterReturn
		k.afterReturn = char == '\r'
		if secondHalf || char == '\uFEFF' {
			continue
		}
		if char > 0x7F {
			char = '?'
		}
		k.console.machine.Type(string(char))
		return true
	}
	return false
}

// AtPrompt has notify called whenever BASIC waits for a command and no key is left.
func AtPrompt(m *emulator.Machine, notify func()) (cancel func()) {
	return WatchROM(m, waitForKey, func() {
		if m.Peek(promptCell) == ']'|0x80 && m.KeysWaiting() == 0 {
			notify()
		}
	})
}
