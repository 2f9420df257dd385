package shelltest

import (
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

type protectedDisk struct{ emulator.BlockDevice }

func (protectedDisk) ReadOnly() bool { return true }

func TestAProtectedDisk(t *testing.T) {
	t.Parallel()
	onEveryMix(t, func(t *testing.T, firmware mix) {
		data := newDataVolume(t)
		require.NoError(t, data.WriteFile("T", []byte("LINE\r"), prodos.Attributes{Type: prodos.TXT}))
		require.NoError(t, data.WriteFile("P", tokens(t, "10 END"), prodos.Attributes{Type: prodos.BAS}))
		r := firmware.switchOn(t, firmware.systemVolume(t).Device(), protectedDisk{data.Device()})
		r.Wait()
		r.Enter("PREFIX,D2")
		for _, command := range []string{"CREATE D", "BSAVE A,A768,L1", "BSAVE T,A768,L1,TTXT", "SAVE P", "SAVE NEW", "DELETE T", "LOCK T", "RENAME T,U"} {
			assert.Contains(t, r.Enter(command), "WRITE PROTECTED", command)
		}
		r.Enter(`10 D$=CHR$(4):PRINT D$"OPEN T":PRINT D$"READ T":INPUT A$:PRINT D$"CLOSE":PRINT A$`)
		assert.Equal(t, "RUN\n\nLINE\n\n]", r.Enter("RUN"))
	})
}

func TestCtrlCCutsACatalogShort(t *testing.T) {
	t.Parallel()
	const cout1, ctrlC = 0xFDF0, 0x03
	onEveryMix(t, func(t *testing.T, firmware mix) {
		m := firmware.boot(t)
		for i := range 5 {
			require.NoError(t, m.data.WriteFile(fmt.Sprint("FILE", i), nil, prodos.Attributes{Type: prodos.TXT}))
		}
		cancel := m.Watch(cout1, func() {
			if m.ROMSelected() && m.Registers().A == 'X'|0x80 {
				m.PressKey(ctrlC)
			}
		})
		output := m.Enter("CAT")
		cancel()
		assert.Equal(t, 1, strings.Count(output, "FILE"))
		assert.Contains(t, output, "BLOCKS FREE")
	})
}

// Apple's 80-column firmware changes both hooks at its first character.
func TestCommandsWorkInEightyColumns(t *testing.T) {
	t.Parallel()
	for _, model := range []emulator.Model{emulator.Enhanced, emulator.Unenhanced} {
		screen := func(shell string) string {
			m := mix{roms.Apple, roms.Apple, shell, model}.boot(t)
			const ctrlD = `PRINT CHR$(4)`
			m.Type(strings.Join([]string{
				"PR#3", "CREATE D", "10 " + ctrlD + `"CATALOG":` + ctrlD + `"VERIFY Q"`, "RUN", "",
			}, "\n"))
			m.Run(m.Now() + 3*time.Second)
			return strings.TrimRight(m.Text(), " \n\x7f")
		}
		want := screen(roms.Apple)
		require.Contains(t, want, "TOTAL BLOCKS:  280")
		assert.Equal(t, want, screen(roms.Builtin))
	}
}

func TestSlot3HasEightyColumns(t *testing.T) {
	t.Parallel()
	m := builtin.boot(t)
	m.Enter(`10 PRINT CHR$(4)"PR#3":PRINT SPC(50)6*7:PRINT CHR$(4)"CREATE D"`, "RUN")
	assert.Contains(t, m.Text(), strings.Repeat(" ", 50)+"42\n")
	assert.Len(t, m.files(), 1, "commands must still work")
}
