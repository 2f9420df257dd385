package main

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/prodos"
)

// withLibnfs is set by .ci/run. It makes these tests full size, and libnfs a must.
var withLibnfs = os.Getenv("CRATE_LIBNFS") != ""

func lacksLibnfs(w workplace, cause any) {
	if withLibnfs {
		w.Fatal(cause)
	}
	w.Skipf("this needs libnfs (Debian's libnfs-utils and libnfs-dev) and a C compiler: %v", cause)
}

func (s *servingCrate) url(path string) string {
	return fmt.Sprintf("nfs://127.0.0.1/crate%s?nfsport=%s&mountport=%[2]s", path, s.port)
}

func (w workplace) tool(name string, args ...string) string {
	out, err := exec.CommandContext(w.Context(), name, args...).CombinedOutput()
	require.NoError(w, err, "%s", out)
	return string(out)
}

// nfsShell is a process of testdata/nfsshell.c.
type nfsShell struct {
	w       workplace
	input   io.Writer
	answers *bufio.Scanner
}

func (w workplace) buildShell() {
	if out, err := exec.Command("cc", "-o", w.path("nfsshell"), "testdata/nfsshell.c", "-lnfs").CombinedOutput(); err != nil {
		lacksLibnfs(w, fmt.Sprintf("%v: %s", err, out))
	}
}

func (s *servingCrate) shell(path string) *nfsShell {
	cmd := exec.CommandContext(s.w.Context(), s.w.path("nfsshell"), s.url(path))
	cmd.Stderr = s.w.Output()
	input, _ := cmd.StdinPipe()
	output, _ := cmd.StdoutPipe()
	require.NoError(s.w, cmd.Start())
	s.w.Cleanup(func() { _ = cmd.Wait() })
	return &nfsShell{s.w, input, bufio.NewScanner(output)}
}

func (n *nfsShell) do(command string) string {
	fmt.Fprintln(n.input, command)
	require.True(n.w, n.answers.Scan(), command)
	return n.answers.Text()
}

// expect takes commands, each with "=" and its answer unless that is "ok".
func (n *nfsShell) expect(lines ...string) {
	for _, line := range lines {
		command, want, _ := strings.Cut(line+"=ok", "=")
		assert.Equal(n.w, strings.TrimSuffix(want, "=ok"), n.do(command), command)
	}
}

func refused(command string, errno syscall.Errno) string {
	return fmt.Sprintf("%s=errno %d", command, errno)
}

func TestLibnfsCopiesAndLists(t *testing.T) {
	size, files := 70_000, map[string]string{}
	if withLibnfs {
		size = 1 << 20
	}
	data := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	files["original"] = string(data)
	for i := range 500 {
		files[fmt.Sprint("data/many/f", i)] = ""
	}
	w := newWorkplace(t, files)
	if _, err := exec.LookPath("nfs-cp"); err != nil {
		lacksLibnfs(w, err)
	}
	s := w.serve("--nfs 0 --files data")
	w.tool("nfs-cp", w.path("original"), s.url("/big"))
	w.tool("nfs-cp", s.url("/big"), w.path("copy"))
	assert.True(t, string(data) == w.read("copy"))
	assert.True(t, string(data) == w.read("data/BIG#062000"))

	listing := w.tool("nfs-ls", s.url("/many"))
	assert.Equal(t, 500, strings.Count(listing, "\n"))
	for i := range 500 {
		require.Contains(t, listing, fmt.Sprintf(" F%d\n", i))
	}
}

func TestLibnfsGoesThroughEveryOperation(t *testing.T) {
	w := newWorkplace(t, nil)
	w.buildShell()
	volume, err := prodos.New("SMALL", 16)
	require.NoError(t, err)
	require.NoError(t, prodos.CreateImage(w.path("small.po"), volume.Device()))
	s := w.serve("--nfs 0 --disk small.po")
	top := s.shell("")
	top.expect(
		"space=8192 4096", // libnfs counts in 4 KB
		"mkdir /dir", "create /draft", "write hello", "close", "stat /DRAFT=100644 5", "truncate /draft 4",
		"create /dir/text#040000", "write old", "close", "rename /draft /dir/text#040000", refused("stat /draft", syscall.ENOENT),
		"chmod /dir/text 444", "stat /dir/TEXT#040000=100444 4", refused("remove /dir/text", syscall.EACCES), "chmod /dir/text 644",
		refused("chown /dir/text 54321", syscall.EPERM), refused("create /dir/text", syscall.EEXIST),
		refused("create /no_such_name", syscall.EINVAL), refused("mkdir /much.too.long.a.name", syscall.ENAMETOOLONG),
		refused("rmdir /dir", syscall.ENOTEMPTY),
		// libnfs has no errno of its own for NOTSUPP.
		refused("link /dir/text /other", syscall.EINVAL), refused("symlink /dir/text /other", syscall.EINVAL),
	)
	s.shell("/dir").expect("open /text", "read 100=hell", "remove /text", refused("fstat", syscall.ESTALE))
	top.expect("rmdir /dir", refused("stat /dir", syscall.ENOENT))
	for i := range 9 {
		top.expect(fmt.Sprint("mkdir /d", i))
	}
	top.expect("space=8192 0", refused("create /last", syscall.ENOSPC))
}

func TestLibnfsAndABoardExchangeFiles(t *testing.T) {
	w := newWorkplace(t, map[string]string{"doubler.bas": doubler})
	w.buildShell()
	shell := w.serve("doubler.bas --nfs 0 --speed 20").shell("")
	shell.expect("create /draft", "write !", "close", "rename /draft /question")
	for began := time.Now(); shell.do("open /ANSWER#060300") != "ok"; {
		require.Less(t, time.Since(began), time.Minute)
	}
	shell.expect("read 9=B")
}

func TestLibnfsReadsOnAfterAKill(t *testing.T) {
	w := newWorkplace(t, map[string]string{"data/notes": "before.after"})
	w.buildShell()
	s := w.serve("--nfs 0 --files data")
	shell := s.shell("")
	shell.expect("open /notes", "write BEFORE", "read 1=.")
	s.kill()
	assert.Equal(t, "BEFORE.after", w.read("data/notes"))
	w.serve("--files data --nfs " + s.port)
	shell.expect("read 100=after")
}
