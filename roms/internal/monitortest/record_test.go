package monitortest

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/roms"
	"example.com/applecrate/roms/internal/rig"
)

var update = flag.Bool("update", false, "write the records again, from Apple's Enhanced ROM")

// A recorder plays steps on a machine with a clear screen, and writes down what each changes.
type recorder struct {
	player
	before state
	text   strings.Builder
}

func newRecorder(t *testing.T, firmware string, model emulator.Model) *recorder {
	r := &recorder{player: player{machine: boot(t, firmware, model)}}
	r.home()
	r.before = r.state()
	return r
}

// play takes steps with "; " between them.
func (r *recorder) play(line string) {
	fmt.Fprintln(&r.text, rig.TypedMark+line)
	for step := range strings.SplitSeq(line, "; ") {
		r.text.WriteString(r.step(step))
	}
	now := r.state()
	r.text.WriteString(now.changes(&r.before))
	r.before = now
}

func replay(t *testing.T, firmware string, model emulator.Model, s rig.Session) string {
	r := newRecorder(t, firmware, model)
	for line := range strings.Lines(s.Text) {
		if steps, ok := strings.CutPrefix(line, rig.TypedMark); ok {
			r.play(strings.TrimSuffix(steps, "\n"))
		}
	}
	return rig.TitleMark + s.Title + "\n" + r.text.String()
}

func TestScriptsMatchApplesRecord(t *testing.T) {
	for _, name := range []string{"eighty", "keys", "pascal", "inner", "prompt"} {
		t.Run(name, func(t *testing.T) {
			path := "testdata/" + name + ".txt"
			if *update {
				var record strings.Builder
				for _, s := range rig.ReadSessions(t, path) {
					record.WriteString(replay(t, roms.Apple, emulator.Enhanced, s))
				}
				require.NoError(t, os.WriteFile(path, []byte(record.String()), 0o666))
			}
			eachModel(t, func(t *testing.T, model emulator.Model) {
				for _, s := range rig.ReadSessions(t, path) {
					assert.Equal(t, rig.TitleMark+s.Title+"\n"+s.Text, replay(t, roms.Builtin, model, s))
				}
			})
		})
	}
}

// generated returns the record of a seed's script. Every fourth is for Pascal.
func generated(t *testing.T, firmware string, model emulator.Model, seed int) string {
	const steps = 40
	r := newRecorder(t, firmware, model)
	g := generator{rand.New(rand.NewPCG(uint64(seed), 0)), &r.player}
	first, next := "call C3START", g.hookStep
	if seed%4 == 3 {
		first, next = "pascal init", g.pascalStep
	}
	r.play(first)
	for range steps {
		r.play(next())
	}
	return r.text.String()
}

func digest(record string) string { return fmt.Sprintf("%.6x", sha256.Sum256([]byte(record))) }

// seedCount returns how many seeds to try.
func seedCount(short, long int) int {
	if os.Getenv("CRATE_LONG") != "" {
		return long
	}
	return short
}

func TestGeneratedScriptsMatchApplesRecord(t *testing.T) {
	const path, recorded = "testdata/generated.txt", 300
	if *update {
		var record strings.Builder
		for seed := range recorded {
			fmt.Fprintln(&record, digest(generated(t, roms.Apple, emulator.Enhanced, seed)))
		}
		require.NoError(t, os.WriteFile(path, []byte(record.String()), 0o666))
	}
	record, err := os.ReadFile(path)
	require.NoError(t, err)
	digests := strings.Fields(string(record))
	require.Len(t, digests, recorded)
	eachModel(t, func(t *testing.T, model emulator.Model) {
		for seed := range seedCount(16, recorded) {
			assert.Equal(t, digests[seed], digest(generated(t, roms.Builtin, model, seed)), "seed %d; with Apple's ROM, the next test shows where", seed)
		}
	})
}

func TestGeneratedScriptsMatchApple(t *testing.T) {
	t.Parallel()
	for seed := range seedCount(4, 1000) {
		require.Equal(t, generated(t, roms.Apple, emulator.Enhanced, seed), generated(t, roms.Builtin, emulator.Enhanced, seed), "seed %d", seed)
	}
}
