package nfstest

import (
	"net"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	nfs "github.com/willscott/go-nfs"

	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
)

const firstClient = 3

// obedient makes the requests that are typed at it.
var obedient = fserver.Config{Program: []byte(`10 EH = 1: INPUT RQ$: GOSUB 51000: GOTO 10`)}

func (r *rig) onBoard(requests ...string) {
	r.between(func() {
		c := r.crate
		for c.Board(firstClient).Status() != fserver.StatusRunning {
			c.Run(c.Now() + 100*time.Millisecond)
		}
		for _, request := range requests {
			count, limit := c.RequestCount(), c.Now()+time.Minute
			c.Board(firstClient).Machine.Type(`"` + request + "\"\n")
			for c.RequestCount() == count || c.Requests(1)[0].Result == fserver.ResultPending {
				require.Less(r.t, c.Now(), limit, request)
				c.Run(c.Now() + 50*time.Millisecond)
			}
		}
	})
}

func TestABoardsChangesShow(t *testing.T) {
	t.Parallel()
	r := start(t, newVolume(280, "A", "D/", "D/B", "OTHER"), obedient, fserver.NFS{})
	a, b, d, other := r.find("A"), r.find("D/B"), r.find("D"), r.find("OTHER")
	times := func() (all []nfs.FileTime) {
		for _, handle := range [][]byte{a, d, other} {
			all = append(all, r.attributes(handle).Mtime)
		}
		return all
	}
	for request, changes := range map[string][]bool{
		"bsave /v/a, a$2000, l1": {true, false, false}, // nothing in its entry changes
		"CREATE D/NEW":           {false, true, false},
		"BLOAD OTHER":            {false, false, false},
		"DELETE D":               {false, false, false}, // it is not empty
	} {
		before := times()
		r.onBoard(request)
		for i, after := range times() {
			assert.Equal(t, changes[i], after != before[i], "file %d after %s", i, request)
		}
	}

	assert.Equal(t, "D/B", string(r.readAll(b)))
	r.onBoard("BSAVE D/B,A$2000,L40")
	assert.Len(t, r.readAll(b), 40, "between two reads")

	r.onBoard("RENAME D,E", "RENAME /V/E/B,/V/E/C", "DELETE A", "BSAVE A,A$2000,L1", "LOCK OTHER")
	assert.Equal(t, b, r.find("E/C"))
	assert.Equal(t, nfs.NFSStatusStale, r.status(nfs.NFSProcedureGetAttr, a))
	assert.Equal(t, uint32(0o444), r.attributes(other).FileMode)
}

func TestTheGatewayIsABoardOnTheWire(t *testing.T) {
	t.Parallel()
	var trace, output strings.Builder
	r := start(t, newVolume(280, "A"), fserver.Config{Program: []byte(`10 PRINT "HI"`), Trace: &trace, Output: &output}, fserver.NFS{})
	r.readAll(r.find("A"))
	r.stop()
	report := r.crate.Report()
	gateway := report.Machines[len(report.Machines)-1]
	assert.Equal(t, []any{4, "gateway", fserver.StatusServing}, []any{gateway.ID, gateway.Role, gateway.Status})
	assert.True(t, slices.ContainsFunc(report.Requests, func(q fserver.Request) bool { return q.Client == 4 && q.Command == "READ A,B0,L1" }))
	assert.Contains(t, trace.String(), "|READ A,B0,L1|")
	assert.Equal(t, "HI\n", output.String())
	assert.True(t, r.crate.Done())
}

func TestCallsOutlastOutagesAndAResetOfTheGateway(t *testing.T) {
	t.Parallel()
	const gateway = 3
	volume := newVolume(280)
	r := start(t, volume, fserver.Config{Faults: []fserver.Fault{
		{At: 5 * time.Second, ID: gateway, Kind: fserver.Unplug}, {At: 9 * time.Second, ID: gateway, Kind: fserver.Replug},
		{At: 10 * time.Second, ID: 2, Kind: fserver.Reset}, {At: 60 * time.Second, ID: gateway, Kind: fserver.Reset},
	}}, fserver.NFS{})
	file := r.create(r.top, "A", nothing)
	require.Less(t, r.now(), 5*time.Second)
	require.Equal(t, ok, r.write(file, 0, noise(20000)))
	assert.Equal(t, noise(20000), must(volume.ReadFile("A")))

	r.between(func() { r.crate.Run(59 * time.Second) })
	assert.Equal(t, nfs.NFSStatusIO, r.status(nfs.NFSProcedureRead, file, uint64(0), uint32(20000)))
	assert.Equal(t, noise(20000), r.readAll(file))

	r.between(func() { r.crate.Board(1).Card.SetPlugged(false) })
	assert.Equal(t, nfs.NFSStatusIO, r.status(nfs.NFSProcedureLookup, r.top, "A"), "no answer does not mean no file")
	r.between(func() { r.crate.Board(1).Card.SetPlugged(true) })
	assert.Equal(t, file, r.find("A"))
}

func TestHandlesOutliveTheCrateButNotTheirVolume(t *testing.T) {
	t.Parallel()
	volume, export := newVolume(280, "D/", "D/A", "B"), fserver.NFS{HandleFile: filepath.Join(t.TempDir(), "handles")}
	r := start(t, volume, fserver.Config{}, export)
	a, b := r.find("D/A"), r.find("B")
	require.Equal(t, ok, r.rename(r.top, "D", r.top, "E"))
	before := r.attributes(a)
	r.stop()
	must(0, volume.WriteFile("B", []byte("ANOTHER"), prodos.Attributes{Type: prodos.BIN}))

	r = start(t, volume, fserver.Config{}, export)
	assert.Equal(t, before, r.attributes(a))
	assert.Equal(t, nfs.NFSStatusStale, r.status(nfs.NFSProcedureGetAttr, b))

	r.between(func() { r.crate.Mount(newVolume(280, "E/", "E/A").Device()) })
	assert.Equal(t, nfs.NFSStatusStale, r.status(nfs.NFSProcedureGetAttr, a))
	assert.Equal(t, "E/A", string(r.readAll(r.find("E/A"))))
}

func TestACrateThatCannotHaveAGatewaySaysWhy(t *testing.T) {
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	defer listener.Close()
	program := []byte("10 END")
	for want, config := range map[string]fserver.Config{
		"needs the assembly server":      {Server: fserver.ServerApplesoft},
		"up to 28 clients, not 29":       {Clients: 29},
		"can have no other program":      {Programs: map[int][]byte{2: program}},
		"machine 4: that is the NFS gat": {Programs: map[int][]byte{4: program}},
		"our own boot disk":              {BootVolume: newVolume(280).Device()},
	} {
		_, err := fserver.NewWithNFS(config, fserver.NFS{Listener: listener})
		assert.ErrorContains(t, err, want)
	}
}
