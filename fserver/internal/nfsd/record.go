package nfsd

import (
	"encoding/binary"
	"errors"
	"io"
	"slices"

	"example.com/applecrate/fserver/internal/gateway"
)

const (
	// maxCall allows for a client that writes twice what FSINFO allows.
	maxCall      = 2*gateway.MaxTransfer + 2048
	lastFragment = 1 << 31
)

var errOversized = errors.New("the record is too long")

// readRecord reads one message from a stream, and calls begun once it has the first length.
func readRecord(r io.Reader, limit int, begun func()) (record []byte, err error) {
	for {
		var mark uint32
		if err := binary.Read(r, binary.BigEndian, &mark); err != nil {
			return nil, err
		}
		if len(record) == 0 {
			begun()
		}
		had, more := len(record), int(mark&^lastFragment)
		if more == 0 && mark&lastFragment == 0 || more > limit-had {
			return nil, errOversized
		}
		record = slices.Grow(record, more)[:had+more]
		if _, err := io.ReadFull(r, record[had:]); err != nil || mark&lastFragment != 0 {
			return record, err
		}
	}
}

func writeRecord(w io.Writer, record []byte) error {
	_, err := w.Write(append(binary.BigEndian.AppendUint32(nil, lastFragment|uint32(len(record))), record...))
	return err
}
