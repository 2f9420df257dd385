package main

import (
	"context"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/cmd/internal/exit"
)

// watcher is a crate --watch, and all that it has printed.
type watcher struct {
	workplace
	mu      sync.Mutex
	printed string
	seen    int
}

func (w *watcher) Write(p []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.printed += string(p)
	return len(p), nil
}

func (w workplace) watch(line, stdin string) *watcher {
	watching, root := &watcher{workplace: w}, newRootCommand()
	root.SetArgs(strings.Fields(strings.ReplaceAll(line, "@/", w.dir+"/") + " --watch"))
	root.SetIn(strings.NewReader(stdin))
	root.SetOut(watching)
	root.SetErr(watching)
	ctx, interrupt := context.WithCancel(w.Context())
	status := make(chan int)
	go func() { status <- execute(ctx, root) }()
	w.Cleanup(func() {
		interrupt()
		assert.Equal(w, exit.Interrupted, <-status)
	})
	return watching
}

// next waits for a text, and returns what has come since the last one.
func (w *watcher) next(text string) (since string) {
	w.Helper()
	require.EventuallyWithT(w, func(c *assert.CollectT) {
		w.mu.Lock()
		defer w.mu.Unlock()
		if before, _, found := strings.Cut(w.printed[w.seen:], text); assert.True(c, found, "no %q in:\n%s", text, w.printed) {
			since, w.seen = before, w.seen+len(before+text)
		}
	}, 2*time.Minute, 10*time.Millisecond)
	return since
}

const waiting = "waiting for a change"

// save does as many editors do.
func (w *watcher) save(name, text string) {
	require.NoError(w, os.WriteFile(w.path(".new"), []byte(text), 0o666))
	require.NoError(w, os.Rename(w.path(".new"), w.path(name)))
}

func TestWatchSurvivesMistakesAndRepeatsTheInput(t *testing.T) {
	w := newWorkplace(t, map[string]string{"a.bas": "PRINT"}).watch("basic @/a.bas --limit 1000h", "21\n")
	assert.Contains(t, w.next(waiting), "a.bas:1")
	w.save("a.bas", "10 INPUT N: PRINT N * 2: NEXT")
	assert.Regexp(t, `(?s)a.bas has changed.*42.*NEXT WITHOUT FOR`, w.next(waiting))
	w.save("a.bas", "10 INPUT N: PRINT N * 3\n20 N = N + 1: GOTO 20")
	w.next("63")
	w.save("a.bas", `10 PRINT "MENDED"`)
	assert.NotContains(t, w.next("MENDED"), "interrupted")
}

func TestWatchIgnoresTheGuestsOwnWrites(t *testing.T) {
	const program = `10 FOR I = 1 TO 6: READ RQ$: EH = 1: GOSUB 51000: NEXT: PRINT "READ ";PEEK(8192)
20 DATA "BLOAD IN,A8192","CREATE DIR","BSAVE DIR/OUT,A8192,L1","RENAME OLD,NEW","LOCK NEW","DELETE GONE"`
	place := newWorkplace(t, map[string]string{"data/a.bas": program, "data/IN": "A", "data/OLD": "", "data/GONE": ""})
	w := place.watch("run @/data/a.bas --files @/data --trace @/data/trace --screens @/data/shots", "")
	assert.Contains(t, w.next(waiting), "READ 65")
	assert.Equal(t, "A", w.read("data/DIR/OUT#062000"))

	// The message would name any other file that had counted.
	for _, c := range []struct{ file, prints string }{{"data/IN", "READ 66"}, {"data/DIR/OUT#062000", "READ 66"}} {
		w.save(c.file, "B"+c.file)
		assert.Regexp(t, `^; Ctrl-C ends\ncrate: \S*/`+c.file+` has changed; running again\n(?s:.*)`+c.prints, w.next(waiting))
	}
}

func TestWatchTellsAnImagesWritersApart(t *testing.T) {
	place := newWorkplace(t, map[string]string{"a.bas": `10 PRINT CHR$(4);"BSAVE OUT,A8192,L9": PRINT CHR$(4);"CAT"`, "added.txt": ""})
	require.Zero(t, place.crate("disk new @/work.po", "").status)
	w := place.watch("basic @/a.bas --disk @/work.po", "")
	assert.NotContains(t, w.next(waiting), "ADDED")
	w.save("a.bas", w.read("a.bas"))
	assert.Regexp(t, `^[^\n]*\ncrate: \S*/a.bas has changed`, w.next(waiting))
	require.Zero(t, place.crate("disk put @/work.po @/added.txt ADDED", "").status)
	assert.Regexp(t, `(?s)work.po has changed.*ADDED`, w.next(waiting))
}

func TestWatchRefusesWhatNoEditCanMend(t *testing.T) {
	newWorkplace(t, map[string]string{"a.bas": "10 END"}).expect(map[string]ending{
		"run @/missing.bas --watch":        {2, "", "missing.bas"},
		"run @/a.bas --watch --clients 99": {2, "", "1 to 29"},
		"run @/a.bas --watch --seeds 1-2":  {2, "", "--seeds"},
		"demo --watch":                     {2, "", "nothing to watch"},
	})
}
