package statetest

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
)

// A host is all that a run leaves outside the crate.
type host struct {
	output, trace, vcd, sound bytes.Buffer
	failures                  []string
	dir                       string
	disk                      *prodos.Disk
}

const beepingSaver = saver + "\n30 PRINT CHR$(7): IF IS$ = \"3\" THEN STOP\n40 FOR I = 1 TO 2000: NEXT"

func startOnHost(t *testing.T, image bool) (*fserver.Crate, *host) {
	h := &host{dir: t.TempDir()}
	var err error
	if path := filepath.Join(h.dir, "disk.po"); image {
		require.NoError(t, prodos.CreateImage(path, blankVolume()))
		h.disk, err = prodos.MountImage(path)
	} else {
		h.disk, err = prodos.MountFolder(h.dir)
	}
	require.NoError(t, err)
	crate, err := fserver.New(fserver.Config{
		Clients: 2, Program: []byte(beepingSaver), Volume: h.disk, Output: &h.output, Trace: &h.trace, VCD: &h.vcd, Sound: &h.sound,
	})
	require.NoError(t, err)
	crate.WatchFailures(func(err error) { h.failures = append(h.failures, err.Error()) })
	return crate, h
}

func (h *host) files(t *testing.T) map[string]string {
	files := map[string]string{}
	require.NoError(t, fs.WalkDir(os.DirFS(h.dir), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			var data []byte
			data, err = os.ReadFile(filepath.Join(h.dir, path))
			files[path] = string(data)
		}
		return err
	}))
	return files
}

func (h *host) close(t *testing.T, crate *fserver.Crate) []any {
	require.NoError(t, errors.Join(crate.Close(), h.disk.Close()))
	return []any{h.output.String(), h.failures, h.files(t), digest(h.trace.Bytes()), digest(h.vcd.Bytes()), digest(h.sound.Bytes())}
}

func onFolderAndImage(t *testing.T, test func(t *testing.T, image bool)) {
	t.Parallel()
	t.Run("folder", func(t *testing.T) { test(t, false) })
	t.Run("image", func(t *testing.T) { test(t, true) })
}

func TestTheHostSeesEachMomentOnce(t *testing.T) {
	onFolderAndImage(t, func(t *testing.T, image bool) {
		plain, plainHost := startOnHost(t, image)
		finish(t, plain)
		require.Len(t, plainHost.failures, 1)

		crate, h := startOnHost(t, image)
		history := keepHistory(t, crate, 0)
		// The steps are short enough to leave from the middle of MLI calls and of transactions.
		for _, moment := range moments("host", sized(12, 400), plain.Now()) {
			runTo(crate, moment)
			before := h.files(t)
			require.NoError(t, history.Seek(max(0, moment-700*time.Millisecond)))
			runTo(crate, moment-1)
			require.Equal(t, before, h.files(t))
		}
		finish(t, crate)
		require.NoError(t, history.Seek(crate.Now()/2))
		assert.Equal(t, plainHost.close(t, plain), h.close(t, crate))
		assert.Equal(t, []string{"going back does not undo what was saved to the host's files, and a replay does not save it again"}, history.Notes())
	})
}

func runUntilRequests(crate *fserver.Crate, done int) {
	isPending := func(r fserver.Request) bool { return r.Result == fserver.ResultPending }
	for len(slices.DeleteFunc(crate.Requests(0), isPending)) < done {
		crate.Run(crate.Now() + 10*time.Millisecond)
	}
}

func TestANewFutureLeavesTheHostsFilesAlone(t *testing.T) {
	onFolderAndImage(t, func(t *testing.T, image bool) {
		crate, h := startOnHost(t, image)
		history := keepHistory(t, crate, 0)
		runUntilRequests(crate, 1)
		fork := crate.Now() + 400*time.Millisecond
		runUntilRequests(crate, 3)
		saved := h.files(t)

		require.NoError(t, history.Seek(fork))
		crate.Do(func() { crate.Board(4).Machine.Poke(800, 99) })
		assert.Len(t, history.Notes(), 3)
		finish(t, crate)
		end := pictureOf(t, crate)
		assert.Len(t, end.Files, 6)
		require.NoError(t, history.Seek(fork/2))
		runTo(crate, time.Duration(end.Report.EmulatedSeconds*float64(time.Second))-time.Second)
		assert.Equal(t, end.Files, pictureOf(t, crate).Files)

		h.close(t, crate)
		assert.Equal(t, saved, h.files(t))
		assert.Equal(t, 1, strings.Count(h.trace.String(), "\nwent back to "))
		assert.Equal(t, 2, strings.Count(h.output.String(), "| SAVED 3\n"))
		assert.Equal(t, 1, strings.Count(h.output.String(), "03| SAVED 1\n"), "it was printed before the fork")
		var times []int
		for line := range strings.Lines(h.vcd.String()) {
			if at, err := strconv.Atoi(strings.Trim(line, "#\n")); err == nil && line[0] == '#' {
				times = append(times, at)
			}
		}
		assert.True(t, len(times) > 1000 && slices.IsSorted(times))
	})
}

// A debugger always stands a little before the latest moment, and must be able to write there.
func TestANewFutureKeepsTheHostIfTheOldOneWroteNothing(t *testing.T) {
	onFolderAndImage(t, func(t *testing.T, image bool) {
		plain, plainHost := startOnHost(t, image)
		finish(t, plain)
		crate, h := startOnHost(t, image)
		history := keepHistory(t, crate, 0)
		runUntilRequests(crate, 2)
		require.NoError(t, history.Seek(crate.Now()-9*time.Millisecond))
		crate.Do(func() {})
		finish(t, crate)
		assert.NotContains(t, strings.Join(history.Notes(), "\n"), "host's files")
		assert.Equal(t, plainHost.close(t, plain)[:3], h.close(t, crate)[:3])
	})
}

// fickleDisk refuses one write, and counts the rest.
type fickleDisk struct {
	prodos.Device
	writes, refused int
}

func (d *fickleDisk) WriteBlock(n int, p []byte) error {
	if d.writes++; d.writes == d.refused {
		return errors.New("no room")
	}
	return d.Device.WriteBlock(n, p)
}

func TestAReplayGetsTheHostsRefusalAgain(t *testing.T) {
	t.Parallel()
	disk := &fickleDisk{Device: blankVolume(), refused: 9}
	crate, err := fserver.NewAlone(fserver.Config{Program: []byte(appender), Volume: disk})
	require.NoError(t, err)
	history := keepHistory(t, crate, 0)
	require.Contains(t, finish(t, crate), "I/O ERROR")
	runTo(crate, crate.Now()+time.Millisecond)
	moment, want, writes := crate.Now(), pictureOf(t, crate), disk.writes
	runTo(crate, moment+time.Millisecond)
	require.NoError(t, history.Seek(0))
	runTo(crate, moment)
	assert.Equal(t, want, pictureOf(t, crate))
	assert.Equal(t, writes, disk.writes)
}

// countingRecording is a .nib image.
type countingRecording struct {
	data   []byte
	writes int
}

func (r *countingRecording) Bytes() []byte  { return bytes.Clone(r.data) }
func (r *countingRecording) ReadOnly() bool { return false }
func (r *countingRecording) WriteAt(p []byte, offset int64) (int, error) {
	r.writes++
	return copy(r.data[offset:], p), nil
}

// The program writes one byte all round a track, and then reads what is there.
const scribbler = `10 X = PEEK(49385): FOR I = 1 TO 4: GOSUB 30: POKE 49391,255: POKE 49389,200 + I: FOR J = 1 TO 300: NEXT: X = PEEK(49390): NEXT: END
30 FOR J = 1 TO 40: S = S + PEEK(49388): NEXT: PRINT S: FOR J = 1 TO 500: NEXT: RETURN`

func TestFloppiesGoBackAndTheirImagesDoNot(t *testing.T) {
	t.Parallel()
	image := &countingRecording{data: bytes.Repeat([]byte{0xFF, 0xD5, 0xAA, 0x96}, 35*6656/4)}
	first, err := emulator.NewRecordedFloppy(image)
	require.NoError(t, err)
	spare, err := emulator.NewFloppy(prodos.NewImage(280))
	require.NoError(t, err)
	spare.Name = "spare"
	crate, err := fserver.NewAlone(fserver.Config{Program: []byte(scribbler), BootCard: emulator.NewDiskII(nil, first, nil, spare)})
	require.NoError(t, err)
	history := keepHistory(t, crate, 0)
	const fork = 1900 * time.Millisecond
	runTo(crate, fork)
	loaded := resume(t, throughFile(t, stateOf(t, crate)), fserver.Config{})
	finish(t, crate)
	want, writes := pictureOf(t, crate), image.writes
	require.Greater(t, writes, 2)

	finish(t, loaded)
	assert.Equal(t, want, pictureOf(t, loaded))
	stack, chosen := loaded.Board(1).Machine.Floppies()
	require.Len(t, stack, 2)
	assert.Equal(t, []any{"spare", [2]int{0, -1}}, []any{stack[1].Name, chosen})

	require.NoError(t, history.Seek(0))
	runTo(crate, fork)
	crate.Do(func() {})
	finish(t, crate)
	assert.Equal(t, want, pictureOf(t, crate))
	assert.Equal(t, writes, image.writes)
	assert.Contains(t, strings.Join(history.Notes(), "\n"), "stay in memory")
}
