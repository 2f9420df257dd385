// Package archive turns the state of a crate into bytes, and back. docs/states.md has the format.
//
// Each part of a crate has one method that names its fields to an Archive, which either records
// them or fills them in. The names are the format, so Go's own can change freely. A field that the
// bytes lack keeps its value, which lets a later release add fields; one that nobody asks for is an error.
package archive

import (
	"encoding/binary"
	"fmt"
	"reflect"
	"strings"
)

// The kinds of entry.
const (
	kindNumber = iota + 1
	kindBytes
	kindGroup
)

const (
	groupLengthSize = 4
	// An item of a list takes far more memory than bytes, so a state may have only so many, and so many more
	// packed numbers. A recording keeps to that too, since it could not be loaded otherwise.
	mostItems     = 1 << 20
	numbersAnItem = 16
	// worthACut is the size from which a value is likely to come again unchanged, in another place.
	worthACut = 128
)

// Archive records fields, or fills them in. After its first error it does nothing.
type Archive struct {
	// Checkpoint is set if the bytes are for this very crate to go back to. What lies
	// outside the crate, such as the disks, is then kept by a place in a log.
	Checkpoint bool
	// Observe, if set, gets each pointer or slice that is saved.
	Observe func(value any)

	loading bool
	err     error
	path    []string
	spent   int // in numbers

	out  []byte
	cuts []int

	entries []entry // of all open groups
	group   int     // where the innermost starts
	next    int     // the likeliest to be asked for
}

// Record starts a recording, in the memory of the last one.
func (a *Archive) Record() {
	a.loading, a.err, a.spent, a.out, a.cuts = false, nil, 0, a.out[:0], a.cuts[:0]
}

// Recorded returns the bytes, and the offsets at which it pays to divide them when looking for
// parts that an earlier recording has too.
func (a *Archive) Recorded() (data []byte, cuts []int, err error) { return a.out, a.cuts, a.err }

// Spare returns the memory of the last recording, empty, for the caller's use until the next.
func (a *Archive) Spare() []byte { return a.out[:0] }

// Load fills in the fields that members names. It keeps no reference to data.
func (a *Archive) Load(data []byte, members func()) error {
	a.loading, a.err, a.spent, a.path, a.entries = true, nil, 0, a.path[:0], a.entries[:0]
	a.inside(data, members)
	clear(a.entries[:cap(a.entries)])
	return a.err
}

// Loading reports whether fields are being filled in, and all has gone well so far.
func (a *Archive) Loading() bool { return a.loading && a.err == nil }

// Fail ends the work with an error of the caller's, unless that is nil.
func (a *Archive) Fail(err error) {
	if a.err == nil {
		a.err = err
	}
}

// Require fails with the given fault unless ok is set. It guards against values that would crash or hang a crate.
func (a *Archive) Require(ok bool, fault string) {
	switch {
	case ok || a.err != nil:
	case !a.loading:
		a.err = fmt.Errorf("the crate cannot be saved: %s", fault)
	default:
		a.err = fmt.Errorf("%w: %s, in /%s", ErrDamaged, fault, strings.Join(a.path, "/"))
	}
}

// Group gives some fields a name of their own.
func (a *Archive) Group(name string, members func()) {
	if !a.loading {
		start := a.openGroup(name)
		members()
		a.closeGroup(start)
	} else if e := a.take(name, kindGroup); e != nil {
		a.path = append(a.path, name)
		a.inside(e.value, members)
		a.path = a.path[:len(a.path)-1]
	}
}

// List is a group for each item of a slice, to which it takes a pointer. Loading makes a new slice.
func (a *Archive) List(name string, pointer any, item func(i int)) {
	slice := reflect.ValueOf(pointer).Elem()
	a.Items(name, slice.Len(), func(count int) {
		if slice.SetZero(); count > 0 {
			slice.Set(reflect.MakeSlice(slice.Type(), count, count))
		}
	}, item)
}

// Items is List for anything else. If resize is nil, the number of items is fixed.
func (a *Archive) Items(name string, count int, resize func(count int), item func(i int)) {
	i := 0
	members := func() { item(i) }
	a.Group(name, func() {
		if !a.loading {
			a.cuts = append(a.cuts, len(a.out))
		} else {
			stored := len(a.entries) - a.group
			a.Require(stored == count || resize != nil, "the number of items is wrong")
			count = stored
		}
		if a.spend(count * numbersAnItem); a.Loading() && resize != nil {
			resize(count)
		}
		for ; i < count && a.err == nil; i++ {
			a.Require(!a.loading || len(a.entries[a.group+i].name) == 0, "an item has a name")
			a.Group("", members)
		}
	})
}

func (a *Archive) spend(numbers int) {
	a.spent += numbers
	a.Require(a.Checkpoint || a.spent <= mostItems*numbersAnItem, "its lists are too long")
}

// Optional is a group for what a pointer leads to, unless it is nil. Loading makes a new value.
func Optional[T any](a *Archive, name string, pointer **T, members func(*T)) {
	if a.Loading() {
		*pointer = nil
	} else if *pointer == nil {
		return
	}
	a.Group(name, func() {
		if a.loading {
			*pointer = new(T)
		}
		members(*pointer)
	})
}

// Strings is a list of texts.
func (a *Archive) Strings(name string, texts *[]string) {
	a.observe(texts)
	a.List(name, texts, func(i int) { a.Field("text", &(*texts)[i]) })
}

// Skip passes over a group that this crate has no use for.
func (a *Archive) Skip(name string) {
	if a.loading {
		a.take(name, kindGroup)
	}
}

func (a *Archive) observe(value any) {
	if a.Observe != nil {
		a.Observe(value)
	}
}

func (a *Archive) putName(name string, kind byte) {
	a.out = append(append(append(a.out, kind), byte(len(name))), name...)
}

func (a *Archive) putNumber(name string, n int64) {
	a.putName(name, kindNumber)
	a.out = binary.AppendVarint(a.out, n)
}

func (a *Archive) putBytes(name string, data []byte) {
	a.putName(name, kindBytes)
	a.out = binary.AppendUvarint(a.out, uint64(len(data)))
	if len(data) >= worthACut {
		a.cuts = append(a.cuts, len(a.out))
	}
	a.out = append(a.out, data...)
}

func (a *Archive) openGroup(name string) (start int) {
	a.putName(name, kindGroup)
	a.out = append(a.out, make([]byte, groupLengthSize)...)
	return len(a.out)
}

func (a *Archive) closeGroup(start int) {
	binary.LittleEndian.PutUint32(a.out[start-groupLengthSize:], uint32(len(a.out)-start))
}

// Fields is an Archive as the packages outside fserver know it.
type Fields = interface {
	Loading() bool
	Field(name string, value any)
	Group(name string, members func())
	Items(name string, count int, resize func(count int), item func(i int))
	Require(ok bool, fault string)
}
