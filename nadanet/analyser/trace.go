package analyser

import (
	"bufio"
	"encoding/hex"
	"io"
	"strconv"
	"time"
)

const (
	shownAsHex  = 8
	shownAsText = 48
)

// traceWriter writes a line for each packet. It builds lines by hand so as not to allocate.
// Like vcdWriter, it leaves write errors to the final Flush, which repeats the first.
type traceWriter struct {
	out  *bufio.Writer
	line []byte
	// packets is the number of the last one written, so that a replay writes none again.
	packets int
}

func newTraceWriter(w io.Writer) *traceWriter {
	t := &traceWriter{out: bufio.NewWriter(w)}
	_, _ = t.out.WriteString("seconds      ms      packet\n")
	return t
}

func (t *traceWriter) packet(p *Packet) {
	line := pad(strconv.AppendFloat(t.line[:0], p.Start.Seconds(), 'f', 6, 64), 13)
	line = pad(strconv.AppendFloat(line, float64(p.End-p.Start)/float64(time.Millisecond), 'f', 3, 64), 21)
	line = pad(p.appendLabel(line), 37)
	switch p.Type {
	case Request:
		line = appendRequest(line, p)
	case Reply:
		line = appendField(line, "value", p.value())
	default:
		line = appendBytes(appendField(line, "length", len(p.Data)), p.Data)
	}
	if p.Damaged {
		line = append(line, " damaged"...)
	}
	line = append(line, '\n')
	_, _ = t.out.Write(line)
	t.line = line
}

func appendRequest(line []byte, p *Packet) []byte {
	kind := p.kind()
	switch kind {
	case Halt, GetID:
	case Claim:
		line = appendField(line, "ticket", p.address())
	case PutMsg, GetMsg, Query:
		line = appendField(line, "queue", p.address())
	case BCast:
		line = appendField(line, "class", p.address())
	default:
		line = appendField(line, "address", p.address())
	}
	switch kind {
	case Halt, GetID, GetMsg, Claim, Query:
	case Call, PeekInc, PeekPoke, BPoke:
		line = appendField(line, "value", p.length())
	default:
		line = appendField(line, "length", p.length())
	}
	line = appendField(line, "number", int(p.sequence()&numberMask))
	if p.sequence()&flagUnsure != 0 {
		line = append(line, " unsure"...)
	}
	if p.sequence()&flagRetry != 0 {
		line = append(line, " retry"...)
	}
	if p.dataSize() == small {
		line = append(line, " small"...)
	}
	if p.Data[1]&guarded != 0 {
		line = append(line, " guarded"...)
	}
	if p.Data[1]&fresh != 0 && kind == PutMsg {
		line = append(line, " fresh"...)
	}
	return line
}

func appendField(line []byte, name string, value int) []byte {
	line = append(append(append(line, ' '), name...), '=')
	return strconv.AppendInt(line, int64(value), 10)
}

// appendBytes shows the start of the data, or a binary file request in words. Only printable characters reach the text.
func appendBytes(line, data []byte) []byte {
	line = hex.AppendEncode(append(line, ' '), data[:min(len(data), shownAsHex)])
	line = append(line, " |"...)
	// The message server may have put its stamp before it.
	for _, message := range [][]byte{data, data[min(stampLength, len(data)):]} {
		if text, _, ok := FileRequest(message); ok {
			return append(append(line, text...), '|')
		}
	}
	for _, b := range data[:min(len(data), shownAsText)] {
		if b &= 0x7F; b < ' ' || b > '~' {
			b = '.'
		}
		line = append(line, b)
	}
	return append(line, '|')
}

// pad adds at least one space, and enough to reach the width.
func pad(line []byte, width int) []byte {
	for line = append(line, ' '); len(line) < width; {
		line = append(line, ' ')
	}
	return line
}
