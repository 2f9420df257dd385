package hostform

import (
	"testing"

	"github.com/stretchr/testify/assert"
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
		if got.Type == volume.BAS && got.IsText && isListing(data) {
			return // a BAS file that holds a listing reads back as that program
		}
		require.Equal(t, want, got.Attributes)
		if got.Type == volume.BAS && len(data) <= len(got.Data)+2 {
			data = data[:len(got.Data)]
		}
		require.Equal(t, string(data), string(got.Data))
	})
}

func TestAChangedFileKeepsItsFormIfThatCanHoldIt(t *testing.T) {
	text, binary := volume.Attributes{Type: volume.TXT}, volume.Attributes{Type: volume.BIN, Aux: 0x2000}
	const likeAppleSingle = "\x00\x05\x16\x00\x00\x02\x00\x00................\x00\x00"
	for _, c := range []struct {
		origin, data string
		attributes   volume.Attributes
		want         string
	}{
		{"my f.txt", "a\x00b\r", text, "my f.txt"},
		{"my f.txt", "\xC1\x8D", text, "my f#040000"},
		{"my f.txt", "a\nb", text, "my f#040000"},
		{"my f.txt", "a", binary, "my f#062000"},
		{"my f#040000", "a\r", text, "my f#040000"},
		{"my f#062000", "a\r", text, "my f.txt"},
		{"my f", likeAppleSingle, binary, "my f#062000"},
		{"a rival.txt", "a", binary, "MY.F#062000"},
	} {
		got := Write("MY.F", c.attributes, []byte(c.data), &Source{Name: c.origin, Contents: []byte("old")}, nil)
		assert.Equal(t, c.want, got.Name, "%q in %s", c.data, c.origin)
		back, err := Read(got, nil)
		require.NoError(t, err)
		assert.Equal(t, c.data, string(back.Data))
	}
}
