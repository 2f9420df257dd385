package nfsd

import (
	"context"
	"errors"
	"net"
	"sync"
	"time"

	nfs "github.com/willscott/go-nfs"

	"example.com/applecrate/fserver/internal/gateway"
	"example.com/applecrate/fserver/internal/handles"
)

// Export is the path under which clients mount the volume.
const Export = "/crate"

const (
	maxConnections = 64
	// transferTime is what a client gets to finish a call that it has begun, or to take a reply.
	transferTime = 30 * time.Second
	acceptPause  = 50 * time.Millisecond
)

// Config is what a server works on.
type Config struct {
	// Ask does a request of the binary protocol.
	Ask func(context.Context, gateway.Request) (gateway.Reply, error)
	// Sync makes what has been written safe from a crash of the host.
	Sync     func() error
	Table    *handles.Table
	ReadOnly bool
}

// Server answers NFS and MOUNT calls on one listener.
type Server struct {
	stop    context.CancelFunc
	running sync.WaitGroup

	// turn guards the rest. There is one gateway board, so calls could not overlap anyway.
	turn    sync.Mutex
	volume  *volume
	library *library
	repeats repeats
}

// Start serves until Close, which closes the listener too.
func Start(listener net.Listener, config Config) *Server {
	ctx, stop := context.WithCancel(context.Background())
	s := &Server{stop: stop, volume: newVolume(ctx, config)}
	s.library = startLibrary(&handler{volume: s.volume})
	context.AfterFunc(ctx, func() { listener.Close() })
	s.running.Go(func() { s.accept(ctx, listener) })
	return s
}

// Close drops the connections. A call that is under way gets no reply, so its client will send it again.
func (s *Server) Close() {
	s.stop()
	s.running.Wait()
	s.library.close()
}

func (s *Server) accept(ctx context.Context, listener net.Listener) {
	places := make(chan struct{}, maxConnections)
	for {
		conn, err := listener.Accept()
		if err != nil && (ctx.Err() != nil || errors.Is(err, net.ErrClosed)) {
			return
		} else if err != nil { // such as a lack of file descriptors
			time.Sleep(acceptPause)
			continue
		}
		select {
		case places <- struct{}{}:
			s.running.Go(func() {
				s.converse(ctx, conn)
				<-places
				conn.Close()
			})
		default:
			conn.Close()
		}
	}
}

// converse returns when the client has gone, or has sent what is not a call.
func (s *Server) converse(ctx context.Context, conn net.Conn) {
	defer context.AfterFunc(ctx, func() { conn.Close() })()
	host, _, _ := net.SplitHostPort(conn.RemoteAddr().String())
	for {
		_ = conn.SetDeadline(time.Time{}) // if the connection is broken, the read says so
		record, err := readRecord(conn, maxCall, func() { _ = conn.SetDeadline(time.Now().Add(transferTime)) })
		if err != nil {
			return
		}
		c, err := screen(record)
		if err != nil {
			return
		}
		reply, err := s.answer(host, c)
		if err != nil || ctx.Err() != nil {
			return
		}
		_ = conn.SetDeadline(time.Now().Add(transferTime))
		if writeRecord(conn, reply) != nil {
			return
		}
	}
}

func (s *Server) answer(host string, c *call) ([]byte, error) {
	if c.refusal != nil { // it need not wait for the board
		return s.library.refuse(c, c.refusal)
	}
	s.turn.Lock()
	defer s.turn.Unlock()
	if !c.changes() {
		return s.perform(c)
	}
	key := keyOf(host, c)
	if reply := s.repeats.replies[key]; reply != nil {
		return reply, nil
	}
	reply, err := s.perform(c)
	if err == nil {
		s.repeats.add(key, reply)
	}
	return reply, err
}

func (s *Server) perform(c *call) ([]byte, error) {
	const tries = 3
	v := s.volume
	defer v.Table.Save()
	for try := 1; ; try++ {
		v.begin(c)
		if own := v.ownProcedure(c); own != nil {
			result, err := own()
			if err != nil {
				return s.library.refuse(c, err)
			}
			return s.library.reply(c, result)
		}
		reply, err := s.library.perform(c.record)
		if err != nil || c.Prog != nfsProgram || v.cause == nil || !isFailure(reply) {
			return reply, err
		}
		// A board may have renamed the file between two requests.
		if try == tries || v.changed || statusOf(v.cause) != nfs.NFSStatusNoEnt || !v.handleHasMoved() {
			return s.library.refuse(c, v.cause)
		}
	}
}
