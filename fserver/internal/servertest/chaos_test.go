package servertest

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
)

// A worker gives one client random commands on two names of its own, and models their effect.
type worker struct {
	*station
	id     int
	random *rand.Rand
	files  map[string][]byte // nil for a directory
	writes int

	left    int
	command string
	result  int
	memory  []byte // as it must be after the command
}

func randomBytes(random *rand.Rand, length int) []byte {
	data := make([]byte, 0, length+8)
	for len(data) < length {
		data = binary.LittleEndian.AppendUint64(data, random.Uint64())
	}
	return data[:length]
}

func (w *worker) next() {
	name, other := fmt.Sprint("A", w.id), fmt.Sprint("B", w.id)
	if w.random.IntN(3) == 0 {
		name, other = other, name
	}
	data, exists := w.files[name]
	_, otherExists := w.files[other]
	isDirectory := exists && data == nil
	w.memory = randomBytes(w.random, largeFile)
	poke(w.Machine, window, w.memory)
	w.result = ok
	choice := w.random.IntN(10)
	if w.command == "" {
		choice = 0 // every worker overwrites at least once
	}
	switch {
	case choice < 2:
		if w.command = fmt.Sprintf("BSAVE %s,A%d,L%d", name, window, largeFile); isDirectory {
			w.result = typeMismatch
		} else {
			w.files[name] = w.memory
			w.writes++
		}
	case choice < 4:
		w.command = "BLOAD " + name
		if copy(w.memory, data); !exists {
			w.result = pathNotFound
		} else if isDirectory {
			w.result = typeMismatch
		}
	case choice < 6:
		if w.command = "CREATE " + name; exists {
			w.result = duplicateName
		} else {
			w.files[name] = nil
		}
	case choice < 8 && exists:
		if w.command = "RENAME " + name + "," + other; otherExists {
			w.result = duplicateName
		} else {
			w.files[other] = data
			delete(w.files, name)
		}
	default:
		if w.command = "DELETE " + name; !exists {
			w.result = pathNotFound
		}
		delete(w.files, name)
	}
	w.send(w.command)
}

// advance checks a command that has ended and gives the next. It reports whether one is under way.
func (w *worker) advance() bool {
	if w.Peek(idleCell) != 1 {
		return true
	}
	if w.memory != nil {
		require.Equal(w.t, w.result, int(w.Peek(resultCell)), "%s at %v", w.command, w.Now())
		require.True(w.t, bytes.Equal(w.memory, peek(w.Machine, window, largeFile)), "the memory after %s at %v", w.command, w.Now())
	}
	if w.memory = nil; w.left == 0 {
		return false
	}
	w.left--
	w.next()
	return true
}

// runAll runs a crate until no worker has a command under way.
func runAll[W interface{ advance() bool }](t *testing.T, crate *fserver.Crate, workers []W, meddle func(*fserver.Crate)) {
	t.Cleanup(func() {
		if t.Failed() {
			t.Logf("chaos: %v\nrequests: %v\nthe server shows:\n%s", crate.Report().Chaos, crate.Requests(12), crate.Board(server).Machine.Text())
		}
	})
	for busy := true; busy; crate.Run(crate.Now() + 50*time.Millisecond) {
		require.Less(t, crate.Now(), 15*time.Minute, "a hang")
		meddle(crate)
		busy = false
		for _, w := range workers {
			busy = w.advance() || busy
		}
	}
}

func runWorkers(t *testing.T, config fserver.Config) {
	const clients, commands = 4, 8
	volume := newVolume(1600)
	config.Clients, config.Volume, config.Program = clients, volume.Device(), driverProgram()
	crate := must(fserver.New(config))
	var workers []*worker
	for id := firstClient; id < firstClient+clients; id++ {
		w := &worker{
			station: &station{Machine: crate.Board(id).Machine, t: t, volume: volume, crate: crate},
			id:      id, random: rand.New(rand.NewPCG(config.Seed, uint64(id))), files: map[string][]byte{}, left: commands,
		}
		for i, name := range []string{"A", "B"} {
			w.files[fmt.Sprint(name, id)] = noise(largeFile - i)
			put(t, volume, fmt.Sprint(name, id), noise(largeFile-i), prodos.BIN, window)
		}
		workers = append(workers, w)
	}
	runAll(t, crate, workers, func(*fserver.Crate) {})

	model, writes := map[string][]byte{}, 0
	for _, w := range workers {
		maps.Copy(model, w.files)
		writes += w.writes
	}
	var names []string
	for _, entry := range must(volume.List("")) {
		if names = append(names, entry.Name); entry.Type != prodos.DIR {
			assert.True(t, bytes.Equal(model[entry.Name], must(volume.ReadFile(entry.Name))), entry.Name)
		}
	}
	assert.ElementsMatch(t, slices.Collect(maps.Keys(model)), names)
	assert.True(t, must(volume.Check()).Clean())

	workers[0].mustDo("STATS")
	counters := peek(workers[0].Machine, resultBlock+2, 24)
	assert.EqualValues(t, clients*commands+1, binary.LittleEndian.Uint32(counters), "requests")
	assert.EqualValues(t, writes, binary.LittleEndian.Uint32(counters[16:]), "writes")
	assert.NotEmpty(t, crate.Report().Chaos)
}

func TestChaosGivesNoWrongResultNoWrongByteAndNoHang(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		for seed := range scale[uint64](2, 1000) {
			t.Run(fmt.Sprint("seed=", seed+1), func(t *testing.T) {
				t.Parallel()
				runWorkers(t, fserver.Config{Firmware: k.firmware, Server: k.server, Chaos: true, Seed: seed + 1})
			})
		}
	})
}
