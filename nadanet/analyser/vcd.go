package analyser

import (
	"bufio"
	"io"
	"strconv"
	"time"
)

const vcdHeader = `$timescale 1ns $end
$scope module nadanet $end
$var wire 1 ! wire $end
$upscope $end
$enddefinitions $end
#0
0!
`

// vcdWriter writes the wire as a value change dump.
type vcdWriter struct {
	out     *bufio.Writer
	line    []byte
	written time.Duration
	// edges is the number of the last one written, so that a replay writes none again.
	edges int
	ended bool
}

func newVCDWriter(w io.Writer) *vcdWriter {
	v := &vcdWriter{out: bufio.NewWriter(w)}
	_, _ = v.out.WriteString(vcdHeader)
	return v
}

func (v *vcdWriter) edge(e edge, number int) {
	if number <= v.edges || v.ended {
		return
	}
	v.edges = number
	v.moveTo(e.at)
	if e.high {
		_, _ = v.out.WriteString("1!\n")
	} else {
		_, _ = v.out.WriteString("0!\n")
	}
}

func (v *vcdWriter) moveTo(at time.Duration) {
	if at > v.written && !v.ended {
		v.written = at
		v.line = append(strconv.AppendInt(append(v.line[:0], '#'), int64(at), 10), '\n')
		_, _ = v.out.Write(v.line)
	}
}

// close marks the end of the run, so that a viewer shows the last stretch.
func (v *vcdWriter) close(now time.Duration) error {
	v.moveTo(now)
	return v.out.Flush()
}
