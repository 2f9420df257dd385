package main

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func example(t *testing.T, name string) string {
	text, err := os.ReadFile("../../fserver/examples/" + name)
	require.NoError(t, err)
	return string(text)
}

func TestTheAssemblyServer(t *testing.T) {
	playAll(t, map[string]scenario{
		"at 8 MHz": {line: "demo --server assembly --server-mhz 8 --clients 2 --model 2e", prints: "04| PASSED"},
		"a second one": {
			program: example(t, "two-servers.bas"), files: map[string]string{"d/ORIGINAL": "data", "e/.keep": ""},
			line: "run @/p.bas --server assembly --files @/d --add-server 20=@/e --json",
			then: func(w workplace, got ending) {
				report := reportOf(w, got)
				assert.Equal(w, "assembly", report.Server)
				assert.Contains(w, report.Machines[3].Screen[1], "ASSEMBLY FSERVER: MACHINE 20, QUEUE 17")
				assert.Equal(w, "data", w.read("e/COPY3#062000"))
			},
		},
		"under the lock": {program: example(t, "lock.bas"), line: "run @/p.bas --on 2=@/p.bas --server assembly", prints: "LOG2 OK"},
		"a binary request from BASIC": {
			program: example(t, "append.bas"), line: "run @/p.bas --server assembly --clients 3 --files @/d",
			then: func(w workplace, _ ending) { assert.Len(w, w.read("d/LOG.txt"), 3*3*len("MACHINE 3 LINE 1\n")) },
		},
		"a binary request to FSERVER": {
			program: example(t, "append.bas"), line: "run @/p.bas --server applesoft", status: 1,
			says: []string{`for the binary request "CREATE LOG,T$04"`, "try --server assembly"},
		},
		"a binary request that fails": {
			program: mover("NONE", "X"), line: "run @/p.bas --server assembly", status: 1,
			says: []string{`FILE NOT FOUND (70) for the binary request "RENAME NONE,X"`},
		},
		"side by side": {
			program: saver, line: "run @/p.bas --server assembly --compare=servers",
			says: []string{"applesoft  queue", "assembly  queue", `"BSAVE NEW3,A768,L1"`, "with the applesoft server"},
		},
		"a wrong name":       {program: saver, line: "run @/p.bas --server asm", status: 2, says: []string{"applesoft or assembly"}},
		"a wrong comparison": {program: saver, line: "run @/p.bas --server assembly --compare=both", status: 2, says: []string{"--compare=servers"}},
		"with --boot":        {startup: "10 END", line: "run --boot @/boot.po --server assembly", status: 2, says: []string{"that disk's software"}},
	})
}

// mover is a program that renames the first of each pair of paths to the second, in any directory.
func mover(paths ...string) string {
	program := "10 GOSUB 50000: FOR I = 1 TO 15: Z$ = Z$ + CHR$(0): NEXT\n"
	for i := 0; i < len(paths); i += 2 {
		program += fmt.Sprintf("%d A$ = %q: B$ = %q: GOSUB 100\n", 20+i, paths[i], paths[i+1])
	}
	return program + `99 END
100 RQ$ = CHR$(1) + CHR$(8) + CHR$(1) + CHR$(96) + CHR$(2) + Z$ + CHR$(LEN(A$)) + A$ + CHR$(LEN(B$)) + B$: GOTO 51000
`
}

func TestWhatMovesInAServedFolderKeepsItsContentsAndForm(t *testing.T) {
	moves := func(ends string, paths ...string) scenario {
		return scenario{
			program: mover(paths...) + `90 RQ$ = "BSAVE ` + strings.ToUpper(ends) + `/LATER,A768,L1": GOSUB 51000`, line: "run @/p.bas --server assembly --files @/d",
			files: map[string]string{"d/a/.keep": "", "d/m/note.txt": "café\r\n", "d/m/.hidden": "h", "d/m/in/x": "x", "d/z/old": "old"},
			then: func(w workplace, _ ending) {
				for name, contents := range map[string]string{"note.txt": "café\r\n", ".hidden": "h", "in/x": "x"} {
					assert.Equal(w, contents, w.read("d/"+ends+"/"+name))
				}
				assert.FileExists(w, w.path("d/"+ends+"/LATER#060300"))
				assert.NoDirExists(w, w.path("d/m"))
			},
		}
	}
	playAll(t, map[string]scenario{
		"a directory into another":    moves("z/m", "M", "Z/M"),
		"with a new name, and back":   moves("N", "M", "A/K", "A/K", "N"),
		"into a place before its own": moves("N", "A", "Z/A", "M", "N"),
		"files": {
			program: mover("NOTE", "Z/NOTE", "NEW", "Z/OLD"), line: "run @/p.bas --server assembly --files @/d",
			files: map[string]string{"d/note.txt": "café\r\n", "d/new": "new", "d/z/old": "old"},
			then: func(w workplace, _ ending) {
				assert.Equal(w, "café\r\n", w.read("d/z/note.txt"))
				assert.Equal(w, "new", w.read("d/z/old"))
				assert.Equal(w, "old", w.read("d/.deleted/z/old"))
				assert.NoFileExists(w, w.path("d/note.txt"))
			},
		},
	})
}
