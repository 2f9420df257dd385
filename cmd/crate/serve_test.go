package main

import (
	"bufio"
	"encoding/json"
	"io"
	"net"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	client "github.com/willscott/go-nfs-client/nfs"
	"github.com/willscott/go-nfs-client/nfs/rpc"

	"example.com/applecrate/fserver"
)

const asCrate = "CRATE_TEST_AS_CRATE"

// TestMain lets the tests below start a crate that they can kill, without building one.
func TestMain(m *testing.M) {
	if os.Getenv(asCrate) != "" {
		main()
	}
	rpc.DefaultReadTimeout = time.Minute // the client would send a slow call again
	m.Run()
}

// servingCrate is a process of crate serve.
type servingCrate struct {
	*exec.Cmd
	w      workplace
	port   string
	stdout strings.Builder
	stderr *bufio.Reader
}

var announcedPort = regexp.MustCompile(`nfsport=(\d+)`)

func (w workplace) serve(line string) *servingCrate {
	self, err := os.Executable()
	require.NoError(w, err)
	s := &servingCrate{Cmd: exec.Command(self, strings.Fields("serve "+line)...), w: w}
	cache := w.path("cache")
	s.Dir, s.Stdout = w.dir, &s.stdout
	s.Env = append(os.Environ(), asCrate+"=1", "XDG_CACHE_HOME="+cache, "LocalAppData="+cache)
	if runtime.GOOS == "darwin" {
		s.Env = append(s.Env, "HOME="+cache)
	}
	stderr, err := s.StderrPipe()
	require.NoError(w, err)
	require.NoError(w, s.Start())
	w.Cleanup(s.kill)
	s.stderr = bufio.NewReader(stderr)
	s.port = announcedPort.FindStringSubmatch(s.awaitNote("nfsport="))[1]
	return s
}

// awaitNote returns standard error up to the line that has the text.
func (s *servingCrate) awaitNote(text string) (notes string) {
	for !strings.Contains(notes, text) {
		line, err := s.stderr.ReadString('\n')
		notes += line
		require.NoError(s.w, err, notes)
	}
	return notes
}

func (s *servingCrate) kill() { _, _ = s.Process.Kill(), s.Wait() }

func (s *servingCrate) interrupt() ending {
	if runtime.GOOS == "windows" {
		s.w.Skip("the signal cannot be sent here")
	}
	require.NoError(s.w, s.Process.Signal(os.Interrupt))
	rest, _ := io.ReadAll(s.stderr)
	_ = s.Wait()
	return ending{s.ProcessState.ExitCode(), s.stdout.String(), string(rest)}
}

// connect uses go-nfs's client, which needs nothing installed.
func (s *servingCrate) connect() *rpc.Client {
	for try := 1; ; try++ { // it picks a port for its own end, which may be taken
		c, err := rpc.DialTCP("tcp", "127.0.0.1:"+s.port, false)
		if err == nil {
			s.w.Cleanup(c.Close)
			return c
		}
		require.Less(s.w, try, 20, err)
	}
}

func (s *servingCrate) mount() *client.Target {
	target, err := (&client.Mount{Client: s.connect()}).Mount("/crate", rpc.AuthNull)
	require.NoError(s.w, err)
	return target
}

func (w workplace) put(target *client.Target, name, text string) *client.File {
	file, err := target.OpenFile(name, 0o644)
	require.NoError(w, err)
	_, err = file.Write([]byte(text))
	require.NoError(w, err)
	return file
}

// doubler waits for a question, and answers with twice its byte.
const doubler = `
10 EH = 1
20 RQ$ = "BLOAD QUESTION,A768": GOSUB 51000: IF RC <> 128 GOTO 20
30 POKE 768,2 * PEEK(768): RQ$ = "BSAVE ANSWER,A768,L1": GOSUB 51000: PRINT "DONE"`

func TestServeABoardAnswersAFileFromTheHost(t *testing.T) {
	w := newWorkplace(t, map[string]string{"doubler.bas": doubler})
	s := w.serve("doubler.bas --nfs 0 --speed 20")
	target := s.mount()
	w.put(target, "draft", "!")
	require.NoError(t, target.Rename("draft", "question"))
	var answer *client.File
	require.Eventually(t, func() bool {
		answer, _ = target.Open("answer")
		return answer != nil
	}, time.Minute, 20*time.Millisecond)
	text, err := io.ReadAll(answer)
	require.NoError(t, err)
	assert.Equal(t, "B", string(text))
	end := s.interrupt()
	assert.Equal(t, []any{0, "DONE\n"}, []any{end.status, end.stdout})
	assert.Contains(t, end.stderr, "4 machines")
}

func TestServeKeepsHandlesAndWritesThroughAKill(t *testing.T) {
	for _, volume := range []string{"--files data", "--disk work.po"} {
		t.Run(volume, func(t *testing.T) {
			w := newWorkplace(t, map[string]string{"data/other": ""})
			require.Zero(t, w.crate("disk new @/work.po", "").status)
			s := w.serve("--nfs 0 " + volume)
			target := s.mount()
			_, err := target.Mkdir("dir", 0o755)
			require.NoError(t, err)
			w.put(target, "draft", "before and after")
			w.put(target, "dir/notes", "old")
			_, handle, err := target.Lookup("draft")
			require.NoError(t, err)
			require.NoError(t, target.Rename("draft", "dir/notes"))
			s.kill()
			target.Close()

			target = w.serve("--nfs 0 " + volume).mount()
			_, found, err := target.Lookup("dir/notes")
			require.NoError(t, err)
			assert.Equal(t, handle, found)
			file, err := target.Open("dir/notes")
			require.NoError(t, err)
			text, err := io.ReadAll(file)
			require.NoError(t, err)
			assert.Equal(t, "before and after", string(text))
		})
	}
}

func TestServeGoesOnAfterAProgramFails(t *testing.T) {
	w := newWorkplace(t, map[string]string{"bad.bas": "10 PRINT 1/0"})
	s := w.serve("bad.bas --nfs 0 --speed max")
	s.awaitNote("DIVISION BY ZERO")
	w.put(s.mount(), "still", "here")
	end := s.interrupt()
	assert.Equal(t, 1, end.status)
	assert.NotContains(t, end.stderr, "DIVISION")
}

func TestServeSleepsWithNothingToDo(t *testing.T) {
	w := newWorkplace(t, nil)
	var ends [2]fserver.Report
	for i, pause := range []time.Duration{0, time.Second} {
		s := w.serve("--nfs 0 --json")
		_, _, err := s.mount().Lookup("none")
		require.ErrorIs(t, err, os.ErrNotExist)
		time.Sleep(pause)
		require.NoError(t, json.Unmarshal([]byte(s.interrupt().stdout), &ends[i]))
	}
	assert.InDelta(t, ends[0].EmulatedSeconds, ends[1].EmulatedSeconds, 0.5, "a call during the boot ends a little sooner")
}

// Only the lower bound is certain on a busy host.
func TestServeIsNoFasterThanItsSpeed(t *testing.T) {
	w := newWorkplace(t, map[string]string{"loop.bas": "10 GOTO 10"})
	began := time.Now()
	assert.Equal(t, 3, w.crate("serve @/loop.bas --nfs 0 --limit 5.5s", "").status)
	assert.Greater(t, time.Since(began), time.Second, "the boot, which runs flat out, takes less than 4.5 s")
}

func TestServeEndsAndMistakes(t *testing.T) {
	w := newWorkplace(t, map[string]string{"hi.bas": `10 PRINT "HI"`, "loop.bas": `10 PRINT "HI"` + "\n20 GOTO 20"})
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer taken.Close()
	w.expect(map[string]ending{
		"serve @/loop.bas --nfs 0 --speed max --until HI":   {0, "HI\n", "sudo mount -t nfs -o vers=3,tcp,port="},
		"serve @/loop.bas --nfs 0 --speed max --fail-on HI": {1, "HI\n", `showed "HI"`},
		"serve @/loop.bas --nfs 0 --speed max --limit 6s":   {3, "HI\n", "machine 4 (gateway) is"},
		"serve --nfs " + taken.Addr().String():              {2, "", "--nfs: cannot listen on " + taken.Addr().String()},
		"serve --nfs 99999":                                 {2, "", `--nfs takes a port up to 65535 or HOST:PORT`},
		"serve --nfs 0 --speed fast":                        {2, "", "--speed is from 0.001 to 1000, or max"},
		"serve --nfs 0 --server applesoft":                  {2, "", "needs the assembly server"},
		"serve --nfs 0 --seeds 1-3":                         {2, "", "--seeds makes several runs"},
		"serve --nfs 0 --clients 2 --on 3=@/hi.bas":         {2, "", "client 4 has no program"},
		"serve --nfs 0 @/none.bas":                          {2, "", "none.bas"},
	})
}
