package guest_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/applesoft"
)

var (
	literal = regexp.MustCompile(`"[^"]*"|\bREM\b.*|\bDATA\b[^:]*`)
	word    = regexp.MustCompile(`[A-Z][A-Z0-9]*`)
	// NadaNet reads these names letter by letter, whatever keywords they hold.
	ampersand = regexp.MustCompile(`& [A-Z ]+`)
	jump      = regexp.MustCompile(`(?:GOTO|GOSUB) ([0-9,]+)`)
)

func code(line string) string {
	return ampersand.ReplaceAllString(literal.ReplaceAllString(line, ""), "")
}

func programs(t *testing.T) map[string]string {
	ours, _ := filepath.Glob("*.bas")
	examples, _ := filepath.Glob("../examples/*.bas")
	require.NotEmpty(t, ours)
	texts := map[string]string{}
	for _, name := range slices.Concat(ours, examples) {
		text, err := os.ReadFile(name)
		require.NoError(t, err)
		texts[name] = string(text)
	}
	return texts
}

// Applesoft finds AT in "RA THEN" and FOR in "DF OR", and says so only when that line runs.
func TestNoNameHidesAKeyword(t *testing.T) {
	for name, text := range programs(t) {
		for line := range strings.Lines(text) {
			program, err := applesoft.Tokenize([]byte(line))
			require.NoError(t, err)
			listed, err := applesoft.List(program)
			require.NoError(t, err)
			assert.Equal(t, word.FindAllString(code(line), -1), word.FindAllString(code(listed), -1), "%s: %s", name, line)
		}
	}
}

// The lines of remarks in these are left off the disk.
func TestNoJumpLandsOnARemark(t *testing.T) {
	texts := programs(t)
	for _, text := range []string{texts["startup.bas"], texts["assembly.bas"], texts["fserver.bas"] + texts["fserver.lock.bas"]} {
		jumps := jump.FindAllStringSubmatch(text, -1)
		require.NotEmpty(t, jumps)
		for _, match := range jumps {
			for target := range strings.SplitSeq(match[1], ",") {
				assert.True(t, strings.Contains(text, "\n"+target+" ") && !strings.Contains(text, "\n"+target+" REM"), match[0])
			}
		}
	}
}
