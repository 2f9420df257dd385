package console

import (
	"bufio"
	"errors"
	"io"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver/internal/inspect"
)

// keyboard types a stream on a machine. It reads only when the program wants a key, and the
// machine stands still meanwhile, so the host's timing makes no difference to the run.
type keyboard struct {
	console     *Console
	keys        *bufio.Reader
	beforeWait  func()
	afterReturn bool
	exhausted   bool
	poller      poller
	loop        endlessLoop

	// The tape has what has been read since the first checkpoint, since the stream cannot go back.
	tape      []reading
	played    int
	keepsTape bool
}

type reading struct {
	char   rune
	waited bool
	err    error
}

// TypeFrom makes keys the program's keyboard. A program that waits for a key after the last one
// has ended. beforeWait is called before each read that may block.
func (c *Console) TypeFrom(keys io.Reader, beforeWait func(), diskAccesses func() int64) {
	k := &keyboard{console: c, keys: bufio.NewReader(keys), beforeWait: beforeWait}
	c.keyboard = k
	watchKeyWaits(c.machine, func() {
		if c.State == Running && c.machine.KeysWaiting() == 0 && !k.typeNext() {
			c.endForLackOfKeys()
		}
	})
	c.machine.WatchKeyboard(func() {
		if c.State != Running || !k.poller.wantsKey(c.machine, diskAccesses()) {
			return
		}
		if c.Events++; !k.typeNext() && k.loop.found(c.machine) {
			c.endForLackOfKeys()
		}
	})
}

func (c *Console) endForLackOfKeys() {
	c.outOfKeys = !c.Over()
	c.End()
}

// HasNewKeys reports whether the program ended for lack of keys in the run that was saved, and this one has some. It may wait for them.
func (c *Console) HasNewKeys() bool {
	if !c.outOfKeys || c.keyboard == nil {
		return false
	}
	_, err := c.keyboard.keys.Peek(1)
	return err == nil
}

// Revive takes back the end of such a program, and gives it the key that it has been waiting for.
func (c *Console) Revive() {
	c.State, c.outOfKeys = Running, false
	c.keyboard.typeNext()
}

// typeNext reports whether there was a key left.
func (k *keyboard) typeNext() bool {
	for !k.exhausted {
		char, err := k.read()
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
		k.poller.looks, k.poller.unansweredSince = 0, 0
		return true
	}
	return false
}

func (k *keyboard) read() (rune, error) {
	replays, r := k.played < len(k.tape), reading{waited: k.keys.Buffered() == 0}
	if replays {
		r = k.tape[k.played]
	}
	if r.waited {
		k.beforeWait()
	}
	if !replays {
		if r.char, _, r.err = k.keys.ReadRune(); k.keepsTape {
			k.tape = append(k.tape, r)
		}
	}
	k.played = min(k.played+1, len(k.tape))
	return r.char, r.err
}

// AtPrompt has notify called whenever BASIC waits for a command and no key is left.
func AtPrompt(m *emulator.Machine, notify func()) (cancel func()) {
	return inspect.WatchROM(m, waitForKey, func() {
		if m.Peek(promptCell) == ']'|0x80 && m.KeysWaiting() == 0 {
			notify()
		}
	})
}

// keyWait is the top of the stack as the firmware started to wait for a key.
type keyWait struct {
	stack    byte
	returnTo uint16
}

// WaitingForKey reports whether the machine is in the firmware's wait for a key, and has none.
func (c *Console) WaitingForKey() bool {
	m, wait := c.machine, c.keyWait
	return wait != keyWait{} && m.KeysWaiting() == 0 && inspect.IsSystem(m, m.Registers().PC) && m.Registers().S <= wait.stack &&
		inspect.Word(m, stackPage+uint16(wait.stack)+1)+1 == wait.returnTo
}
