package servertest

import (
	"bytes"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/internal/firmwaretest"
	"example.com/applecrate/nadanet/analyser"
	"example.com/applecrate/prodos"
)

const modelWindow = 6000

// A binaryWorker gives one client random operations in a directory of its own, and models their
// effect. It also appends records to the file LOG, which all share.
type binaryWorker struct {
	*station
	id     int
	random *rand.Rand
	files  map[string][]byte
	log    map[int][]byte // by position; shared

	left   int
	asked  operation
	memory []byte
	check  func(answer)
}

func (w *binaryWorker) name() string { return fmt.Sprintf("C%d/%c", w.id, 'A'+w.random.IntN(2)) }

func (w *binaryWorker) next() {
	w.memory = randomBytes(w.random, modelWindow)
	poke(w.Machine, window, w.memory)
	o := operation{
		code: []int{opRead, opRead, opWrite, opWrite, opAppend, opSize, opTruncate, opCreate, opCreate, opDelete, opRename, opList, 0, 0}[w.random.IntN(14)],
		path: w.name(), other: w.name(), flags: w.random.IntN(2), kind: int(prodos.BIN),
		position: w.random.IntN(2) * w.random.IntN(7000), length: 1 + w.random.IntN(1+w.random.IntN(modelWindow)),
	}
	if o.code == 0 {
		o.code, o.path, o.length = opAppend, "LOG", 1+o.length%300
		record := w.memory[:o.length]
		w.check = func(got answer) {
			require.Equal(w.t, ok, got.result)
			require.NotContains(w.t, w.log, got.position)
			w.log[got.position] = record
		}
	} else {
		want := w.apply(&o)
		w.check = func(got answer) {
			require.Equal(w.t, want, answer{result: got.result, count: got.count, size: got.size}, "%+v at %v", o, w.Now())
		}
	}
	w.asked = o
	w.send(o.message())
}

// apply changes the model, and returns the result, count and size that the server must give.
func (w *binaryWorker) apply(o *operation) answer {
	data, exists := w.files[o.path]
	switch {
	case o.code == opList:
		o.path, o.position, o.length, o.buffer = o.path[:2], 0, 200, window+modelWindow
		return answer{result: ok, count: 39 * len(w.files)}
	case o.code == opCreate && !exists:
		w.files[o.path] = nil
		return answer{result: ok, count: 1}
	case !exists:
		return answer{result: noFile}
	}
	switch o.code {
	case opRead:
		return answer{result: ok, count: copy(w.memory[:o.length], data[min(o.position, len(data)):]), size: len(data)}
	case opAppend, opWrite:
		at := map[int]int{opAppend: len(data), opWrite: o.position}[o.code]
		data = append(data, make([]byte, max(0, at+o.length-len(data)))...)
		copy(data[at:], w.memory[:o.length])
		w.files[o.path] = data
		return answer{result: ok, count: o.length, size: len(data)}
	case opSize:
		return answer{result: ok, size: len(data)}
	case opTruncate:
		w.files[o.path] = slices.Clip(append(data, make([]byte, o.position)...)[:o.position])
		return answer{result: ok, size: o.position}
	case opCreate:
		return answer{result: []int{ok, duplicate}[o.flags]}
	case opRename:
		o.other = o.path[:3] + string('A'+'B'-o.path[3])
		if _, taken := w.files[o.other]; taken && o.flags == 0 {
			return answer{result: duplicate}
		}
		w.files[o.other] = data
	}
	delete(w.files, o.path)
	return answer{result: ok}
}

func (w *binaryWorker) advance() bool {
	if w.Peek(idleCell) != 1 {
		return true
	}
	if w.check != nil {
		w.check(w.answer())
		require.True(w.t, bytes.Equal(w.memory, peek(w.Machine, window, modelWindow)), "the memory after %+v", w.asked)
	}
	if w.check = nil; w.left == 0 {
		return false
	}
	w.left--
	w.next()
	return true
}

// runBinaryWorkers calls meddle between the steps of the run.
func runBinaryWorkers(t *testing.T, config fserver.Config, meddle func(*fserver.Crate)) {
	const clients, operations = 4, 30
	volume := newVolume(1600)
	put(t, volume, "LOG", nil, prodos.TXT, 0)
	config.Server, config.Clients, config.Volume, config.Program = fserver.ServerAssembly, clients, volume.Device(), driverProgram()
	crate := must(fserver.New(config))
	log := map[int][]byte{}
	var workers []*binaryWorker
	for id := firstClient; id < firstClient+clients; id++ {
		require.NoError(t, volume.Mkdir(fmt.Sprint("C", id)))
		first := fmt.Sprintf("C%d/A", id)
		put(t, volume, first, noise(5000), prodos.BIN, 0)
		workers = append(workers, &binaryWorker{
			station: &station{Machine: crate.Board(id).Machine, t: t, volume: volume, crate: crate},
			id:      id, random: rand.New(rand.NewPCG(config.Seed, uint64(id))), files: map[string][]byte{first: noise(5000)}, log: log, left: operations,
		})
	}
	runAll(t, crate, workers, meddle)

	var records []byte
	for _, position := range slices.Sorted(maps.Keys(log)) {
		require.Equal(t, len(records), position, "a record's place in the log")
		records = append(records, log[position]...)
	}
	assert.True(t, bytes.Equal(records, must(volume.ReadFile("LOG"))), "the log")
	for _, w := range workers {
		assert.Len(t, must(volume.List(fmt.Sprint("C", w.id))), len(w.files))
		for path, data := range w.files {
			assert.True(t, bytes.Equal(data, must(volume.ReadFile(path))), path)
		}
	}
	assert.True(t, must(volume.Check()).Clean())
}

func TestRandomBinaryOperationsAgreeWithAModel(t *testing.T) {
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		for seed := range scale[uint64](2, 300) {
			chaos := seed%3 != 0
			t.Run(fmt.Sprint("seed=", seed), func(t *testing.T) {
				t.Parallel()
				runBinaryWorkers(t, fserver.Config{Firmware: firmware, Seed: seed, Chaos: chaos}, func(*fserver.Crate) {})
			})
		}
	})
}

func TestBinaryOperationsOutlastRestartsOfTheServer(t *testing.T) {
	const mliActive = 0xBF9B
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		for seed := range scale[uint64](1, 200) {
			t.Run(fmt.Sprint("seed=", seed), func(t *testing.T) {
				t.Parallel()
				random, next, restarts := rand.New(rand.NewPCG(seed, 0)), 6*time.Second, 0
				var offered time.Duration
				config := fserver.Config{Firmware: firmware, Seed: seed, OnPacket: func(p *analyser.Packet) {
					if p.Type == analyser.Data && p.From == messageServer {
						offered = p.End
					}
				}}
				runBinaryWorkers(t, config, func(crate *fserver.Crate) {
					if crate.Now() < next {
						return
					}
					master := crate.Board(server)
					switch restarts++; restarts % 3 {
					case 0:
						master.Machine.Type("B0\n") // through STARTUP, with no board to boot
					case 1:
						master.Machine.Type("\x03RUN\n")
					default:
						// No ProDOS survives a Reset in a call, and a message that is not yet stored gets 49.
						for master.Machine.Peek(mliActive) >= 0x80 || crate.Now() < offered+15*time.Millisecond {
							crate.Run(crate.Now() + time.Millisecond)
						}
						master.Machine.Reset()
						master.Card.Reset()
						crate.Run(crate.Now() + 300*time.Millisecond)
						master.Machine.Type("RUN\n")
					}
					next = crate.Now() + 4*time.Second + time.Duration(random.Int64N(int64(time.Second)))
				})
				assert.Greater(t, restarts, 3)
			})
		}
	})
}
