package wav

import (
	"bytes"
	"encoding/binary"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheFileIsWholeAtEveryMoment(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.wav")
	f, err := Create(path, 48000)
	require.NoError(t, err)
	stored := func() []byte {
		data, err := os.ReadFile(path)
		require.NoError(t, err)
		require.Equal(t, "WAVEfmt \x10\x00\x00\x00\x01\x00\x01\x00\x80\xBB\x00\x00\x00\x77\x01\x00\x02\x00\x10\x00data", string(data[8:40]))
		require.EqualValues(t, len(data)-8, binary.LittleEndian.Uint32(data[4:]))
		require.EqualValues(t, len(data)-44, binary.LittleEndian.Uint32(data[40:]))
		return data[44:]
	}
	var sent []byte
	for i := range 30 {
		require.Less(t, len(sent)-len(stored()), batch)
		samples := bytes.Repeat([]byte{byte(i), 1}, 4800)
		_, err := f.Write(samples)
		require.NoError(t, err)
		sent = append(sent, samples...)
	}
	require.NoError(t, f.Close())
	assert.True(t, bytes.Equal(sent, stored()))
}

func TestTheSizesNeverWrapRound(t *testing.T) {
	f, err := Create(filepath.Join(t.TempDir(), "a.wav"), 48000)
	require.NoError(t, err)
	defer f.Close()
	f.written = mostData - 2
	_, err = f.Write([]byte{1, 2})
	require.NoError(t, err)
	_, err = f.Write([]byte{1, 2})
	assert.ErrorIs(t, err, errFull)
}
