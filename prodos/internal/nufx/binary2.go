package nufx

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"time"
)

// A Binary II archive, as in File Type Note $E0/8000, has this header before each file.
const (
	binaryIIMagic  = "\x0AGL"
	binaryIILength = 128

	atAccess        = 0x03
	atType          = 0x04
	atAux           = 0x05
	atModified      = 0x0A
	atSecondMagic   = 0x12
	atLength        = 0x14
	atName          = 0x17
	atPhantom       = 0x7C
	atDataFlags     = 0x7D
	atFilesToFollow = 0x7F

	maxBinaryIIName = 64
	squeezedFlag    = 0x80
	directoryType   = 0x0F
)

// IsBinaryII reports whether a file starts with a Binary II header.
func IsBinaryII(head []byte) bool {
	return len(head) >= binaryIILength && bytes.HasPrefix(head, []byte(binaryIIMagic)) && head[atSecondMagic] == 2
}

// ReadBinaryII returns the files of a .bny or .bqy archive. decodeTime reads a ProDOS date and time.
func ReadBinaryII(file []byte, decodeTime func([]byte) time.Time) ([]Record, error) {
	r := &reader{input: file, room: MaxExpanded}
	var records []Record
	for n := 1; n <= MaxRecords; n++ {
		header, record, err := r.binaryIIRecord()
		if err != nil {
			return nil, fmt.Errorf("file %d of the Binary II archive: %w", n, err)
		}
		if record.Modified = decodeTime(header[atModified:]); header[atPhantom] == 0 {
			records = append(records, record)
		}
		if header[atFilesToFollow] == 0 {
			return records, nil
		}
	}
	return nil, fmt.Errorf("the Binary II archive has more than %d files", MaxRecords)
}

func (r *reader) binaryIIRecord() (header []byte, record Record, err error) {
	if header, err = r.take(binaryIILength); err != nil {
		return nil, Record{}, err
	}
	if !IsBinaryII(header) || header[atName] > maxBinaryIIName {
		return nil, Record{}, errors.New("damaged header")
	}
	name := string(header[atName+1:][:header[atName]])
	record = Record{Access: header[atAccess], Type: uint32(header[atType]), Aux: uint32(le.Uint16(header[atAux:]))}
	// A directory has no data, whatever its length says.
	if record.Type != directoryType {
		if record.Data, err = r.take(int64(le.Uint32(header[atLength:]) & (1<<24 - 1))); err != nil {
			return nil, Record{}, err
		}
		r.input = r.input[min(-len(record.Data)&(binaryIILength-1), len(r.input)):]
	}
	// The flag is not set for a file that was squeezed before it was packed.
	plainName, namedSqueezed := strings.CutSuffix(name, ".QQ")
	if (namedSqueezed || header[atDataFlags]&squeezedFlag != 0) && bytes.HasPrefix(record.Data, []byte(squeezeMagic)) {
		name = plainName
		record.Data, err = expandSqueezedFile(record.Data, int(r.room))
		r.room -= int64(len(record.Data))
	}
	record.Path = strings.Split(name, "/")
	return header, record, err
}
