package mlitest

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
)

const (
	ramUnit     = 0xB0
	ramDriverAt = 0xBF26

	store80On, readMain, readAux, writeMain, writeAux, page2On, hiresOn = 0x01, 0x02, 0x03, 0x04, 0x05, 0x55, 0x57
	auxCard, romIn, bank2In, bank1In                                    = 0x09, 0x82, 0x83, 0x8B
)

// flip touches soft switches, from the zero page of either memory.
func (m *machine) flip(switches ...byte) {
	const at, opSTA = 0x90, 0x8D
	for _, s := range switches {
		opcode := byte(opSTA)
		if s >= 0x80 {
			opcode = opLDA
		}
		m.Store(at, opcode, s, 0xC0)
		m.SetRegisters(emulator.Registers{PC: at, S: 0xFF})
		m.Run(m.Now() + 1)
	}
}

func (m *machine) auxBytes(addr uint16, count int) []byte {
	m.flip(readAux)
	defer m.flip(readMain)
	return m.Bytes(addr, count)
}

func TestRAMIsAnEmptyVolumeInSlot3Drive2(t *testing.T) {
	t.Parallel()
	eachFirmware(t, func(t *testing.T, firmware string) {
		m := boot(t, firmware, nil)
		require.Equal(t, byte(0xBF), m.Peek(unitsAt+1+uint16(m.Peek(unitsAt))), "the last unit")
		require.Equal(t, []byte{0x00, 0xFF}, m.Bytes(ramDriverAt, 2))
		require.Equal(t, info{access: 0xC3, fileType: 15, storage: 15, aux: 127, blocks: 8}, m.must(call{op: getInfo, path: "/RAM"}).info)
		for i := range 12 {
			m.must(createFile(fmt.Sprint("/RAM/F", i)))
		}
		require.Equal(t, errDirFull, m.do(createFile("/RAM/MORE")).code)
	})
}

func TestRAMCanBeFilled(t *testing.T) {
	t.Parallel()
	eachFirmware(t, func(t *testing.T, firmware string) {
		m := boot(t, firmware, nil)
		m.must(createDirectory("/RAM/D"))
		m.save("/RAM/A", pattern(100*prodos.BlockSize))
		m.save("/RAM/D/B", pattern(16*prodos.BlockSize-1)) // its index block is in the language card
		require.Equal(t, errDiskFull, m.do(createFile("/RAM/C")).code)
		require.Equal(t, pattern(100*prodos.BlockSize), m.load("/RAM/A"))
		require.Equal(t, pattern(16*prodos.BlockSize-1), m.load("/RAM/D/B"))
	})
}

// This is how programs keep /RAM out of the double hi-res pages.
func TestTheFirstTwo8KFilesLieOnTheGraphicsPages(t *testing.T) {
	t.Parallel()
	eachFirmware(t, func(t *testing.T, firmware string) {
		m := boot(t, firmware, nil)
		text, pages := m.auxBytes(0x0400, 0x800), pattern(0x4000)
		m.save("/RAM/ONE", pages[:0x2000])
		m.save("/RAM/TWO", pages[0x2000:])
		require.Equal(t, pages, m.auxBytes(0x2000, 0x4000))
		m.save("/RAM/REST", pattern(84*prodos.BlockSize))
		require.Equal(t, pages, m.auxBytes(0x2000, 0x4000))
		require.Equal(t, text, m.auxBytes(0x0400, 0x800))
	})
}

func TestRAMBlocksLieWhereProDOSKeepsThem(t *testing.T) {
	t.Parallel()
	eachFirmware(t, func(t *testing.T, firmware string) {
		m := boot(t, firmware, nil)
		all := pattern(128 * prodos.BlockSize)
		block := func(n int) []byte { return all[n*prodos.BlockSize:][:prodos.BlockSize] }
		for n := range 127 {
			m.must(call{op: writeBlock, ref: ramUnit, n: n, buffer: dataArea + 7, data: block(n)})
		}
		for n := range 127 {
			got := []byte(m.must(call{op: readBlock, ref: ramUnit, n: n, buffer: dataArea + 9}).data)
			switch {
			case n == 2 || n >= 8:
				require.Equal(t, block(n), got, "block %d", n)
			case n != 3:
				require.Equal(t, make([]byte, prodos.BlockSize), got, "block %d", n)
			}
		}
		for _, n := range []int{128, 0x108} {
			require.Equal(t, errIO, m.do(call{op: readBlock, ref: ramUnit, n: n}).code)
		}
		for n, addr := range map[int]uint16{8: 0x2000, 9: 0x1000, 27: 0x4200, 77: 0x1800, 92: 0xBE00, 95: 0x1E00} {
			require.Equal(t, block(n), m.auxBytes(addr, prodos.BlockSize), "block %d", n)
		}
		m.flip(auxCard, bank1In)
		require.Equal(t, all[96*prodos.BlockSize:104*prodos.BlockSize], m.Bytes(0xD000, 0x1000))
		m.flip(bank2In)
		require.Equal(t, all[104*prodos.BlockSize:127*prodos.BlockSize], m.Bytes(0xD000, 0x2E00))
	})
}

func TestRAMWorksWhileDoubleHiresIsShown(t *testing.T) {
	t.Parallel()
	eachFirmware(t, func(t *testing.T, firmware string) {
		m := boot(t, firmware, nil)
		shown := m.Bytes(0x2000, 0x2000)
		m.flip(store80On, hiresOn)
		m.save("/RAM/A", pattern(0x2000))
		require.Equal(t, shown, m.Bytes(0x2000, 0x2000))
		m.flip(page2On) // which reaches auxiliary memory only if 80STORE is on again
		require.Equal(t, pattern(0x2000), m.Bytes(0x2000, 0x2000))
	})
}

// A program that has used auxiliary memory puts the volume back by calling its driver.
func TestTheRAMDriverFormats(t *testing.T) {
	t.Parallel()
	eachFirmware(t, func(t *testing.T, firmware string) {
		const driverParams, format, knownRTS = 0x42, 3, 0xFF58
		m := boot(t, firmware, nil)
		m.save("/RAM/A", pattern(9000))
		m.flip(bank1In, bank1In)
		require.Equal(t, byte(opRTS), m.Peek(knownRTS))
		m.Store(driverParams, format, ramUnit, 0x00, 0x20)
		out, _ := m.Call(emulator.Registers{PC: uint16(number(m.Bytes(ramDriverAt, 2)))})
		require.Zero(t, out.A|out.P&1)
		m.flip(romIn)
		require.Equal(t, 8, m.must(call{op: getInfo, path: "/RAM"}).info.blocks)
		require.Equal(t, errNoFile, m.do(call{op: getInfo, path: "/RAM/A"}).code)
	})
}

// Programs written before there was a /RAM do not remove it.
func TestAProgramMayOverwriteRAMWithoutRemovingIt(t *testing.T) {
	t.Parallel()
	m := boot(t, roms.Builtin, newVolume(t, 280).Device())
	mine := slices.Repeat([]byte{0x02}, 0xBE00)
	m.flip(writeAux)
	m.Store(0x0200, mine...)
	m.flip(writeMain)
	m.must(call{op: onLine})
	require.Equal(t, errNoVolume, m.do(call{op: getInfo, path: "/RAM"}).code)
	m.save("/DATA/A", pattern(3000))
	require.Equal(t, pattern(3000), m.load("/DATA/A"))
	require.Equal(t, mine, m.auxBytes(0x0200, len(mine)))
}
