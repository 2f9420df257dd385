package fserver

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver/internal/archive"
)

// A checksum stops accidents, but anybody can make a file with a right one. So these tests change
// single entries, and a state must then be refused, or run without a crash or a hang.

// A node is an entry, read as docs/states.md says and not with package archive.
type node struct {
	kind     byte
	name     string
	number   int64
	data     []byte
	children []*node
	dropped  bool
}

const numberKind, bytesKind, groupKind = 1, 2, 3

func parseNodes(data []byte) (nodes []*node) {
	for len(data) > 0 {
		n := &node{kind: data[0], name: string(data[2 : 2+data[1]])}
		data = data[2+data[1]:]
		switch length, size := binary.Uvarint(data); n.kind {
		case numberKind:
			n.number, _ = binary.Varint(data)
			data = data[size:]
		case bytesKind:
			n.data, data = data[size:][:length], data[size:][length:]
		case groupKind:
			end := 4 + binary.LittleEndian.Uint32(data)
			n.children, data = parseNodes(data[4:end]), data[end:]
		}
		nodes = append(nodes, n)
	}
	return nodes
}

func appendNodes(out []byte, nodes []*node) []byte {
	for _, n := range nodes {
		if n.dropped {
			continue
		}
		switch out = append(append(out, n.kind, byte(len(n.name))), n.name...); n.kind {
		case numberKind:
			out = binary.AppendVarint(out, n.number)
		case bytesKind:
			out = append(binary.AppendUvarint(out, uint64(len(n.data))), n.data...)
		case groupKind:
			start := len(out) + 4
			out = appendNodes(append(out, 0, 0, 0, 0), n.children)
			binary.LittleEndian.PutUint32(out[start-4:], uint32(len(out)-start))
		}
	}
	return out
}

// A target is one entry of one state.
type target struct {
	path  string
	state []*node
	*node
}

var (
	targets     []target
	findTargets sync.Once
)

// allTargets has each entry once where it is empty or zero, and once where it is not.
func allTargets(tb testing.TB) []target {
	findTargets.Do(func() {
		seen := map[string]int{}
		eachRichMoment(tb, func(tb testing.TB, c *Crate) {
			state, err := c.State()
			require.NoError(tb, err)
			root := parseNodes(state.data)
			require.True(tb, bytes.Equal(state.data, appendNodes(nil, root)))
			var walk func(path string, nodes []*node)
			walk = func(path string, nodes []*node) {
				for _, n := range nodes {
					key := fmt.Sprint(path, "/", n.name, n.number != 0 || len(n.data)+len(n.children) > 0)
					if seen[key]++; seen[key] == 1 {
						targets = append(targets, target{path + "/" + n.name, root, n})
					}
					walk(path+"/"+n.name, n.children)
				}
			}
			walk("", root)
		})
	})
	return targets
}

// try reports whether the state still loads.
func (g target) try(t *testing.T, number int64, patch []byte) (loads bool) {
	defer func(was node) { *g.node = was }(*g.node)
	switch {
	case g.kind == groupKind || string(patch) == "drop":
		g.dropped = true
	case g.kind == numberKind:
		g.number = number
	case len(patch) == 0:
		g.data = binary.AppendVarint(nil, number)
	default:
		at := int(uint64(number) % uint64(len(g.data)+1))
		g.data = slices.Concat(g.data[:at], patch, g.data[min(at+len(patch), len(g.data)):])
	}
	defer func() {
		if crash := recover(); crash != nil {
			t.Errorf("%s with %d and %q: %v", g.path, number, patch, crash)
		}
	}()
	state := State{data: appendNodes(nil, g.state)}
	crate, err := state.Resume(Config{Unattended: true, Output: &strings.Builder{}, Keyboard: strings.NewReader("A")})
	if err != nil {
		return false
	}
	crate.Run(crate.Now() + 30*time.Millisecond)
	_ = crate.Finish(t.Context(), crate.Now())
	crate.Report()
	_ = crate.Close()
	return true
}

var hardNumbers = []int64{-1, 0, 1, 2, 40, 200, 511, 70_000, 1 << 40, math.MaxInt64, math.MinInt64}

func TestNoEntryCanCrashACrate(t *testing.T) {
	step := 397
	if os.Getenv("CRATE_LONG") != "" {
		step = 1
	}
	all, outcomes := allTargets(t), map[bool]int{}
	for i := 0; i < len(all)*(len(hardNumbers)+1); i += step {
		g, choice := all[i%len(all)], i/len(all)
		if choice == len(hardNumbers) {
			outcomes[g.try(t, 0, []byte("drop"))]++
		} else if g.kind != groupKind {
			outcomes[g.try(t, hardNumbers[choice], nil)]++
		}
	}
	t.Logf("of %d entries' changes, %d were refused and %d ran", len(all), outcomes[false], outcomes[true])
	require.Len(t, outcomes, 2)
}

func FuzzEntry(f *testing.F) {
	all := allTargets(f)
	f.Add(uint16(0), int64(-1), []byte(nil))
	f.Add(uint16(len(all)/2), int64(3), []byte{0xFF, 0xFF})
	f.Fuzz(func(t *testing.T, entry uint16, number int64, patch []byte) {
		all[int(entry)%len(all)].try(t, number, patch)
	})
}

// FuzzReadState takes its input for a file, for the body of one with a right checksum, and for the fields in such a body.
func FuzzReadState(f *testing.F) {
	var options archive.Archive
	options.Group("options", func() { (&Config{Programs: map[int][]byte{3: {1}}, Until: []string{"A"}}).archive(&options) })
	options.Items("hardware", 1, nil, func(int) { (&fittings{id: 1, role: RoleAlone, hasDrives: true}).archive(&options) })
	fields, _, _ := options.Recorded()
	body := archive.Borrow(fields, nil)
	file, _ := archive.Pack(body)
	for _, seed := range [][]byte{fields, body, file} {
		f.Add(seed)
	}
	f.Fuzz(func(_ *testing.T, data []byte) {
		_, _ = readState(bytes.NewReader(data))
		for _, body := range [][]byte{data, archive.Borrow(data, nil)} {
			file, _ := archive.Pack(body)
			_, _ = readState(bytes.NewReader(file))
		}
	})
}
