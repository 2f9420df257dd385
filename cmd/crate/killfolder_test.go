package main

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/prodos"
)

// folderWriter saves five files in turn, at changing addresses and some in more
// than one piece, with N in their first and last two bytes. Now and then it deletes one.
// It prints the number of each command that has succeeded.
const folderWriter = `
10 DEF FN M(X) = N - INT(N / X) * X: %s
20 FOR N = 0 TO 2000: A = 16384 + FN M(2) * FN M(3): L = 4 + 37 * FN M(41) + 17000 * (FN M(16) = 9)
30 H = INT(N / 256): POKE A,FN M(256): POKE A + 1,H: POKE A + L - 2,FN M(256): POKE A + L - 1,H
40 RQ$ = "BSAVE F" + STR$(FN M(5)) + ",A" + STR$(A) + ",L" + STR$(L)
50 IF FN M(7) = 6 THEN RQ$ = "DELETE F" + STR$(FN M(5))
60 %s: PRINT N: NEXT: END
`

const usersContents = "from before the run"

// folderAfter returns the files that n of folderWriter's commands leave, as [outline] gives them.
func folderAfter(commands int) map[string]string {
	names, files := [5]string{}, map[string]string{}
	put := func(file, address int, contents string) {
		names[file] = fmt.Sprintf("F%d#06%04x", file, address)
		files[names[file]] = outline(contents)
	}
	for file := range names {
		put(file, 16384, usersContents)
	}
	for n := range commands {
		if delete(files, names[n%5]); n%7 != 6 {
			mark, between := string([]byte{byte(n), byte(n >> 8)}), 37*(n%41)
			if n%16 == 9 {
				between += 17000
			}
			put(n%5, 16384+n%2*(n%3), mark+strings.Repeat(" ", between)+mark)
		}
	}
	return files
}

func outline(contents string) string {
	return fmt.Sprintf("%d bytes: %x...%x", len(contents), contents[:min(2, len(contents))], contents[max(0, len(contents)-2):])
}

// outlineFolder returns every file beside .deleted, hidden or not.
func outlineFolder(w workplace) map[string]string {
	files := map[string]string{}
	for _, name := range w.names("") {
		if name != ".deleted" {
			files[name] = outline(w.read(name))
		}
	}
	return files
}

func testFolderKills(t *testing.T, binary, firmware, mode string, flags ...string) {
	loadForKillTest(t, firmware)
	program := fmt.Sprintf(folderWriter, "GOSUB 50000", "GOSUB 51000")
	if mode == "basic" {
		program = fmt.Sprintf(folderWriter, "", "PRINT CHR$(4)RQ$")
	}
	random, acknowledged, twins := rand.New(rand.NewPCG(7, 7)), 0, 0
	for range killCount() {
		w := workplace{t, t.TempDir()}
		for name := range folderAfter(0) {
			require.NoError(t, os.WriteFile(w.path(name), []byte(usersContents), 0o666))
		}
		p := startProgram(t, binary, mode, program, append([]string{"--files", w.dir, "--firmware", firmware}, flags...)...)
		p.await(1 + random.IntN(20))
		time.Sleep(time.Duration(random.IntN(10_000_000)))
		require.NoError(t, p.Process.Kill())
		p.finish()
		acknowledged += p.acknowledged

		// Output may lag, so the folder can be further on.
		stateOf := func(files map[string]string) int {
			for n := p.acknowledged; n < p.acknowledged+50; n++ {
				both := folderAfter(n)
				if maps.Equal(files, both) {
					return n
				}
				if maps.Copy(both, folderAfter(n+1)); maps.Equal(files, both) && len(files) > len(folderAfter(n+1)) {
					twins++ // a file whose address changes has both names for a moment
					return n + 1
				}
			}
			t.Fatalf("the folder matches no state after %d commands: %v", p.acknowledged, files)
			return 0
		}
		state := stateOf(outlineFolder(w))
		disk, err := prodos.MountFolder(w.dir)
		require.NoError(t, err)
		require.Empty(t, disk.Notes())
		require.NoError(t, disk.Close())
		require.Equal(t, folderAfter(state), outlineFolder(w))

		for file := range min(state, 5) {
			require.Equal(t, usersContents, w.read(fmt.Sprintf(".deleted/F%d#064000", file)))
		}
		for _, name := range w.names(".deleted") {
			require.Equal(t, usersContents, w.read(".deleted/"+name))
		}
	}
	t.Logf("%d kills after %d acknowledged commands: %d left a file under both its addresses", killCount(), acknowledged, twins)
}
