package disasm

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

type memory []byte

func (m memory) Peek(addr uint16) byte { return m[int(addr)%len(m)] }

func noLabel(uint16) string { return "" }

func TestOperandsAreSpelled(t *testing.T) {
	label := func(at uint16) string { return map[uint16]string{0x12: "ptr"}[at] }
	for code, want := range map[string]string{
		"\xA9\x12": "LDA #$12", "\xB1\x12": "LDA (ptr),Y", "\xD0\xFE": "BNE $0000", "\x7C\x34\x12": "JMP ($1234,X)", "\x02": ".byte $02",
	} {
		require.Equal(t, want, Spell(memory(code), 0, label))
		require.EqualValues(t, len(code), Size(memory(code), 0))
	}
}

func TestEveryOpcodeAssemblesBack(t *testing.T) {
	if _, err := exec.LookPath("cl65"); err != nil {
		t.Skip("cc65 is not installed")
	}
	var code memory
	source, known := ".org 0\n", 0
	for opcode := range 256 {
		at := uint16(len(code))
		code = append(code, byte(opcode), 0x34, 0x12)
		text := Spell(code, at, noLabel)
		if !strings.HasPrefix(text, ".byte") {
			known++
		}
		code, source = code[:at+Size(code, at)], source+fmt.Sprintln("\t", text)
	}
	require.Equal(t, 178, known, "the 6502's 151, and the 65C02's 27")

	path := filepath.Join(t.TempDir(), "all")
	require.NoError(t, os.WriteFile(path+".s", []byte(source), 0o666))
	output, err := exec.Command("cl65", "-t", "none", "--cpu", "65sc02", "-o", path, path+".s").CombinedOutput()
	require.NoError(t, err, "%s", output)
	assembled, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Equal(t, []byte(code), assembled)
}
