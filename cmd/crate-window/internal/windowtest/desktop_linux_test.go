package windowtest

import (
	"bufio"
	"fmt"
	"image"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
	"github.com/stretchr/testify/require"
)

// patience only ends a test that has gone wrong; nothing depends on the host's speed.
const patience = 2 * time.Minute

var windowSize = image.Pt(1000, 720)

// desktop is an X server, the two programs, and the window once it is open.
type desktop struct {
	t       *testing.T
	dir     string
	display string
	x       *xgb.Conn

	window         xproto.Window
	program        *exec.Cmd
	stdout, stderr stream
}

// stream can be read while the program writes to it.
type stream struct {
	mu   sync.Mutex
	text []byte
}

func (s *stream) Write(p []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.text = append(s.text, p...)
	return len(p), nil
}

func (s *stream) String() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return string(s.text)
}

func newDesktop(t *testing.T) *desktop {
	if os.Getenv("CRATE_WINDOW_TEST") == "" {
		t.Skip("set CRATE_WINDOW_TEST=1 to open the real window under Xvfb")
	}
	d := &desktop{t: t, dir: t.TempDir()}
	output, err := exec.Command("go", "build", "-tags=", "-o", d.dir, "../..", "../../../crate").CombinedOutput()
	require.NoError(t, err, "%s", output)

	server := exec.Command("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x800x24")
	pipe, err := server.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, server.Start())
	t.Cleanup(func() {
		_ = server.Process.Signal(os.Interrupt)
		_ = server.Wait()
	})
	number, err := bufio.NewReader(pipe).ReadString('\n')
	require.NoError(t, err)
	d.display = ":" + strings.TrimSpace(number)

	xgb.Logger.SetOutput(io.Discard)
	d.x, err = xgb.NewConnDisplay(d.display)
	require.NoError(t, err)
	t.Cleanup(d.x.Close)
	return d
}

func (d *desktop) command(name string, args ...string) *exec.Cmd {
	if strings.HasPrefix(name, "crate") {
		name = filepath.Join(d.dir, name)
	}
	cmd := exec.CommandContext(d.t.Context(), name, args...)
	cmd.Dir, cmd.Env = d.dir, append(os.Environ(), "DISPLAY="+d.display)
	return cmd
}

func (d *desktop) run(name string, args ...string) string {
	d.t.Helper()
	var stderr strings.Builder
	cmd := d.command(name, args...)
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	require.NoError(d.t, err, "%s %v: %s", name, args, &stderr)
	return string(output)
}

func (d *desktop) write(name, content string) string {
	path := filepath.Join(d.dir, name)
	require.NoError(d.t, os.WriteFile(path, []byte(content), 0o644))
	return path
}

// eventually waits for a condition, which also returns what to report if it never holds.
func (d *desktop) eventually(holds func() (bool, string)) {
	d.t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(100 * time.Millisecond) {
		ok, state := holds()
		if ok {
			return
		}
		require.True(d.t, time.Now().Before(deadline), state)
	}
}

func (d *desktop) open(args ...string) {
	d.program = d.command("crate-window", append(args, "--size", fmt.Sprintf("%dx%d", windowSize.X, windowSize.Y))...)
	d.program.Stdout, d.program.Stderr = &d.stdout, &d.stderr
	require.NoError(d.t, d.program.Start())
	d.eventually(func() (bool, string) {
		found, _ := d.command("xdotool", "search", "--onlyvisible", "--name", "AppleCrate").Output()
		id, err := strconv.Atoi(strings.TrimSpace(string(found)))
		d.window = xproto.Window(id)
		return err == nil, "no window opened"
	})
	d.run("xdotool", "windowfocus", "--sync", fmt.Sprint(d.window))
}

func (d *desktop) click(at image.Point) {
	d.run("xdotool", "mousemove", "--window", fmt.Sprint(d.window), fmt.Sprint(at.X), fmt.Sprint(at.Y), "click", "1")
}

func (d *desktop) atom(name string) xproto.Atom {
	reply, err := xproto.InternAtom(d.x, false, uint16(len(name)), name).Reply()
	require.NoError(d.t, err)
	return reply.Atom
}

func (d *desktop) tell(kind string, words ...uint32) {
	message := xproto.ClientMessageEvent{
		Format: 32, Window: d.window, Type: d.atom(kind),
		Data: xproto.ClientMessageDataUnionData32New(append(words, make([]uint32, 5-len(words))...)),
	}
	require.NoError(d.t, xproto.SendEventChecked(d.x, false, d.window, 0, string(message.Bytes())).Check())
}

// close presses the close button, as a window manager would report it.
func (d *desktop) close() {
	d.tell("WM_PROTOCOLS", uint32(d.atom("WM_DELETE_WINDOW")))
	require.NoError(d.t, d.program.Wait(), "%s", &d.stderr)
}

// drop plays a file manager's part in the XDND protocol.
func (d *desktop) drop(path string) {
	source, err := xproto.NewWindowId(d.x)
	require.NoError(d.t, err)
	xproto.CreateWindow(d.x, 0, source, xproto.Setup(d.x).DefaultScreen(d.x).Root, 0, 0, 1, 1, 0, xproto.WindowClassInputOnly, 0, 0, nil)
	xproto.SetSelectionOwner(d.x, source, d.atom("XdndSelection"), xproto.TimeCurrentTime)
	const version = 5
	d.tell("XdndEnter", uint32(source), version<<24, uint32(d.atom("text/uri-list")))
	d.tell("XdndDrop", uint32(source))

	var request xproto.SelectionRequestEvent
	d.eventually(func() (asked bool, _ string) {
		event, _ := d.x.PollForEvent()
		request, asked = event.(xproto.SelectionRequestEvent)
		return asked, "the window did not ask for the dropped file"
	})
	uri := []byte("file://" + path + "\r\n")
	xproto.ChangeProperty(d.x, xproto.PropModeReplace, request.Requestor, request.Property, request.Target, 8, uint32(len(uri)), uri)
	done := xproto.SelectionNotifyEvent{Requestor: request.Requestor, Selection: request.Selection, Target: request.Target, Property: request.Property}
	require.NoError(d.t, xproto.SendEventChecked(d.x, false, request.Requestor, 0, string(done.Bytes())).Check())
}
