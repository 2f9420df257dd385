package fserver_test

import (
	"errors"
	"os"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/internal/firmwaretest"
	"example.com/applecrate/nadanet"
	"example.com/applecrate/nadanet/guest"
	"example.com/applecrate/roms"
)

func long() bool { return os.Getenv("CRATE_LONG") != "" }

func must(t *testing.T) func(*fserver.Crate, error) *fserver.Crate {
	return func(crate *fserver.Crate, err error) *fserver.Crate {
		t.Helper()
		if errors.Is(err, roms.ErrNotImported) {
			t.Skip(err)
		}
		require.NoError(t, err)
		return crate
	}
}

func TestTheDemoPasses(t *testing.T) {
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		configs := map[string]fserver.Config{
			"the paper's crate":       {},
			"unenhanced":              {Model: emulator.Unenhanced, Clients: 2},
			"an 8 MHz server":         {ServerMHz: 8, Clients: 2},
			"8 MHz clients":           {ClientMHz: 8, Clients: 2},
			"all at 8 MHz":            {ServerMHz: 8, ClientMHz: 8, Clients: 2},
			"the server amid its own": {ServerID: 4, Clients: 3, Seed: 5},
		}
		if long() {
			for name, config := range configs {
				config.Clients = max(config.Clients, 7)
				configs[name] = config
			}
			configs["an AppleCrate II"] = fserver.Config{Clients: 15}
			configs["a full wire"] = fserver.Config{Clients: 29}
			configs["a client with ID 1"] = fserver.Config{Clients: 29, ServerID: 31}
		}
		for name, config := range configs {
			t.Run(name, func(t *testing.T) {
				t.Parallel()
				config.Firmware = firmware
				crate := must(t)(fserver.NewDemo(config))
				require.NoError(t, crate.Finish(t.Context(), 30*time.Minute))
				requireDemoPassed(t, crate)
			})
		}
	})
}

func requireDemoPassed(t *testing.T, crate *fserver.Crate) {
	report, clients := crate.Report(), 0
	for _, machine := range report.Machines {
		if machine.Role == fserver.RoleClient {
			clients++
			assert.Equal(t, fserver.StatusEnded, machine.Status)
			assert.True(t, strings.HasSuffix(machine.Output, "PASSED\n"), machine.Output)
		} else {
			assert.Equal(t, fserver.StatusServing, machine.Status)
		}
	}
	assert.Len(t, report.Requests, 21*clients)
	// Two machines that began to count at different times can take the wire together, and both then retry.
	assert.LessOrEqual(t, report.Wire.Damaged, 2)
	if clients == 7 {
		assert.LessOrEqual(t, report.EmulatedSeconds, 267.0)
	}
	volume, err := crate.Volume()
	require.NoError(t, err)
	check, err := volume.Check()
	require.NoError(t, err)
	assert.True(t, check.Clean())
}

// state is everything that a run leaves behind.
type state struct {
	report    fserver.Report
	output    string
	registers []emulator.Registers
	memory    [][]byte
}

func runInSteps(t *testing.T, build func(fserver.Config) (*fserver.Crate, error), config fserver.Config, length, step time.Duration) state {
	var output strings.Builder
	config.Output = &output
	crate := must(t)(build(config))
	for !crate.Done() && crate.Now() < length {
		crate.Run(min(length, crate.Now()+step))
	}
	require.NoError(t, errors.Join(crate.Err(), crate.Close()))
	s := state{report: crate.Report(), output: output.String()}
	for _, board := range crate.Boards() {
		memory := make([]byte, 0x10000)
		for addr := range memory {
			memory[addr] = board.Machine.Peek(uint16(addr))
		}
		s.registers, s.memory = append(s.registers, board.Machine.Registers()), append(s.memory, memory)
	}
	return s
}

func (s state) requireEqual(t *testing.T, other state) {
	require.Equal(t, s.report, other.report)
	require.Equal(t, s.output, other.output)
	require.Equal(t, s.registers, other.registers)
	require.True(t, assert.ObjectsAreEqual(s.memory, other.memory), "the memories differ")
}

func TestARunIsAFunctionOfItsInputs(t *testing.T) {
	t.Parallel()
	config := fserver.Config{Clients: 2, Noise: 2}
	whole := runInSteps(t, fserver.NewDemo, config, time.Hour, time.Hour)
	whole.requireEqual(t, runInSteps(t, fserver.NewDemo, config, time.Hour, time.Second/60))
	config.Seed = 1
	assert.NotEqual(t, whole.report.Wire.SHA256, runInSteps(t, fserver.NewDemo, config, time.Hour, time.Hour).report.Wire.SHA256)
}

// inLockstep spares the slow half of the comparison when -cpu repeats it.
var inLockstep sync.Map

func TestFastEqualsLockstep(t *testing.T) {
	t.Parallel()
	const loader = "10 GOSUB 50000: RQ$ = \"BSAVE F,A8192,L16384\": GOSUB 51000\n" +
		"20 RQ$ = \"BLOAD F\": FOR I = 1 TO 30: GOSUB 51000: NEXT\n"
	for name, test := range map[string]struct {
		build  func(fserver.Config) (*fserver.Crate, error)
		config fserver.Config
	}{
		"demo":         {fserver.NewDemo, fserver.Config{}},
		"mixed speeds": {fserver.NewDemo, fserver.Config{Clients: 2, ServerMHz: 8, Noise: 5}},
		"computing": {fserver.New, fserver.Config{Clients: 5, Program: []byte(
			`10 GOSUB 50000
20 FOR I = 1 TO ID: X = SIN(I): NEXT: PRINT X: RQ$ = "BSAVE F,A768,L9": GOSUB 51000
30 N = N + 1: IF N < 20 GOTO 20`)}},
		"busy": {fserver.New, fserver.Config{Clients: 8, Program: guest.RandomMessages(), Programs: map[int][]byte{10: []byte(loader)}}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			length := 9 * time.Second
			if long() {
				length = time.Hour
			} else if testing.Short() {
				length = 7 * time.Second
			}
			test.config.Cores = runtime.GOMAXPROCS(0)
			fast := runInSteps(t, test.build, test.config, length, time.Hour)
			require.NotEmpty(t, fast.report.Requests)
			want, known := inLockstep.Load(name)
			if !known {
				test.config.Scheduler = nadanet.Lockstep
				want = runInSteps(t, test.build, test.config, length, time.Hour)
				inLockstep.Store(name, want)
			}
			fast.requireEqual(t, want.(state))
		})
	}
}
