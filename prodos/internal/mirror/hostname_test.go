package mirror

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
		hostName, back := hostForm("A.TXT", want, data)
		name, got, isText := ParseHostName(hostName)
		require.Equal(t, "A.TXT", name)
		require.Equal(t, want, got)
		if isText {
			var err error
			back, err = FromText(got.Type, back)
			require.NoError(t, err)
		}
		if got.Type == volume.BAS && len(data) <= len(back)+2 {
			data = data[:len(back)]
		}
		require.Equal(t, string(data), string(back))
	})
}
