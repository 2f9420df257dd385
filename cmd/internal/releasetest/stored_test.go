package releasetest

import (
	"archive/zip"
	"crypto/sha256"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
)

// What a release stored is a firmware store, and these.
const (
	imagesFolder = "images"
	bootImage    = imagesFolder + "/builtin.po"
	cutOffImage  = imagesFolder + "/cut-off.po" // it has a journal
	statesFolder = "states"
)

// checkStored reads what a release stored, writes to it, and reads it again.
func checkStored(t *testing.T, r release, crate program) {
	archive, err := zip.OpenReader(r.path(storedArchive))
	require.NoError(t, err)
	defer archive.Close()
	crate.dir = t.TempDir()
	require.NoError(t, os.CopyFS(crate.dir, archive))
	r.checkKept(t, storedFile, storedFacts(t, crate))

	assert.NotContains(t, crate.run(t, "roms list"), "not imported")
	crate.write(t, "save.bas", []byte(`10 PRINT CHR$(4)"BSAVE TODAY,A768,L1"`))
	for _, image := range images(t, crate) {
		crate.run(t, "basic save.bas --disk "+image)
		assert.Len(t, crate.run(t, "disk get "+image+" TODAY"), 1)
		crate.run(t, "disk check "+image)
	}
	assert.NoFileExists(t, filepath.Join(crate.dir, cutOffImage+"-journal"))
	r.checkKept(t, storedFile, storedFacts(t, crate))

	// The store's Disk II ROM is made up, and without it the block card boots the disk.
	require.NoError(t, os.RemoveAll(filepath.Join(crate.dir, storeFolder)))
	crate.write(t, "run.bas", []byte(`10 PRINT CHR$(4)"RUN HELLO"`))
	assert.Contains(t, crate.run(t, "basic run.bas --boot "+bootImage), "HELLO 42")
}

func images(t *testing.T, crate program) (paths []string) {
	entries, err := os.ReadDir(filepath.Join(crate.dir, imagesFolder))
	require.NoError(t, err)
	for _, entry := range entries {
		if name := path.Join(imagesFolder, entry.Name()); name != cutOffImage+"-journal" {
			paths = append(paths, name)
		}
	}
	return paths
}

func storedFacts(t *testing.T, crate program) []string {
	facts := storeFacts(t, filepath.Join(crate.dir, storeFolder))
	for _, image := range images(t, crate) {
		require.NoError(t, prodos.ViewImage(filepath.Join(crate.dir, image), func(v *prodos.Volume) error {
			report, err := v.Check()
			facts = append(facts, fmt.Sprintf("%s is /%s, with %d mistakes", image, v.Name(), len(report.Damage)+len(report.Mistakes)))
			facts = append(facts, directoryFacts(t, image, v, "")...)
			return err
		}))
	}
	states, _ := os.ReadDir(filepath.Join(crate.dir, statesFolder)) // release 1 had none
	for _, state := range states {
		name := path.Join(statesFolder, state.Name())
		facts = append(facts, fmt.Sprintf("%s goes on to print %q", name, crate.run(t, "run --load-state "+name)))
	}
	return facts
}

func storeFacts(t *testing.T, store string) []string {
	t.Setenv("CRATE_FIRMWARE", store)
	enhanced, err := roms.Load(roms.Apple, emulator.Enhanced)
	require.NoError(t, err)
	unenhanced, err := roms.Load(roms.Apple, emulator.Unenhanced)
	require.NoError(t, err)
	diskII, err := roms.DiskIIROM()
	require.NoError(t, err)
	return []string{
		"the store's Enhanced //e ROM has " + digest(enhanced.ROM),
		"the store's //e ROM has " + digest(unenhanced.ROM),
		"the store's Disk II ROM has " + digest(diskII),
		"the store's disk system has " + digest(slices.Concat(enhanced.Boot, enhanced.Kernel, enhanced.Shell)),
	}
}

func directoryFacts(t *testing.T, image string, v *prodos.Volume, dir string) (facts []string) {
	entries, err := v.List(dir)
	require.NoError(t, err)
	for _, e := range entries {
		name := path.Join(dir, e.Name)
		if e.IsDir {
			facts = append(facts, directoryFacts(t, image, v, name)...)
			continue
		}
		data, err := v.ReadFile(name)
		require.NoError(t, err)
		facts = append(facts, fmt.Sprintf("%s: %s, type $%02X, aux $%04X, locked %t, has %s", image, name, byte(e.Type), e.Aux, e.Locked, digest(data)))
	}
	return facts
}

func digest(data []byte) string {
	return fmt.Sprintf("%d bytes, SHA-256 %.8x", len(data), sha256.Sum256(data))
}
