package bootdisk

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
)

func emptyFloppy(t *testing.T, name string) string {
	v, err := prodos.New(name, 280)
	require.NoError(t, err)
	return writeImage(t, name+".po", bytesOf(v))
}

// besideFloppies boots the built-in disk system from the block card, with a Disk II whose ROM is only a signature.
func besideFloppies(t *testing.T, floppies ...string) (*emulator.Machine, *Disk) {
	disk, err := Open(builtinDisk(t, 1600))
	require.NoError(t, err)
	rom := make([]byte, 256)
	rom[1], rom[5], rom[7] = 0x20, 0x03, 0x3C
	require.NoError(t, disk.addFloppies(rom, floppies))
	set, err := roms.Load(roms.Builtin, emulator.Enhanced)
	require.NoError(t, err)
	m, err := emulator.New(emulator.Config{ROM: set.ROM})
	require.NoError(t, err)
	require.NoError(t, m.Insert(7, emulator.NewBlockCard(disk.Device)))
	require.NoError(t, m.Insert(6, disk.DiskII))
	await(t, m, "", "\n]")
	return m, disk
}

func await(t *testing.T, m *emulator.Machine, keys, want string) {
	t.Helper()
	m.Type(keys)
	for limit := m.Now() + time.Minute; !strings.Contains(m.Text(), want) || m.FloppyBusy(); m.Run(m.Now() + time.Second/4) {
		require.Less(t, m.Now(), limit, "no %q on the screen:\n%s", want, m.Text())
	}
}

func TestNoWriteIsLostHoweverImpatientTheSwap(t *testing.T) {
	t.Parallel()
	paths := []string{emptyFloppy(t, "A"), emptyFloppy(t, "B"), emptyFloppy(t, "C")}
	m, disk := besideFloppies(t, paths...)
	const size = 9000
	var saved [][]byte
	for number := range paths {
		saved = append(saved, bytes.Repeat([]byte{byte(number), 1, 2}, size/3))
		for i, value := range saved[number] {
			m.Poke(uint16(0x4000+i), value)
		}
		m.Type(fmt.Sprintf("BSAVE PART%d,A$4000,L%d,S6,D1\n", number, size))
		for limit := m.Now() + time.Minute; !m.FloppyBusy(); m.Run(m.Now() + time.Millisecond) {
			require.Less(t, m.Now(), limit, m.Text())
		}
		for m.FloppyBusy() {
			require.ErrorIs(t, m.SwapFloppy(1, -1), emulator.ErrDriveBusy)
			m.Run(m.Now() + time.Millisecond)
		}
		require.NoError(t, m.SwapFloppy(1, (number+1)%len(paths)))
	}
	require.NoError(t, disk.Close())

	for number, path := range paths {
		require.NoError(t, prodos.ViewImage(path, func(v *prodos.Volume) error {
			data, err := v.ReadFile(fmt.Sprint("PART", number))
			require.NoError(t, err)
			assert.True(t, bytes.Equal(saved[number], data))
			report, err := v.Check()
			assert.Empty(t, report.Damage)
			return err
		}))
	}
}

func TestADriveBorrowsTheOthersDiskAndGivesItBack(t *testing.T) {
	t.Parallel()
	m, disk := besideFloppies(t, emptyFloppy(t, "ONE"), emptyFloppy(t, "TWO"), emptyFloppy(t, "THREE"))
	defer disk.Close()
	holds := func(drive int, want string) {
		t.Helper()
		await(t, m, "HOME: PRINT 6*7\n", "42\n")
		await(t, m, fmt.Sprintf("CAT,S6,D%d\n", drive), want)
	}
	holds(1, "/ONE")
	holds(2, "/TWO")
	require.NoError(t, m.SwapFloppy(1, 1))
	holds(1, "/TWO")
	holds(2, "I/O ERROR")
	require.NoError(t, m.SwapFloppy(1, 2))
	holds(1, "/THREE")
	holds(2, "/TWO")

	disks, chosen := m.Floppies()
	assert.Equal(t, [2]int{2, 1}, chosen)
	assert.Equal(t, "THREE.po", disks[2].Name)
	assert.ErrorContains(t, m.SwapFloppy(3, 0), "drives 1 and 2")
	assert.ErrorContains(t, m.SwapFloppy(1, 3), "there is no floppy 3")
}

func TestAnImageThatIsNoFloppyIsRefusedAndReleased(t *testing.T) {
	boot, good, large := builtinDisk(t, 1600), emptyFloppy(t, "GOOD"), builtinDisk(t, 1600)
	for range 2 {
		disk, err := Open(boot)
		require.NoError(t, err)
		assert.ErrorContains(t, disk.addFloppies(nil, []string{good, large}), large+` is no 5.25" floppy`)
		require.NoError(t, disk.Close())
	}
}
