package difftest

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/applecrate/emulator"
	"example.com/applecrate/roms/internal/rig"
)

// Entries that both firmware sets pass through, and cells that they share.
const (
	errorEntry    = 0xD412
	nextStatement = 0xD7D2
	keyIn         = 0xFD1B
	eightyKeyIn   = 0xC305
	getLine       = 0xFD6A

	prompt      = 0x33
	keyWaitSeed = 0x4E
	currentLine = 0x75
)

// A script is all that a person does at a machine with no disk.
type script struct {
	// commands are typed at BASIC's prompt, each with a Return.
	commands []string
	// answers are the keys for INPUT and GET. The session ends if they run out.
	answers string
	// presses are for programs that poll the keyboard: one every pressInterval statements.
	presses string
	// statements ends the session. Time would end the two sets at different places.
	statements int
}

const (
	pressInterval = 200
	// errorLimit ends a session whose ONERR handler fails too.
	errorLimit = 60
)

// A session plays a script on one machine.
type session struct {
	*rig.Rig
	script
	typing     string // the rest of a command
	atPrompt   bool
	executed   int
	errors     int
	transcript strings.Builder
	result     *outcome
}

func newSession(t testing.TB, firmware string, model emulator.Model, s script) *session {
	t.Helper()
	p := &session{Rig: rig.New(t, model, rig.Load(t, firmware, model).ROM), script: s}
	p.Wait()
	// The two sets start with different banners.
	p.Enter("HOME")
	p.atPrompt = true
	p.Watch(getLine, func() { p.atPrompt = p.Peek(prompt) == ']'|0x80 })
	p.Watch(keyIn, p.pressKey)
	p.Watch(eightyKeyIn, p.pressKey)
	p.Watch(nextStatement, p.countStatement)
	p.Watch(errorEntry, p.noteError)
	return p
}

func (p *session) play() outcome {
	// The machine is already inside KEYIN.
	p.pressKey()
	p.Run(p.Now() + 5*time.Minute + time.Duration(p.statements)*time.Second/10)
	if p.result == nil {
		p.finish("hung")
	}
	p.result.mode = p.videoMode()
	if strings.Contains(p.result.mode, eightyColumns) {
		p.result.areas = slices.Insert(p.result.areas, 1, p.auxiliaryText())
	}
	return *p.result
}

func (p *session) pressKey() {
	if p.result != nil || p.KeysWaiting() > 0 {
		return
	}
	keys := &p.answers
	if p.atPrompt {
		if p.typing == "" && len(p.commands) > 0 {
			p.typing, p.commands = p.commands[0]+"\n", p.commands[1:]
		}
		keys = &p.typing
	}
	if *keys == "" {
		p.hideCursor()
		p.finish("waiting for a key")
		return
	}
	p.Type((*keys)[:1])
	*keys = (*keys)[1:]
}

// hideCursor puts back the character that KEYIN was given in A.
func (p *session) hideCursor() {
	const column, row = 0x24, 0x28
	p.Poke(p.word(row)+uint16(p.Peek(column)), p.Registers().A)
}

func (p *session) countStatement() {
	p.atPrompt = false
	p.executed++
	// Programs seed RND from the time spent waiting for keys.
	p.Store(keyWaitSeed, byte(p.executed), 1)
	if p.executed%pressInterval == 0 && p.presses != "" {
		p.PressKey(p.presses[0])
		p.presses = p.presses[1:]
	}
	if p.executed == p.statements {
		p.finish("running " + p.place())
	}
}

func (p *session) noteError() {
	// Apple's hands a bad answer and Control-C to ONERR without passing here.
	const firstSilentCode = 254
	code := p.Registers().X
	if code >= firstSilentCode {
		return
	}
	if p.errors++; p.errors == errorLimit {
		p.finish("too many errors")
	}
	fmt.Fprintf(&p.transcript, "%s{error %d %s}", p.Output(), code, p.place())
}

func (p *session) place() string {
	if p.Peek(currentLine+1) == 0xFF {
		return "at the prompt"
	}
	return fmt.Sprint("in ", p.word(currentLine))
}

func (p *session) word(address uint16) uint16 {
	return uint16(p.Peek(address)) | uint16(p.Peek(address+1))<<8
}

func (p *session) finish(state string) {
	fmt.Fprintf(&p.transcript, "%s{%s}\n", p.Output(), state)
	p.result = p.observe()
	p.Stop()
}
