package nufx_test

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/prodos/internal/nufx"
	"example.com/applecrate/prodos/internal/nufx/nufxtest"
)

// squeezed codes symbols in nine bits each, with a full tree, and gives the file the sum of its plain bytes.
func squeezed(plain string, symbols ...int) []byte {
	le, sum := binary.LittleEndian, uint16(0)
	for _, b := range []byte(plain) {
		sum += uint16(b)
	}
	file := le.AppendUint16(append(le.AppendUint16([]byte("\x76\xFF"), sum), "NAME\x00"...), 511)
	for child := 1; child <= 2*511; child++ {
		if child < 511 {
			file = le.AppendUint16(file, uint16(child))
		} else {
			file = le.AppendUint16(file, ^uint16(child-511))
		}
	}
	stream := make([]byte, 9*len(symbols)/8+3)
	for i, symbol := range append(symbols, 256) {
		code := bits.Reverse16(uint16(symbol)) >> 7 << (9 * i % 8)
		le.PutUint16(stream[9*i/8:], le.Uint16(stream[9*i/8:])|code)
	}
	return append(file, stream...)
}

func binaryIIFile(name string, fileType byte, data []byte, toFollow byte) []byte {
	file := nufxtest.BinaryII(append(data, make([]byte, -len(data)&127)...))
	file[0x04], file[0x06], file[0x7F] = fileType, 0x20, toFollow
	binary.LittleEndian.PutUint16(file[0x14:], uint16(len(data)))
	file[0x17] = byte(copy(file[0x18:], name))
	return file
}

func noTime([]byte) time.Time { return time.Time{} }

func sampleBinaryII() []byte {
	directory := binaryIIFile("DIR", 0x0F, nil, 2)
	directory[0x15] = 2 // the length of its directory, which is not stored
	return slices.Concat(directory, binaryIIFile("DIR/PLAIN", 6, []byte("plain"), 1),
		binaryIIFile("RUNS.QQ", 4, squeezed("ABBBBB\x90C", 'A', 'B', 0x90, 5, 0x90, 0, 'C'), 0))
}

func TestBinaryII(t *testing.T) {
	t.Parallel()
	records, err := nufx.ReadBinaryII(sampleBinaryII(), noTime)
	require.NoError(t, err)
	assert.Equal(t, []nufx.Record{
		{Path: []string{"DIR"}, Type: 0x0F, Aux: 0x2000},
		{Path: []string{"DIR", "PLAIN"}, Type: 6, Aux: 0x2000, Data: []byte("plain")},
		{Path: []string{"RUNS"}, Type: 4, Aux: 0x2000, Data: []byte("ABBBBB\x90C")},
	}, records)

	for cause, file := range map[string][]byte{
		"wrong checksum":                             binaryIIFile("A.QQ", 4, squeezed("B", 'A'), 0),
		"damaged Squeeze data":                       binaryIIFile("A.QQ", 4, squeezed("", 0x90, 5), 0),
		"file 2 of the Binary II archive: cut short": binaryIIFile("A", 4, nil, 1),
	} {
		_, err := nufx.ReadBinaryII(file, noTime)
		assert.ErrorContains(t, err, cause)
	}
}

func FuzzBinaryII(f *testing.F) {
	f.Add(sampleBinaryII())
	f.Fuzz(func(t *testing.T, archive []byte) {
		records, _ := nufx.ReadBinaryII(archive, noTime)
		for _, r := range records {
			require.NotEmpty(t, r.Path)
			require.LessOrEqual(t, len(r.Data), nufx.MaxExpanded)
		}
	})
}

func TestNuLib2sOwnCompressions(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("nulib2"); err != nil {
		t.Skip("nulib2 is not installed")
	}
	want := bytes.Repeat([]byte("compressible "), 1000)
	for _, option := range []string{"-az", "-azz"} {
		pack := exec.Command("nulib2", option, "a.shk", "file")
		pack.Dir = t.TempDir()
		require.NoError(t, os.WriteFile(filepath.Join(pack.Dir, "file"), want, 0o666))
		if output, err := pack.CombinedOutput(); err != nil {
			t.Logf("this nulib2 has no %s: %s", option, output)
			continue
		}
		archive, err := os.ReadFile(filepath.Join(pack.Dir, "a.shk"))
		require.NoError(t, err)
		records, err := nufx.Read(archive)
		require.NoError(t, err)
		assert.Equal(t, want, records[0].Data, option)
	}
}
