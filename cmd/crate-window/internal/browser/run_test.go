package browser

import (
	"image"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/cmd/crate-window/internal/layout"
	"example.com/applecrate/prodos"
)

var smallest = Display{layout.MinWidth, layout.MinHeight, 1}

func start(t *testing.T, setup Setup, disk []byte) (run *Run, nextFrame func() Frame) {
	wall := time.Unix(1, 0)
	run, err := Start(setup, disk, func() time.Time { return wall })
	require.NoError(t, err)
	return run, func() Frame {
		wall = wall.Add(250 * time.Millisecond)
		frame, err := run.Frame(smallest)
		require.NoError(t, err)
		require.Less(t, frame.Seconds, 30.0)
		return frame
	}
}

func TestEveryDownloadIsSound(t *testing.T) {
	disk := floppy(t, ".dsk")
	run, nextFrame := start(t, Setup{
		Programs: []Program{{Text: `10 GOSUB 50000: RQ$ = "BSAVE BIG,A$2000,L$5000": GOSUB 51000: PRINT "SAVED";`}},
		Files:    []File{{"notes.txt", []byte("new\n")}, {"scores.csv", []byte("a,1\n")}},
	}, disk)
	assert.Equal(t, []string{"notes.txt replaces a file that has the same name on the volume"}, run.Warnings)

	var output strings.Builder
	var volume *prodos.Volume
	for ended := false; !ended; {
		frame := nextFrame()
		ended = frame.Ending != nil
		output.WriteString(frame.Output)
		download, err := run.Download()
		require.NoError(t, err)
		assert.Equal(t, !ended, download.Early)
		volume, err = prodos.DecodeImage(download.Image)
		require.NoError(t, err)
		report, err := volume.Check()
		require.NoError(t, err)
		require.True(t, report.Clean(), "at %g s: %+v", frame.Seconds, report)
	}
	assert.Contains(t, output.String(), "SAVED")
	for name, want := range map[string]string{"NOTES": "new\r", "SCORES.CSV": "a,1\r"} {
		got, err := volume.ReadFile(name)
		require.NoError(t, err)
		assert.Equal(t, want, string(got))
	}
	big, err := volume.ReadFile("BIG")
	require.NoError(t, err)
	assert.Len(t, big, 0x5000)
	assert.Equal(t, floppy(t, ".dsk"), disk, "the next run starts from the disk as it was dropped")
}

func TestFailureShowsWhileOthersRun(t *testing.T) {
	_, nextFrame := start(t, Setup{Clients: 2, Programs: []Program{{Text: "10 GOTO 10"}, {On: " 4 ", Text: "10 PRINT 1 / 0"}}}, nil)
	frame := nextFrame()
	for frame.Failures == "" {
		frame = nextFrame()
	}
	assert.Contains(t, frame.Failures, "machine 4: DIVISION BY ZERO ERROR in line 10")
	assert.Nil(t, frame.Ending)
}

func TestStartRefuses(t *testing.T) {
	end := func(name, on string) Program { return Program{name, "10 END", on} }
	for message, programs := range map[string][]Program{
		"a and b are both for all clients":     {end("a", ""), end("b", "")},
		"machine 4 cannot run both a and b":    {end("a", "3-4"), end("b", "4")},
		`a: "Runs on" takes machines`:          {end("a", "three")},
		"machine 9: there is no such machine":  {end("a", "9")},
		"a:2: line number 10 is used on text ": {{Name: "a", Text: "10 END\n10 STOP"}},
		"a: ":                                  {{Name: "a", Text: "10 END\n50500 END"}},
	} {
		_, err := Start(Setup{Programs: programs}, nil, time.Now)
		assert.ErrorContains(t, err, message)
	}
}

func TestEveryDisplayHoldsTheSmallestWindow(t *testing.T) {
	for _, d := range []Display{{320, 300, 1}, {390, 580, 3}, {1040, 900, 1}, {3400, 2100, 2}, {0, 0, 1}} {
		size, scale := d.fit()
		assert.GreaterOrEqual(t, float64(size.X+1)/scale, float64(layout.MinWidth), d)
		assert.GreaterOrEqual(t, float64(size.Y+1)/scale, float64(layout.MinHeight), d)
		assert.Less(t, size.X*size.Y, 5<<20, d)
	}
	size, scale := Display{1040, 900, 2}.fit()
	assert.Equal(t, image.Pt(2080, 1800), size)
	assert.Equal(t, 2.0, scale)
}
