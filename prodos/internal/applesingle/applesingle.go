// Package applesingle reads and writes AppleSingle files, which hold a file's
// forks and its type, and AppleDouble headers, which lack the data fork.
package applesingle

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
)

const (
	singleMagic = 0x00051600
	doubleMagic = 0x00051607
	version1    = 0x00010000
	version2    = 0x00020000

	atVersion      = 4
	atHome         = 8 // version 1 names the file system here
	atCount        = 24
	headerLength   = 26
	descriptorSize = 12
)

// The IDs of entries.
const (
	dataFork     = 1
	resourceFork = 2
	fileInfo     = 7 // version 1
	finderInfo   = 9
	prodosInfo   = 11
)

// A File is either format. It keeps the entries that it does not understand.
type File struct {
	head    []byte
	order   binary.ByteOrder // some versions of macOS wrote little-endian files
	entries []entry
}

type entry struct {
	id    uint32
	data  []byte
	start uint64 // where it was, since some readers expect the data fork last
}

// ErrOtherFormat is the error for contents that are not of the format at all.
var ErrOtherFormat = errors.New("not AppleSingle or AppleDouble")

// ParseSingle reads an AppleSingle file.
func ParseSingle(contents []byte) (*File, error) { return parse(contents, singleMagic) }

// ParseDouble reads an AppleDouble header.
func ParseDouble(contents []byte) (*File, error) { return parse(contents, doubleMagic) }

// NewDouble returns an AppleDouble header with a resource fork.
func NewDouble(resource []byte) *File {
	f := &File{head: make([]byte, atCount), order: binary.BigEndian, entries: []entry{{id: resourceFork, data: resource}}}
	f.order.PutUint32(f.head, doubleMagic)
	f.order.PutUint32(f.head[atVersion:], version2)
	return f
}

func parse(contents []byte, magic uint32) (*File, error) {
	f := &File{order: binary.BigEndian}
	if len(contents) < atHome {
		return nil, ErrOtherFormat
	}
	if f.order.Uint32(contents) != magic {
		f.order = binary.LittleEndian
	}
	if version := f.order.Uint32(contents[atVersion:]); f.order.Uint32(contents) != magic || version != version1 && version != version2 {
		return nil, ErrOtherFormat
	}
	if len(contents) < headerLength || len(contents) < headerLength+descriptorSize*int(f.order.Uint16(contents[atCount:])) {
		return nil, errors.New("its header is cut short")
	}
	f.head = contents[:atCount]
	total := uint64(0)
	for i := range int(f.order.Uint16(contents[atCount:])) {
		p := contents[headerLength+i*descriptorSize:]
		id, start, length := f.order.Uint32(p), uint64(f.order.Uint32(p[4:])), uint64(f.order.Uint32(p[8:]))
		if length == 0 {
			start = min(start, uint64(len(contents)))
		}
		if total += length; max(start+length, total) > uint64(len(contents)) {
			return nil, fmt.Errorf("it is cut short: entry %d needs %d bytes, and there are %d", id, max(start+length, total), len(contents))
		}
		f.entries = append(f.entries, entry{id, contents[start:][:length], start})
	}
	return f, nil
}

func (f *File) find(id uint32) int {
	return slices.IndexFunc(f.entries, func(e entry) bool { return e.id == id })
}

func (f *File) get(id uint32) []byte {
	if i := f.find(id); i >= 0 {
		return f.entries[i].data
	}
	return nil
}

func (f *File) set(id uint32, data []byte) {
	if i := f.find(id); i >= 0 {
		f.entries[i].data = data
	} else {
		f.entries = append(f.entries, entry{id, data, math.MaxUint64})
	}
}

// Data returns the data fork.
func (f *File) Data() []byte { return f.get(dataFork) }

// SetData replaces the data fork.
func (f *File) SetData(data []byte) { f.set(dataFork, data) }

// Resource returns the resource fork.
func (f *File) Resource() []byte { return f.get(resourceFork) }

// typeField says where the file keeps a ProDOS type of two bytes and an aux type of four.
func (f *File) typeField() (id uint32, offset int, found bool) {
	if bytes.HasPrefix(f.head[atHome:], []byte("ProDOS")) && len(f.get(fileInfo)) >= 16 {
		return fileInfo, 10, true
	}
	return prodosInfo, 2, len(f.get(prodosInfo)) >= 8
}

// Type returns the ProDOS type and aux type, if the file has them.
func (f *File) Type() (fileType uint8, aux uint16, found bool) {
	if id, offset, found := f.typeField(); found {
		p := f.get(id)[offset:]
		return uint8(f.order.Uint16(p)), uint16(f.order.Uint32(p[2:])), true
	}
	// A Macintosh keeps them in a file type of four letters, with the creator "pdos".
	info := f.get(finderInfo)
	if len(info) < 8 || string(info[4:8]) != "pdos" {
		return 0, 0, false
	}
	if info[0] == 'p' {
		return info[1], binary.BigEndian.Uint16(info[2:]), true
	}
	fileType, found = map[string]uint8{"BINA": 0x00, "TEXT": 0x04, "PS16": 0xB3, "PSYS": 0xFF}[string(info[:4])]
	return fileType, 0, found
}

// SetType records a ProDOS type and aux type.
func (f *File) SetType(fileType uint8, aux uint16) {
	oldType, oldAux, hasType := f.Type()
	if hasType && oldType == fileType && oldAux == aux {
		return
	}
	id, offset, found := f.typeField()
	if hasType && !found {
		f.set(finderInfo, append([]byte{'p', fileType, byte(aux >> 8), byte(aux)}, f.get(finderInfo)[4:]...))
		return
	}
	info := bytes.Clone(f.get(id))
	if !found {
		const unlocked = 0xC3
		info = make([]byte, 8)
		f.order.PutUint16(info, unlocked)
	}
	f.order.PutUint16(info[offset:], uint16(fileType))
	f.order.PutUint32(info[offset+2:], uint32(aux))
	f.set(id, info)
}

// Bytes returns the file's contents.
func (f *File) Bytes() []byte {
	out := make([]byte, headerLength+descriptorSize*len(f.entries))
	copy(out, f.head)
	f.order.PutUint16(out[atCount:], uint16(len(f.entries)))
	order := make([]int, len(f.entries))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(f.entries[a].start, f.entries[b].start) })
	for _, i := range order {
		e := f.entries[i]
		p := out[headerLength+i*descriptorSize:]
		f.order.PutUint32(p, e.id)
		f.order.PutUint32(p[4:], uint32(len(out)))
		f.order.PutUint32(p[8:], uint32(len(e.data)))
		out = append(out, e.data...)
	}
	return out
}
