package roms

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
)

// A table in another file, or a line in another form, would make a good call look like a stray one.
func TestEntriesHasEveryFixedAddressOfTheSources(t *testing.T) {
	definition := regexp.MustCompile(`(?m)^\s*AT_\w+\s*:?=\s*(\S+)`)
	offered, found := Entries(), 0
	for _, pattern := range []string{"monitor/*.inc", "monitor/*.s", "../applesoft/interpreter/*.inc", "../applesoft/interpreter/*.s"} {
		paths, err := filepath.Glob(pattern)
		require.NoError(t, err)
		for _, path := range paths {
			text, err := os.ReadFile(path)
			require.NoError(t, err)
			for _, match := range definition.FindAllStringSubmatch(string(text), -1) {
				address, err := strconv.ParseUint(match[1][1:], 16, 16)
				require.NoError(t, err, "%s: %s", path, match[0])
				require.True(t, slices.Contains(offered, uint16(address)), "%s: %s is missing: run make guest", path, match[0])
				found++
			}
		}
	}
	require.GreaterOrEqual(t, found, len(offered))
	require.Subset(t, offered, []uint16{0xC311, 0xE000, 0xF53A, 0xFDED})
}
