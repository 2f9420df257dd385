// Package mixer turns the clicks of many speakers into one stream of samples.
//
// It uses whole numbers and only adds clicks up, so the samples do not depend on the host, on the
// order in which the machines ran, or on how the run was divided.
package mixer

import (
	"encoding/binary"
	"io"
	"math"
	"time"
)

// Rate is the samples in a second. They are signed, 16 bits and little-endian, on one channel.
const Rate = 48000

const (
	// stroke is how far one cone's movement moves the signal. Four voices fit below the knee.
	stroke = 5000
	// knee is the level above which the signal is squeezed, so that 31 beeps do not overflow.
	knee = 24000
	// fractionBits places a click within its sample, which avoids harsh aliasing.
	fractionBits = 12
	// A held cone drifts back by this part each sample, so that silence is zero whichever way it last moved.
	driftDivisor = 256
)

// Mixer writes the sound of its speakers.
type Mixer struct {
	out io.Writer
	err error
	// steps is the change of level at each sample, from number next on.
	steps  []int64
	next   int64
	level  int64
	buffer []byte
}

// New returns a mixer whose stream starts at time 0.
func New(out io.Writer) *Mixer { return &Mixer{out: out} }

// place returns a time in samples, with fractionBits binary places.
func place(at time.Duration) int64 {
	const perSecond = Rate << fractionBits
	return int64(at/time.Second)*perSecond + int64(at%time.Second)*perSecond/int64(time.Second)
}

// AddSpeaker returns the function that moves a new speaker's cone.
func (m *Mixer) AddSpeaker() (click func(at time.Duration)) {
	step := int64(-stroke)
	return func(at time.Duration) {
		exact := place(at)
		index, late := exact>>fractionBits-m.next, exact&(1<<fractionBits-1)
		if index < 0 {
			return
		}
		step = -step
		if lacking := int(index) + 2 - len(m.steps); lacking > 0 {
			m.steps = append(m.steps, make([]int64, lacking)...)
		}
		m.steps[index] += step * (1<<fractionBits - late)
		m.steps[index+1] += step * late
	}
}

// Advance writes the samples that end by the given time, which every speaker must have reached.
func (m *Mixer) Advance(now time.Duration) {
	count := place(now)>>fractionBits - m.next
	if count <= 0 || m.err != nil {
		m.Skip(now)
		return
	}
	m.buffer = m.buffer[:0]
	for i := range int(count) {
		m.level -= m.level / driftDivisor
		if i < len(m.steps) {
			m.level += m.steps[i]
		}
		m.buffer = binary.LittleEndian.AppendUint16(m.buffer, uint16(limit(m.level/(1<<fractionBits))))
	}
	m.drop(count)
	_, m.err = m.out.Write(m.buffer)
}

// Skip goes to another time, earlier or later, and writes nothing for what lies between.
func (m *Mixer) Skip(now time.Duration) {
	count := place(now)>>fractionBits - m.next
	if count < 0 {
		m.steps, m.next = m.steps[:0], m.next+count
		return
	}
	m.drop(count)
}

func (m *Mixer) drop(count int64) {
	m.steps = m.steps[:copy(m.steps, m.steps[min(count, int64(len(m.steps))):])]
	m.next += count
}

// Err returns the failure to write after which the mixer fell silent.
func (m *Mixer) Err() error { return m.err }

func limit(level int64) int64 {
	const room = math.MaxInt16 - knee
	switch over := level - knee; {
	case level < -knee:
		return -limit(-level)
	case over > 0:
		return knee + over*room/(over+room)
	}
	return level
}
