package fserver

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver/internal/archive"
)

var record = flag.Bool("record", false, "list the entries of today's state format, which must not be released yet")

// The stored samples cannot have every entry, so the names are guarded too.
func TestNoEntryLeavesTheFormat(t *testing.T) {
	var today []string
	for _, g := range allTargets(t) {
		if g.name != "" {
			today = append(today, strings.ReplaceAll(g.path, "//", "/*/")+" "+map[byte]string{numberKind: "number", bytesKind: "bytes", groupKind: "group"}[g.kind])
		}
	}
	slices.Sort(today)
	path := fmt.Sprintf("internal/statetest/testdata/format-%d/entries", archive.Version)
	if today = slices.Compact(today); *record {
		require.NoError(t, os.WriteFile(path, []byte(strings.Join(today, "\n")+"\n"), 0o666))
	}
	listed, err := os.ReadFile(path)
	require.NoError(t, err, "a new format needs its list: run this test with -record")
	gone := slices.DeleteFunc(strings.Split(strings.TrimSpace(string(listed)), "\n"), func(entry string) bool { return slices.Contains(today, entry) })
	assert.Empty(t, gone, "stored states have these; a change takes a new archive.Version, and code that reads the old")
}
