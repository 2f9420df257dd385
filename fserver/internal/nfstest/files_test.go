package nfstest

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	nfs "github.com/willscott/go-nfs"

	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/internal/firmwaretest"
	"example.com/applecrate/prodos"
)

func TestFilesAreWrittenReadAndMoved(t *testing.T) {
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		volume := newVolume(400, "OLD")
		r := start(t, volume, fserver.Config{Firmware: firmware}, fserver.NFS{})
		data, file := noise(3000), r.create(r.top, "notes.txt", mode(0o644))
		require.Equal(t, ok, r.write(file, 700, data[700:]))
		assert.Equal(t, append(make([]byte, 700), data[700:]...), r.readAll(file), "a hole is zeros")
		require.Equal(t, ok, r.write(file, 0, data[:700]))
		require.Equal(t, ok, r.set(file, size(2900)))
		require.Equal(t, ok, r.set(file, modifiedAt(1e9)))
		assert.Equal(t, data[:2900], r.readAll(r.find("NOTES.txt")))

		require.Equal(t, ok, r.status(nfs.NFSProcedureMkDir, r.top, "sub", mode(0o755)))
		sub, old := r.find("sub"), r.find("old")
		require.Equal(t, ok, r.rename(r.top, "notes.txt", r.top, "old"))
		require.Equal(t, ok, r.rename(r.top, "old", sub, "moved"))
		require.Equal(t, ok, r.rename(r.top, "sub", r.top, "dir"))
		assert.Equal(t, file, r.find("dir/moved"))
		assert.Equal(t, nfs.NFSStatusStale, r.status(nfs.NFSProcedureGetAttr, old))
		a := r.attributes(file)
		assert.Equal(t, []any{nfs.FileTypeRegular, uint32(0o644), uint64(2900), nfs.FileTime{Seconds: 1e9}}, []any{a.Type, a.FileMode, a.Filesize, a.Mtime})
		assert.Equal(t, uint32(0o755), r.attributes(sub).FileMode)
		assert.Equal(t, data[:2900], must(volume.ReadFile("DIR/MOVED")))
		assert.Equal(t, time.Unix(1e9, 0).Truncate(time.Minute).UTC(), must(volume.Stat("DIR/MOVED")).Modified)

		space, _ := r.call(nfs.NFSProcedureFSStat, r.top)
		space.skipAttributes()
		assert.Equal(t, [2]uint64{400 * 512, 512 * uint64(must(volume.FreeBlocks()))}, next[[2]uint64](space))

		require.Equal(t, ok, r.status(nfs.NFSProcedureRemove, sub, "moved"))
		assert.NotEqual(t, file, r.create(sub, "moved", nothing))
		assert.Equal(t, nfs.NFSStatusStale, r.write(file, 0, data))
		require.Equal(t, ok, r.status(nfs.NFSProcedureRemove, sub, "moved"))
		require.Equal(t, ok, r.status(nfs.NFSProcedureRmDir, r.top, "dir"))
		assert.Empty(t, r.names(r.top))
		assert.True(t, must(volume.Check()).Clean())
	})
}

func TestNamesCarryTheType(t *testing.T) {
	t.Parallel()
	volume := newVolume(280)
	r := serve(t, volume)
	for _, name := range []string{"plain", "same#062000", "text#040000", "code#06C0dE"} {
		assert.Equal(t, r.create(r.top, name, nothing), r.find(name))
	}
	assert.Equal(t, []string{"CODE#06c0de", "PLAIN", "SAME", "TEXT#040000"}, r.names(r.top))
	assert.Equal(t, prodos.Attributes{Type: prodos.BIN, Aux: 0xC0DE}, must(volume.Stat("CODE")).Attributes)
	assert.Equal(t, r.find("TEXT#040000"), r.find("text"))

	for _, names := range [][2]string{{"plain", "text"}, {"same", "same#fc0801"}, {"code#06c0de", "data"}, {"same", "prog"}} {
		require.Equal(t, ok, r.rename(r.top, names[0], r.top, names[1]), names)
		r.find(names[1])
	}
	assert.Equal(t, []string{"DATA", "PROG#fc0801", "TEXT#040000"}, r.names(r.top))
}

func TestEachMistakeHasItsOwnErrorAndChangesNothing(t *testing.T) {
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		deep := strings.Repeat("FIFTEEN.LETTERS/", 4)
		volume := newVolume(24, "A", "D/", "D/B", "E/", deep[:16], deep[:32], deep[:48], deep)
		must(0, volume.WriteFile("LOCKED", nil, prodos.Attributes{Type: prodos.TXT, Locked: true}))
		before := must(volume.ListAll(""))
		r := start(t, volume, fserver.Config{Firmware: firmware}, fserver.NFS{})
		top, a, d, locked := r.top, r.find("A"), r.find("D"), r.find("LOCKED")
		create := func(dir []byte, name string) nfs.NFSStatus {
			return r.status(nfs.NFSProcedureCreate, dir, name, unchecked, nothing)
		}
		for want, got := range map[nfs.NFSStatus][]nfs.NFSStatus{
			nfs.NFSStatusInval: {
				create(top, "my notes"), create(top, "1st"), create(top, ".."), create(top, ".hidden"), create(top, "D/X"), create(top, ""), create(top, "X#0f0000"),
				r.status(nfs.NFSProcedureMkDir, top, "X#060000", nothing), r.rename(top, "A", top, "a~"), r.rename(top, "D", d, "INSIDE"),
				r.status(nfs.NFSProcedureLookup, top, "/CRATE.MASTER/STARTUP"),
			},
			nfs.NFSStatusNameTooLong: {create(top, "SIXTEEN.LETTERS."), create(top, strings.Repeat("X", 300)), create(r.find(deep[:63]), "X")},
			nfs.NFSStatusNoSPC:       {r.write(a, 1, noise(8000))},
			nfs.NFSStatusFBig:        {r.write(a, 1<<24-1, noise(1)), r.write(a, -1, noise(1)), r.set(a, size(1<<24))},
			nfs.NFSStatusNotSupp: {
				r.status(nfs.NFSProcedureSymlink, top, "L", nothing, "A"), r.status(nfs.NFSProcedureLink, a, top, "L"),
				r.status(nfs.NFSProcedureMkNod, top, "P", nfs.FileTypeFIFO, nothing),
			},
			nfs.NFSStatusNotEmpty: {r.status(nfs.NFSProcedureRmDir, top, "D"), r.rename(top, "E", top, "D")},
			nfs.NFSStatusNoEnt: {
				r.status(nfs.NFSProcedureLookup, top, "NONE"), r.status(nfs.NFSProcedureLookup, top, "._A"), r.status(nfs.NFSProcedureLookup, top, "A#040000"),
				r.status(nfs.NFSProcedureRemove, top, "NONE"), r.rename(top, "NONE", top, "X"), r.status(nfs.NFSProcedureRmDir, d, ".."),
			},
			nfs.NFSStatusExist: {
				r.status(nfs.NFSProcedureCreate, top, "a", guarded, nothing), r.status(nfs.NFSProcedureCreate, top, "a", exclusive, uint64(7)),
				create(top, "A#040000"), create(top, "D"), r.status(nfs.NFSProcedureMkDir, top, "A", nothing), r.rename(d, "B", top, "A#040000"),
			},
			nfs.NFSStatusIsDir:  {r.status(nfs.NFSProcedureRemove, top, "E"), r.rename(top, "A", top, "E"), r.write(d, 0, noise(1))},
			nfs.NFSStatusNotDir: {r.status(nfs.NFSProcedureRmDir, top, "A"), r.rename(top, "E", top, "A"), create(a, "X")},
			nfs.NFSStatusAccess: {
				r.write(locked, 0, noise(1)), r.set(locked, size(1)), r.status(nfs.NFSProcedureRemove, top, "LOCKED"),
				r.rename(top, "LOCKED", top, "X"), r.rename(top, "A", top, "LOCKED"), r.status(nfs.NFSProcedureLookup, top, ".."),
			},
			nfs.NFSStatusPerm:      {r.set(a, ownedBy(r.attributes(a).UID+1))},
			nfs.NFSStatusBadHandle: {r.status(nfs.NFSProcedureGetAttr, []byte("X"))},
			nfs.NFSStatusStale:     {r.status(nfs.NFSProcedureGetAttr, []byte("12345678"))},
			ok:                     {r.status(nfs.NFSProcedureCreate, top, "LOCKED", unchecked, mode(0o644)), r.rename(top, "A", top, "a")},
		} {
			for i, status := range got {
				assert.Equal(t, want, status, "case %d of %q", i, want)
			}
		}
		assert.Equal(t, before, must(volume.ListAll("")))
	})
}

func TestAFullDirectoryTakesNoFileButAllowsARename(t *testing.T) {
	t.Parallel()
	var names []string
	for i := range 51 {
		names = append(names, fmt.Sprint("F", i))
	}
	r := serve(t, newVolume(280, names...))
	assert.Equal(t, nfs.NFSStatusNoSPC, r.status(nfs.NFSProcedureCreate, r.top, "MORE", guarded, nothing))
	assert.Equal(t, nfs.NFSStatusNoSPC, r.status(nfs.NFSProcedureMkDir, r.top, "MORE", nothing))
	assert.Equal(t, ok, r.rename(r.top, "F1", r.top, "MORE"))
}

func TestTheLockIsTheWriteBit(t *testing.T) {
	t.Parallel()
	volume := newVolume(280, "A")
	r := serve(t, volume)
	mayModify := func(file []byte) bool {
		got, _ := r.call(nfs.NFSProcedureAccess, file, uint32(4))
		got.skipAttributes()
		return next[uint32](got) == 4
	}
	a := r.find("A")
	for _, bits := range []uint32{0o444, 0o644} {
		require.Equal(t, ok, r.set(a, mode(bits)))
		assert.Equal(t, bits, r.attributes(a).FileMode)
		assert.Equal(t, bits == 0o444, must(volume.Stat("A")).Locked)
		assert.Equal(t, bits == 0o644, mayModify(a))
		assert.Equal(t, bits == 0o644, r.write(a, 0, noise(1)) == ok)
	}

	// A copy of a read-only file is locked before it is written. Linux makes it in two calls.
	r.create(r.top, "COPY", mode(0o444))
	for name, bits := range map[string]uint32{"LINUX": 0o444, "LATER": 0o644} {
		require.Equal(t, ok, r.status(nfs.NFSProcedureCreate, r.top, name, exclusive, uint64(7)))
		require.Equal(t, ok, r.set(r.find(name), mode(bits)))
	}
	for _, name := range []string{"COPY", "LINUX"} {
		assert.Equal(t, ok, r.write(r.find(name), 0, noise(5)))
		assert.Equal(t, ok, r.write(r.find(name), 0, noise(9)))
		assert.Equal(t, noise(9), must(volume.ReadFile(name)))
		assert.True(t, must(volume.Stat(name)).Locked)
	}
	require.Equal(t, ok, r.set(r.find("LATER"), mode(0o444)))
	assert.Equal(t, nfs.NFSStatusAccess, r.write(r.find("LATER"), 0, noise(1)))
}

func TestReadOnlyRefusesEveryChange(t *testing.T) {
	t.Parallel()
	volume := newVolume(280, "A", "D/")
	before := must(volume.ListAll(""))
	r := start(t, volume, fserver.Config{}, fserver.NFS{ReadOnly: true})
	a := r.find("A")
	for i, status := range []nfs.NFSStatus{
		r.write(a, 0, noise(5)), r.set(a, size(0)), r.set(a, mode(0o444)), r.rename(r.top, "A", r.top, "B"),
		r.status(nfs.NFSProcedureCreate, r.top, "B", unchecked, nothing), r.status(nfs.NFSProcedureMkDir, r.top, "B", nothing),
		r.status(nfs.NFSProcedureRemove, r.top, "A"), r.status(nfs.NFSProcedureRmDir, r.top, "D"),
	} {
		assert.Equal(t, nfs.NFSStatusROFS, status, i)
	}
	assert.Equal(t, "A", string(r.readAll(a)))
	assert.Equal(t, before, must(volume.ListAll("")))
}

func TestMountsAndExports(t *testing.T) {
	t.Parallel()
	r := serve(t, newVolume(280, "A", "D/", "D/E/"))
	handle, _ := r.mount("/crate/d/E/")
	assert.Equal(t, r.find("D/E"), handle)
	for path, want := range map[string]nfs.NFSStatus{
		"/": nfs.NFSStatusNoEnt, "/crates": nfs.NFSStatusNoEnt, "/crate/../etc": nfs.NFSStatusNoEnt, "/crate/NONE": nfs.NFSStatusNoEnt,
		"/crate/A": nfs.NFSStatusNotDir, "/crate//CRATE.MASTER": nfs.NFSStatusNoEnt,
	} {
		_, status := r.mount(path)
		assert.Equal(t, want, status, path)
	}
	_, exports := r.send(r.message(mountProgram, 3, uint32(nfs.MountProcExport)))
	assert.Equal(t, []any{true, "/crate", false, false}, []any{next[bool](exports), next[string](exports), next[bool](exports), next[bool](exports)})
}

func TestAListingGoesOnWhileItsFilesAreRemoved(t *testing.T) {
	t.Parallel()
	files := []string{"D/"}
	for i := range 42 {
		files = append(files, fmt.Sprint("D/F", i))
	}
	volume := newVolume(280, files...)
	r := serve(t, volume)
	d := r.find("D")
	r.list(d, func(name string) { require.Equal(t, ok, r.status(nfs.NFSProcedureRemove, d, name)) })
	assert.Empty(t, must(volume.List("D")))
}
