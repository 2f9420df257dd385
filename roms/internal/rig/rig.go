// Package rig drives one machine for the tests of firmware: it types, waits and reads.
package rig

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/roms"
)

const (
	cout1 = 0xFDF0
	keyIn = 0xFD1B

	// The 80-column firmware has these in their place. Its start prints a character too.
	eightyStart  = 0xC300
	eightyInput  = 0xC305
	eightyOutput = 0xC307

	cardSlot = 7

	// returnAddress is where Call has a routine return to. Nothing runs there.
	returnAddress = 0x0100
)

// Load returns a firmware set, and skips the test if it is Apple's and has not been imported.
func Load(tb testing.TB, name string, model emulator.Model) *roms.Set {
	tb.Helper()
	set, err := roms.Load(name, model)
	if errors.Is(err, roms.ErrNotImported) {
		tb.Skip(err)
	}
	require.NoError(tb, err)
	return set
}

// Rig is a machine under test.
type Rig struct {
	*emulator.Machine
	// Limit is the emulated time that one wait may take. It starts as a minute.
	Limit time.Duration

	tb         testing.TB
	output     []byte
	waitingKey bool
	stopAtKey  bool
	stopped    bool
	// network is nil for a machine that runs by itself.
	network *Network
}

// New switches on a machine, with a block card in slot 7 if there are drives. It runs nothing yet.
func New(tb testing.TB, model emulator.Model, rom []byte, drives ...emulator.BlockDevice) *Rig {
	tb.Helper()
	machine, err := emulator.New(emulator.Config{Model: model, ROM: rom})
	require.NoError(tb, err)
	if len(drives) > 0 {
		require.NoError(tb, machine.Insert(cardSlot, emulator.NewBlockCard(drives...)))
	}
	return watch(tb, machine, nil)
}

// Network stands for the other machines on a machine's wire.
type Network struct {
	Run func(until time.Duration)
	// Reset is Control-Reset, which the machine's link to the wire must see too.
	Reset func()
	// AtPrompt reports whether the machine waits for a command, which it does outside the firmware.
	AtPrompt func() bool
}

// Join drives a machine that is on a network.
func Join(tb testing.TB, machine *emulator.Machine, network Network) *Rig {
	return watch(tb, machine, &network)
}

// Run runs the machine, with its network if it has one.
func (r *Rig) Run(until time.Duration) {
	if r.network == nil {
		r.Machine.Run(until)
		return
	}
	const step = 10 * time.Millisecond
	for r.stopped = false; r.Now() < until && !r.stopped; {
		r.network.Run(r.Now() + step)
		if r.stopAtKey && r.KeysWaiting() == 0 && r.network.AtPrompt() {
			r.waitingKey, r.stopped = true, true
		}
	}
}

// Stop ends Run: after this instruction, or on a network within a few milliseconds.
func (r *Rig) Stop() {
	if r.stopped = true; r.network == nil {
		r.Machine.Stop()
	}
}

// Reset presses Control-Reset.
func (r *Rig) Reset() {
	if r.network == nil {
		r.Machine.Reset()
	} else {
		r.network.Reset()
	}
}

func watch(tb testing.TB, machine *emulator.Machine, network *Network) *Rig {
	r := &Rig{Machine: machine, Limit: time.Minute, tb: tb, network: network}
	onOutput := func() { r.output = append(r.output, r.Registers().A&0x7F) }
	onKeyWait := func() {
		if r.stopAtKey && r.KeysWaiting() == 0 {
			r.waitingKey = true
			r.Stop()
		}
	}
	for addr, notify := range map[uint16]func(){cout1: onOutput, keyIn: onKeyWait} {
		r.Watch(addr, func() {
			if r.ROMSelected() {
				notify()
			}
		})
	}
	r.Watch(eightyStart, onOutput)
	r.Watch(eightyOutput, onOutput)
	r.Watch(eightyInput, onKeyWait)
	return r
}

// Output returns what has been printed since the last call, echoed keys included, with CR as newline.
func (r *Rig) Output() string {
	text := strings.ReplaceAll(string(r.output), "\r", "\n")
	r.output = r.output[:0]
	return text
}

// TryWait runs until the firmware asks for a key and none is left, and reports whether that
// happened within Limit.
func (r *Rig) TryWait() bool {
	r.waitingKey, r.stopAtKey = false, true
	r.Run(r.Now() + r.Limit)
	r.stopAtKey = false
	return r.waitingKey
}

// Wait is TryWait, but fails the test at the limit. It returns Output.
func (r *Rig) Wait() string {
	r.tb.Helper()
	if !r.TryWait() {
		r.tb.Fatalf("no wait for a key within %v; PC is $%04X, and the screen shows:\n%s", r.Limit, r.Registers().PC, r.Text())
	}
	return r.Output()
}

// Enter types each line with a Return and waits after it. It returns Output.
func (r *Rig) Enter(lines ...string) string {
	r.tb.Helper()
	var output strings.Builder
	for _, line := range lines {
		r.Type(line + "\n")
		output.WriteString(r.Wait())
	}
	return output.String()
}

// Call runs the routine at in.PC with the given A, X, Y and P, on an empty stack.
// It returns the registers after the RTS, and the cycles up to and including it.
func (r *Rig) Call(in emulator.Registers) (out emulator.Registers, cycles int64) {
	r.tb.Helper()
	r.Store(0x01FE, (returnAddress-1)&0xFF, (returnAddress-1)>>8)
	in.S = 0xFD
	r.SetRegisters(in)
	start, returned := r.Cycles(), false
	var saved []byte
	cancel := r.Watch(returnAddress, func() {
		if returned {
			return
		}
		out, cycles, returned = r.Registers(), r.Cycles()-start, true
		// Stop lets the machine go on a little, so that has to be harmless.
		const jmp = 0x4C
		saved = r.Bytes(returnAddress, 3)
		r.Store(returnAddress, jmp, returnAddress&0xFF, returnAddress>>8)
		r.Stop()
	})
	defer cancel()
	r.Run(r.Now() + r.Limit)
	if !returned {
		r.tb.Fatalf("$%04X did not return within %v; PC is $%04X, and the screen shows:\n%s", in.PC, r.Limit, r.Registers().PC, r.Text())
	}
	r.Store(returnAddress, saved...)
	return out, cycles
}

// Store pokes bytes from addr on.
func (r *Rig) Store(addr uint16, data ...byte) {
	for i, value := range data {
		r.Poke(addr+uint16(i), value)
	}
}

// Bytes peeks count bytes from addr on.
func (r *Rig) Bytes(addr uint16, count int) []byte {
	data := make([]byte, count)
	for i := range data {
		data[i] = r.Peek(addr + uint16(i))
	}
	return data
}
