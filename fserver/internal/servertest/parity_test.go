package servertest

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
)

// BASIC.SYSTEM's error numbers.
const (
	rangeError       = 2
	endOfData        = 5
	pathNotFound     = 6
	diskFull         = 9
	fileLocked       = 10
	invalidParameter = 11
	noBuffers        = 12
	typeMismatch     = 13
	tooLarge         = 14
	syntaxError      = 16
	directoryFull    = 17
	duplicateName    = 19
)

type step struct {
	command string
	result  int
}

// A pair is the same volume under a local disk system and under FSERVER.
type pair struct{ local, remote *station }

func newPair(t *testing.T, k kit, volume func() *prodos.Volume) pair {
	return pair{newLocal(t, k.firmware, volume()), newRemote(t, fserver.Config{Firmware: k.firmware, Server: k.server}, volume())}
}

// do gives both the command, and requires the same result, files and memory.
func (p pair) do(t *testing.T, command string) (result int) {
	t.Helper()
	result = p.local.do(command)
	assert.Equal(t, result, p.remote.do(command), "the result of %q", command)
	require.Equal(t, catalog(p.local.volume), catalog(p.remote.volume), "the files after %q", command)
	require.True(t, bytes.Equal(p.local.memory(), p.remote.memory()), "the memory after %q", command)
	return result
}

func (p pair) follow(t *testing.T, steps []step) {
	t.Helper()
	for _, s := range steps {
		assert.Equal(t, s.result, p.do(t, s.command), "the local result of %q", s.command)
	}
	assert.True(t, must(p.remote.volume.Check()).Clean())
}

var deepDirectory = strings.Repeat("FIFTEEN.LETTERS/", 3)

func stocked(t *testing.T) func() *prodos.Volume {
	return func() *prodos.Volume {
		v := newVolume(1600)
		put(t, v, "B", noise(1000), prodos.BIN, 0x2000)
		put(t, v, "BIG", noise(20000), prodos.BIN, 0x2100)
		put(t, v, "HUGE", append(make([]byte, 70000), noise(100)...), prodos.BIN, 0x2000)
		put(t, v, "EMPTY", nil, prodos.BIN, 0x2000)
		put(t, v, "T", noise(700), prodos.TXT, 0x55)
		put(t, v, "P", append(driverProgram(), noise(300)...), prodos.BAS, 0x801)
		put(t, v, "P.EMPTY", nil, prodos.BAS, 0x801)
		put(t, v, "P.LONG", append(driverProgram(), make([]byte, 50000)...), prodos.BAS, 0x801)
		put(t, v, "CODE", []byte{0xEE, 0x00, 0x50, 0xEE, 0x01, 0x50, 0x60}, prodos.BIN, 0x6000) // INC $5000, INC $5001, RTS
		require.NoError(t, v.WriteFile("LOCKED", noise(100), prodos.Attributes{Type: prodos.BIN, Aux: 0x2000, Locked: true}))
		require.NoError(t, v.Mkdir("D"))
		for depth := 1; depth <= 3; depth++ {
			require.NoError(t, v.Mkdir(deepDirectory[:16*depth-1]))
		}
		return v
	}
}

var loads = []step{
	{"BLOAD B", ok},
	{"bload  b , a $ 30 0f,l10", ok},
	{"B LOAD /V/B,A16384,E16393", ok},
	{"BLOADB,A$3000,A$4100,V5", ok},
	{"BLOAD \xC2,A$4200", ok},
	{"BLOAD B A$43 D0 ", ok},
	{"BLOAD B ", ok},
	{"BLOAD B IG", syntaxError},
	{"BLOAD BIG", ok},
	{"BLOAD BIG,A$3001,L16384", ok},
	{"BLOAD BIG,A$3002,L16385,B7", ok},
	{"BLOAD B,A$3000,L$FFFF,B10", ok},
	{"BLOAD B,B900", ok},
	{"BLOAD B,L0,A0", ok},
	{"BLOAD B,A0,E$FFFF", ok},
	{"BLOAD HUGE,B70000,L1000", ok},
	{"BLOAD T,TTXT,A$3000", ok},
	{"BLOAD T,t$04,A$3100,B1", ok},
	{"BLOAD LOCKED", ok},
	{"BLOAD B,B1000", endOfData},
	{"BLOAD B,B1000,L0", endOfData},
	{"BLOAD EMPTY", endOfData},
	{"BLOAD B,B1001,A0", rangeError},
	{"BLOAD B,A$3000,E$2FFF", rangeError},
	{"BLOAD B,A65536", rangeError},
	{"BLOAD B,B$1000000", rangeError},
	{"BLOAD T,T256,A$3000", rangeError},
	{"BLOAD HUGE", tooLarge},
	{"BLOAD HUGE,B70000", tooLarge},
	{"BLOAD B,A$3000,E$3005,L4", invalidParameter},
	{"BLOAD B,TBIN", invalidParameter},
	{"BLOAD B,R5", invalidParameter},
	{"BLOAD B,@5", invalidParameter},
	{"BLOAD NONE,A$3000,E$3005,L4", pathNotFound},
	{"BLOAD /NOWHERE/B", pathNotFound},
	{"BLOAD B/B", pathNotFound},
	{"BLOAD T,A$3000,E$3005,L4", typeMismatch},
	{"BLOAD B,TTXT", typeMismatch},
	{"BLOAD D", typeMismatch},
	{"BLOAD B,A$1FF,L1", noBuffers},
	{"BLOAD B,A$3FF,L2", noBuffers},
	{"BLOAD B,A$7FF,L1", noBuffers},
	{"BLOAD B,A$C000", noBuffers},
	{"BLOAD B,A$FFFF,L2", noBuffers},
	{"BLOAD BIG,A$7000", noBuffers},
	{"BLOAD", syntaxError},
	{"BLOAD ,A5", syntaxError},
	{"BLOAD B,", syntaxError},
	{"BLOAD B,A$", syntaxError},
	{"BLOAD B,A-1", syntaxError},
	{"BLOAD B,A12X", syntaxError},
	{"BLOAD B,Q5", syntaxError},
	{"BLOAD T,TXYZ,A$3000", syntaxError},
	{"BLOAD 1B,A70000", syntaxError},
	{"BLOAD SIXTEEN.LETTERS.", syntaxError},
	{fmt.Sprintf("%-127s", "BLOAD B,A$4400"), ok},
	{fmt.Sprintf("%-128s", "BLOAD B,A$4500"), syntaxError},
	{"BRUN CODE", ok},
	{"BRUN CODE,A$6100,B3", ok},
	{"BRUN CODE,TBIN", invalidParameter},
	{"BRUN CODE,A0", noBuffers},
	{"BRUN T", typeMismatch},
	{"BRUN EMPTY", endOfData},
	{"BRUN NONE", pathNotFound},
	{"RUN P", ok},
	{"RUN B", typeMismatch},
	{"RUN NONE", pathNotFound},
	{"RUN P,A5", invalidParameter},
	{"RUN P.EMPTY", endOfData},
	{"RUN P.LONG", tooLarge},
}

var saves = []step{
	{"BSAVE N1,A$2000,L256", ok},
	{"bsave /v/d/n2,a8193,e$2001", ok},
	{"BSAVE N3,A$2000,L$4000", ok},
	{"BSAVE N4,A$2001,L$4001", ok},
	{"BSAVE N5,A$2000,L0", ok},
	{"BSAVE N6,A$2000,L5,B70000", ok},
	{"BSAVE " + deepDirectory + "FIFTEEN.MORE,A$2000,L20000,B$10", ok},
	{"BSAVE N4,A$3000,L5", ok},
	{"BSAVE N4,A$2800,L$5000", ok},
	{"BSAVE N1", ok},
	{"BSAVE N1,A$2345", ok},
	{"BSAVE N1,L7", ok},
	{"BSAVE N1,B3", ok},
	{"BSAVE B,A$3000,L5,B0", ok},
	{"BSAVE B,A$3000,L5,B2000", ok},
	{"BSAVE B,A$3000,L0,B3000", ok},
	{"BSAVE B,A$3000,L600,TBIN", ok},
	{"BSAVE T,A$3000,TTXT", ok},
	{"BSAVE T,A$3000,L5,TTXT", ok},
	{"BSAVE T,A$2000,L17000,T4,B2", ok},
	{"BSAVE N7,A$2000,L5,E$2100", invalidParameter},
	{"BSAVE N8,A$2000,E$1000,B9", rangeError},
	{"BSAVE B,A$2000,E$1000", rangeError},
	{"BSAVE B,A$2000,L65536", rangeError},
	{"BSAVE T,TTXT,L5", invalidParameter},
	{"BSAVE NONE", pathNotFound},
	{"BSAVE NONE,A$2000", pathNotFound},
	{"BSAVE NONE,L5", pathNotFound},
	{"BSAVE NONE,A$2000,L5,TBIN", pathNotFound},
	{"BSAVE NONE/N,A$2000,L5", pathNotFound},
	{"BSAVE NONE/N,A$2000,E5", pathNotFound},
	{"BSAVE HUGE", tooLarge},
	{"BSAVE LOCKED,A$2000,E5", fileLocked},
	{"BSAVE D,A$2000,L5,TDIR", fileLocked},
	{"BSAVE T,A$2000,L5", typeMismatch},
	{"BSAVE /V,A$2000,L5", typeMismatch},
	{"BSAVE 9,A$2000,L5", syntaxError},
	{"SAVE D/NEW", ok},
	{"SAVE P", ok},
	{"RUN D/NEW", ok},
	{"LOCK P", ok},
	{"SAVE P", fileLocked},
	{"SAVE LOCKED", typeMismatch},
	{"SAVE NONE/P", pathNotFound},
	{"SAVE P2,A5", invalidParameter},
	{"SAVE", syntaxError},
}

var housekeeping = []step{
	{"CREATE SUB", ok},
	{"create sub/text,ttxt", ok},
	{"CREATE SUB", duplicateName},
	{"CREATE NONE/SUB", pathNotFound},
	{"CREATE X,A5", invalidParameter},
	{"CREATE", syntaxError},
	{"DELETE SUB", fileLocked},
	{"DELETE /V/SUB/TEXT", ok},
	{"DELETE SUB", ok},
	{"DELETE SUB", pathNotFound},
	{"DELETE LOCKED", fileLocked},
	{"DELETE B,TBIN", invalidParameter},
	{"RENAME LOCKED,FREE", fileLocked},
	{"UNLOCK LOCKED", ok},
	{"RENAME LOCKED,S7", ok},
	{"RENAME S7, d2", ok},
	{"RENAME B,T", duplicateName},
	{"RENAME B,D/B", syntaxError},
	{"RENAME B", syntaxError},
	{"RENAME NONE,X", pathNotFound},
	{"RENAME " + deepDirectory[:47] + "," + deepDirectory[:32] + "SHORT", ok},
	{"LOCK D2", ok},
	{"LOCK NONE", pathNotFound},
	{"UNLOCK NONE", pathNotFound},
	{"VERIFY B", ok},
	{"VERIFY /V/D/", ok},
	{"VERIFY NONE", pathNotFound},
	{"VERIFY " + strings.Repeat("D/", 32) + "X", syntaxError},
	{"VERIFY B:CAT", syntaxError},
	{"DELETE B IG", syntaxError},
	{"DELETE EMPTY FILE", invalidParameter},
	{"RENAME EMPTY DULL", ok},
	{"RENAME DULL , SLIM ", ok},
	{"RENAME SLIM,A B", syntaxError},
	{"CREATE SPACED T DIR", ok},
	{`DELETE "B"`, syntaxError},
	{"DELETE\tB", syntaxError},
	{"FROBNICATE B", syntaxError},
}

func TestCommandsDoWhatTheyDoLocally(t *testing.T) {
	t.Parallel()
	for name, steps := range map[string][]step{"loads": loads, "saves": saves, "housekeeping": housekeeping} {
		t.Run(name, func(t *testing.T) {
			each(t, func(t *testing.T, k kit) {
				newPair(t, k, stocked(t)).follow(t, steps)
			})
		})
	}
}

func TestFullDisk(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		newPair(t, k, func() *prodos.Volume { return newVolume(50) }).follow(t, []step{
			{"BSAVE NEW,A$2000,L$6000", diskFull}, // in the second bufferful
			{"BSAVE NO.BLOCK,A$2000,L1", diskFull},
			{"SAVE NO.BLOCK", diskFull},
			{"CREATE NO.BLOCK", diskFull},
			{"BSAVE NEW,A$2100,L1000", ok},
			{"BSAVE NEW,A$2200,L$6000", diskFull},
			{"BSAVE NEW,A$2300,L1000", ok},
			{"BSAVE NEW,A$2400,L$6000,B5", diskFull},
			{"BSAVE NEW,A$2500,L$4800", ok},
			{"BSAVE SMALL,A$2600,L$2000", diskFull}, // in the first
			{"DELETE NEW", ok},
			{"BSAVE SMALL", ok},
		})
	})
}

func TestFullDirectory(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		newPair(t, k, func() *prodos.Volume {
			v := newVolume(280)
			for i := range 50 {
				put(t, v, fmt.Sprint("F", i), nil, prodos.BIN, 0)
			}
			return v
		}).follow(t, []step{
			{"BSAVE LAST,A$2000,L9", ok},
			{"BSAVE MORE,A$2000,L9", directoryFull},
			{"SAVE MORE", directoryFull},
			{"CREATE MORE", directoryFull},
			{"BSAVE LAST,A$2100,L90", ok},
		})
	})
}

// randomCommand stays within the window. It gives A with every BSAVE and every
// E, since an aux type may point anywhere and the local E alone uses a stale A.
func randomCommand(random *rand.Rand) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	path := func() string {
		return pick("B", "B", "T", "X", "X", "y", "D", "D/X", "/V/X", "X/Y", "EMPTY", "LOCKED", "3")
	}
	verb := pick("BSAVE", "BSAVE", "BSAVE", "BLOAD", "BLOAD", "BLOAD", "SAVE", "CREATE", "DELETE", "DELETE", "LOCK", "UNLOCK", "UNLOCK", "VERIFY", "RENAME")
	command := verb + pick(" ", "") + path()
	switch verb {
	case "RENAME":
		return command + "," + path()
	case "BSAVE", "BLOAD":
		address := window + random.IntN(0x1000)
		command += fmt.Sprintf(pick(",A%d", ",a$%x"), address)
		command += pick("", fmt.Sprint(",E", address-50+random.IntN(600)), fmt.Sprint(",L", random.IntN(1200)), fmt.Sprint(",L", random.IntN(3)))
		command += pick("", "", fmt.Sprint(",B", random.IntN(1100))) + pick("", "", "", "", ",TTXT", ",TBIN", ",T$FC")
	}
	return command + pick("", "", "", "", "", "", "", "", "", "", ",V1", ",L1", ",", ",R1")
}

func TestRandomCommandsDoWhatTheyDoLocally(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		seeds, commands := 1, 60
		if os.Getenv("CRATE_LONG") != "" {
			seeds, commands = 10, 300
		}
		for seed := range seeds {
			p := newPair(t, k, stocked(t))
			random := rand.New(rand.NewPCG(uint64(seed), 1))
			for range commands {
				p.do(t, randomCommand(random))
			}
		}
	})
}
