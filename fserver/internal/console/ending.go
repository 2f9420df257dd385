package console

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"example.com/applecrate/fserver/internal/inspect"
)

// Stop is the cause of a failure by STOP or Control-C.
const Stop = "STOP"

const inTheMonitor = "fell into the monitor"

// tail is the last characters of some output: enough for any error message.
type tail []byte

func (t *tail) add(char byte) {
	const kept = 80
	if len(*t) == 2*kept {
		*t = (*t)[:copy(*t, (*t)[kept:])]
	}
	*t = append(*t, char)
}

// lastWords is how BASIC and the disk systems report the end of a program. The bell keeps
// a program's own text from passing for it.
var lastWords = regexp.MustCompile(`(?:\n\a\n?([A-Z][A-Z /()'-]*)\n)?\n\??([A-Z][A-Z' ]*)\a IN (\d+)$`)

func (c *Console) watchEndings() {
	m := c.machine
	inspect.WatchROM(m, raiseError, func() { c.callersAtError = inspect.Callers(m) })
	inspect.WatchROM(m, backToPrompt, c.onPrompt)
	inspect.WatchROM(m, readCommand, c.onPrompt)
	inspect.WatchROM(m, readLine, c.onLineInput)
	inspect.WatchROM(m, reportBreak, c.onBreak)
}

// EndAtQuit ends the program when it leaves BASIC for ProDOS's launcher, as BYE does.
func (c *Console) EndAtQuit() {
	const quit = 0x65
	c.endsAtQuit = true
	c.machine.Watch(callProDOS, func() {
		if c.State == Running && c.machine.Peek(returnAddress(c.machine)) == quit {
			c.End()
		}
	})
}

// canFail is false once the machine is the user's to type on.
func (c *Console) canFail() bool { return !c.Over() || c.sentLater }

func (c *Console) onPrompt() {
	if !c.canFail() {
		return
	}
	words := lastWords.FindSubmatch(c.shown)
	if words == nil {
		words = lastWords.FindSubmatch(c.sent)
	}
	c.shown, c.sent, c.inMonitor = nil, nil, false
	switch {
	case words != nil:
		c.onLastWords(string(words[0]), string(words[1]), string(words[2]), string(words[3]))
	case c.session || c.State == Waiting:
	case c.started.endsTooSoon(c.machine):
		c.noteFailure("the program ran into an erased part of itself", "")
	default:
		c.End()
	}
	c.sentLater = false
}

func (c *Console) onLastWords(message, diskError, cause, line string) {
	// Applesoft has emptied the stack by now, unless it stopped with BREAK.
	callers := c.callersAtError
	if cause == "BREAK" {
		cause, callers = Stop, inspect.Callers(c.machine)
	}
	if diskError != "" {
		cause = diskError
	}
	if !c.session {
		c.retract(message)
	} else if cause == Stop && inspect.Statement(c.machine) != Stop {
		return // the user has typed Control-C, to get to the prompt
	}
	f := c.noteFailure(cause, "")
	f.Line, _ = strconv.Atoi(line)
	f.Callers, f.Message = callers, message
}

func (c *Console) onBreak() {
	const breakSize = 2
	if c.canFail() {
		c.noteFailure(inTheMonitor, fmt.Sprintf("there is a BRK instruction at $%04X", inspect.Word(c.machine, savedPC)-breakSize))
		c.inMonitor = true
	}
}

func (c *Console) onLineInput() {
	m := c.machine
	if m.Peek(promptCell) != '*'|0x80 || c.State == Waiting || c.inMonitor || !c.canFail() {
		return
	}
	// In a session, the user may ask for the monitor.
	if c.inMonitor = c.session; !c.session || !inspect.AtCommand(m) {
		c.noteFailure(inTheMonitor, "")
	}
}

// onOutput takes a character on its way to the output hook.
func (c *Console) onOutput() {
	m, char := c.machine, c.character()
	c.sent.add(char)
	// Under BASIC.SYSTEM, a "#" goes through the hook before each statement, and so between two POKEs.
	hook := inspect.Word(m, outputHook)
	halfChanged := hook != c.lastHook && hook>>8 == c.lastHook>>8
	if c.lastHook = hook; halfChanged && char == '#' && c.canFail() && inspect.DiskSystem(m).Holds(hook) &&
		strings.HasPrefix(inspect.Statement(m), "POKE54,") {
		c.noteFailure("POKE 54 broke the disk system's output hook", `it is used between any two statements; change it with PRINT CHR$(4);"PR#A768"`)
	}
}
