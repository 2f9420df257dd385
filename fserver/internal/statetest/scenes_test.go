package statetest

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
)

// sized returns the first number, or under CRATE_LONG the second.
func sized(short, long int) int {
	if os.Getenv("CRATE_LONG") != "" {
		return long
	}
	return short
}

const saver = `
10 GOSUB 50000: FOR I = 1 TO 3: POKE 768, I
20 RQ$ = "BSAVE F" + IS$ + "." + STR$(I) + ",A768,L700": GOSUB 51000: PRINT "SAVED "; I: NEXT`

const appender = `
10 D$ = CHR$(4): FOR I = 1 TO 3: PRINT D$"APPEND LOG": PRINT I: PRINT D$"CLOSE": PRINT "WROTE "; I: NEXT`

// A scene is a run that has some of a crate's parts in it.
type scene struct {
	name  string
	build func(fserver.Config) (*fserver.Crate, error)
	setUp func(*fserver.Config)
}

var scenes = []scene{
	{"demo", fserver.NewDemo, func(c *fserver.Config) { c.Clients = sized(1, 2) }},
	{"workstations", fserver.New, func(c *fserver.Config) {
		c.Clients, c.Program, c.NetDisks = 2, []byte(appender), []fserver.NetDisk{{ID: 3, Name: "OWN"}}
	}},
	{"chaos", fserver.New, func(c *fserver.Config) {
		c.Clients, c.Program, c.Chaos, c.Noise, c.Seed, c.ServerMHz, c.Profile = 2, []byte(saver), true, 5, 3, 8, true
	}},
	{"failure", fserver.New, func(c *fserver.Config) {
		c.Clients, c.Program, c.Explain, c.Server = 2, []byte(saver), true, fserver.ServerAssembly
		c.Programs = map[int][]byte{4: []byte(`10 GOSUB 50000: RQ$ = "BLOAD NOTHING": GOSUB 51000`)}
		c.Faults = []fserver.Fault{{At: 4 * time.Second, ID: 3, Kind: fserver.Unplug}, {At: 7 * time.Second, ID: 3, Kind: fserver.Replug}}
		c.Servers = []fserver.Server{{ID: 9}}
	}},
	{"stall", fserver.New, func(c *fserver.Config) { c.Program = []byte("10 I = 1 - I: X = PEEK(768): GOTO 10") }},
	{"until", fserver.NewAlone, func(c *fserver.Config) {
		c.Program, c.Until = []byte(`10 FOR I = 1 TO 999: PRINT I: NEXT`), []string{"300"}
	}},
	{"alone", fserver.NewAlone, func(c *fserver.Config) { c.Program, c.Volume = []byte(appender), blankVolume() }},
}

func (s scene) start(t *testing.T, config fserver.Config) *fserver.Crate {
	t.Helper()
	config.Unattended = true
	s.setUp(&config)
	crate, err := s.build(config)
	require.NoError(t, err)
	return crate
}

func blankVolume() prodos.Device {
	volume, err := prodos.New("BLANK", 800)
	if err != nil {
		panic(err)
	}
	return volume.Device()
}

// A picture is all that can be seen of a crate from outside.
type picture struct {
	Report   fserver.Report
	Machines []string
	Files    map[string]string
	Err      string
}

func pictureOf(t *testing.T, crate *fserver.Crate) picture {
	t.Helper()
	p := picture{Report: crate.Report(), Files: map[string]string{}, Err: fmt.Sprint(crate.Done(), crate.Err())}
	for _, board := range crate.Boards() {
		var memory [0x10000]byte
		for addr := range memory {
			memory[addr] = board.Machine.Peek(uint16(addr))
		}
		p.Machines = append(p.Machines, fmt.Sprintf("%+v %v %x", board.Machine.Registers(), board.Card.Plugged(), sha256.Sum256(memory[:])))
	}
	// In mid-write a volume may not open, or a file not read.
	if volume, err := crate.Volume(); err == nil {
		entries, _ := volume.ListAll("")
		for _, entry := range entries {
			data, err := volume.ReadFile(entry.Path)
			p.Files[entry.Path] = fmt.Sprintf("%x %v", sha256.Sum256(data), err)
		}
	}
	return p
}

func runTo(crate *fserver.Crate, moment time.Duration) {
	for crate.Now() < moment {
		crate.Run(moment)
	}
}

// moments returns some, in order, of which the first falls in the boot.
func moments(name string, count int, end time.Duration) []time.Duration {
	random := rand.New(rand.NewPCG(uint64(len(name)), 16))
	list := []time.Duration{time.Duration(random.Int64N(int64(end / time.Duration(8*count))))}
	for i := range time.Duration(count - 1) {
		part := end / time.Duration(count)
		list = append(list, (i+1)*part+time.Duration(random.Int64N(int64(part))))
	}
	return list
}

func finish(t *testing.T, crate *fserver.Crate) string {
	t.Helper()
	return strings.TrimSpace(fmt.Sprint(crate.Finish(t.Context(), 5*time.Minute)))
}

func digest(data []byte) string { return fmt.Sprintf("%d bytes, %x", len(data), sha256.Sum256(data)) }
