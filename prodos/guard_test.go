package prodos

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// A mortalStore stands under a guard, and calls killed in each state that a
// kill could leave: after every write, and half way through it.
type mortalStore struct {
	*Image
	killed func(torn bool)
}

func (m *mortalStore) WriteBlock(n int, p []byte) error {
	var torn block
	if err := m.ReadBlock(n, torn[:]); err != nil {
		return err
	}
	copy(torn[:BlockSize/2], p)
	m.store(n, &torn)
	m.killed(true)
	m.store(n, (*block)(p))
	m.killed(false)
	return nil
}

// guardMortal mounts v's image. At each moment it checks that the volume has
// at worst leaks, and gives it to verify.
func guardMortal(t require.TestingT, v *Volume, j journal, verify func(*Volume)) *guard {
	image := v.dev.(*Image)
	store := &mortalStore{Image: image, killed: func(torn bool) {
		recovered, err := j.recover(protected{image})
		require.NoError(t, err)
		s, err := open(t, recovered).survey()
		require.NoError(t, err)
		require.Empty(t, append(s.Damage, s.Mistakes...))
		verify(s.volume)

		if recovered != (protected{image}) && !torn {
			// Another program would not know of the journal, and must still do no harm.
			s, err = open(t, image).survey()
			require.NoError(t, err)
			require.Empty(t, s.Damage)
			require.Empty(t, s.unmarked)
		}
	}}
	g, _, err := newGuard(v.on(store), j)
	require.NoError(t, err)
	return g
}

func TestEveryPrefixOfAnyWriteOrder(t *testing.T) {
	t.Parallel()
	j := journal(filepath.Join(t.TempDir(), "a.po-journal"))
	rapid.Check(t, func(t *rapid.T) {
		v, m := crowdedVolume(t, 400)
		twin := ImageOf(imageBytes(v))
		var changing string
		g := guardMortal(t, v, j, func(v *Volume) { m.requireOn(t, v, changing) })

		for range rapid.IntRange(1, 6).Draw(t, "steps") {
			writes := newOverlay(twin)
			changing = m.step(t, open(t, writes))
			for _, n := range rapid.Permutation(writes.order).Draw(t, "order") {
				require.NoError(t, g.WriteBlock(n, writes.changed[n][:]))
				var back block
				require.NoError(t, g.ReadBlock(n, back[:]))
				require.True(t, back == *writes.changed[n], "the guest reads what it wrote")
			}
			require.NoError(t, writes.flush())
			require.True(t, bytes.Equal(twin.Bytes(), imageBytes(v)), "a finished change is stored exactly")
		}
	})
}

func TestUnfinishedChangeIsNotStored(t *testing.T) {
	t.Parallel()
	image := imageBytes(sampleVolume(t))
	for want, begin := range map[string]func(vandal){
		"/TEST/SEED: block 9999 is out of range":    func(v vandal) { v.entry("SEED", atKey, 9999) },
		"block 200, which is neither allocated nor": func(v vandal) { v.entry("SEED", atKey, 200) },
		"not linked both ways":                      func(v vandal) { v.block(5, func(b *block) { b[atNext] = 200 }) },
		"not a ProDOS volume":                       func(v vandal) { v.block(2, func(b *block) { clear(b[:]) }) },
	} {
		path := writeTemp(t, "a.po", image)
		d := mount(t, path)
		begin(vandal{t, open(t, d)})
		require.NoError(t, d.Close())
		assert.Contains(t, notes(d), want)
		assert.True(t, bytes.Equal(image, readHostFile(t, path)), want)
	}
}

func TestJournalRecovery(t *testing.T) {
	t.Parallel()
	v := sampleVolume(t)
	before := imageBytes(v)
	require.NoError(t, v.Remove("DIR/F12")) // the entry is not in the block that has the count
	after := imageBytes(v)
	var changes []change
	for n := range v.total {
		if c := (change{n, block(before[n*BlockSize:]), block(after[n*BlockSize:])}); c.before != c.after {
			changes = append(changes, c)
		}
	}
	whole := encodeJournal(changes)
	half := bytes.Clone(before)
	copy(half[changes[1].n*BlockSize:], changes[1].after[:])
	other := imageBytes(newVolume(t, 280))

	for name, c := range map[string]struct{ image, journal, want []byte }{
		"half way":       {half, whole, after},
		"not begun":      {before, whole, before},
		"done":           {after, whole, after},
		"journal cut":    {before, whole[:700], before},
		"journal empty":  {before, nil, before},
		"image replaced": {other, whole, other},
	} {
		path := writeTemp(t, "a.po", c.image)
		require.NoError(t, os.WriteFile(path+"-journal", c.journal, 0o666))
		require.NoError(t, ViewImage(path, func(v *Volume) error {
			seen, err := EncodeImage("seen.po", v.dev)
			assert.True(t, bytes.Equal(c.want, seen), name)
			return err
		}))
		assert.True(t, bytes.Equal(c.image, readHostFile(t, path)), "%s: a reader changes nothing", name)

		require.NoError(t, mount(t, path).Close())
		assert.True(t, bytes.Equal(c.want, readHostFile(t, path)), name)
		assert.NoFileExists(t, path+"-journal", name)
	}
}

func TestAnotherFileOfTheJournalsNameIsKept(t *testing.T) {
	t.Parallel()
	path := writeTemp(t, "a.po", imageBytes(sampleVolume(t)))
	require.NoError(t, os.WriteFile(path+"-journal", []byte("Dear diary"), 0o666))
	assert.ErrorContains(t, EditImage(path, func(v *Volume) error { return v.Mkdir("D") }), "a.po-journal")
	assert.Equal(t, "Dear diary", string(readHostFile(t, path+"-journal")))
}

// A fillingFile is on a host disk that takes only so many more writes.
type fillingFile struct {
	io.WriterAt
	room int
}

func (f *fillingFile) WriteAt(p []byte, offset int64) (int, error) {
	if f.room--; f.room < 0 {
		return 0, &os.PathError{Op: "write", Path: "a.po", Err: syscall.ENOSPC}
	}
	return f.WriterAt.WriteAt(p, offset)
}

func TestFullHostDisk(t *testing.T) {
	t.Parallel()
	v, m := crowdedVolume(t, 280)
	for room := 0; ; room++ {
		path := writeTemp(t, "a.po", imageBytes(v))
		d := mount(t, path)
		f := d.host.(*imageFile)
		f.raw.writer = &fillingFile{f.file, room}
		err := open(t, d).WriteFile("DIR/NEW", noise(0, 1000), binary)
		if err == nil {
			require.Greater(t, room, 5)
			return
		}
		require.ErrorIs(t, err, syscall.ENOSPC)
		require.ErrorContains(t, d.Close(), "a.po: cannot write: "+syscall.ENOSPC.Error())

		survivor := open(t, mount(t, path))
		m.requireOn(t, survivor, "DIR/NEW")
		report, err := survivor.Check()
		require.NoError(t, err)
		require.Empty(t, report.Mistakes)
	}
}

func FuzzJournal(f *testing.F) {
	f.Add(encodeJournal([]change{{n: 2, after: block{1}}}))
	f.Fuzz(func(t *testing.T, data []byte) {
		if changes := decodeJournal(data); changes != nil && bytes.HasPrefix(data, []byte(journalMagic)) {
			require.Equal(t, data, encodeJournal(changes))
		}
	})
}

// BenchmarkMountedWrite replaces a 1 KB file on a mounted 32 MB image of 1,000 files.
func BenchmarkMountedWrite(b *testing.B) {
	v := newVolume(b, MaxBlocks)
	require.NoError(b, v.Mkdir("D"))
	for i := range 1000 {
		require.NoError(b, v.WriteFile(fmt.Sprint("D/F", i), noise(i, 1024), binary))
	}
	path := filepath.Join(b.TempDir(), "a.hdv")
	require.NoError(b, CreateImage(path, v.dev))
	d, err := MountImage(path)
	require.NoError(b, err)
	mounted, data := open(b, d), noise(0, 1024)
	for b.Loop() {
		require.NoError(b, mounted.WriteFile("F", data, binary))
	}
	require.NoError(b, d.Close())
}
