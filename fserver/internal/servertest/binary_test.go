package servertest

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/internal/firmwaretest"
	"example.com/applecrate/prodos"
)

// The protocol, written out from docs/protocol.md.
const (
	opRead = iota + 1
	opWrite
	opAppend
	opSize
	opTruncate
	opCreate
	opDelete
	opRename
	opGetAttributes
	opSetAttributes
	opList
	opSpace
	opCache
	opHold
	opWriteBlocks
)

// The MLI's errors.
const (
	badCall, badPath, noDirectory, noFile, duplicate, volumeFull = 0x01, 0x40, 0x44, 0x46, 0x47, 0x48
	wrongStorage, pastEnd, denied, badParameter, badBuffer       = 0x4B, 0x4D, 0x4E, 0x53, 0x56
)

type operation struct {
	code, flags, position, length int
	buffer                        int // 0 is the window
	access, kind, aux             int
	modified                      uint32
	path, other                   string
}

func (o operation) message() string {
	if o.buffer == 0 {
		o.buffer = window
	}
	words := binary.LittleEndian
	m := words.AppendUint16([]byte{1, byte(o.code), byte(o.flags)}, resultBlock)
	m = words.AppendUint16(words.AppendUint32(m, uint32(o.position))[:8], uint16(o.length))
	m = append(words.AppendUint16(m, uint16(o.buffer)), byte(o.access), byte(o.kind))
	m = words.AppendUint32(words.AppendUint16(m, uint16(o.aux)), o.modified)
	m = append(append(m, byte(len(o.path))), o.path...)
	if o.code == opRename {
		m = append(append(m, byte(len(o.other))), o.other...)
	}
	return string(m)
}

type answer struct {
	result, count, position, size int
	access, kind, aux, blocks     int
	modified                      uint32
}

func number(bytes []byte) (n int) {
	for i, b := range bytes {
		n |= int(b) << (8 * i)
	}
	return n
}

func (s *station) answer() answer {
	r := peek(s.Machine, resultBlock, 24)
	return answer{
		int(r[0]), number(r[1:3]), number(r[3:6]), number(r[6:9]),
		int(r[9]), int(r[10]), number(r[11:13]), number(r[14:16]), uint32(number(r[16:20])),
	}
}

func (s *station) ask(o operation) answer {
	s.t.Helper()
	s.do(o.message())
	return s.answer()
}

func (s *station) cacheCounters() (hits, misses, ahead int) {
	s.mustDo(operation{code: opCache}.message())
	r := peek(s.Machine, resultBlock+1, 12)
	return number(r[:4]), number(r[4:8]), number(r[8:])
}

// onAssembly runs a test on each firmware set, with a client of the assembly server and a stocked volume.
func onAssembly(t *testing.T, test func(t *testing.T, s *station)) {
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		test(t, newRemote(t, fserver.Config{Firmware: firmware, Server: fserver.ServerAssembly}, stocked(t)()))
	})
}

func TestBinaryRequestsThatAreRefusedChangeNothing(t *testing.T) {
	onAssembly(t, func(t *testing.T, s *station) {
		files, memory := catalog(s.volume), s.memory()
		read := operation{code: opRead, path: "B", length: 10}.message()
		for message, want := range map[string]int{
			operation{code: opHold, path: "B", flags: 1, kind: 4}.message():                badParameter,
			operation{code: opWriteBlocks, path: "B", length: 500}.message() + "\x01\x00":  badParameter,
			operation{code: opWriteBlocks, path: "B", length: 1024}.message() + "\x01\x00": badParameter,
			operation{code: opWriteBlocks, path: "B", length: 512}.message() + "\x00\x80":  pastEnd,
			operation{path: "B"}.message():                                                 badCall,
			operation{code: 200, path: "B"}.message():                                      badCall,
			read[:len(read)-1]: badPath,
			read[:10]:          syntaxError,
			operation{code: opRead, path: strings.Repeat("B", 65)}.message():              badPath,
			operation{code: opDelete, path: "B\rX"}.message():                             badPath,
			operation{code: opRead, path: "NONE"}.message():                               noFile,
			operation{code: opRead, path: "NONE/B"}.message():                             noDirectory,
			operation{code: opRead, path: "B", length: 9, buffer: 0xB0FF}.message():       badBuffer,
			operation{code: opRead, path: "B", length: 9, buffer: 0x1F0}.message():        badBuffer,
			operation{code: opRead, path: "B", length: 9, buffer: 0xC050}.message():       badBuffer,
			operation{code: opRead, path: "B", length: 9, buffer: 0xFFFC}.message():       badBuffer,
			operation{code: opWrite, path: "B", length: 9, buffer: 0xBFFC}.message():      badBuffer,
			operation{code: opWrite, path: "B", length: 0xC001, buffer: 0xD000}.message(): badParameter,
			operation{code: opWrite, path: "B", length: 9, position: 0xFFFFFA}.message():  pastEnd,
			operation{code: opWrite, path: "NONE", length: 9}.message():                   noFile,
			operation{code: opWrite, path: "LOCKED", length: 9}.message():                 denied,
			operation{code: opWrite, path: "LOCKED", length: 9, position: 5000}.message(): denied,
			operation{code: opAppend, path: "D", length: 9}.message():                     denied,
			operation{code: opTruncate, path: "LOCKED"}.message():                         denied,
			operation{code: opCreate, path: "B", flags: 1, kind: 6}.message():             duplicate,
			operation{code: opDelete, path: "FIFTEEN.LETTERS"}.message():                  denied,
			operation{code: opRename, path: "B", other: "T"}.message():                    duplicate,
			operation{code: opRename, path: "B", other: "D/B"}.message():                  badPath,
			operation{code: opList, path: "B", length: 500}.message():                     wrongStorage,
			operation{code: opList, path: "D", length: 38}.message():                      badParameter,
		} {
			assert.Equal(t, want, s.do(message), "%q", message)
		}
		assert.Equal(t, files, catalog(s.volume))
		assert.True(t, bytes.Equal(memory, s.memory()))
	})
}

func TestAttributesAndSpace(t *testing.T) {
	onAssembly(t, func(t *testing.T, s *station) {
		assert.Equal(t, 70100, s.ask(operation{code: opSize, path: "/v/huge"}).size)
		for flags, want := range []answer{{access: 0x21, kind: 4, aux: 0x55}, {access: 0x21, kind: 9, aux: 0x55}, {access: 0x21, kind: 9, aux: 77}, {access: 0x21, kind: 9, aux: 77, modified: 0x0A0B3521}} {
			s.mustDo(operation{code: opSetAttributes, path: "T", flags: 1 << flags, access: 0x01, kind: 9, aux: 77, modified: 0x0A0B3521}.message())
			want.result, want.size, want.blocks = ok, 700, 3
			assert.Equal(t, want, s.ask(operation{code: opGetAttributes, path: "T"}))
		}
		assert.True(t, must(s.volume.Stat("T")).Locked)

		before := s.ask(operation{code: opSpace})
		assert.Equal(t, []int{1600, must(s.volume.FreeBlocks())}, []int{before.aux, before.count})
		s.mustDo("DELETE B")
		assert.Equal(t, before.count+3, s.ask(operation{code: opSpace}).count)
	})
}

func (s *station) list(path string, length int) (names []string) {
	for position := 0; position != 0xFFFFFF; {
		got := s.ask(operation{code: opList, path: path, position: position, length: length})
		require.Equal(s.t, ok, got.result)
		require.LessOrEqual(s.t, got.count, length)
		for at := window; at < window+got.count; at += 39 {
			names = append(names, string(peek(s.Machine, at+1, int(s.Peek(uint16(at))&15))))
		}
		position = got.position
	}
	return names
}

func TestADirectoryIsListedInPieces(t *testing.T) {
	onAssembly(t, func(t *testing.T, s *station) {
		volume := must(s.crate.Volume())
		for i := range 100 {
			put(t, volume, fmt.Sprint("D/F", i), nil, prodos.BIN, 0)
		}
		for i := 10; i < 40; i++ {
			require.NoError(t, volume.Remove(fmt.Sprint("D/F", i)))
		}
		for path, length := range map[string]int{"": 39, "/V": 200, "D": 5000, "d/": 13 * 39, deepDirectory: 100} {
			var want []string
			for _, entry := range must(volume.List(strings.TrimPrefix(path, "/V"))) {
				want = append(want, entry.Name)
			}
			assert.Equal(t, want, s.list(path, length), path)
		}
	})
}

func TestAWriteThatDoesNotFitLeavesTheSizeAsItWas(t *testing.T) {
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		s := newRemote(t, fserver.Config{Firmware: firmware, Server: fserver.ServerAssembly}, newVolume(30))
		s.mustDo("BSAVE F,A8192,L1000")
		assert.Equal(t, volumeFull, s.ask(operation{code: opAppend, path: "F", length: 20000}).result)
		assert.Equal(t, answer{result: ok, count: 5, position: 1000, size: 1005}, s.ask(operation{code: opAppend, path: "F", length: 5}))
		assert.True(t, must(s.volume.Check()).Clean())
	})
}

// Apple's kernel takes the disk for full when it has freed one block more than it has used since it started.
func TestAWriteOutlastsTheKernelsMiscount(t *testing.T) {
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		volume := newVolume(1600)
		put(t, volume, "OLD", noise(600), prodos.BIN, 0)
		s := newRemote(t, fserver.Config{Firmware: firmware, Server: fserver.ServerAssembly}, volume)
		for _, command := range []string{"BSAVE A,A8192,L6", "BSAVE B,A8192,L6", "DELETE OLD", "BSAVE B,A8192,L5000"} {
			s.mustDo(command)
		}
		want := make([]byte, 5000)
		for i := range want {
			want[i] = s.Peek(8192 + uint16(i))
		}
		assert.Equal(t, want, must(volume.ReadFile("B")))
		assert.True(t, must(volume.Check()).Clean())
	})
}

func TestBinaryRequestsShowInTheReportAndTheTrace(t *testing.T) {
	t.Parallel()
	var trace strings.Builder
	s := newRemote(t, fserver.Config{Server: fserver.ServerAssembly, Trace: &trace}, stocked(t)())
	s.mustDo("MON 3")
	for _, o := range []operation{{code: opRead, path: "B", position: 900, length: 500}, {code: opCreate, path: "B", flags: 1, kind: 4}, {code: opRename, path: "B", other: "C"}} {
		s.ask(o)
	}
	s.pass(time.Second)
	require.NoError(t, s.crate.Close())
	var shown []string
	for _, r := range s.crate.Requests(3) {
		shown = append(shown, fmt.Sprint(r.Command, " ", r.Binary, r.Result, r.Bytes))
		assert.Equal(t, 2, strings.Count(trace.String(), "|"+r.Command+"|"), "on its way to the queue and from it")
		assert.Positive(t, r.CPUSeconds)
	}
	assert.Equal(t, []string{"READ B,B900,L500 true 128 100", "CREATE B,T$04,NEW true 71 0", "RENAME B,C true 128 0"}, shown)
	assert.Contains(t, s.crate.Board(server).Machine.Text(), "3: #6 B =71")
}

func TestTheApplesoftServerRefusesBinaryRequests(t *testing.T) {
	t.Parallel()
	s := newRemote(t, fserver.Config{}, stocked(t)())
	assert.Equal(t, syntaxError, s.do(operation{code: opDelete, path: "B"}.message()))
}

func TestARenameAnywhere(t *testing.T) {
	onAssembly(t, func(t *testing.T, s *station) {
		move := func(from, to string) int {
			return s.do(operation{code: opRename, flags: 1, path: from, other: to}.message())
		}
		s.mustDo("BLOAD BIG", "BLOAD T,TTXT,A8192", "CREATE E", "CREATE FULL", "CREATE FULL/X")
		files := catalog(s.volume)
		for paths, want := range map[[2]string]int{
			{"NONE", "D/X"}: noFile, {"B", "NONE/B"}: noDirectory, {"LOCKED", "D/L"}: denied, {"B", "LOCKED"}: denied, {"B", "D/9"}: badPath,
			{"D", "D/E"}: badPath, {"B", "D"}: wrongStorage, {"D", "B"}: wrongStorage, {"D", "FULL"}: denied, {"B", "B"}: ok, {"B", ""}: badPath,
		} {
			assert.Equal(t, want, move(paths[0], paths[1]), paths)
		}
		require.Equal(t, files, catalog(s.volume))

		for _, paths := range [][2]string{{"BIG", "D/LARGE"}, {"B", "T"}, {"D", "FULL/X"}, {"FULL", "E/MOVED"}} {
			require.Equal(t, ok, move(paths[0], paths[1]), paths)
			require.True(t, must(s.volume.Check()).Clean(), paths)
			assert.Equal(t, noFile, s.ask(operation{code: opSize, path: paths[0]}).result)
		}
		for path, data := range map[string][]byte{"E/MOVED/X/LARGE": noise(20000), "T": noise(1000)} {
			s.mustDo("BLOAD " + path + ",A8192")
			assert.True(t, bytes.Equal(data, peek(s.Machine, window, len(data))), path)
		}
	})
}
