package analyser

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"hash"
	"io"
	"time"
)

// arbitration is how long the wire must be low before the first machine may start a request.
const arbitration = 1221 * cycle

// Config says where an Analyser's findings go. Any field may be nil.
//
// The callbacks' arguments, and the Data in them, are valid only during the call.
type Config struct {
	OnPacket    func(*Packet)
	OnOperation func(*Operation)
	// Trace gets a line of text for each packet.
	Trace io.Writer
	// VCD gets the waveform as a value change dump, with one signal named wire.
	VCD io.Writer
}

// Summary is the totals so far.
type Summary struct {
	Packets int
	// Damaged counts those of the packets that noise or a collision touched.
	Damaged int
	Edges   int
	// Busy is the time in which no new request could have started: the line was high, or had
	// been low for less than the 1.2 ms of arbitration.
	Busy time.Duration
	// SHA256 covers every edge, each as a little-endian 64-bit word: nanoseconds times two,
	// plus one if it rose.
	SHA256 string
}

// An Analyser decodes one wire, which starts low at time zero.
type Analyser struct {
	onPacket   func(*Packet)
	framer     framer
	operations tracker
	packet     Packet
	trace      *traceWriter
	waveform   *vcdWriter

	summary  Summary // Busy reaches to the last edge
	last     edge
	now      time.Duration
	digest   hash.Hash
	unhashed []byte
}

// New returns an analyser that has seen nothing.
func New(config Config) *Analyser {
	a := &Analyser{onPacket: config.OnPacket, digest: sha256.New(), unhashed: make([]byte, 0, 4096)}
	a.framer.deliver = a.takeFrame
	a.operations.deliver = config.OnOperation
	if config.Trace != nil {
		a.trace = newTraceWriter(config.Trace)
	}
	if config.VCD != nil {
		a.waveform = newVCDWriter(config.VCD)
	}
	return a
}

// Edge takes the next change of the wire's level. Times must not go backwards.
func (a *Analyser) Edge(at time.Duration, high bool) {
	e := edge{at, high}
	a.framer.advance(at)
	a.framer.add(e)

	a.summary.Busy = a.busyUntil(at)
	a.summary.Edges++
	a.last, a.now = e, at

	word := uint64(at) << 1
	if high {
		word |= 1
	}
	a.unhashed = binary.LittleEndian.AppendUint64(a.unhashed, word)
	if len(a.unhashed) == cap(a.unhashed) {
		a.hashEdges()
	}
	if a.waveform != nil {
		a.waveform.edge(e, a.summary.Edges)
	}
}

// Advance says that every edge before now has been given. It lets the analyser report what no
// later edge has yet closed: the last packet, and operations whose sender has given up.
func (a *Analyser) Advance(now time.Duration) {
	a.now = max(a.now, now)
	a.framer.advance(a.now)
	a.operations.expire(a.idleUntil(a.now))
}

// Close advances to now, reports the operations still open as Unanswered, and flushes the trace
// and the waveform. It returns any error from writing them.
func (a *Analyser) Close(now time.Duration) error {
	a.Advance(now)
	a.operations.abandonAll()
	var errs []error
	if a.trace != nil {
		errs = append(errs, a.trace.out.Flush())
	}
	if a.waveform != nil {
		errs = append(errs, a.waveform.close(a.now))
	}
	return errors.Join(errs...)
}

// Summary returns the totals up to the latest time given.
func (a *Analyser) Summary() Summary {
	a.hashEdges()
	summary := a.summary
	summary.Busy = a.busyUntil(a.now)
	summary.SHA256 = hex.EncodeToString(a.digest.Sum(nil))
	return summary
}

func (a *Analyser) hashEdges() {
	a.digest.Write(a.unhashed)
	a.unhashed = a.unhashed[:0]
}

func (a *Analyser) busyUntil(now time.Duration) time.Duration {
	since := now - a.last.at
	switch {
	case a.last.high:
		return a.summary.Busy + since
	case a.summary.Edges == 0:
		return 0
	}
	return a.summary.Busy + min(since, arbitration)
}

func (a *Analyser) idleUntil(now time.Duration) time.Duration { return now - a.busyUntil(now) }

func (a *Analyser) takeFrame(f *frame) {
	a.packet.decode(f, a.operations.latest)
	idle := a.idleUntil(a.last.at)
	a.operations.expire(idle)
	a.operations.address(&a.packet)

	a.summary.Packets++
	if a.packet.Damaged {
		a.summary.Damaged++
	}
	if a.trace != nil && a.summary.Packets > a.trace.packets {
		a.trace.packets = a.summary.Packets
		a.trace.packet(&a.packet)
	}
	if a.onPacket != nil {
		a.onPacket(&a.packet)
	}
	a.operations.follow(&a.packet, idle)
}
