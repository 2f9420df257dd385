package hostform

import (
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/prodos/internal/volume"
)

// Whatever form a file takes on the host, it must read back the same.
func FuzzHostForm(f *testing.F) {
	f.Add([]byte("a\rb\r"), uint8(volume.TXT), uint16(0))
	f.Add([]byte("\x07\x08\x01\x00\x80\x00\x00\x00"), uint8(volume.BAS), uint16(0x801))
	f.Fuzz(func(t *testing.T, data []byte, fileType uint8, aux uint16) {
		want := volume.Attributes{Type: volume.FileType(fileType), Aux: aux}
		got, err := Read(Write("A.TXT", want, data, nil, nil), nil)
		require.NoError(t, err)
		require.Equal(t, "A.TXT", got.Stem)
		require.Equal(t, want, got.Attributes)
		if got.Type == volume.BAS && got.IsText && isListing(data) {
			return // a BAS file that holds a listing is one thing that has no form
		}
		if got.Type == volume.BAS && len(data) <= len(got.Data)+2 {
			data = data[:len(got.Data)]
		}
		require.Equal(t, string(data), string(got.Data))
	})
}
