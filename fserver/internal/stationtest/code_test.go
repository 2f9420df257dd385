package stationtest

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
	"example.com/applecrate/roms"
)

var (
	printX = []byte{0xA9, 'X' | 0x80, 0x20, 0xED, 0xFD, 0x20, 0x8E, 0xFD}
	rts    = []byte{0x60}
	// quit is at $2008, and has its list after it.
	quit = []byte{0x20, 0x00, 0xBF, 0x65, 0x0E, 0x20, 4, 0, 0, 0, 0, 0, 0}
)

func TestBinaryAndSystemFilesRun(t *testing.T) {
	eachFirmware(t, func(t *testing.T, firmware string) {
		for name, ending := range map[string][]byte{"x#060801": rts, "x#060300": rts, "x.system#ff2000": quit} {
			path := filepath.Join(t.TempDir(), name)
			require.NoError(t, os.WriteFile(path, append(printX[:len(printX):len(printX)], ending...), 0o666))
			program, err := fserver.ReadProgram(path)
			require.NoError(t, err)
			config := fserver.Config{Firmware: firmware, Program: program}
			assert.Equal(t, "X\n", run(t, config).Board(3).Output(), name)

			alone, err := fserver.NewAlone(config)
			require.NoError(t, err)
			require.NoError(t, alone.Finish(t.Context(), limit))
			assert.Equal(t, "X\n", alone.Boards()[0].Output(), name)
		}
	})
}

func TestABreakInMachineCodeIsAFailure(t *testing.T) {
	t.Parallel()
	c := boot(t, fserver.Config{Explain: true, Program: fserver.Binary(0x803, []byte{0xEA, 0x00})})
	assert.ErrorContains(t, c.Finish(t.Context(), limit), "BRK instruction at $0804")
}

func TestTheLibraryDoesWhatItsHeaderSays(t *testing.T) {
	eachFirmware(t, func(t *testing.T, firmware string) {
		c := run(t, fserver.Config{Firmware: firmware, Clients: 2, Programs: map[int][]byte{
			3: compile(t, "testdata", "library"),
			4: []byte(`10 POKE 768,96: & ACCEPT(9,10,800)`),
		}})
		assert.Equal(t, "DONE\n", c.Board(3).Output())
		assert.Equal(t, "abXdef", string(c.File("F")))
		assert.Equal(t, "hi", string(c.Memory(4, 800, 2)))
		assert.Equal(t, []byte{0x34, 0x12}, c.Memory(4, 810, 2))
	})
}

func TestTheAssemblyInclude(t *testing.T) {
	t.Parallel()
	c := run(t, fserver.Config{Program: compile(t, "testdata", "include")})
	assert.Equal(t, "\x03hello", string(c.Memory(2, 0x300, 6)))
}

func TestPrimesGetFasterWithMoreBoards(t *testing.T) {
	t.Parallel()
	jobs, want, counts := "-DJOBS=2", "4203 PRIMES BELOW 40000\n", []int{2}
	if long() {
		jobs, want, counts = "", "78498 PRIMES BELOW 1000000\n", []int{1, 4, 15}
	}
	program := compile(t, "../../examples/primes", "primes", "CFLAGS="+jobs)
	before := limit
	for _, clients := range counts {
		c := run(t, fserver.Config{Firmware: roms.Builtin, Clients: clients, Program: program})
		assert.Equal(t, want, c.Board(3).Output())
		assert.Contains(t, string(c.File("PRIMES")), "40000 4203 BY ")
		assert.Less(t, c.Now(), before)
		before = c.Now()
		t.Logf("%d clients: %v from power-on", clients, c.Now())
	}
}
