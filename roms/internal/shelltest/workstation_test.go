package shelltest

import (
	"fmt"
	"hash/crc32"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
	"example.com/applecrate/roms/internal/rig"
)

const (
	connectCard  = "CALL 51042"
	cardAtPrompt = 0xC76B
	// Apple's ROM puts its own pages there at times.
	cardPage, cardsFirstByte = 0xC700, 0x6C
	diskSlot                 = 5
)

// A place is where a workstation has the volume DATA.
type place struct {
	name string
	// remote boots a workstation, and local a machine with the same volumes in the same drives.
	remote, local func(mix, testing.TB, *prodos.Volume) *machine
	// differences has the sessions that must differ there. docs/workstations.md lists their causes.
	differences map[string]string
}

var places = []place{
	{"served volume", mix.bootOnServedVolume, mix.bootWith, map[string]string{
		"the vectors":               "the card's & commands",
		"a full disk while writing": "putting writes off",
	}},
	{"private disk", mix.bootOnPrivateDisk, mix.bootWithSecondCard, map[string]string{"the vectors": "the card's & commands"}},
}

func (m mix) bootWorkstation(t testing.TB, served *prodos.Volume, disks ...fserver.NetDisk) (*rig.Rig, *prodos.Volume) {
	t.Helper()
	system := m.systemVolume(t)
	crate, err := fserver.New(fserver.Config{Firmware: m.rom, Model: m.model, Volume: served.Device(), NetBoot: system.Device(), NetDisks: disks})
	require.NoError(t, err)
	served, err = crate.Volume()
	require.NoError(t, err)
	machine := crate.Board(3).Machine
	atPrompt := func() bool { return machine.Peek(cardPage) == cardsFirstByte && machine.Peek(cardAtPrompt) != 0 }
	r := rig.Join(t, machine, rig.Network{Run: crate.Run, Reset: crate.Board(3).Reset, AtPrompt: atPrompt})
	r.Limit = 3 * time.Minute
	return r, served
}

func (m mix) bootOnServedVolume(t testing.TB, data *prodos.Volume) *machine {
	t.Helper()
	r, served := m.bootWorkstation(t, data)
	booted := settle(t, r, served)
	booted.Enter(connectCard)
	return booted
}

func (m mix) bootOnPrivateDisk(t testing.TB, data *prodos.Volume) *machine {
	t.Helper()
	served := otherVolume(t)
	image, err := prodos.EncodeImage(".po", data.Device())
	require.NoError(t, err)
	require.NoError(t, served.Mkdir("DISKS"))
	require.NoError(t, served.WriteFile(diskFile, image, prodos.Attributes{Type: prodos.BIN}))
	r, served := m.bootWorkstation(t, served, fserver.NetDisk{ID: 3, Name: "DATA"})
	data, err = prodos.Open(&remoteDisk{served: served})
	require.NoError(t, err)
	booted := settle(t, r, data)
	booted.Enter(connectCard)
	booted.offline = func(change func()) {
		booted.Enter(`& RELEASE("DATA")`)
		change()
		booted.Enter(`& ATTACH("DATA")`)
	}
	return booted
}

func (m mix) bootWithSecondCard(t testing.TB, data *prodos.Volume) *machine {
	t.Helper()
	other := otherVolume(t)
	require.NoError(t, other.Mkdir("DISKS"))
	require.NoError(t, other.WriteFile(diskFile, make([]byte, dataBlocks*prodos.BlockSize), prodos.Attributes{Type: prodos.BIN}))
	r := m.switchOn(t, m.systemVolume(t).Device(), other.Device())
	require.NoError(t, r.Insert(diskSlot, emulator.NewBlockCard(data.Device())))
	return settle(t, r, data)
}

func otherVolume(t testing.TB) *prodos.Volume {
	volume, err := prodos.New("SERVED", 1600)
	require.NoError(t, err)
	return volume
}

const diskFile = "DISKS/DATA"

// remoteDisk is the blocks of the disk's file, as the server has them now.
type remoteDisk struct{ served *prodos.Volume }

func (d *remoteDisk) Blocks() int    { return dataBlocks }
func (d *remoteDisk) ReadOnly() bool { return false }

func (d *remoteDisk) ReadBlock(n int, p []byte) error {
	image, err := d.served.ReadFile(diskFile)
	if err == nil {
		copy(p, image[n*prodos.BlockSize:])
	}
	return err
}

func (d *remoteDisk) WriteBlock(n int, p []byte) error {
	image, err := d.served.ReadFile(diskFile)
	if err != nil {
		return err
	}
	copy(image[n*prodos.BlockSize:], p)
	return d.served.WriteFile(diskFile, image, prodos.Attributes{Type: prodos.BIN})
}

func long() bool { return os.Getenv("CRATE_LONG") == "1" }

func eachPlace(t *testing.T, test func(*testing.T, mix, place)) {
	firmwares := []mix{builtin}
	if long() {
		firmwares = append(firmwares, apple)
	}
	for _, firmware := range firmwares {
		for _, p := range places {
			t.Run(firmware.rom+"/"+p.name, func(t *testing.T) {
				t.Parallel()
				firmware.systemVolume(t)
				test(t, firmware, p)
			})
		}
	}
}

func TestTranscriptsOnAWorkstation(t *testing.T) {
	t.Parallel()
	const sample = 16
	eachPlace(t, func(t *testing.T, firmware mix, p place) {
		eachSession(t, sharedTranscripts, func(t *testing.T, s rig.Session) {
			if !long() && crc32.ChecksumIEEE([]byte(p.name+s.Title))%sample != 0 {
				return
			}
			if p.name == "private disk" && s.Title == "PR# and IN#" {
				return // it reads keys from slot 5, where the local machine has a card
			}
			local, remote := p.local(firmware, t, newDataVolume(t)), p.remote(firmware, t, newDataVolume(t))
			want, got := replay(s, local, nil), replay(s, remote, nil)
			if cause := p.differences[s.Title]; cause != "" {
				assert.NotEqual(t, want, got, "%s no longer makes a difference", cause)
				return
			}
			if want != got && firmware == apple && strings.Contains(got, "BLOCKS FREE:65") {
				t.Skip("Apple's kernel on the server has lost count of its free blocks")
			}
			assert.Equal(t, want, got)
			local.Enter("CLOSE")
			remote.Enter("CLOSE")
			remote.requireCleanVolume()
			assert.Equal(t, local.files(), remote.files())
		})
	})
}

func TestRandomCommandsOnAWorkstation(t *testing.T) {
	t.Parallel()
	seeds, steps := uint64(1), 30
	if long() {
		seeds, steps = 8, 2*stepsPerHalf
	}
	eachPlace(t, func(t *testing.T, firmware mix, p place) {
		for seed := range seeds {
			t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
				t.Parallel()
				volume := func() *prodos.Volume {
					v := crowdedVolume(t, newGenerator(seed))
					if p.name == "served volume" { // it reports a full disk later than a local one
						require.NoError(t, v.Remove("FILLER"))
					}
					return v
				}
				agreeFor(t, steps, newGenerator(seed), p.local(firmware, t, volume()), p.remote(firmware, t, volume()))
			})
		}
	})
}

func TestAWorkstationHasItsOwnRAMDisk(t *testing.T) {
	t.Parallel()
	m := builtin.bootOnServedVolume(t, newDataVolume(t))
	m.Enter("BSAVE /RAM/A,A$2000,L$3000", "BLOAD /RAM/A,A$5000")
	assert.Equal(t, m.Bytes(0x2000, 0x3000), m.Bytes(0x5000, 0x3000))
	assert.Contains(t, m.Enter("CAT /RAM"), "BLOCKS FREE:   94")
}
