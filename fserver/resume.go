package fserver

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"example.com/applecrate/fserver/internal/archive"
	"example.com/applecrate/roms"
)

// Resume returns a new crate that goes on from the state. Its disks are copies in memory.
//
// The Config connects it to its host: Output, Keyboard, Trace, VCD, Sound, the watchers, Unattended, Scheduler, Cores and KeptRequests count
// as they do for New, and Explain and Profile can be turned on. Until and FailOn replace the state's. It can have no
// disks, and every other field must be zero or as it was. A crate that a text of Until had stopped goes on,
// and so does one whose Keyboard had run out, if the new one has keys.
func (s *State) Resume(config Config) (*Crate, error) {
	var a archive.Archive
	var b *builder
	err := a.Load(s.data, func() {
		merged := config
		merged.clearOptions()
		a.Group("options", func() { merged.archive(&a) })
		if !a.Loading() {
			return
		}
		if a.Fail(config.checkAgainst(merged)); !a.Loading() {
			return
		}
		merged.Explain, merged.Profile = merged.Explain || config.Explain, merged.Profile || config.Profile
		var err error
		b, err = newEmptyBuilder(merged, &roms.Set{ROM: make([]byte, wholeROMSize)})
		if a.Fail(err); a.Loading() {
			b.load(&a)
		}
	})
	if err != nil {
		return nil, err
	}
	b.appleFiles, b.justResumed = s.appleFiles, true
	b.connectSpeakers()
	b.replaceTexts(config.Until, config.FailOn)
	return b.Crate, nil
}

// takeNewKeys lets a program go on that was saved when its keyboard had run out. It is left to the
// first run, since it may have to wait.
func (c *Crate) takeNewKeys() {
	if !c.justResumed {
		return
	}
	if c.justResumed = false; c.sighting == nil && c.master().console.HasNewKeys() {
		c.Do(func() {
			c.master().console.Revive()
			c.done = false
		})
	}
}

func (c *Crate) save(a *archive.Archive) {
	a.Group("options", func() { c.config.archive(a) })
	a.Field("net-booted", &c.netBooted)
	a.Field("users-disk", new(c.config.bootsUsersDisk()))
	a.Items("hardware", len(c.boards), nil, func(i int) { c.boards[i].fittings().archive(a) })
	a.Group("crate", func() { c.archive(a) })
}

func (b *builder) load(a *archive.Archive) {
	var usersDisk bool
	a.Field("net-booted", &b.netBooted)
	a.Field("users-disk", &usersDisk)
	a.Items("hardware", 0, func(int) {}, func(int) {
		var f fittings
		f.archive(a)
		if a.Require(f.fit(b.Crate), "a machine is impossible"); a.Loading() {
			a.Fail(b.refit(f, usersDisk))
		}
	})
	if a.Require(len(b.boards) > 0, "there is no machine"); !a.Loading() {
		return
	}
	if b.config.Unattended {
		b.watchForStall()
	}
	a.Group("crate", func() { b.archive(a) })
	for _, board := range b.boards {
		a.Require(board.Machine.Now() >= b.Now(), "a machine's state is missing")
	}
}

// An option is a field that makes a crate what it is.
type option struct {
	name  string // in a message
	value any
}

func (c *Config) options() []option {
	return []option{
		{"number of clients", &c.Clients}, {"program", &c.Program}, {"programs for single machines", &c.Programs},
		{"server", &c.Server}, {"server ID", &c.ServerID}, {"queue", &c.Queue}, {"chunk", &c.Chunk},
		{"choice of workstations", &c.Workstations}, {"remote disks", &c.NetDisks}, {"card cache", &c.NoCardCache},
		{"firmware", &c.Firmware}, {"model", &c.Model}, {"server speed", &c.ServerMHz}, {"client speed", &c.ClientMHz},
		{"board ROM", &c.BoardROM}, {"seed", &c.Seed}, {"drift", &c.DriftPPM}, {"noise", &c.Noise},
		{"faults", &c.Faults}, {"chaos", &c.Chaos},
	}
}

func (c *Config) clearOptions() {
	for _, option := range c.options() {
		reflect.ValueOf(option.value).Elem().SetZero()
	}
	c.Until, c.FailOn, c.Explain, c.Profile = nil, nil, false, false
}

func (c Config) checkAgainst(stored Config) error {
	if c.Volume != nil || c.bootsUsersDisk() || c.NetBoot != nil || len(c.Servers) > 0 {
		return errors.New("a state brings its own disks and servers")
	}
	if slices.Contains(c.Until, "") || slices.Contains(c.FailOn, "") {
		return errEmptyText
	}
	if c.DriftPPM < 0 && stored.DriftPPM == 0 {
		c.DriftPPM = 0
	}
	theirs := stored.options()
	for i, option := range c.options() {
		given, had := reflect.ValueOf(option.value).Elem(), reflect.ValueOf(theirs[i].value).Elem()
		switch isList := given.Kind() == reflect.Slice || given.Kind() == reflect.Map; {
		case given.IsZero() || isList && given.Len() == 0 || reflect.DeepEqual(given.Interface(), had.Interface()):
		case isList || given.Kind() == reflect.Bool || option.name == "model":
			return fmt.Errorf("the state differs in its %s, which cannot be changed", option.name)
		default:
			return fmt.Errorf("the state's %s is %v, which cannot be changed to %v", option.name, had, given)
		}
	}
	return nil
}
