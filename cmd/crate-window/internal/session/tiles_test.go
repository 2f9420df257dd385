package session

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/cmd/crate-window/internal/keymap"
	"example.com/applecrate/cmd/crate-window/internal/pace"
	"example.com/applecrate/cmd/crate-window/internal/view"
	"example.com/applecrate/fserver"
)

// tileShows waits for a machine's tile to have a phase, and a status that starts with the given words.
func (v *viewer) tileShows(id int, phase view.Phase, status string) {
	v.t.Helper()
	tile := &v.state.Boards[id-1]
	v.until(fmt.Sprintf("%q on tile %d", status, id), func() bool { return tile.Phase == phase && strings.HasPrefix(tile.Status(), status) })
}

func (v *viewer) notes() (all string) {
	for _, note := range v.state.Notes {
		all += note.Text + "\n"
	}
	return all
}

func TestEachStateOfATile(t *testing.T) {
	t.Parallel()
	const program = `10 ON PEEK(972) - 2 GOTO 30,40,50,60,70,80,80,90
30 GOTO 30
40 GET A$: END
50 &GETMSG#(2,5,V,768): GOTO 50
60 &SERVE: GOTO 60
70 RQ$ = "BSAVE BIG,A8192,L9000": GOSUB 51000: END
80 PRINT 1 / 0
90 &PEEK#(20,0,1,768): GOTO 90`
	v := sitWith(t, fserver.Config{Clients: 8, Program: []byte(program), Explain: true}, Settings{
		Speed: pace.RealTime, Limit: time.Hour,
		ProgramName: func(id int) string { return map[bool]string{true: "states.bas"}[id > 2] },
	})
	v.tileShows(1, view.Booting, "Booting: starting from its disk")
	v.tileShows(3, view.Booting, "Booting: listening for the master's boot")
	v.tileShows(3, view.Booting, "Booting: waiting for its program")
	v.tileShows(7, view.Waiting, "Waiting for BSAVE BIG,A8192,L9000")
	v.tileShows(1, view.Running, "Serving BSAVE BIG,A8192,L9000 for machine 7")
	v.tileShows(2, view.Running, "Serving")
	v.tileShows(3, view.Running, "Running line 30")
	v.tileShows(4, view.Waiting, "Waiting for a key")
	v.tileShows(5, view.Waiting, "Waiting for a message in queue 5")
	v.tileShows(6, view.Waiting, "Waiting for another machine")
	v.tileShows(7, view.Ended, "Ended")
	v.tileShows(1, view.Waiting, "Waiting for a request")
	v.tileShows(8, view.Failed, "Failed: DIVISION BY ZERO ERROR in line 80")
	v.tileShows(10, view.Waiting, "Waiting for machine 20")

	var names []string
	for _, board := range v.state.Boards[:3] {
		names = append(names, board.Program)
	}
	assert.Equal(t, []string{"File server", "Message server", "states.bas"}, names)
	assert.Equal(t, []view.Note{{At: v.state.Notes[0].At, Text: "machines 8, 9: DIVISION BY ZERO ERROR in line 80\n80 PRINT 1 / 0", Alarm: true}}, v.state.Notes)

	v.choose(2)
	v.press(keymap.Reset)
	v.tileShows(3, view.Failed, "Failed: the machine was reset")
}

func TestATileFollowsWhatIsTyped(t *testing.T) {
	v := atPrompts(t)
	v.tileShows(3, view.Waiting, "Waiting for a command")
	v.Drop(v.file("typed.bas", "10 FOR I = 1 TO 500: NEXT: GET A$\n20 IF A$ = \"X\" THEN NEXT\n30 RQ$ = \"SAVE COPY\": GOSUB 51000"))
	v.Type("RUN\n")
	v.tileShows(3, view.Running, "Running line 10")
	assert.Equal(t, "typed.bas", v.state.Boards[2].Program)
	v.tileShows(3, view.Waiting, "Waiting for a key")
	v.Type("X")
	v.tileShows(3, view.Failed, "Failed: NEXT WITHOUT FOR ERROR in line 20")
	assert.Contains(t, v.notes(), "machine 3: NEXT WITHOUT FOR ERROR in line 20")
	v.Type("RUN 30\n")
	v.tileShows(3, view.Waiting, "Waiting for SAVE COPY")
	v.tileShows(3, view.Ended, "Ended")

	v.Type("RQ$ = \"RUN COPY\": GOSUB 51000\n")
	v.until("the new name", func() bool { return v.state.Boards[2].Program == "COPY" })
}

func TestInteractiveSaysWhatToTypeAndThatWorks(t *testing.T) {
	for _, workstations := range []bool{false, true} {
		t.Run(fmt.Sprint("workstations ", workstations), func(t *testing.T) {
			t.Parallel()
			v := sitWith(t, fserver.Config{Workstations: workstations}, Settings{Speed: pace.RealTime, Limit: time.Hour, Interactive: true})
			v.until("the prompts", func() bool { return v.report != nil })
			assert.Equal(t, view.NotesPane, v.state.Pane)
			lines := regexp.MustCompile(`\t(.*\n)`).FindAllStringSubmatch(v.notes(), -1)
			require.NotEmpty(t, lines)
			for _, line := range lines {
				v.Type(line[1])
			}
			v.see(map[bool]string{false: "\n2\n", true: "BLOCKS FREE"}[workstations])
			assert.NotContains(t, v.chosen().Machine.Text(), "ERROR")
			volume, err := v.crate.Volume()
			require.NoError(t, err)
			files, err := volume.List("")
			require.NoError(t, err)
			assert.Len(t, files, 1)
		})
	}
}

func TestNotesForTheTerminalShow(t *testing.T) {
	t.Parallel()
	v := newViewer(t)
	fmt.Fprint(v.Notes(), "crate: a b.txt is named A.B\ncrate: to mount it:\n  sudo mount\n")
	crate, err := fserver.New(fserver.Config{Program: []byte(`10 PRINT CHR$(4);"CAT"`), Until: []string{"NEVER"}})
	require.NoError(t, err)
	v.Start(crate, Settings{Speed: pace.RealTime, Limit: time.Hour})
	v.until("the end", crate.Done)
	assert.Regexp(t, `^a b.txt is named A.B\nto mount it:\n\tsudo mount\nmachine 3: the disk command "CAT" was only printed.*\n.*"NEVER"`, v.notes())

	for i := range 2 * keptNotes {
		v.Alarm(errors.New(fmt.Sprint(i)))
	}
	assert.Len(t, v.state.Notes, keptNotes)
}
