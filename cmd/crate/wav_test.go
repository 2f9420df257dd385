package main

import (
	"context"
	"encoding/binary"
	"fmt"
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/cmd/internal/exit"
)

const wavRate = 48000

// readWAV checks that a file's header tells its true length.
func readWAV(t *testing.T, path string) []int16 {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	require.EqualValues(t, wavRate, binary.LittleEndian.Uint32(data[24:]))
	require.EqualValues(t, len(data)-44, binary.LittleEndian.Uint32(data[40:]))
	samples := make([]int16, (len(data)-44)/2)
	_, err = binary.Decode(data[44:], binary.LittleEndian, samples)
	require.NoError(t, err)
	return samples
}

// amplitude is that of one pitch, in semitones above C0, under a triangular window.
func amplitude(samples []int16, semitone int) float64 {
	hertz := 440 * math.Pow(2, float64(semitone-57)/12)
	sum, phase, turn, half := 0i, 1+0i, cmplx.Rect(1, 2*math.Pi*hertz/wavRate), float64(len(samples))/2
	for i, sample := range samples {
		sum += phase * complex(float64(sample)*(1-math.Abs(float64(i)-half)/half), 0)
		phase *= turn
	}
	return 2 * cmplx.Abs(sum) / half
}

const examples = "../../fserver/examples/"

// note is one of the synth's, with its times in sixteenths.
type note struct{ voice, semitone, start, end int }

func readScore(t *testing.T) (score []note) {
	for voice := 1; voice <= 4; voice++ {
		text, err := os.ReadFile(fmt.Sprintf("%ssynth/voice%d.txt", examples, voice))
		require.NoError(t, err)
		start := 0
		for _, field := range regexp.MustCompile(`([A-GR])(#?)(\d?):(\d+)`).FindAllStringSubmatch(string(text), -1) {
			octave, _ := strconv.Atoi(field[3])
			length, _ := strconv.Atoi(field[4])
			if field[1] != "R" {
				score = append(score, note{voice, 12*octave + strings.Index("C D EF G A B", field[1]) + len(field[2]), start, start + length})
			}
			start += length
		}
	}
	return score
}

// mayCancel is true of a note that sounds with n, and has n's pitch as one of its first harmonics.
func (n note) mayCancel(other note) bool {
	return other.voice != n.voice && other.start < n.end && n.start < other.end && slices.Contains([]int{0, 12, 19, 24}, n.semitone-other.semitone)
}

func TestTheRecordingOfTheSynthHasThePitchesOfTheTune(t *testing.T) {
	t.Parallel()
	const (
		sixteenth = 88 * 256 * 9 * wavRate / 1_020_484.0 // samples
		audible   = 500
	)
	s := newDiskShell(t)
	path := filepath.Join(s.dir, "canon.wav")
	out, status := s.execute("", []string{"run", examples + "synth.bas", "--clients", "5", "--files", examples + "synth", "--wav", path})
	require.Zero(t, status, out)
	tune := readWAV(t, path)[wavRate:] // after the beeps of switching on
	tune = tune[slices.IndexFunc(tune, func(sample int16) bool { return sample != 0 }):]

	score, dMajor := readScore(t), []int{1, 2, 4, 6, 7, 9, 11}
	found := map[int]int{}
	for _, n := range score {
		if slices.ContainsFunc(score, n.mayCancel) {
			continue
		}
		heard := tune[int(float64(n.start)*sixteenth):int((float64(n.end)-0.1)*sixteenth)]
		// Another voice may have a neighbour that is in the key, but none has one that is not.
		wrong := n.semitone + 1
		if slices.Contains(dMajor, wrong%12) {
			wrong = n.semitone - 1
		}
		assert.Greater(t, amplitude(heard, n.semitone), max(audible, 3*amplitude(heard, wrong)), "%+v", n)
		found[n.voice]++
	}
	assert.Equal(t, map[int]int{1: 44, 2: 30, 3: 11, 4: 49}, found, "the notes of each voice that no other can cancel")
}

// interrupter ends a context at the first output.
type interrupter struct{ interrupt func() }

func (i interrupter) Write(p []byte) (int, error) {
	i.interrupt()
	return len(p), nil
}

func TestARecordingIsWholeHoweverTheRunEnds(t *testing.T) {
	s := newDiskShell(t)
	s.write("fails.bas", "10 PRINT CHR$(7): PRINT 1/0\n")
	s.write("endless.bas", "10 PRINT CHR$(7);\"BEEP\": GOTO 10\n")
	path := filepath.Join(s.dir, "out.wav")

	out, status := s.execute("", []string{"basic", filepath.Join(s.dir, "endless.bas"), "--wav", path, "--limit", "1234ms"})
	require.NotZero(t, status, out)
	assert.Len(t, readWAV(t, path), 1234*wavRate/1000)

	out, status = s.execute("", []string{"basic", filepath.Join(s.dir, "fails.bas"), "--wav", path})
	require.Equal(t, 1, status, out)
	assert.Positive(t, slices.Max(readWAV(t, path)))

	require.NoError(t, os.Remove(path))
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	root := newRootCommand()
	root.SetOut(interrupter{interrupt})
	root.SetErr(new(strings.Builder))
	root.SetArgs([]string{"basic", filepath.Join(s.dir, "endless.bas"), "--wav", path})
	require.NotZero(t, execute(ctx, root))
	assert.Positive(t, slices.Max(readWAV(t, path)))
}

func TestMistakesWithWAV(t *testing.T) {
	s := newDiskShell(t)
	s.write("p.bas", "10 END\n")
	program, path := filepath.Join(s.dir, "p.bas"), filepath.Join(s.dir, "out.wav")
	for want, args := range map[string][]string{
		"--wav: open " + filepath.Join(s.dir, "no"): {"--wav", filepath.Join(s.dir, "no", "out.wav")},
		"--wav would overwrite":                     {"--wav", program},
		"--vcd and --wav both name":                 {"--wav", path, "--vcd", path},
		"--wav has an empty path":                   {"--wav", ""},
		"--wav":                                     {"--wav", path, "--seeds", "1-2"},
	} {
		out, status := s.execute("", append([]string{"run", program}, args...))
		assert.Equal(t, exit.BadInput, status, out)
		assert.Contains(t, out, want)
	}
	assert.NoFileExists(t, path)
}
