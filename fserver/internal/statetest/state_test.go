package statetest

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/cratetest"
	"example.com/applecrate/fserver/internal/archive"
	"example.com/applecrate/fserver/internal/firmwaretest"
	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
)

func stateOf(t *testing.T, crate *fserver.Crate) *fserver.State {
	t.Helper()
	state, err := crate.State()
	require.NoError(t, err)
	return state
}

func throughFile(t *testing.T, state *fserver.State) *fserver.State {
	t.Helper()
	path := filepath.Join(t.TempDir(), "state")
	require.NoError(t, state.WriteFile(path))
	state, err := fserver.ReadState(path)
	require.NoError(t, err)
	return state
}

func resume(t *testing.T, state *fserver.State, config fserver.Config) *fserver.Crate {
	t.Helper()
	crate, err := state.Resume(config)
	require.NoError(t, err)
	return crate
}

// The crate is handed on from state to state, so one run tries many moments.
func TestARunGoesOnFromAnyMoment(t *testing.T) {
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		for _, s := range scenes {
			t.Run(s.name, func(t *testing.T) {
				if firmware == roms.Apple && sized(0, 1) == 0 && s.name != "alone" {
					t.Skip("on Apple's firmware this runs with CRATE_LONG=1")
				}
				unbroken, crate := s.start(t, fserver.Config{Firmware: firmware}), s.start(t, fserver.Config{Firmware: firmware})
				outcome := finish(t, unbroken)
				for _, moment := range moments(s.name, sized(3, 100), unbroken.Now()) {
					runTo(crate, moment)
					before := pictureOf(t, crate)
					crate = resume(t, throughFile(t, stateOf(t, crate)), fserver.Config{Unattended: true})
					require.Equal(t, before, pictureOf(t, crate), "at %v", moment)
				}
				require.Equal(t, outcome, finish(t, crate))
				require.Equal(t, pictureOf(t, unbroken), pictureOf(t, crate))
			})
		}
	})
}

func TestManyTestsStartFromOneCrate(t *testing.T) {
	t.Parallel()
	booted := cratetest.Boot(t, fserver.Config{Program: []byte(`
		10 GOSUB 50000: INPUT "NAME? "; N$: RQ$ = "BSAVE " + N$ + ",A768,L1": GOSUB 51000`)})
	booted.WaitFor(3, "NAME?", 10*time.Second)
	state := stateOf(t, booted.Crate)
	for _, name := range []string{"ONE", "TWO", "THREE"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c := cratetest.Resume(t, state)
			c.Type(3, name+"\n")
			c.WaitForEnd(5 * time.Second)
			assert.Equal(t, []string{name}, slices.Collect(maps.Keys(pictureOf(t, c.Crate).Files)))
		})
	}
}

func TestALoadedCratesOutputsGoOnFromTheMoment(t *testing.T) {
	t.Parallel()
	var whole, first, second, trace, vcd strings.Builder
	finish(t, scenes[2].start(t, fserver.Config{Output: &whole}))

	var rose time.Duration
	crate := scenes[2].start(t, fserver.Config{Output: &first, OnEdge: func(at time.Duration, high bool) {
		if rose = 0; high {
			rose = at
		}
	}})
	for !strings.Contains(first.String(), "SAVED 1") || rose == 0 {
		crate.Run(crate.Now() + time.Millisecond)
	}
	loaded := resume(t, stateOf(t, crate), fserver.Config{Output: &second, Trace: &trace, VCD: &vcd})
	packets := loaded.Report().Wire.Packets
	finish(t, loaded)
	require.NoError(t, loaded.Close())
	assert.Equal(t, whole.String(), first.String()+second.String())
	assert.Equal(t, 1+loaded.Report().Wire.Packets-packets, strings.Count(trace.String(), "\n"))
	assert.Contains(t, vcd.String(), fmt.Sprintf("#0\n0!\n#%d\n1!\n", rose))
}

func TestOptionsMayBeRepeatedButNotChanged(t *testing.T) {
	t.Parallel()
	config := fserver.Config{Clients: 2, Program: []byte("10 END"), DriftPPM: -1, Seed: 5}
	crate, err := fserver.New(config)
	require.NoError(t, err)
	state := stateOf(t, crate)
	resume(t, state, config)
	for fault, other := range map[string]fserver.Config{
		"seed is 5, which cannot be changed to 6": {Seed: 6},
		"differs in its program":                  {Program: []byte("10 STOP")},
		"brings its own disks":                    {Volume: blankVolume()},
		"the text to end the run on is empty":     {Until: []string{""}},
	} {
		_, err := state.Resume(other)
		assert.ErrorContains(t, err, fault)
	}
}

func unpacked(t *testing.T, state *fserver.State) []byte {
	path := filepath.Join(t.TempDir(), "state")
	require.NoError(t, state.WriteFile(path))
	file, err := os.Open(path)
	require.NoError(t, err)
	defer file.Close()
	body, err := archive.Unpack(file)
	require.NoError(t, err)
	return body
}

func requireAbsent(t *testing.T, body []byte, files ...[]byte) {
	const run, blank = 32, 4 // a run of no more different bytes than that is in every memory
	windows := map[string]bool{}
	for _, file := range files {
		for at := 0; at+run <= len(file); at++ {
			if window := file[at : at+run]; len(slices.Compact(slices.Sorted(slices.Values(window)))) > blank {
				windows[string(window)] = true
			}
		}
	}
	require.NotEmpty(t, windows)
	for at := 0; at+run <= len(body); at++ {
		if windows[string(body[at:at+run])] {
			t.Fatalf("the file has %x", body[at:at+run])
		}
	}
}

// The store is filled by hand with our own firmware, so that this needs nothing of Apple's.
func TestTheStoresFirmwareIsNamedAndNotContained(t *testing.T) {
	store := t.TempDir()
	t.Setenv("CRATE_FIRMWARE", store)
	set, err := roms.Load(roms.Builtin, emulator.Enhanced)
	require.NoError(t, err)
	system, err := set.NewVolume("SYSTEM", 280)
	require.NoError(t, err)
	require.NoError(t, prodos.CreateImage(filepath.Join(store, "prodos.po"), system.Device()))
	rom := filepath.Join(store, "2e-enhanced.rom")
	require.NoError(t, os.WriteFile(rom, set.ROM, 0o666))

	state := stateWithFirmwareEverywhere(t)
	requireAbsent(t, unpacked(t, state), set.ROM, set.Kernel, set.Shell)
	path := filepath.Join(t.TempDir(), "state")
	require.NoError(t, state.WriteFile(path))
	_, err = fserver.ReadState(path)
	require.NoError(t, err)

	sum := sha256.Sum256(set.ROM)
	set.ROM[0x3000]++
	require.NoError(t, os.WriteFile(rom, set.ROM, 0o666))
	_, err = fserver.ReadState(path)
	assert.ErrorIs(t, err, roms.ErrNotImported)
	assert.ErrorContains(t, err, fmt.Sprintf(`"Enhanced //e ROM" with the SHA-256 %x`, sum))
}

func TestApplesFirmwareIsNotContained(t *testing.T) {
	set, err := roms.Load(roms.Apple, emulator.Enhanced)
	if errors.Is(err, roms.ErrNotImported) || err == nil && set.Kernel == nil {
		t.Skip("Apple's firmware is not imported")
	}
	require.NoError(t, err)
	requireAbsent(t, unpacked(t, stateWithFirmwareEverywhere(t)), set.ROM, set.Boot, set.Kernel, set.Shell)

	controller, err := roms.DiskIIROM()
	if err != nil {
		t.Skip(err)
	}
	crate, err := fserver.New(fserver.Config{BootCard: emulator.NewDiskII(controller), BoardROM: set.ROM})
	require.NoError(t, err)
	requireAbsent(t, unpacked(t, stateOf(t, crate)), controller, set.ROM)
}

// stateWithFirmwareEverywhere has the ROM in RAM, in a served file and in a failure's snapshot, and the disk system on a workstation.
func stateWithFirmwareEverywhere(t *testing.T) *fserver.State {
	crate, err := fserver.New(fserver.Config{Firmware: roms.Apple, Workstations: true, Program: []byte(`
		10 FOR I = 0 TO 299: POKE 8192 + I, PEEK(57344 + I): NEXT: PRINT CHR$(4)"BSAVE COPY,A8192,L300": STOP`)})
	require.NoError(t, err)
	require.Contains(t, finish(t, crate), "STOP in line 10")
	return stateOf(t, crate)
}

func TestAFileIsReplacedInOneStep(t *testing.T) {
	t.Parallel()
	crate, err := fserver.NewAlone(fserver.Config{Program: []byte("10 END")})
	require.NoError(t, err)
	dir, state := t.TempDir(), stateOf(t, crate)
	path, link := filepath.Join(dir, "state"), filepath.Join(dir, "link")
	require.NoError(t, os.WriteFile(path, []byte("old"), 0o666))
	reader, err := os.Open(path)
	require.NoError(t, err)
	defer reader.Close()
	if os.Symlink(path, link) != nil {
		t.Skip("there are no symbolic links here")
	}
	require.NoError(t, state.WriteFile(link))
	old, err := io.ReadAll(reader)
	require.NoError(t, err)
	assert.Equal(t, "old", string(old), "the old file is replaced, and never written to")
	_, err = fserver.ReadState(path)
	assert.NoError(t, err)
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Len(t, entries, 2)
	assert.ErrorIs(t, state.WriteFile(filepath.Join(dir, "no", "state")), fs.ErrNotExist)
}
