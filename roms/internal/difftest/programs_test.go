package difftest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/emulator"
	"example.com/applecrate/roms"
)

// ownPrograms returns the scripts in testdata/programs, by the names of their records.
// Each line is typed at the prompt, except that those that start with < are answers.
func ownPrograms(t *testing.T) map[string]script {
	paths, err := filepath.Glob("testdata/programs/*.bas")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	scripts := map[string]script{}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		s := script{statements: 100_000}
		for line := range strings.Lines(string(text)) {
			if answer, ok := strings.CutPrefix(line, "<"); ok {
				s.answers += answer
			} else {
				s.commands = append(s.commands, strings.TrimSuffix(line, "\n"))
			}
		}
		scripts[strings.TrimSuffix(path, ".bas")+".txt"] = s
	}
	return scripts
}

func TestOwnAgainstRecord(t *testing.T) {
	for record, s := range ownPrograms(t) {
		t.Run(filepath.Base(record), func(t *testing.T) {
			t.Parallel()
			if *update {
				require.NoError(t, os.WriteFile(record, []byte(play(t, roms.Apple, s).String()), 0o644))
			}
			want, err := os.ReadFile(record)
			require.NoError(t, err)
			for _, model := range []emulator.Model{emulator.Enhanced, emulator.Unenhanced} {
				assert.Equal(t, string(want), newSession(t, roms.Builtin, model, s).play().String())
			}
		})
	}
}

func TestOwnAgainstApple(t *testing.T) {
	for record, s := range ownPrograms(t) {
		t.Run(filepath.Base(record), func(t *testing.T) {
			t.Parallel()
			apple, differs := compare(t, s)
			assert.Empty(t, differs)
			assert.False(t, apple.hasCrashed())
		})
	}
}

// These use the cassette port, so they cannot do what Apple's do.
func cassetteCommands() []string { return []string{"LOAD", "SAVE", "RECALL A", "STORE A", "SHLOAD"} }

func TestCassetteIsRefused(t *testing.T) {
	for _, command := range cassetteCommands() {
		s := script{commands: []string{"DIM A(1)", command, "PRINT 6*7"}}
		assert.Regexp(t, `(?s)`+command+`\n.*CASSETTE.*\n42\n`, play(t, roms.Builtin, s).transcript)
	}
}

// A keyword counts once the interpreter has fetched it to run, so one in a skipped line does not.
func TestEveryKeywordIsRun(t *testing.T) {
	const chrGot, textPointer, buffer, firstToken, lastToken = 0xB7, 0xB8, 0x0200, 0x80, 0xEA
	var read [256]bool
	for _, s := range ownPrograms(t) {
		p := newSession(t, roms.Builtin, emulator.Enhanced, s)
		p.Watch(chrGot, func() {
			// Storing a line reads its first token too.
			at, first := p.word(textPointer), p.Peek(buffer)
			if at&0xFF00 != buffer || first < '0' || first > '9' {
				read[p.Peek(at)] = true
			}
		})
		p.play()
	}
	var missed, cassette []string
	for token := firstToken; token <= lastToken; token++ {
		if !read[token] {
			listing, err := applesoft.List([]byte{0x07, 0x08, 1, 0, byte(token), 0, 0, 0})
			require.NoError(t, err)
			missed = append(missed, strings.Fields(listing)[1])
		}
	}
	for _, command := range cassetteCommands() {
		cassette = append(cassette, strings.Fields(command)[0])
	}
	assert.ElementsMatch(t, cassette, missed)
}
