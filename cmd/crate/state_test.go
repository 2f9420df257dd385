package main

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/prodos"
)

const (
	logger = `10 D$ = CHR$(4): FOR I = 1 TO 4: PRINT D$"APPEND LOG": PRINT I: PRINT D$"CLOSE": PRINT "DID ";I: FOR J = 1 TO 900: NEXT: NEXT`
	saves  = `10 GOSUB 50000: FOR I = 1 TO 6: RQ$ = "BSAVE F" + IS$ + "." + STR$(I) + ",A768,L900": GOSUB 51000: PRINT I: NEXT`
)

// inNewProcess is crate with nothing left over from the run before.
func (w workplace) inNewProcess(line string) ending {
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(w.Context(), os.Args[0], strings.Fields(strings.ReplaceAll(line, "@/", w.dir+"/"))...)
	cmd.Env, cmd.Stdout, cmd.Stderr = append(os.Environ(), asCrate+"=1"), &stdout, &stderr
	_ = cmd.Run()
	return ending{cmd.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

func TestALoadedRunEndsAsTheUnbrokenOne(t *testing.T) {
	count, clients := 1, 1
	if os.Getenv("CRATE_LONG") != "" {
		count, clients = 100, 7
	}
	for name, line := range map[string]string{
		"demo":         "demo",
		"workstations": "run @/logger.bas --net-disk 3=OWN",
		"chaos":        "run @/saves.bas --chaos --seed 4",
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorkplace(t, map[string]string{"logger.bas": logger, "saves.bas": saves})
			line += fmt.Sprint(" --json --clients ", clients)
			unbroken := w.crate(line, "")
			require.Zero(t, unbroken.status, unbroken.stderr)
			want, random := reportOf(w, unbroken), rand.New(rand.NewPCG(16, uint64(len(name))))
			moments := make([]time.Duration, count)
			for i := range moments {
				moments[i] = time.Duration(1 + random.Int64N(int64(want.EmulatedSeconds*float64(time.Second))-1))
			}
			slices.Sort(moments)
			for _, moment := range moments {
				require.Equal(t, 3, w.crate(fmt.Sprint(line, " --save-state @/state --limit ", moment), "").status)
				loaded := w.inNewProcess("run --json --load-state @/state")
				require.Zero(t, loaded.status, "from %v: %s", moment, loaded.stderr)
				got := reportOf(w, loaded)
				got.WallSeconds = want.WallSeconds
				require.Equal(t, want, got, "from %v", moment)
			}
			t.Logf("%d moments of %.1f s, with %d requests and %d upsets", count, want.EmulatedSeconds, len(want.Requests), len(want.Chaos))
		})
	}
}

func TestARunGoesOnWhateverStoppedIt(t *testing.T) {
	w := newWorkplace(t, map[string]string{
		"quick.bas":  `10 FOR I = 1 TO 4: PRINT "LINE ";I: NEXT`,
		"slow.bas":   `10 FOR I = 1 TO 4: PRINT "LINE ";I: FOR J = 1 TO 200: NEXT: NEXT`,
		"double.bas": `10 INPUT N: PRINT N * 2: GOTO 10`,
		"fail.bas":   `10 PRINT "BEFORE": PRINT 1 / 0`,
	})
	// The quick one has ended by the time that the text stops the run.
	for _, program := range []string{"quick", "slow"} {
		assert.Equal(t, "LINE 1\n", w.crate("basic @/"+program+".bas --until 1 --save-state @/s", "").stdout)
		w.expect(map[string]ending{
			"basic --load-state @/s":             {0, "LINE 2\nLINE 3\nLINE 4\n", ""},
			"run --load-state @/s --until 3":     {0, "LINE 2\nLINE 3\n", ""},
			"run --load-state @/s --until 1":     {0, "", ""},
			"basic --load-state @/s --fail-on 2": {1, "LINE 2\n", `showed "2"`},
		})
	}
	w.expect(map[string]ending{"basic @/slow.bas --load-state @/s --limit 100ms": {3, "LINE 2\n", "the limit of 100ms ran out"}})

	assert.Equal(t, "?4\n8\n?", w.crate("basic @/double.bas --save-state @/s", "4\n").stdout)
	assert.Equal(t, ending{0, "21\n42\n?", ""}, w.crate("basic --load-state @/s --save-state @/s", "21\n"))
	assert.Equal(t, ending{0, "", ""}, w.crate("basic --load-state @/s", ""))

	failed := w.crate("basic @/fail.bas --save-state @/s", "")
	assert.Equal(t, ending{1, "", failed.stderr}, w.crate("basic --load-state @/s", ""))
}

func TestLoadingOverwritesNoNewerFile(t *testing.T) {
	w := newWorkplace(t, map[string]string{"logger.bas": logger, "data/log.txt": "0\n", "data/other.txt": "old\n"})
	require.Zero(t, w.crate("run @/logger.bas --workstations --files @/data --until 2 --save-state @/s", "").status)
	require.NoError(t, os.CopyFS(w.path("edited"), os.DirFS(w.path("data"))))
	const atSave, atEnd = "0\n1\n2\n", "0\n1\n2\n3\n4\n"

	w.expect(map[string]ending{"run --load-state @/s": {0, "DID 3\nDID 4\n", "the guest changed LOG, in the state's copy only"}})
	assert.Equal(t, atSave, w.read("data/log.txt"))
	require.Zero(t, w.crate("run --load-state @/s --files @/data", "").status)
	assert.Equal(t, atEnd, w.read("data/log.txt"))

	for _, name := range []string{"edited/log.txt", "edited/other.txt"} {
		require.NoError(t, os.WriteFile(w.path(name), []byte("newer\n"), 0o666))
	}
	got := w.crate("run --load-state @/s --files @/edited", "")
	assert.Contains(t, got.stderr, "LOG differs here from the state's, so the guest's is LOG.GUEST\n")
	assert.Contains(t, got.stderr, "not what is here now: OTHER\n")
	assert.Equal(t, []string{"newer\n", "newer\n", atEnd}, []string{w.read("edited/log.txt"), w.read("edited/other.txt"), w.read("edited/LOG.GUEST.txt")})

	require.Zero(t, w.crate("disk new @/empty.po", "").status)
	require.Zero(t, w.crate("run --load-state @/s --disk @/empty.po", "").status)
	require.NoError(t, prodos.ViewImage(w.path("empty.po"), func(v *prodos.Volume) error {
		log, badLog := v.ReadFile("LOG")
		other, badOther := v.ReadFile("OTHER")
		assert.Equal(t, "0\r1\r2\r3\r4\rold\r", string(log)+string(other))
		return cmp.Or(badLog, badOther)
	}))
}

func TestStatesThatCannotBeUsed(t *testing.T) {
	w := newWorkplace(t, map[string]string{"end.bas": "10 END", "other.bas": "10 STOP", "data/a": ""})
	require.Zero(t, w.crate("basic @/end.bas --save-state @/s", "").status)
	state := []byte(w.read("s"))
	require.NoError(t, os.WriteFile(w.path("cut"), state[:len(state)/2], 0o666))
	state[len(state)/2]++
	require.NoError(t, os.WriteFile(w.path("altered"), state, 0o666))
	w.expect(map[string]ending{
		"run --load-state @/cut":                        {2, "", "cut: the state is damaged: it is cut short"},
		"run --load-state @/altered":                    {2, "", "altered: the state is damaged: its checksum is wrong"},
		"run --load-state @/end.bas":                    {2, "", "end.bas: not a state of AppleCrate's"},
		"run --load-state @/none":                       {2, "", "none: no such file"},
		"run --load-state=":                             {2, "", "--load-state has an empty path"},
		"basic @/other.bas --load-state @/s":            {2, "", "differs in its program"},
		"basic --load-state @/s --server-mhz 8":         {2, "", "cannot be changed to 8"},
		"run --load-state @/s --noise 0":                {2, "", "--noise cannot be changed"},
		"run --load-state @/s --boot @/a.po":            {2, "", "has its own copy of each disk"},
		"run --load-state @/s --files @/data":           {2, "", "nothing for --files or --disk to get"},
		"run --load-state @/s --seeds 1-2":              {2, "", "cannot go with --seeds"},
		"run --load-state @/s --compare":                {2, "", "cannot change its machines"},
		"run --load-state @/s --trace @/s":              {2, "", "--trace would overwrite"},
		"basic @/end.bas --save-state @/other.bas":      {2, "", "looks like a program or a disk"},
		"basic @/end.bas --save-state @/data":           {2, "", "is a folder"},
		"basic @/end.bas --save-state @/no/s":           {2, "", "there is no folder"},
		"serve --nfs 127.0.0.1:0 --save-state @/served": {2, "", "serves NFS has no state"},
	})
}
