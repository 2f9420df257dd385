// Package nufx reads ShrinkIt archives, as specified in Apple II File Type
// Note $E0/8002. It verifies every checksum. It also reads Binary II, their forerunner.
package nufx

import (
	"bytes"
	"compress/bzip2"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"
)

// Limits on an archive: what fits in a ProDOS volume.
const (
	MaxRecords  = 5000
	MaxExpanded = 32 << 20
)

// A Record is one file or disk image.
type Record struct {
	Path     []string // in Mac OS Roman, unchecked
	Type     uint32
	Aux      uint32
	Access   byte
	Modified time.Time
	IsDisk   bool // Data is a disk in ProDOS block order
	Forked   bool
	Data     []byte
	Resource []byte
}

const (
	masterMagic = "N\xF5F\xE9l\xE5"
	recordMagic = "N\xF5F\xD8"

	masterLength    = 48
	minRecordLength = 58
	threadLength    = 16
	extractorLength = 12005 // the program before a self-extracting archive

	// SniffLength is how much of a file [Locate] needs.
	SniffLength = binaryIILength + extractorLength + masterLength
)

var (
	le          = binary.LittleEndian
	errCutShort = errors.New("cut short")
)

// Locate returns where the archive starts in a .shk, .sdk, .bxy, .sea or .bse file.
func Locate(head []byte) (offset int, found bool) {
	if IsBinaryII(head) {
		if head[atFilesToFollow] > 0 {
			return 0, false
		}
		offset = binaryIILength
	}
	for _, at := range []int{offset, offset + extractorLength} {
		if at < len(head) && bytes.HasPrefix(head[at:], []byte(masterMagic)) {
			return at, true
		}
	}
	return 0, false
}

// Read expands every record of an archive.
func Read(file []byte) ([]Record, error) {
	offset, found := Locate(file)
	if !found {
		return nil, errors.New("not a ShrinkIt archive")
	}
	r := &reader{input: file[offset:], room: MaxExpanded}
	master, err := r.take(masterLength)
	if err != nil {
		return nil, fmt.Errorf("ShrinkIt archive: %w", err)
	}
	if CRC(0, master[8:]) != le.Uint16(master[6:]) {
		return nil, errors.New("ShrinkIt archive: wrong checksum in its header")
	}
	count := le.Uint32(master[8:])
	if count > MaxRecords {
		return nil, fmt.Errorf("ShrinkIt archive: more than %d records", MaxRecords)
	}
	records := make([]Record, count)
	for i := range records {
		if records[i], err = r.record(); err != nil {
			return nil, fmt.Errorf("ShrinkIt archive, record %d of %d: %w", i+1, count, err)
		}
	}
	return records, nil
}

// input is what remains to be read.
type input []byte

func (in *input) take(n int64) ([]byte, error) {
	if n > int64(len(*in)) {
		return nil, errCutShort
	}
	taken := (*in)[:n:n]
	*in = (*in)[n:]
	return taken, nil
}

type reader struct {
	input
	room int64 // bytes that may still be expanded
}

// A thread is one part of a record. Its class and kind say which.
type thread struct {
	class, format, kind, crc uint16
	length, stored           int64
}

const (
	dataClass = 2
	nameClass = 3

	dataForkKind     = 0
	diskKind         = 1
	resourceForkKind = 2

	forkedStorage = 5
	diskBlockSize = 512
	// Records of this version and later have a checksum of each expanded thread.
	threadCRCVersion = 3
)

func (r *reader) record() (Record, error) {
	header, name, threads, err := r.header()
	if err != nil {
		return Record{}, err
	}
	version, separator := le.Uint16(header[0x08:]), header[0x10]
	record := Record{
		Access: header[0x12], Type: le.Uint32(header[0x16:]), Aux: le.Uint32(header[0x1A:]),
		Forked: le.Uint16(header[0x1E:]) == forkedStorage, Modified: decodeTime(header[0x28:]),
	}
	for _, t := range threads {
		stored, err := r.take(t.stored)
		switch {
		case err != nil:
		case t.class == nameClass:
			name = stored[:min(t.length, t.stored)]
		case t.class != dataClass:
		case t.kind == dataForkKind:
			record.Data, err = r.expand(t, stored, version)
		case t.kind == resourceForkKind:
			record.Forked = true
			record.Resource, err = r.expand(t, stored, version)
		case t.kind == diskKind:
			// Some versions of ShrinkIt leave a disk's length and block size wrong.
			record.IsDisk, t.length = true, int64(record.Aux)*diskBlockSize
			record.Data, err = r.expand(t, stored, version)
		}
		if err != nil {
			return Record{}, err
		}
	}
	record.Path = strings.Split(string(name), string([]byte{separator}))
	return record, nil
}

// header reads a record up to its first thread's data.
func (r *reader) header() (fixed, name []byte, threads []thread, err error) {
	start := r.input
	if len(start) < minRecordLength {
		return nil, nil, nil, errCutShort
	}
	length := int64(le.Uint16(start[0x06:]))
	if !bytes.HasPrefix(start, []byte(recordMagic)) || length < minRecordLength {
		return nil, nil, nil, errors.New("damaged header")
	}
	if fixed, err = r.take(length); err != nil {
		return nil, nil, nil, err
	}
	if name, err = r.take(int64(le.Uint16(fixed[length-2:]))); err != nil {
		return nil, nil, nil, err
	}
	table, err := r.take(int64(le.Uint32(fixed[0x0A:])) * threadLength)
	if err != nil {
		return nil, nil, nil, err
	}
	if CRC(0, start[6:len(start)-len(r.input)]) != le.Uint16(fixed[0x04:]) {
		return nil, nil, nil, errors.New("wrong checksum in its header")
	}
	for ; len(table) > 0; table = table[threadLength:] {
		threads = append(threads, thread{
			class: le.Uint16(table), format: le.Uint16(table[2:]), kind: le.Uint16(table[4:]), crc: le.Uint16(table[6:]),
			length: int64(le.Uint32(table[8:])), stored: int64(le.Uint32(table[12:])),
		})
	}
	return fixed, name, threads, nil
}

// Thread formats.
const (
	uncompressed = 0
	squeeze      = 1
	lzw1         = 2
	lzw2         = 3
	deflate      = 6 // this and the next are NuLib2's
	bzipped      = 7
)

var otherFormats = map[uint16]string{4: "12-bit LZC", 5: "16-bit LZC"}

var errChecksum = errors.New("wrong checksum in its data")

func (r *reader) expand(t thread, stored input, version uint16) (data []byte, err error) {
	if r.room -= t.length; r.room < 0 {
		return nil, fmt.Errorf("the archive expands to more than %d MB", MaxExpanded>>20)
	}
	switch {
	case t.length == 0:
		return nil, nil
	case t.format == uncompressed:
		data, err = stored.take(t.length)
	case t.format == lzw1:
		data, err = expandLZW1(stored, int(t.length))
	case t.format == lzw2:
		data, err = expandLZW2(stored, int(t.length))
	case t.format == squeeze:
		data, err = expandSqueeze(stored, int(t.length))
	case t.format == deflate:
		var inflater io.Reader
		if inflater, err = zlib.NewReader(bytes.NewReader(stored)); err == nil {
			data, err = readExactly(inflater, t.length)
		}
	case t.format == bzipped:
		data, err = readExactly(bzip2.NewReader(bytes.NewReader(stored)), t.length)
	case otherFormats[t.format] != "":
		err = fmt.Errorf("compressed with %s, which is not supported: unpack it with NuLib2", otherFormats[t.format])
	default:
		err = fmt.Errorf("unknown compression format %d", t.format)
	}
	if err == nil && version >= threadCRCVersion && CRC(0xFFFF, data) != t.crc {
		err = errChecksum
	}
	return data, err
}

func readExactly(r io.Reader, length int64) ([]byte, error) {
	data := make([]byte, length)
	_, err := io.ReadFull(r, data)
	return data, err
}

func decodeTime(p []byte) time.Time {
	second, minute, hour, year, day, month := int(p[0]), int(p[1]), int(p[2]), 1900+int(p[3]), int(p[4])+1, int(p[5])+1
	if le.Uint64(p) == 0 || month > 12 || day > 31 || hour > 23 || minute > 59 || second > 59 {
		return time.Time{}
	}
	if year < 1940 {
		year += 100 // ProDOS 8 ShrinkIt copies a two-digit year
	}
	return time.Date(year, time.Month(month), day, hour, minute, second, 0, time.UTC)
}

// CRC continues a CRC-16 with polynomial $1021, high bit first.
func CRC(crc uint16, data []byte) uint16 {
	for _, b := range data {
		x := crc>>8 ^ uint16(b)
		x ^= x >> 4
		crc = crc<<8 ^ x<<12 ^ x<<5 ^ x
	}
	return crc
}
