package applesingle

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	noHome = "\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00"
	// Each has one entry, which follows.
	version2With = "\x00\x05\x16\x00\x00\x02\x00\x00" + noHome + "\x00\x01\x00\x00\x00"
	eightBytes   = "\x00\x00\x00\x26\x00\x00\x00\x08"
)

func TestTypes(t *testing.T) {
	for name, c := range map[string]struct {
		file string
		want string
	}{
		"version 2": {version2With + "\x0B" + eightBytes + "\x00\xC3\x00\x06\x00\x00\x08\x03", "06 0803 true"},
		"version 1": {
			"\x00\x05\x16\x00\x00\x01\x00\x00ProDOS          \x00\x01\x00\x00\x00\x07\x00\x00\x00\x26\x00\x00\x00\x10" +
				"........\x00\xC3\x00\xFC\x00\x00\x08\x01", "fc 0801 true",
		},
		"little-endian": {
			"\x00\x16\x05\x00\x00\x00\x02\x00" + noHome + "\x01\x00\x09\x00\x00\x00\x26\x00\x00\x00\x08\x00\x00\x00p\x06\x40\x00pdos", "06 4000 true",
		},
		"a system file": {version2With + "\x09" + eightBytes + "PSYSpdos", "ff 0000 true"},
		"a Macintosh's": {version2With + "\x09" + eightBytes + "TEXTttxt", "00 0000 false"},
	} {
		f, err := ParseSingle([]byte(c.file))
		require.NoError(t, err, name)
		fileType, aux, found := f.Type()
		assert.Equal(t, c.want, fmt.Sprintf("%02x %04x %v", fileType, aux, found), name)
		assert.Equal(t, c.file, string(f.Bytes()), name)

		f.SetType(0xF1, 0x1234)
		f.SetData([]byte("data"))
		f, err = ParseSingle(f.Bytes())
		require.NoError(t, err, name)
		fileType, aux, _ = f.Type()
		assert.Equal(t, "f1 1234 data", fmt.Sprintf("%02x %04x %s", fileType, aux, f.Data()), name)
	}
}

func TestRefusals(t *testing.T) {
	for file, want := range map[string]string{
		"": "not AppleSingle", "\x00\x05\x16\x00 is no version": "not AppleSingle", version2With: "header is cut short",
		version2With + "\x01" + eightBytes + "short": "entry 1 needs 46 bytes, and there are 43",
	} {
		_, err := ParseSingle([]byte(file))
		assert.ErrorContains(t, err, want)
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(version2With + "\x09" + eightBytes + "PSYSpdos"))
	f.Fuzz(func(t *testing.T, contents []byte) {
		if file, err := ParseSingle(contents); err == nil {
			file.SetType(1, 2)
			again, err := ParseSingle(file.Bytes())
			require.NoError(t, err)
			require.Equal(t, string(file.Data()), string(again.Data()))
		}
	})
}
