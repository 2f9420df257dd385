package nufx

import (
	"bytes"
	"errors"
	"fmt"
)

// Squeeze shortens runs, and then gives each byte a Huffman code.
const (
	squeezeMagic = "\x76\xFF"
	runMark      = 0x90 // then the length of the run of the byte before, or 0 for the mark itself
	endSymbol    = 256
	nodeLength   = 4 // a child for each bit: a node's number, or the complement of a symbol
)

var errBadSqueeze = errors.New("damaged Squeeze data")

// expandSqueezedFile expands a file that has Squeeze's own header: a sum of its bytes, and its name.
func expandSqueezedFile(file []byte, limit int) ([]byte, error) {
	const sumLength = 2
	rest := file[len(squeezeMagic):]
	if len(rest) < sumLength {
		return nil, errCutShort
	}
	sum := le.Uint16(rest)
	_, rest, _ = bytes.Cut(rest[sumLength:], []byte{0})
	data, err := expandSqueeze(rest, limit)
	for _, b := range data {
		sum -= uint16(b)
	}
	if err == nil && sum != 0 {
		return nil, errChecksum
	}
	return data, err
}

func expandSqueeze(in input, limit int) ([]byte, error) {
	count, err := in.take(2)
	if err != nil {
		return nil, err
	}
	tree, err := in.take(int64(le.Uint16(count)) * nodeLength)
	if err != nil || len(tree) == 0 {
		return nil, err
	}
	var out []byte
	node, inRun := 0, false
	for i := range 8 * len(in) {
		if node*nodeLength >= len(tree) {
			return nil, errBadSqueeze
		}
		bit := int(in[i/8] >> (i % 8) & 1)
		if node = int(int16(le.Uint16(tree[node*nodeLength+2*bit:]))); node >= 0 {
			continue
		}
		symbol := ^node
		switch node = 0; {
		case symbol == endSymbol:
			return out, nil
		case symbol > endSymbol, inRun && symbol > 0 && len(out) == 0:
			return nil, errBadSqueeze
		case inRun && symbol == 0:
			out = append(out, runMark)
		case inRun:
			out = append(out, bytes.Repeat(out[len(out)-1:], symbol-1)...)
		case symbol != runMark:
			out = append(out, byte(symbol))
		}
		if inRun = !inRun && symbol == runMark; len(out) > limit {
			return nil, fmt.Errorf("%w: it expands too far", errBadSqueeze)
		}
	}
	return nil, errCutShort
}
