package prodos

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/prodos/internal/volume"
	"example.com/applecrate/prodos/internal/volume/volumetest"
)

// sample returns the path of one of the test files of Andy McFadden's CiderPress II.
func sample(t *testing.T, name string) string {
	dir := filepath.Join(os.Getenv("CRATE_REFERENCES"), "CiderPress2", "TestData")
	if _, err := os.Stat(dir); err != nil {
		t.Skip("set $CRATE_REFERENCES to a folder that holds a checkout of fadden/CiderPress2")
	}
	return filepath.Join(dir, name)
}

func sampleOnDisk(t *testing.T, name string) *volume.Volume {
	v, err := DecodeImage(readHostFile(t, sample(t, name)))
	require.NoError(t, err, name)
	return v.inner()
}

// everyFork returns the forks that are not empty, in catalog order.
func everyFork(t *testing.T, v *volume.Volume) (forks [][]byte) {
	entries, err := v.ListAll("")
	require.NoError(t, err)
	for _, e := range entries {
		if e.IsDir {
			continue
		}
		data, err := v.ReadFile(e.Path)
		require.NoError(t, err)
		require.Len(t, data, e.Size)
		forks = append(forks, data)
		if e.Forked {
			data, err = v.ReadResourceFork(e.Path)
			require.NoError(t, err)
			require.Len(t, data, e.ResourceSize)
			forks = append(forks, data)
		}
	}
	return slices.DeleteFunc(forks, func(data []byte) bool { return len(data) == 0 })
}

func TestSamplesThatRead(t *testing.T) {
	t.Parallel()
	for name, files := range map[string]int{
		"prodos/blank-140k.po": 0, "prodos/blank-800k.po": 0, "prodos/extended.do": 2, "prodos/nonsense.do.gz": 18,
		"prodos/simple-dir-test.po": 44, "prodos/simple-sparse.po": 18, "prodos/sparse-first-block.po.gz": 4,
		"2img/nonsense.2mg.gz": 18, "2img/prodos-disk.2mg": 2,
		"nufx/DIcEd.BSE": 2, "nufx/GSHK11.SEA": 3, "nufx/PatchHFS.shk": 5, "nufx/Samples.BXY": 6,
		"nufx/gshk-empty-forks.shk": 6, "nufx/old-archive.shk": 3, "fileconv/test-files.sdk": 78,
		"turducken/Shrunk.zip.gz": 1, "hybrid/dos-prodos.do": 4, "dos.master/dm-140x5.po.gz": 3, "dos.master/dm-400x2+.po.gz": 2,
		"bny/SAMPLE.BQY": 6, "nufx/mislabeled_bny.shk": 2, "turducken/MultiPart.hdv": 3, "apm/apm-prodos-hfs.iso": 3,
		"woz/prodos-flux.woz": 8, "woz/iigs-system-35.woz": 53, "woz/IIgs-clean-init.woz.gz": 0,
	} {
		v := sampleOnDisk(t, name)
		report, err := v.Check()
		require.NoError(t, err)
		assert.True(t, report.Clean(), "%s: %+v", name, report)
		assert.Equal(t, files, report.Files, name)
		assert.Equal(t, files > 0, len(everyFork(t, v)) > 0, name)
	}
}

func TestSamplesThatAreRefused(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]string{
		"2img/dos32-nib-disk.2mg": "DOS 3.2", "2img/dos33-disk.2mg": "DOS 3.3",
		"nufx/SIMPLE.DOS.SDK": "DOS 3.3", "nib/dos33-master.nb2": "DOS 3.3", "trackstar/DOS33MAS.APP": "DOS 3.3",
		"dos33/system-master-1983.po": "DOS 3.3", "dos33/dos-forty.do": "DOS 3.3", "dos32/3.2-blank.d13": "DOS 3.2",
		"zip/new-init-po.zip": "DOS 3.3", "turducken/WrappedSDK.zip": "DOS 3.3", "dos33/minimal.img": "DOS 3.3",
		"pascal/Apple Pascal1.po": "Pascal", "hfs/simple-gsos.po": "HFS", "diskcopy/Installer Disk 1.image": "HFS",
		"moof/Oids v1.4.moof": "HFS", "macbinary/MCUS  Free Software Disk.img.bin": "MFS", "acu/IconEd.ACU": "AppleLink", "base64/shrinkit.bsc": "BinSCII",
	} {
		assert.ErrorContains(t, ViewImage(sample(t, name), func(*Volume) error { return nil }), want, name)
	}
}

// The expected bytes are those that the disk's own programs, in GEN, write.
func TestSampleSparseFiles(t *testing.T) {
	t.Parallel()
	v := sampleOnDisk(t, "prodos/simple-sparse.po")
	last := make([]byte, MaxFileSize)
	last[0xFFFFFE] = 100
	volumetest.RequireFile(t, v, "SPARSE/MIN.MAX.TREE", last)

	spaced, records := make([]byte, 10*1024+1), make([]byte, 9*2048+2)
	for i := range 11 {
		spaced[i*1024] = byte(i)
	}
	for i := range 10 {
		copy(records[i*2048:], fmt.Sprint(i, "\r"))
	}
	volumetest.RequireFile(t, v, "SPARSE/SPARSE.BIN", spaced)
	volumetest.RequireFile(t, v, "SPARSE/RANDOM.TXT", records)

	ramp := make([]byte, 131_073)
	for i := range ramp {
		ramp[i] = byte(i % 8192 % 255)
	}
	for _, size := range []int{0, 1, 2, 511, 512, 513, 8192, 131_072, 131_073} {
		volumetest.RequireFile(t, v, fmt.Sprint("SIZES/L", size), ramp[:size])
	}
}

func TestSamplesOfOneDiskAgree(t *testing.T) {
	t.Parallel()
	for name, twin := range map[string]string{
		"prodos/nonsense.do.gz": "prodos/simple-sparse.po",
		"2img/nonsense.2mg.gz":  "prodos/simple-sparse.po",
		"2img/prodos-disk.2mg":  "prodos/extended.do",
	} {
		assert.True(t, slices.EqualFunc(everyFork(t, sampleOnDisk(t, name)), everyFork(t, sampleOnDisk(t, twin)), bytes.Equal), name)
	}
}

func TestSampleArchivesAgreeWithNuLib2(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("nulib2"); err != nil {
		t.Skip("nulib2 is not installed")
	}
	for _, name := range []string{"DIcEd.BSE", "GSHK11.SEA", "PatchHFS.shk", "Samples.BXY", "gshk-empty-forks.shk", "old-archive.shk", "../bny/SAMPLE.BQY"} {
		extract := exec.Command("nulib2", "-xe", sample(t, "nufx/"+name))
		extract.Dir = t.TempDir()
		require.NoError(t, extract.Run())
		var want [][]byte
		for _, contents := range readTree(t, extract.Dir) {
			if contents != "" {
				want = append(want, []byte(contents))
			}
		}
		got := everyFork(t, sampleOnDisk(t, "nufx/"+name))
		slices.SortFunc(want, bytes.Compare)
		slices.SortFunc(got, bytes.Compare)
		assert.True(t, slices.EqualFunc(want, got, bytes.Equal), name)
	}
}
