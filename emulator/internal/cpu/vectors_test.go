package cpu

import (
	"compress/gzip"
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

// The vectors are Thomas Harte's SingleStepTests.
type vector struct {
	Name           string
	Initial, Final vectorState
	Cycles         []busCycle
}

type vectorState struct {
	PC            uint16
	S, A, X, Y, P byte
	RAM           [][2]int
}

type busCycle struct {
	addr  uint16
	value byte
	kind  string
}

func (c *busCycle) UnmarshalJSON(data []byte) error {
	return json.Unmarshal(data, &[]any{&c.addr, &c.value, &c.kind})
}

func loadVectors(t *testing.T, name string) []vector {
	file, err := os.Open(filepath.Join("..", "..", "..", "..", "shared", "testdata", "cpu", name+".jsonl.gz"))
	if os.IsNotExist(err) && os.Getenv("CI") == "" {
		t.Skip("the CPU vectors are not in ../shared/testdata/cpu")
	}
	require.NoError(t, err)
	defer file.Close()
	unzipped, err := gzip.NewReader(file)
	require.NoError(t, err)
	var vectors []vector
	for lines := json.NewDecoder(unzipped); lines.More(); {
		var v vector
		require.NoError(t, lines.Decode(&v))
		vectors = append(vectors, v)
	}
	return vectors
}

// recorder is a Bus over plain memory. It refuses access number refuseAt, counting from 1.
type recorder struct {
	memory   [0x10000]byte
	cycles   []busCycle
	ends     []Clock
	steps    []int
	refuseAt int
}

func (r *recorder) record(addr uint16, value byte, kind string, end Clock, step int) Clock {
	if len(r.cycles)+1 == r.refuseAt {
		return Refused
	}
	r.memory[addr], r.steps = value, append(r.steps, step)
	r.cycles, r.ends = append(r.cycles, busCycle{addr, value, kind}), append(r.ends, end)
	return end
}

func (r *recorder) Read(addr uint16, end Clock, step int) (byte, Clock) {
	return r.memory[addr], r.record(addr, r.memory[addr], "read", end, step)
}

func (r *recorder) Write(addr uint16, value byte, end Clock, step int) Clock {
	return r.record(addr, value, "write", end, step)
}

func (r *recorder) mapInto(c *CPU) {
	for page := range 256 {
		c.MapRead(byte(page), (*Page)(r.memory[page<<8:]))
		c.WritePages[page] = c.ReadPages[page]
		c.Cache.ReadTags[page] = byte(page>>5 + 1)
	}
	c.Cache.WriteTags = c.Cache.ReadTags
}

// newRecordedCPU has no pages and caches nothing, so every cycle shows on the bus.
func newRecordedCPU() (*CPU, *recorder) {
	bus := &recorder{}
	c := &CPU{Bus: bus}
	for page := range 256 {
		c.Cache.ReadTags[page], c.Cache.WriteTags[page] = Uncached, Uncached
	}
	return c, bus
}

func (s vectorState) load(c *CPU, bus *recorder) {
	c.State = State{PC: s.PC, A: s.A, X: s.X, Y: s.Y, S: s.S}
	c.SetP(s.P)
	c.Limit, c.Cache.BusFree, c.Cache.Cycles = 1, 0, 0
	bus.cycles, bus.ends, bus.steps, bus.refuseAt = bus.cycles[:0], bus.ends[:0], bus.steps[:0], 0
	for _, cell := range s.RAM {
		bus.memory[cell[0]] = byte(cell[1])
	}
}

func (s vectorState) registers() [6]int {
	return [6]int{int(s.PC), int(s.A), int(s.X), int(s.Y), int(s.S), int(s.P | flagsPushed)}
}

func registersOf(c *CPU) [6]int {
	return vectorState{PC: c.PC, A: c.A, X: c.X, Y: c.Y, S: c.S, P: c.P()}.registers()
}

func (v vector) requireFinal(t *testing.T, c *CPU, bus *recorder) {
	require.Equal(t, v.Final.registers(), registersOf(c), "%s: PC, A, X, Y, S, P", v.Name)
	for _, cell := range v.Final.RAM {
		require.Equal(t, byte(cell[1]), bus.memory[cell[0]], "%s: $%04X", v.Name, cell[0])
	}
}

func TestEveryLoopMatchesTheBusCycleVectors(t *testing.T) {
	nmos := loadVectors(t, "6502")
	var cmos []vector
	for _, v := range loadVectors(t, "65c02") {
		if bitInstruction := v.Cycles[0].value&7 == 7; !bitInstruction {
			cmos = append(cmos, v)
		}
	}
	for name, loop := range map[string]struct {
		run     func(*CPU)
		vectors []vector
	}{
		"6502":   {(*CPU).RunNMOS, nmos},
		"65C02":  {(*CPU).RunCMOS, cmos},
		"cached": {(*CPU).RunCached, cmos},
	} {
		t.Run(name+"/on the bus", func(t *testing.T) {
			t.Parallel()
			c, bus := newRecordedCPU()
			for _, v := range loop.vectors {
				v.Initial.load(c, bus)
				loop.run(c)
				require.Equal(t, v.Cycles, bus.cycles, v.Name)
				for i, end := range bus.ends {
					require.Equal(t, Clock(i+1)*Cycle, end, "%s: cycle %d", v.Name, i)
				}
				v.requireFinal(t, c, bus)
			}
			t.Logf("%d vectors", len(loop.vectors))
		})
		t.Run(name+"/through the page tables", func(t *testing.T) {
			t.Parallel()
			c, bus := newRecordedCPU()
			bus.mapInto(c)
			for _, v := range loop.vectors {
				v.Initial.load(c, bus)
				loop.run(c)
				cycles := int64(c.Now / Cycle)
				if name == "cached" {
					cycles = c.Cache.Cycles
				}
				require.Len(t, v.Cycles, int(cycles), v.Name)
				v.requireFinal(t, c, bus)
			}
		})
		t.Run(name+"/refused at each cycle", func(t *testing.T) {
			t.Parallel()
			c, bus := newRecordedCPU()
			for _, v := range loop.vectors {
				for cycle := range v.Cycles {
					v.Initial.load(c, bus)
					bus.refuseAt = cycle + 1
					loop.run(c)
					if registersOf(c) != v.Initial.registers() || c.Cache.Cycles != 0 {
						t.Fatalf("%s: a refusal of cycle %d changed the CPU", v.Name, cycle)
					}
				}
			}
		})
	}
}
