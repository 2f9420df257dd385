package session

import (
	"net"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	client "github.com/willscott/go-nfs-client/nfs"
	"github.com/willscott/go-nfs-client/nfs/rpc"

	"example.com/applecrate/cmd/crate-window/internal/keymap"
	"example.com/applecrate/cmd/crate-window/internal/pace"
	"example.com/applecrate/fserver"
)

func TestWithNoProgramACallRunsFlatOut(t *testing.T) {
	t.Parallel()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	crate, err := fserver.NewWithNFS(fserver.Config{}, fserver.NFS{Listener: listener})
	require.NoError(t, err)
	defer crate.Close()
	v := newViewer(t)
	v.Start(crate, Settings{Speed: pace.RealTime, Limit: time.Hour, ServesNFS: true, HurriesNFS: true})
	v.until("the boot", crate.Done)
	assert.Equal(t, "NFS gateway", v.state.Boards[2].Program)

	v.press(keymap.Back)
	assert.Regexp(t, "No timeline: .*NFS", v.state.Notice)

	var connection *rpc.Client
	require.Eventually(t, func() bool { // it picks a port for its own end, which may be taken
		connection, err = rpc.DialTCP("tcp", listener.Addr().String(), false)
		return err == nil
	}, time.Minute, time.Millisecond)
	defer connection.Close()
	target, err := (&client.Mount{Client: connection}).Mount("/crate", rpc.AuthNull)
	require.NoError(t, err)
	made := make(chan error, 1)
	go func() {
		_, err := target.Mkdir("dir", 0o755)
		made <- err
	}()
	v.frameTime = 0 // so real time would never answer
	for began := time.Now(); len(made) == 0; v.frame() {
		require.Less(t, time.Since(began), time.Minute)
	}
	require.NoError(t, <-made)
	assert.Contains(t, v.state.Requests[0].Command, "DIR")
}
