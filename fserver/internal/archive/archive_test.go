package archive

import (
	"bytes"
	"compress/flate"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func recorded(members func(*Archive)) []byte {
	var a Archive
	members(&a)
	return a.out
}

func TestFieldsGoByName(t *testing.T) {
	data := recorded(func(a *Archive) {
		a.Field("small", new(byte(200)))
		a.Field("text", new("words"))
	})
	assert.Equal(t, "\x01\x05small\x90\x03\x02\x04text\x05words", string(data))

	var a Archive
	text, wider, added := "", 0, 7
	require.NoError(t, a.Load(data, func() {
		a.Field("text", &text)
		a.Field("added", &added)
		a.Field("small", &wider)
	}))
	assert.Equal(t, []any{"words", 200, 7}, []any{text, wider, added})

	for fault, members := range map[string]func(){
		`"small" is unknown to this release`: func() { a.Field("text", &text) },
		`"small" has an impossible value`:    func() { a.Field("small", new(int8)) },
		`"small" is of the wrong kind`:       func() { a.Field("small", &text) },
		`"text" has an impossible value`:     func() { a.Field("text", make([]byte, 4)) },
	} {
		assert.ErrorContains(t, a.Load(data, members), fault)
	}
}

func TestASharedSliceIsNotWrittenThrough(t *testing.T) {
	shared := []byte("old")
	own := shared
	var a Archive
	require.NoError(t, a.Load(recorded(func(a *Archive) { a.Field("rom", []byte("new")) }), func() { a.Field("rom", &own) }))
	assert.Equal(t, "old new", string(shared)+" "+string(own))
}

func TestListsTooLongToLoadAreNotSaved(t *testing.T) {
	members := func(a *Archive) {
		for range 3 {
			a.Items("list", mostItems/2, func(int) {}, func(int) {})
		}
	}
	var a Archive
	members(&a)
	_, _, err := a.Recorded()
	require.EqualError(t, err, "the crate cannot be saved: its lists are too long")

	forger := Archive{Checkpoint: true}
	members(&forger)
	assert.ErrorContains(t, a.Load(forger.out, func() { members(&a) }), "damaged: its lists are too long")
}

func unpack(file []byte) error {
	_, err := Unpack(bytes.NewReader(file))
	return err
}

func TestEveryCutAndEveryChangedByteIsFound(t *testing.T) {
	file, err := Pack(bytes.Repeat([]byte("some state "), 50))
	require.NoError(t, err)
	require.NoError(t, unpack(file))
	for at := 1; at < len(file); at++ {
		assert.ErrorContains(t, unpack(file[:at]), "cut short", at)
		changed := slices.Clone(file)
		if changed[at] ^= 0x10; at < len(magic) {
			assert.ErrorContains(t, unpack(changed), "not a state", at)
		} else {
			assert.ErrorIs(t, unpack(changed), ErrDamaged, at)
		}
	}
	assert.ErrorContains(t, unpack(append(file, 0)), "goes on after its end")
	assert.ErrorContains(t, unpack(nil), "not a state")
}

// forged returns a file with a right checksum.
func forged(version, size uint32, packed []byte) []byte {
	file := binary.LittleEndian.AppendUint32([]byte(magic), version)
	file = binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(file, uint32(len(packed))), size)
	file = append(file, packed...)
	sum := sha256.Sum256(file)
	return append(file, sum[:]...)
}

func TestALaterFormatIsNamed(t *testing.T) {
	assert.ErrorContains(t, unpack(forged(Version+1, 0, nil)), "format 2, and this release reads up to 1")
}

func TestABombIsNotUnpacked(t *testing.T) {
	var megabyte bytes.Buffer
	packer, err := flate.NewWriter(&megabyte, flate.BestSpeed)
	require.NoError(t, err)
	_, err = packer.Write(make([]byte, 1<<20))
	require.NoError(t, errors.Join(err, packer.Flush()))
	bomb := bytes.Repeat(megabyte.Bytes(), 2000)

	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	assert.ErrorContains(t, unpack(forged(Version, 2000<<20, bomb)), "it claims 2000 MB")
	assert.ErrorContains(t, unpack(forged(Version, 1000, bomb)), "does not unpack to the size that it claims")
	runtime.ReadMemStats(&after)
	assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(100<<20))
}

func TestBorrowedBytesAreLeftOutAndComeBack(t *testing.T) {
	source := Source{"ROM", make([]byte, 2000)}
	_, _ = rand.NewChaCha8([32]byte{}).Read(source.Data)
	missing := func(name string, _ []byte) error { return errors.New("no " + name) }
	rapid.Check(t, func(t *rapid.T) {
		var data []byte
		for range rapid.IntRange(0, 6).Draw(t, "parts") {
			start := rapid.IntRange(0, len(source.Data)).Draw(t, "start")
			data = append(data, source.Data[start:rapid.IntRange(start, len(source.Data)).Draw(t, "end")]...)
			data = append(data, rapid.SliceOfN(rapid.Byte(), 0, 40).Draw(t, "own")...)
		}
		body := Borrow(data, []Source{source})
		for at := 0; at+shortestRun <= len(source.Data); at += 5 {
			require.False(t, bytes.Contains(body, source.Data[at:at+shortestRun]))
		}
		back, _, err := Return(body, func() []Source { return []Source{{"other", nil}, source} }, missing)
		require.NoError(t, err)
		require.Equal(t, string(data), string(back))
		_, _, err = Return(body, func() []Source { return []Source{{"ROM", source.Data[1:]}} }, missing)
		require.EqualError(t, err, "no ROM")
	})
}
