package stall

import (
	"slices"
	"time"

	"example.com/applecrate/fserver/internal/inspect"
)

// lasting is how long a loop must hold after its first lap. It outlasts any wait for the video
// scanner or a paddle, which are inputs that come round by themselves.
const lasting = 2 * time.Second

// Applesoft has an address in its accumulator at these entry points: after PEEK's parenthesis, and for POKE, WAIT and CALL.
const (
	closeParenthesis = 0xDEB8 // CHKCLS
	takeAddress      = 0xE752 // GETADR
)

// randomCounter is counted up by loops that wait for a key, whose laps are therefore long.
var randomCounter = inspect.Span{Start: 0x4E, End: 0x50}

type stage int

const (
	unmarked stage = iota
	marked
	lapped
	busy
	// The rest are settled.
	looping
	serving
	waitingForKey
)

// watch looks whether one machine is settled. It marks the machine's state at the start of a
// statement, or at one instruction if there are none, and waits for that state to come again.
type watch struct {
	Member
	stage stage
	// effort is 1 or more, and says how long a lap may be.
	effort  int
	started time.Duration

	mark     *inspect.Snapshot
	markedAt moment
	patience time.Duration // for the mark to come again, before another is taken
	lap      moment        // the length of the first
	visits   int64
	// The attempt fails at either of these.
	mostVisits int64
	deadline   time.Duration

	// exact is set for machine code that leaves NadaNet alone, whose laps all take the same cycles.
	exact       bool
	followsCode bool
	codeAt      uint16
	usesNadaNet bool
	commandDone bool // since the last visit
	unanswered  []int
	inputs      []inputs // those being watched

	stopVisits func()
	stops      []func()
}

// inputs says where a machine has its NadaNet.
type inputs struct {
	card    bool
	nadaNet inspect.Span
}

type moment struct {
	visits, cycles int64
	time           time.Duration
}

func (w *watch) since(then moment) moment {
	return moment{w.visits - then.visits, w.Machine.Cycles() - then.cycles, w.Machine.Now() - then.time}
}

func newWatch(member Member, effort int) *watch {
	m := member.Machine
	w := &watch{Member: member, effort: effort, started: m.Now(), stopVisits: func() {}}
	w.deadline = w.started + w.longestStatement()
	w.stops = []func(){inspect.WatchROM(m, inspect.NextStatement, w.onStatement)}
	return w
}

// watchInputs looks at what a loop reads. It starts with the second lap, since it is costly.
func (w *watch) watchInputs(in inputs) {
	m := w.Machine
	w.stops = append(w.stops, inspect.WatchROM(m, closeParenthesis, w.onAddress), inspect.WatchROM(m, takeAddress, w.onAddress))
	if in.card {
		w.stops = append(w.stops,
			m.Watch(inspect.AmpersandVector, func() { w.commandDone = true }),
			m.Watch(inspect.CardCommand, func() { w.usesNadaNet = true }))
	} else if in.nadaNet != (inspect.Span{}) {
		// A watcher slows its whole page, and the receiver shares this one.
		stopServe := m.Watch(in.nadaNet.Start+inspect.ServeEntry, func() { w.usesNadaNet = true })
		w.stops = append(w.stops, stopServe, m.Watch(inspect.AmpersandVector, func() {
			w.usesNadaNet, w.commandDone = true, true
			stopServe()
		}))
	}
}

// longestStatement allows at least for three &SERVEs without a limit.
func (w *watch) longestStatement() time.Duration { return time.Duration(w.effort) * 16 * time.Second }

func (w *watch) stop() {
	w.stopVisits()
	for _, stop := range w.stops {
		stop()
	}
}

func (w *watch) isPromising() bool { return w.stage == lapped || w.stage >= looping }

func (w *watch) mayAnswer() bool { return w.stage == serving || w.usesNadaNet }

func (w *watch) noteUnanswered(id int) {
	if !slices.Contains(w.unanswered, id) {
		w.unanswered = append(w.unanswered, id)
	}
}

// advance is called between runs of the machine.
func (w *watch) advance(now time.Duration) {
	const withoutStatements = 200 * time.Millisecond
	m := w.Machine
	switch {
	case w.stage >= busy:
	case now > w.deadline:
		w.stage = busy
	case w.stage != unmarked:
	case w.WaitingForKey():
		w.stage = waitingForKey
	case inspect.OnlyServes(m) && m.KeysWaiting() == 0:
		w.stage = serving
	case now-w.started > withoutStatements:
		w.followMachineCode(inspect.Locate(m), now)
	}
}

func (w *watch) followMachineCode(place inspect.Place, now time.Duration) {
	w.codeAt = w.Machine.Registers().PC
	switch {
	case !place.InNadaNet:
		w.exact, w.deadline = true, now+time.Duration(w.effort)*50*time.Millisecond
	case place.Owner == inspect.MachineCode:
		w.codeAt, w.usesNadaNet = place.Address, true
	default:
		return // an & command, which ends by itself
	}
	w.stage, w.followsCode = marked, true
	w.watchVisits()
}

func (w *watch) watchVisits() {
	const carry = 0x01
	m := w.Machine
	w.stopVisits = m.Watch(w.codeAt, func() {
		if r := m.Registers(); !w.exact && r.P&carry != 0 && r.A == inspect.NoAnswer {
			w.noteUnanswered(inspect.LastCommand(m).Machine)
		}
		w.visit()
	})
}

func (w *watch) onStatement() {
	if w.stage == busy {
		return
	}
	if w.followsCode || w.stage == unmarked || w.stage > looping {
		w.stopVisits()
		w.stage, w.mark, w.exact, w.followsCode = marked, nil, false, false
		w.deadline = w.Machine.Now() + w.longestStatement()
	}
	if w.commandDone {
		// A machine that never wins the wire leaves no trace there.
		if command := inspect.LastCommand(w.Machine); command.Failure == inspect.NoAnswer {
			w.noteUnanswered(command.Machine)
		}
		w.commandDone = false
	}
	w.visit()
}

// onAddress gives up on a program that may be using the hardware, apart from the keyboard.
func (w *watch) onAddress() {
	const keyboard, keyboardStrobe, slotROMs = 0xC000, 0xC010, 0xC100
	addr := int(inspect.Accumulator(w.Machine))
	if addr < 0 {
		addr += 0x10000
	}
	if addr > keyboard && addr < slotROMs && addr != keyboardStrobe {
		w.stage = busy
	}
}

func (w *watch) visit() {
	const visitsPerEffort, countersLap = 300, 0x10000
	const firstPatience = 4 * time.Second
	m := w.Machine
	w.visits++
	elapsed := w.since(w.markedAt)
	switch {
	case w.stage != marked && w.stage != lapped:
	case w.mark == nil:
		w.setMark(firstPatience)
		w.mostVisits = int64(w.effort) * visitsPerEffort
	case w.stage == lapped:
		if elapsed.time > w.lap.time+lasting && w.isAtMark() {
			w.conclude(elapsed)
		}
	case w.isAtMark():
		w.lap = elapsed
		w.awaitLap(m.Now())
		if in := (inputs{inspect.HasCard(m), inspect.NadaNet(m)}); !slices.Contains(w.inputs, in) {
			w.inputs = append(w.inputs, in)
			w.watchInputs(in)
		}
	case w.exact && w.mostVisits < countersLap && w.mark.Matches(m, randomCounter):
		w.mostVisits, w.deadline = countersLap*elapsed.visits, m.Now()+2*countersLap*elapsed.time
	case elapsed.visits > w.mostVisits:
		w.stage = busy
	case !w.exact && elapsed.time > w.patience:
		w.setMark(2 * w.patience) // a loop's first lap is seldom like the rest
	}
}

func (w *watch) awaitLap(now time.Duration) {
	w.stage, w.deadline = lapped, now+2*(w.lap.time+lasting)+w.longestStatement()
}

// askAgain makes a machine that loops show once more that it does.
func (w *watch) askAgain(now time.Duration) {
	if w.stage == looping {
		w.awaitLap(now)
	}
}

func (w *watch) setMark(patience time.Duration) {
	w.mark, w.markedAt, w.patience = inspect.Take(w.Machine), w.since(moment{}), patience
}

func (w *watch) isAtMark() bool { return w.mark.Matches(w.Machine, inspect.NadaNetsOwn(w.Machine)) }

// conclude is wary of laps that differ in length: the code may be counting in a bank that is out of sight.
func (w *watch) conclude(elapsed moment) {
	w.stage = looping
	if w.exact && elapsed.cycles*w.lap.visits != elapsed.visits*w.lap.cycles {
		w.stage = busy
	}
}
