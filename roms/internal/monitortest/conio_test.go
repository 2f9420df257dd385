package monitortest

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/roms"
)

func compileConio(t *testing.T) []byte {
	if _, err := exec.LookPath("cl65"); err != nil {
		t.Skip("needs cc65's cl65")
	}
	// cl65 leaves its object file beside the source.
	dir := t.TempDir()
	source, err := os.ReadFile("testdata/conio.c")
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(filepath.Join(dir, "conio.c"), source, 0o666))
	compile := exec.CommandContext(t.Context(), "cl65", "-t", "apple2enh", "-Wl", "-D,__EXEHDR__=0", "-o", "conio", "conio.c")
	compile.Dir = dir
	messages, err := compile.CombinedOutput()
	require.NoError(t, err, "%s", messages)
	program, err := os.ReadFile(filepath.Join(dir, "conio"))
	require.NoError(t, err)
	return program
}

func TestConioInEightyColumns(t *testing.T) {
	t.Parallel()
	program := compileConio(t)
	run := func(t *testing.T, firmware string) string {
		r := newRecorder(t, firmware, emulator.Enhanced)
		r.Store(0x803, program...)
		r.play("poke 73 0 96; poke BF00 0; call 803") // HIMEM, and no ProDOS
		r.play("keys k")
		return r.text.String()
	}
	ours := run(t, roms.Builtin)
	for _, row := range []string{
		"0|80 x 24", "3|" + strings.Repeat(" ", 45) + "~09~6E~76~65~72~73~65~20~14~65~78~74",
		"5|wraps round.", "6|at 0,6", "7|And stdio.", "10|" + strings.Repeat(" ", 30) + "Narrow",
	} {
		assert.Contains(t, ours, row)
	}
	t.Run("as on Apple's", func(t *testing.T) { assert.Equal(t, run(t, roms.Apple), ours) })
}
