package fserver

import (
	"cmp"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver/internal/archive"
	"example.com/applecrate/prodos"
)

const converted = "saved in another form"

// notSaved has each field that an archive method does not name directly, under the reason why it need not.
// A type without fields stands for all of them.
var notSaved = map[string]string{
	converted: `
		cpu.State.nz carry overflow modes
		analyser.tracker.current
		analyser.Analyser.unhashed
		console.Transcript.pieces next
		console.Console.cancelStart endsAtQuit
		console.piece
		requests.span
		requests.DiskTimer.spans
		requests.Log.bids
		profile.Profile.lines current
		floppy.drive.disk
		floppy.Disk.protected
		fserver.Config.Programs
		fserver.Board.ID Role awaited follows bootedBy source refusal
		fserver.failure.of
		fserver.annotated.cause
		fserver.ProgramError.ID
		fserver.sighting.board
		stall.Member.ID
		stall.Detector.members
		stall.watch.Member`,
	"derived from what is saved": `
		cpu.CPU.ReadPages WritePages unwatched Strays
		cpu.Cache.ReadTags WriteTags
		emulator.memory.writeMap
		emulator.BankedCard.page
		emulator.DiskII.rom
		floppy.drive.track
		floppy.Disk.isMicro unused
		nadanet.noise.random
		analyser.tracker.opened
		analyser.Summary.SHA256
		chaos.Plan.random machines
		console.lookout.longest
		stall.Detector.noisy
		stall.Member.Forgiving`,
	"without meaning between two runs": `
		cpu.CPU.Limit firstUnwatched
		cpu.Cache.Cycles
		emulator.Machine.cachedFrom stopping trial
		emulator.stall.replaying
		emulator.gamePort.inputs
		emulator.memory.discard
		nadanet.Card.wireCursor chainCursor now horizon refused assumed onTrial habit loud
		nadanet.Network.horizon talkers trials crew
		analyser.Analyser.packet
		console.Printer.line
		inspect.Snapshot.differed`,
	"wiring, which loading makes anew": `
		cpu.CPU.Bus
		emulator.gamePort.device
		emulator.BlockCard.drives
		nadanet.Card.machine trials chainIn
		console.Printer.sources
		stall.watch.stops`,
	"the host's side, which neither goes back nor is saved": `
		cpu.CPU.watched
		emulator.Machine.probes beam
		floppy.Disk.failure failedAt stored detached
		nadanet.Network.scheduler watchers
		analyser.Analyser.trace waveform
		console.Printer.writer err written
		console.keyboard.keys tape keepsTape
		medium.Medium
		fserver.Config.Volume NetBoot BootVolume BootCard Scheduler Cores KeptRequests Unattended Output Keyboard Trace VCD Sound
		fserver.Server.Volume
		fserver.Crate.history gateway sound appleFiles justResumed toldStrays`,
}

// TestEveryFieldIsSavedOrDerived fails for a new field anywhere in a crate, until an archive method names it or notSaved does.
func TestEveryFieldIsSavedOrDerived(t *testing.T) {
	t.Parallel()
	census := census{saved: map[string]bool{}, types: map[reflect.Type]bool{}, reasons: map[string]string{}}
	for reason, list := range notSaved {
		for line := range strings.Lines(strings.TrimSpace(list)) {
			names := strings.Fields(line)
			census.reasons[names[0]] = reason
			for _, field := range names[1:] {
				census.reasons[names[0][:strings.LastIndex(names[0], ".")+1]+field] = reason
			}
		}
	}
	eachRichMoment(t, census.take)

	fields, owners := map[string]bool{}, map[string]bool{}
	var missing []string
	for structure := range census.types {
		owners[structure.String()] = true
		for field := range structure.Fields() {
			name := structure.String() + "." + field.Name
			if fields[name] = true; census.reasonFor(structure, field) == "" && !census.saved[name] && holdsData(field.Type) {
				missing = append(missing, name)
			}
		}
	}
	slices.Sort(missing)
	assert.Empty(t, missing, "name each in its package's archive.go, or give the reason in notSaved")
	for _, name := range slices.Sorted(maps.Keys(census.reasons)) {
		assert.True(t, fields[name] || owners[name], "notSaved has %s, which is no more", name)
	}
}

// eachRichMoment shows crates in which every list has an item and every pointer leads somewhere, in one or another.
func eachRichMoment(t testing.TB, visit func(testing.TB, *Crate)) {
	floppy, err := emulator.NewFloppy(prodos.NewImage(280))
	require.NoError(t, err)
	asker := []byte(`10 GOSUB 50000: PRINT "HELLO": RQ$ = "BLOAD NOTHING": GOSUB 51000`)
	lockServer := []byte("10 & SERVE: GOTO 10")
	bidder := []byte("10 & PEEKINC(1,11484,1,X): GOTO 10")
	for _, scene := range []struct {
		build  func(Config) (*Crate, error)
		config Config
		length time.Duration
	}{
		{New, Config{Noise: 100_000, Output: &strings.Builder{}, Servers: []Server{{ID: 9}}, Faults: []Fault{{At: time.Hour, ID: 3}}}, 0},
		{New, Config{Program: asker, Chaos: true, Explain: true, Profile: true, Until: []string{"HELLO"}}, 12 * time.Second},
		{New, Config{Program: asker, Explain: true}, 10 * time.Second},
		{New, Config{Programs: map[int][]byte{1: lockServer, 2: bidder, 3: bidder}}, 7 * time.Second},
		{New, Config{NetDisks: []NetDisk{{Name: "ALL"}}}, 0},
		{NewAlone, Config{BootCard: emulator.NewDiskII(nil, floppy)}, 0},
		{NewAlone, Config{Program: []byte("10 CALL 53249")}, time.Second},
		{NewAlone, Config{Program: []byte("10 GOTO 10"), Unattended: true, Keyboard: strings.NewReader("")}, 4 * time.Second},
	} {
		crate, err := scene.build(scene.config)
		require.NoError(t, err)
		for visit(t, crate); crate.Now() < scene.length; visit(t, crate) {
			crate.Run(crate.Now() + time.Second/2)
		}
		// The wire's own history, and a packet's edges, are there only now and then.
		edges := 0
		crate.network.Watch(func(time.Duration, bool) { edges++ })
		for limit := crate.Now() + time.Second/2; edges < 200 && crate.Now() < limit; {
			if crate.Run(crate.Now() + 100*time.Microsecond); edges > 0 {
				visit(t, crate)
				edges += 5
			}
		}
	}
}

// A census finds the structs of a crate, and the fields of theirs that get to an archive.
type census struct {
	saved   map[string]bool
	reasons map[string]string
	types   map[reflect.Type]bool
	named   map[uintptr][]uintptr // the sizes of what was named at each address
	seen    map[place]bool
}

type place struct {
	addr uintptr
	reflect.Type
}

func (c *census) take(t testing.TB, crate *Crate) {
	c.named, c.seen = map[uintptr][]uintptr{}, map[place]bool{}
	var held []any // so that no address is used again
	a := archive.Archive{Checkpoint: true, Observe: func(value any) {
		v := reflect.ValueOf(value)
		held = append(held, value)
		c.named[v.Pointer()] = append(c.named[v.Pointer()], v.Type().Elem().Size())
	}}
	crate.config.archive(&a)
	a.Field("net-booted", &crate.netBooted)
	if crate.archive(&a); crate.printer != nil {
		crate.printer.Archive(&a)
	}
	_, _, err := a.Recorded()
	require.NoError(t, err)
	c.walk(reflect.ValueOf(crate))
	require.NotEmpty(t, held)
}

func (c *census) reasonFor(structure reflect.Type, field reflect.StructField) string {
	return cmp.Or(c.reasons[structure.String()], c.reasons[structure.String()+"."+field.Name])
}

func (c *census) leadsToState(structure reflect.Type, field reflect.StructField) bool {
	reason := c.reasonFor(structure, field)
	return reason == "" || reason == converted
}

// walk reports whether the value was named, or a part of it.
func (c *census) walk(v reflect.Value) (named bool) {
	named = v.CanAddr() && slices.Contains(c.named[v.UnsafeAddr()], v.Type().Size())
	switch v.Kind() {
	case reflect.Pointer:
		c.noteType(v.Type())
		if at := (place{v.Pointer(), v.Type()}); !v.IsNil() && !c.seen[at] {
			c.seen[at] = true
			return c.walk(v.Elem())
		}
	case reflect.Interface:
		return !v.IsNil() && c.walk(v.Elem())
	case reflect.Map:
		for entry := v.MapRange(); entry.Next(); {
			c.walk(entry.Value())
		}
	case reflect.Slice, reflect.Array:
		c.noteType(v.Type())
		for i := 0; i < v.Len() && (i == 0 || isOurs(innermost(v.Type()))); i++ {
			named = c.walk(v.Index(i)) || named
		}
	case reflect.Struct:
		if c.noteType(v.Type()); !isOurs(v.Type()) {
			break
		}
		for i := range v.NumField() {
			if field := v.Type().Field(i); c.leadsToState(v.Type(), field) && c.walk(v.Field(i)) {
				c.saved[v.Type().String()+"."+field.Name], named = true, true
			}
		}
	}
	return named
}

// noteType also finds the structs of which no crate here has one.
func (c *census) noteType(t reflect.Type) {
	if t = innermost(t); t.Kind() != reflect.Struct || !isOurs(t) || c.types[t] {
		return
	}
	c.types[t] = true
	for field := range t.Fields() {
		if c.leadsToState(t, field) {
			c.noteType(field.Type)
		}
	}
}

func innermost(t reflect.Type) reflect.Type {
	for slices.Contains([]reflect.Kind{reflect.Pointer, reflect.Slice, reflect.Array, reflect.Map}, t.Kind()) {
		t = t.Elem()
	}
	return t
}

func isOurs(t reflect.Type) bool { return strings.HasPrefix(t.PkgPath(), "example.com/applecrate/") }

// holdsData is false for functions, and for references to things of ours, whose own fields are looked at.
func holdsData(t reflect.Type) bool {
	if t.Kind() == reflect.Slice || t.Kind() == reflect.Array {
		return holdsData(t.Elem())
	}
	return t.Kind() != reflect.Func && (t.Kind() != reflect.Pointer && t.Kind() != reflect.Interface || !isOurs(innermost(t)))
}
