package archive

import (
	"encoding/binary"
	"fmt"
)

// An entry is a field or a group, as it lies in the bytes.
type entry struct {
	kind  byte
	taken bool
	name  []byte
	value []byte
}

// cutEntry returns the first entry of a group, and the rest.
func cutEntry(data []byte) (e entry, rest []byte, ok bool) {
	if len(data) < 2 || len(data) < 2+int(data[1]) {
		return e, nil, false
	}
	e.kind, e.name, rest = data[0], data[2:2+int(data[1])], data[2+int(data[1]):]
	var length uint64
	switch value, size := binary.Uvarint(rest); {
	case e.kind == kindGroup && len(rest) >= groupLengthSize:
		length, rest = uint64(binary.LittleEndian.Uint32(rest)), rest[groupLengthSize:]
	case e.kind == kindBytes && size > 0:
		length, rest = value, rest[size:]
	case e.kind == kindNumber && size > 0:
		length = uint64(size)
	default:
		return e, nil, false
	}
	if length > uint64(len(rest)) {
		return e, nil, false
	}
	e.value = rest[:length]
	return e, rest[length:], true
}

// inside calls members with the entries in data as the present group.
func (a *Archive) inside(data []byte, members func()) {
	outer, outerNext := a.group, a.next
	a.group, a.next = len(a.entries), len(a.entries)
	for len(data) > 0 && a.err == nil {
		e, rest, ok := cutEntry(data)
		a.Require(ok && (a.Checkpoint || len(a.entries)-a.group < mostItems), "an entry cannot be read")
		a.entries, data = append(a.entries, e), rest
	}
	if a.err == nil {
		members()
	}
	for _, e := range a.entries[a.group:] {
		if !e.taken && a.err == nil {
			a.err = fmt.Errorf("%.40q is unknown to this release: the state is from a later one, or damaged", e.name)
		}
	}
	a.entries, a.group, a.next = a.entries[:a.group], outer, outerNext
}

// take returns the present group's first entry of that name that has not been taken, or nil.
func (a *Archive) take(name string, kind byte) *entry {
	if a.err != nil {
		return nil
	}
	count := len(a.entries) - a.group
	for offset := range count {
		i := a.group + (a.next-a.group+offset)%count
		if e := &a.entries[i]; !e.taken && string(e.name) == name {
			if e.kind != kind {
				a.Require(false, fmt.Sprintf("%q is of the wrong kind", name))
				return nil
			}
			e.taken, a.next = true, i+1
			return e
		}
	}
	return nil
}
