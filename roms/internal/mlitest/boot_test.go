package mlitest

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
	"example.com/applecrate/roms/internal/rig"
)

const systemPathAt = 0x280

var systemFile = prodos.Attributes{Type: prodos.SYS}

func switchOn(t *testing.T, set *roms.Set, v *prodos.Volume) *machine {
	t.Helper()
	return &machine{Rig: rig.New(t, emulator.Enhanced, set.ROM, v.Device()), tb: t}
}

func (m *machine) systemPath() string {
	return string(m.Bytes(systemPathAt+1, int(m.Peek(systemPathAt))))
}

func TestBootStartsTheFirstSystemProgram(t *testing.T) {
	t.Parallel()
	eachFirmware(t, func(t *testing.T, firmware string) {
		set := rig.Load(t, firmware, emulator.Enhanced)
		v := systemVolume(t, set, 1600)
		require.NoError(t, v.Remove("BASIC.SYSTEM"))
		require.NoError(t, v.WriteFile("TEXT.SYSTEM", nil, prodos.Attributes{Type: prodos.TXT}))
		for _, name := range []string{"SYSTEM", "A.SYSTEM.B", "A", "B", "C", "D", "E", "F", "G", "H", "I", "J"} {
			require.NoError(t, v.WriteFile(name, []byte{0}, systemFile))
		}
		program := slices.Concat(idle, pattern(30_000))
		require.NoError(t, v.WriteFile("FIRST.SYSTEM", program, systemFile))
		require.NoError(t, v.WriteFile("SECOND.SYSTEM", []byte{0}, systemFile))

		m := switchOn(t, set, v)
		m.awaitIdle()
		require.Equal(t, program, m.Bytes(systemStart, len(program)))
		require.Equal(t, "FIRST.SYSTEM", m.systemPath())
		require.Equal(t, byte(bootUnit), m.Peek(lastUnitAt))
		require.Equal(t, "/BOOT/", m.must(call{op: getPrefix}).data)
		require.Equal(t, byte(0xB0), m.Peek(machineAt)&0xF9, "a //e with 128 KB and no clock")
	})
}

func TestBootFromAnySlotFindsEveryDrive(t *testing.T) {
	t.Parallel()
	set := rig.Load(t, roms.Builtin, emulator.Enhanced)
	for _, slot := range []int{2, 4, 5, 6, 7} {
		m := &machine{Rig: rig.New(t, emulator.Enhanced, set.ROM), tb: t}
		require.NoError(t, m.Insert(slot, emulator.NewBlockCard(systemVolume(t, set, 280).Device())))
		require.NoError(t, m.Insert(1, emulator.NewBlockCard(nil, newVolume(t, 280).Device())))
		m.awaitIdle()
		require.Less(t, m.Now(), time.Second)
		require.Equal(t, byte(1<<slot|1<<1), m.Peek(slotsAt))
		m.save("/DATA/A", pattern(600))
		require.Equal(t, byte(0x90), m.Peek(lastUnitAt))
	}
}

func TestBootSaysWhatIsMissing(t *testing.T) {
	t.Parallel()
	set := rig.Load(t, roms.Builtin, emulator.Enhanced)
	for file, want := range map[string]string{"PRODOS": "CANNOT LOAD PRODOS", "BASIC.SYSTEM": "CANNOT START IT: ERROR $46"} {
		v := systemVolume(t, set, 280)
		require.NoError(t, v.Remove(file))
		m := switchOn(t, set, v)
		m.Run(2 * time.Second)
		require.Contains(t, m.Text(), want)
	}
}

func TestQuitAsksForTheNextProgram(t *testing.T) {
	t.Parallel()
	volume := newVolume(t, 280)
	require.NoError(t, volume.WriteFile("NEXT", idle, systemFile))
	require.NoError(t, volume.WriteFile("HUGE", make([]byte, 0x9F01), systemFile))
	m := boot(t, roms.Builtin, volume.Device())
	quitAndWait := func() {
		m.begin(quit, 4, 0, 0, 0, 0, 0, 0)
		require.Contains(t, m.Wait(), "SYSTEM PROGRAM")
	}

	m.must(createFile("/DATA/LEFT.OPEN"))
	m.must(call{op: write, ref: m.open("/DATA/LEFT.OPEN", 8), data: pattern(700)})
	quitAndWait()
	require.Contains(t, m.Enter("/DATA/NONE"), "ERROR $46")
	require.Contains(t, m.Enter("/DATA/LEFT.OPEN"), "ERROR $4B")
	require.Contains(t, m.Enter("/DATA/HUGE"), "ERROR $56")
	m.Type("/DATA/NEXT\n")
	m.awaitIdle()
	require.Equal(t, "/DATA/NEXT", m.systemPath())
	require.Equal(t, pattern(700), m.load("/DATA/LEFT.OPEN"))

	quitAndWait()
	m.Type("\n")
	m.awaitIdle()
	require.Equal(t, "BASIC.SYSTEM", m.systemPath())
}

func TestApplesCommandInterpreterCannotTellTheKernelsApart(t *testing.T) {
	t.Parallel()
	var transcripts []string
	for _, firmware := range []string{roms.Apple, roms.Builtin} {
		set := rig.Load(t, roms.Apple, emulator.Enhanced)
		if set.Shell == nil {
			t.Skip("Apple's ProDOS has not been imported")
		}
		set.Kernel = rig.Load(t, firmware, emulator.Enhanced).Kernel
		system, err := set.NewVolume("BOOT", 280)
		require.NoError(t, err)
		data := newVolume(t, 280)
		r := rig.New(t, emulator.Enhanced, set.ROM, system.Device(), data.Device())
		r.Wait()
		transcripts = append(transcripts, r.Enter(
			"PREFIX", "PREFIX,S7,D2", "PREFIX", "CREATE SUB",
			`10 D$=CHR$(4):PRINT D$"OPEN SUB/T,L20":FOR I=0 TO 90 STEP 30:PRINT D$"WRITE SUB/T,R"I:PRINT "RECORD "I:NEXT`,
			`20 PRINT D$"READ SUB/T,R60":INPUT A$:PRINT D$"CLOSE":PRINT A$`,
			`30 PRINT D$"APPEND E":PRINT "PRINT 6*7":PRINT D$"CLOSE"`,
			"SAVE P", "NEW", "RUN P", "EXEC E", "BSAVE B,A$2000,L$3000", "BSAVE B,A$2000,L10,B$30000", "BLOAD B,L100,B$2000",
			"LOCK B", "DELETE B", "RENAME P,Q", "-P", "DELETE SUB", "STORE V", "RESTORE V", "CAT /NONE", "CATALOG", "CATALOG SUB",
		))
		requireClean(t, data)
	}
	require.Contains(t, transcripts[0], "RECORD 60")
	require.Equal(t, transcripts[0], transcripts[1])
}

// A kernel that is started as a system program looks there for the next one.
func TestTheBootLeavesTheRootDirectoryAt0C00(t *testing.T) {
	t.Parallel()
	eachFirmware(t, func(t *testing.T, firmware string) {
		m := boot(t, firmware, nil)
		left := string(m.Bytes(0x0C00, prodos.BlockSize))
		require.Equal(t, m.must(call{op: readBlock, ref: bootUnit, n: 2}).data, left)
	})
}
