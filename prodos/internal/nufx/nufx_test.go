package nufx_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/prodos/internal/nufx"
	"example.com/applecrate/prodos/internal/nufx/nufxtest"
)

var formats = []nufxtest.Format{nufxtest.Stored, nufxtest.LZW1, nufxtest.LZW2}

// mixture has stretches that suit run lengths, LZW, both and neither, and is
// long enough to fill the table.
func mixture(seed uint64, size int) []byte {
	random := rand.New(rand.NewPCG(seed, 0))
	var data []byte
	for len(data) < size {
		alphabet, base := []int{1, 2, 6, 16, 256}[random.IntN(5)], []int{0, 0xDA, 'A'}[random.IntN(3)]
		for range random.IntN(12_000) {
			data = append(data, byte(base+random.IntN(alphabet)))
		}
	}
	return data[:size]
}

func file(data []byte) nufx.Record {
	return nufx.Record{Path: []string{"DIR", "FILE"}, Type: 6, Aux: 0x2000, Access: 0xE3, Data: data}
}

func TestCRC(t *testing.T) {
	assert.Equal(t, uint16(0x31C3), nufx.CRC(0, []byte("123456789")), "the check value of CRC-16/XMODEM")
}

func TestRoundTrip(t *testing.T) {
	t.Parallel()
	for _, format := range formats {
		for seed, size := range []int{1, 4095, 4096, 4097, 60_000, 150_000} {
			want := file(mixture(uint64(seed), size))
			want.Forked, want.Resource = true, []byte("resource")
			got, err := nufx.Read(nufxtest.BinaryII(nufxtest.Archive(format, want, want)))
			require.NoError(t, err, "format %d, %d bytes", format, size)
			require.True(t, assert.ObjectsAreEqual([]nufx.Record{want, want}, got), "format %d, %d bytes", format, size)
		}
	}
}

// NuLib2 is an independent writer of LZW/2, and reader of both formats.
func TestAgainstNuLib2(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("nulib2"); err != nil {
		t.Skip("nulib2 is not installed")
	}
	dir := t.TempDir()
	nulib2 := func(args ...string) []byte {
		cmd := exec.Command("nulib2", args...)
		cmd.Dir = dir
		out, err := cmd.Output()
		require.NoError(t, err, "nulib2 %v", args)
		return out
	}
	seeds := 4
	if os.Getenv("CRATE_LONG") != "" {
		seeds = 300
	}
	for seed := range seeds {
		data := mixture(uint64(seed), 200_000)
		name := fmt.Sprint("F", seed)
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), data, 0o666))
		nulib2("-a", name+".shk", name)
		archive, err := os.ReadFile(filepath.Join(dir, name+".shk"))
		require.NoError(t, err)
		records, err := nufx.Read(archive)
		require.NoError(t, err, "seed %d", seed)
		require.True(t, bytes.Equal(data, records[0].Data), "seed %d", seed)

		if seed < 2 {
			require.NoError(t, os.WriteFile(filepath.Join(dir, "ours.shk"), nufxtest.Archive(formats[1+seed], file(data)), 0o666))
			require.True(t, bytes.Equal(data, nulib2("-p", "ours.shk")), "the tests' own writer")
		}
	}
}

func TestDamageIsNeverAccepted(t *testing.T) {
	t.Parallel()
	want := file(bytes.Repeat([]byte("10 PRINT \"HELLO\"\r"), 40))
	for _, format := range formats {
		archive := nufxtest.Archive(format, want)
		for i := range len(archive) - 1 {
			_, err := nufx.Read(archive[:i])
			require.Error(t, err, "cut at %d", i)

			flipped := bytes.Clone(archive)
			flipped[i] ^= 0x10
			// No checksum covers a name, or padding.
			if records, err := nufx.Read(flipped); err == nil {
				require.Equal(t, want.Data, records[0].Data, "byte %d", i)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	t.Parallel()
	_, err := nufx.Read(nufxtest.Archive(4, file([]byte("x"))))
	assert.ErrorContains(t, err, "compressed with 12-bit LZC")

	// A record that claims 64 MB, with its header's checksum made right again.
	bomb := nufxtest.Archive(nufxtest.LZW2, file([]byte("x")))
	header := bomb[48:][:60+2*16]
	header[60+16+11] = 4
	binary.LittleEndian.PutUint16(header[4:], nufx.CRC(0, header[6:]))
	_, err = nufx.Read(bomb)
	assert.ErrorContains(t, err, "more than 32 MB")

	_, err = nufx.Read(nufxtest.Archive(nufxtest.Stored, make([]nufx.Record, nufx.MaxRecords+1)...))
	assert.ErrorContains(t, err, "more than 5000 records")
}

func FuzzRead(f *testing.F) {
	for _, format := range formats {
		f.Add(nufxtest.Archive(format, file(mixture(3, 5000)), file(nil)))
	}
	f.Fuzz(func(t *testing.T, archive []byte) {
		records, _ := nufx.Read(archive)
		total := 0
		for _, r := range records {
			require.NotEmpty(t, r.Path)
			total += len(r.Data) + len(r.Resource)
		}
		require.LessOrEqual(t, total, nufx.MaxExpanded)
	})
}
