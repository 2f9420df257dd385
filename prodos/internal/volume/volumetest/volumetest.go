// Package volumetest builds, checks and damages volumes for tests.
package volumetest

import (
	"fmt"
	"math/rand/v2"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/prodos/internal/volume"
)

// Binary is the attributes of a plain file.
var Binary = volume.Attributes{Type: volume.BIN, Aux: 0x2000}

// New returns the empty volume /TEST.
func New(t require.TestingT, blocks int) *volume.Volume {
	v, err := volume.New("test", blocks)
	require.NoError(t, err)
	return v
}

// Noise returns bytes that differ with the seed and the size.
func Noise(seed, size int) []byte {
	data := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{byte(seed), byte(seed >> 8), byte(size), byte(size >> 8)}).Read(data)
	return data
}

// Bytes returns the image of a volume in memory.
func Bytes(v *volume.Volume) []byte { return v.Device().(*volume.Image).Bytes() }

// RequireClean stops the test if a check of v finds anything.
func RequireClean(t require.TestingT, v *volume.Volume) {
	report, err := v.Check()
	require.NoError(t, err)
	require.True(t, report.Clean(), "%+v", report)
}

// RequireFile stops the test unless the file at path holds want.
func RequireFile(t require.TestingT, v *volume.Volume, path string, want []byte) {
	got, err := v.ReadFile(path)
	require.NoError(t, err)
	require.True(t, string(want) == string(got), "%s differs: %d bytes, want %d", path, len(got), len(want))
}

// Sample has one file of each kind, and a directory of two blocks.
func Sample(t require.TestingT) *volume.Volume {
	v := New(t, 280)
	require.NoError(t, v.WriteFile("SEED", Noise(1, 100), Binary))
	require.NoError(t, v.WriteFile("SAPLING", Noise(2, 2000), Binary))
	require.NoError(t, v.WriteSparseFile("TREE", append(make([]byte, 200_000), 1), Binary))
	require.NoError(t, v.WriteForkedFile("FORKED", Noise(3, 10), Noise(4, 700), Binary))
	require.NoError(t, v.Mkdir("DIR"))
	for i := range 13 {
		require.NoError(t, v.WriteFile(fmt.Sprint("DIR/F", i), Noise(i, 5), Binary))
	}
	return v
}

// ReadEverything must come back from any volume at all.
func ReadEverything(v *volume.Volume) {
	entries, _ := v.ListAll("")
	for _, e := range entries[:min(len(entries), 30)] {
		if max(e.Size, e.ResourceSize) > 1<<18 {
			continue // 16 MB of holes would slow a fuzzer down
		}
		_, _ = v.ReadFile(e.Path)
		_, _ = v.ReadResourceFork(e.Path)
	}
}

// Exercise reads, repairs and writes a volume of unknown health.
func Exercise(t require.TestingT, v *volume.Volume) {
	ReadEverything(v)
	if _, err := v.Repair(); err != nil {
		_ = v.Remove("SAPLING")
		_ = v.WriteFile("DIR/NEW", nil, Binary)
		return
	}
	RequireClean(t, v)
	if v.WriteFile("DIR/NEW", Noise(0, 600), Binary) == nil {
		RequireFile(t, v, "DIR/NEW", Noise(0, 600))
		RequireClean(t, v)
	}
}

// Open returns the volume on dev.
func Open(t require.TestingT, dev volume.Device) *volume.Volume {
	v, err := volume.Open(dev)
	require.NoError(t, err)
	return v
}

// DOSContents returns the table of contents of a DOS 3.3 disk.
func DOSContents() []byte {
	sector := make([]byte, 256)
	sector[1], sector[2], sector[0x27], sector[0x34], sector[0x35] = 17, 15, 122, 35, 16
	return sector
}
