package difftest

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var continuation = regexp.MustCompile(`\s*\n\s*:`)

// othersPrograms returns the paths of the public programs.
func othersPrograms(t *testing.T) []string {
	root := os.Getenv("CRATE_REFERENCES")
	var paths []string
	for _, pattern := range []string{"jsbasic/samples/s*.txt", "basic-computer-games/[0-9][0-9]_*/*.bas"} {
		found, err := filepath.Glob(filepath.Join(root, pattern))
		require.NoError(t, err)
		if root == "" || len(found) == 0 {
			t.Skipf("needs %s in the folder $CRATE_REFERENCES", pattern)
		}
		paths = append(paths, found...)
	}
	return paths
}

// playerOf types a listing in, runs it, and answers its questions at random.
func playerOf(listing string) script {
	// An RTS stands in for the DOS entry that reconnects the I/O hooks.
	s := script{commands: []string{"POKE 1002,96"}, statements: 20_000}
	// jsbasic lets a line go on after a line break, and has comments with no number.
	for line := range strings.Lines(continuation.ReplaceAllString(listing, ":")) {
		if line = strings.TrimSpace(line); line != "" && line[0] >= '0' && line[0] <= '9' {
			s.commands = append(s.commands, line)
		}
	}
	s.commands = append(s.commands, "RUN", "RUN", "RUN")
	dice := rand.New(rand.NewPCG(uint64(len(listing)), 4))
	words := []string{"YES", "NO", "Y", "N", "0", "1", "2", "A", "10", "50", "100", "123", "2,3"}
	for range 200 {
		answer := strconv.Itoa(1 + dice.IntN(8))
		if dice.IntN(2) == 0 {
			answer = words[dice.IntN(len(words))]
		}
		s.answers += answer + "\n"
	}
	if strings.Contains(listing, "16384") || strings.Contains(listing, "49152") {
		for range 100 {
			s.presses += string(" AZIJKM1\x08\x15\r"[dice.IntN(11)])
		}
	}
	return s
}

func TestOthersAgainstApple(t *testing.T) {
	paths := othersPrograms(t)
	require.GreaterOrEqual(t, len(paths), 150)
	for i, path := range paths {
		if !isLong() && i%10 != 0 {
			continue
		}
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			listing, err := os.ReadFile(path)
			require.NoError(t, err)
			apple, differs := compare(t, playerOf(string(listing)))
			t.Logf("%d statements, ending in mode %s", apple.executed, apple.mode)
			assert.Empty(t, differs)
			assert.False(t, apple.hasCrashed())
		})
	}
}
