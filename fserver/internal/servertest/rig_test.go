package servertest

import (
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/internal/firmwaretest"
	"example.com/applecrate/fserver/internal/sysvol"
	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
)

const (
	ok          = 128
	resultBlock = 0x260
	firstClient = 3
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// A kit is the software under test.
type kit struct{ firmware, server string }

// each runs a test with either server on either firmware set, all in parallel.
func each(t *testing.T, test func(t *testing.T, k kit)) {
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		for _, server := range []string{fserver.ServerApplesoft, fserver.ServerAssembly} {
			t.Run(server, func(t *testing.T) {
				t.Parallel()
				test(t, kit{firmware, server})
			})
		}
	})
}

// scale chooses between a sample and the full size.
func scale[T any](sample, full T) T {
	if os.Getenv("CRATE_LONG") != "" {
		return full
	}
	return sample
}

func tokens(text string) []byte { return must(applesoft.Tokenize([]byte(text))) }

// noise returns bytes that differ with their length.
func noise(length int) []byte {
	random := rand.New(rand.NewPCG(uint64(length), 0))
	data := make([]byte, length)
	for i := range data {
		data[i] = byte(random.Uint32())
	}
	return data
}

func newVolume(blocks int) *prodos.Volume { return must(prodos.New("V", blocks)) }

func put(t *testing.T, v *prodos.Volume, path string, data []byte, kind prodos.FileType, aux uint16) {
	require.NoError(t, v.WriteSparseFile(path, data, prodos.Attributes{Type: kind, Aux: aux}))
}

// catalog describes every file of a volume, with a checksum of its data.
func catalog(v *prodos.Volume) []string {
	var files []string
	for _, e := range must(v.ListAll("")) {
		var data []byte
		if e.Type != prodos.DIR {
			data = must(v.ReadFile(e.Path))
		}
		files = append(files, fmt.Sprintf("%s %v aux=%04X locked=%t %d bytes, %08X", e.Path, e.Type, e.Aux, e.Locked, len(data), crc32.ChecksumIEEE(data)))
	}
	return files
}

func peek(m *emulator.Machine, addr, length int) []byte {
	data := make([]byte, length)
	for i := range data {
		data[i] = m.Peek(uint16(addr + i))
	}
	return data
}

func poke(m *emulator.Machine, addr int, data []byte) {
	for i, b := range data {
		m.Poke(uint16(addr+i), b)
	}
}

// finish runs a crate until its programs have ended without an error.
func finish(t *testing.T, config fserver.Config) *fserver.Crate {
	t.Helper()
	crate := must(fserver.New(config))
	require.NoError(t, crate.Finish(t.Context(), 2*time.Minute))
	return crate
}

// driver gives each command that the test leaves at $1E00 to FSERVER, or to
// the local disk system if there is one. It is the same program on both, so
// that SAVE writes the same file.
const driver = `
10 RQ$ = "": I = PEEK(105) + 256 * PEEK(106) + 2: POKE I + 1,0: POKE I + 2,30: RD = I
20 DISK = PEEK(48896) = 76 AND PEEK(48640) = 76: GOSUB 50000: EH = 1: ONERR GOTO 90
30 POKE 7676,1
40 IF PEEK(7676) GOTO 40
50 POKE RD,PEEK(7679): POKE 7677,128: IF DISK THEN PRINT CHR$(4);RQ$: GOTO 30
60 GOSUB 51000: POKE 7677,RC: GOTO 30
90 POKE 7677,PEEK(222): CALL 54915: GOTO 30
`

const (
	idleCell    = 7676
	resultCell  = 7677
	commandCell = 7679 // the length, then the text

	// Commands in tests load and save only here, clear of the driver and its strings.
	window, windowSize = 0x2000, 0x7000
)

func driverProgram() []byte { return must(sysvol.Prepare(tokens(driver))) }

// A station is a machine that runs the driver, and the volume that its commands reach.
type station struct {
	*emulator.Machine
	t      *testing.T
	volume *prodos.Volume
	crate  *fserver.Crate // nil for a local station
}

func newLocal(t *testing.T, firmware string, volume *prodos.Volume) *station {
	set := must(roms.Load(firmware, emulator.Enhanced))
	system := must(set.NewVolume("SYSTEM", 280))
	put(t, system, "STARTUP", tokens(`10 PRINT CHR$(4)"PREFIX /V": PRINT CHR$(4)"RUN /SYSTEM/DRIVER"`), prodos.BAS, 0x801)
	put(t, system, "DRIVER", driverProgram(), prodos.BAS, 0x801)
	machine := must(emulator.New(emulator.Config{ROM: set.ROM}))
	require.NoError(t, machine.Insert(7, emulator.NewBlockCard(system.Device(), volume.Device())))
	return (&station{Machine: machine, t: t, volume: volume}).start()
}

// newRemote boots a crate whose clients run the driver, and returns the first.
func newRemote(t *testing.T, config fserver.Config, volume *prodos.Volume) *station {
	config.Program = driverProgram()
	if config.Volume == nil {
		config.Volume = volume.Device()
	}
	crate := must(fserver.New(config))
	return (&station{Machine: crate.Board(firstClient).Machine, t: t, volume: volume, crate: crate}).start()
}

// other returns another client of the same crate.
func (s *station) other(id int) *station {
	return (&station{Machine: s.crate.Board(id).Machine, t: s.t, volume: s.volume, crate: s.crate}).start()
}

func (s *station) start() *station {
	s.wait()
	poke(s.Machine, window, noise(windowSize))
	return s
}

func (s *station) pass(d time.Duration) {
	if s.crate != nil {
		s.crate.Run(s.crate.Now() + d)
	} else {
		s.Run(s.Now() + d)
	}
}

func (s *station) wait() (result int) {
	s.t.Helper()
	for deadline := s.Now() + 2*time.Minute; s.Peek(idleCell) != 1; s.pass(20 * time.Millisecond) {
		if s.Now() > deadline {
			if s.crate != nil {
				s.t.Logf("the server shows:\n%s", s.crate.Boards()[0].Machine.Text())
			}
			s.t.Fatalf("no result for %q; the screen shows:\n%s", peek(s.Machine, commandCell+1, int(s.Peek(commandCell))), s.Text())
		}
	}
	return int(s.Peek(resultCell))
}

func (s *station) send(command string) {
	poke(s.Machine, commandCell, append([]byte{byte(len(command))}, command...))
	s.Poke(idleCell, 0)
}

func (s *station) do(command string) (result int) {
	s.t.Helper()
	s.send(command)
	return s.wait()
}

func (s *station) mustDo(commands ...string) {
	s.t.Helper()
	for _, command := range commands {
		require.Equal(s.t, ok, s.do(command), command)
	}
}

// memory returns what a command may have loaded: the window and the program.
func (s *station) memory() []byte {
	const programEnd = 0xAF
	end := int(s.Peek(programEnd)) | int(s.Peek(programEnd+1))<<8
	return append(peek(s.Machine, window, windowSize), peek(s.Machine, 0x801, end-0x801)...)
}
