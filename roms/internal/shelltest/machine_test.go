package shelltest

import (
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
	"example.com/applecrate/roms/internal/rig"
)

const (
	systemBlocks = 280
	dataBlocks   = 280

	mli = 0xBF00
	// A disk driver may use these six bytes. The block card's does not, so boot spoils them at each call.
	driverScratch = 0x3A

	// The two interpreters' installers leave different bytes here, so boot fills it.
	patternStart = 0x2000
	patternEnd   = 0x7000
)

// A mix names the set that each part of the firmware comes from.
type mix struct {
	rom, kernel, shell string
	model              emulator.Model
}

var (
	builtin = mix{rom: roms.Builtin, kernel: roms.Builtin, shell: roms.Builtin}
	apple   = mix{rom: roms.Apple, kernel: roms.Apple, shell: roms.Apple}

	// ours holds every setting in which our interpreter has to work.
	ours = []mix{
		builtin,
		{roms.Builtin, roms.Builtin, roms.Builtin, emulator.Unenhanced},
		{roms.Builtin, roms.Apple, roms.Builtin, emulator.Enhanced},
		{roms.Apple, roms.Builtin, roms.Builtin, emulator.Unenhanced},
		{roms.Apple, roms.Apple, roms.Builtin, emulator.Enhanced},
	}
)

func (m mix) String() string {
	name := m.shell + " shell, " + m.kernel + " kernel, " + m.rom + " ROM"
	if m.model == emulator.Unenhanced {
		name += ", 6502"
	}
	return name
}

// systemVolume returns a volume named SYS that boots the mix.
func (m mix) systemVolume(t testing.TB) *prodos.Volume {
	t.Helper()
	set := rig.Load(t, m.kernel, m.model)
	set.Shell = rig.Load(t, m.shell, m.model).Shell
	if set.Kernel == nil || set.Shell == nil {
		t.Skip("Apple's ProDOS has not been imported")
	}
	volume, err := set.NewVolume("SYS", systemBlocks)
	require.NoError(t, err)
	return volume
}

// A machine is at the prompt, with the volume DATA in drive 2 as its prefix.
type machine struct {
	*rig.Rig
	t    testing.TB
	data *prodos.Volume
	// offline makes a change to data that a cache must not miss.
	offline func(change func())
}

func (m mix) switchOn(t testing.TB, drives ...emulator.BlockDevice) *rig.Rig {
	t.Helper()
	return rig.New(t, m.model, rig.Load(t, m.rom, m.model).ROM, drives...)
}

func (m mix) boot(t testing.TB) *machine {
	t.Helper()
	return m.bootWith(t, newDataVolume(t))
}

func (m mix) bootWith(t testing.TB, data *prodos.Volume) *machine {
	t.Helper()
	return settle(t, m.switchOn(t, m.systemVolume(t).Device(), data.Device()), data)
}

func settle(t testing.TB, r *rig.Rig, data *prodos.Volume) *machine {
	t.Helper()
	r.Watch(mli, func() { r.Store(driverScratch, 0xA5, 0xA5, 0xA5, 0xA5, 0xA5, 0xA5) })
	r.Wait()
	for addr := patternStart; addr < patternEnd; addr++ {
		r.Poke(uint16(addr), byte(addr+addr>>8))
	}
	require.Equal(t, "PREFIX /DATA\n\b\n]", r.Enter("PREFIX /DATA"))
	return &machine{Rig: r, t: t, data: data, offline: func(change func()) { change() }}
}

func newDataVolume(t testing.TB) *prodos.Volume {
	t.Helper()
	volume, err := prodos.New("DATA", dataBlocks)
	require.NoError(t, err)
	return volume
}

func (m *machine) requireCleanVolume() {
	m.t.Helper()
	report, err := m.data.Check()
	require.NoError(m.t, err)
	require.True(m.t, report.Clean(), "%+v", report)
}
