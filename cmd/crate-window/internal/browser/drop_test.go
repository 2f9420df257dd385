package browser

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/prodos"
)

func floppy(t *testing.T, name string) []byte {
	volume, err := prodos.New("MINE", 280)
	require.NoError(t, err)
	require.NoError(t, volume.WriteFile("NOTES", []byte("OLD\r"), prodos.Attributes{Type: prodos.TXT}))
	image, err := prodos.EncodeImage(name, volume.Device())
	require.NoError(t, err)
	return image
}

func tokenised(t *testing.T, text string) []byte {
	program, err := applesoft.Tokenize([]byte(text))
	require.NoError(t, err)
	return program
}

func TestIdentify(t *testing.T) {
	const program = "10 PRINT 1\n20 X = 2\n"
	notepad, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes([]byte("10 PRINT 1\r\n20 X = 2\r\n"))
	require.NoError(t, err)
	for name, c := range map[string]struct {
		data []byte
		want Dropped
	}{
		"notepad.BAS":  {notepad, Dropped{ForEditor, program}},
		"notepad.txt":  {notepad, Dropped{ForEditor, program}},
		"mac.bas":      {[]byte("10 PRINT 1\r20 X = 2\r\x1A"), Dropped{ForEditor, program}},
		"mistake.bas":  {[]byte("10 END\n10 STOP"), Dropped{ForEditor, "10 END\n10 STOP"}},
		"SAVED#fc0801": {tokenised(t, "10 END"), Dropped{ForEditor, "10  END \n"}},
		"accent.txt":   {[]byte("10 REM É\n20 END"), Dropped{ForEditor, "10 REM É\n20 END"}},
		"factors.txt":  {[]byte("91 = 7 * 13\n"), Dropped{Kind: ForVolume}},
		"shopping.txt": {[]byte("10 APPLES\n20 PEARS\n"), Dropped{Kind: ForVolume}},
		"numbers.txt":  {[]byte("1\n2\n3\n"), Dropped{Kind: ForVolume}},
		"picture":      {make([]byte, 8192), Dropped{Kind: ForVolume}},
		"mine.dsk":     {floppy(t, ".dsk"), Dropped{Kind: ForDrive}},
		"unlabelled":   {floppy(t, ".2mg"), Dropped{Kind: ForDrive}},
	} {
		got, err := Identify(name, c.data)
		assert.NoError(t, err, name)
		assert.Equal(t, c.want, got, name)
	}
}

func TestIdentifyRefuses(t *testing.T) {
	for name, c := range map[string]struct {
		data    []byte
		message string
	}{
		"empty.bas":  {nil, "empty.bas: the file is empty"},
		"code.bas":   {append(tokenised(t, "10 CALL 2061"), 0xA9, 0x01, 0x85, 0x06, 0x60), "machine code after the last line"},
		"binary.bas": {[]byte("\x7FELF\x02\x01\x01\x00\x00\x00\x00\x03"), "binary.bas: "},
		"blank.po":   {make([]byte, 143360), "blank.po: "},
		"film.mp4":   {make([]byte, 17<<20), "at most 16 MB"},
	} {
		_, err := Identify(name, c.data)
		assert.ErrorContains(t, err, c.message, name)
	}
}
