package releasetest

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

var (
	releaseNumber = flag.String("release", "", "record the release with this `number`")
	releaseCommit = flag.String("commit", "HEAD", "the release's `commit`")
)

// TestRecord makes a release's folder, with programs built from its commit.
func TestRecord(t *testing.T) {
	if *releaseNumber == "" {
		t.Skip(`"make record-release" runs this`)
	}
	commit, err := exec.Command("git", "rev-parse", "--verify", *releaseCommit+"^{commit}").Output()
	require.NoError(t, err)
	source := t.TempDir()
	unpack := exec.Command("sh", "-c", `git -C "$0" archive $1 | tar -xC "$2"`, checkout, string(commit), source)
	require.NoError(t, unpack.Run())
	dumps := recogniseMadeUpROMs(t, source)
	crate, window := build(t, source, "crate"), build(t, source, "crate-window")

	files := map[string][]byte{
		commitFile:      commit,
		commandsFile:    factFile(commandFacts(t, crate, "")),
		jsonFile:        factFile(jsonFacts(t, crate)),
		windowFlagsFile: factFile(windowFlagFacts(t, window)),
		windowJSONFile:  factFile(windowJSONFacts(t, window)),
	}
	writeImages(t, crate)
	writeJournal(t, crate)
	writeStates(t, crate)
	writeStore(t, crate, dumps)
	files[storedArchive], files[storedFile] = archiveStored(t, crate), factFile(storedFacts(t, crate))

	r := release("testdata/release-" + *releaseNumber)
	require.NoError(t, os.Mkdir(string(r), 0o777), "a release is recorded once")
	for name, data := range files {
		require.NoError(t, os.WriteFile(r.path(name), data, 0o666))
	}
}

func factFile(facts []string) []byte {
	slices.Sort(facts)
	return []byte(strings.Join(slices.Compact(facts), "\n") + "\n")
}

// madeUp returns bytes that pack well, and in which no two pages are alike.
func madeUp(title string, size int) []byte {
	var data []byte
	for page := 0; len(data) < size; page++ {
		data = fmt.Appendf(data, "%-256s", fmt.Sprint(title, ", page ", page))
	}
	return data[:size]
}

// recogniseMadeUpROMs has a copy of the source take made-up ROMs for Apple's, and returns them.
// Only the five digests change: two chips for each //e, and the Disk II's.
func recogniseMadeUpROMs(t *testing.T, source string) (dumps [][]byte) {
	const ioPage, chipSize = 256, 8 << 10
	enhanced, unenhanced, diskII := madeUp("Enhanced", 2*chipSize), madeUp("Unenhanced", 2*chipSize), madeUp("Disk II", 256)
	chips := [][]byte{enhanced[ioPage:chipSize], enhanced[chipSize:], unenhanced[ioPage:chipSize], unenhanced[chipSize:], diskII}

	file := filepath.Join(source, "roms", "recognise.go")
	text, err := os.ReadFile(file)
	require.NoError(t, err)
	digests := regexp.MustCompile(`[0-9a-f]{64}`).FindAll(text, -1)
	require.GreaterOrEqual(t, len(digests), len(chips))
	for i, chip := range chips {
		text = bytes.Replace(text, digests[i], fmt.Appendf(nil, "%x", sha256.Sum256(chip)), 1)
	}
	require.NoError(t, os.WriteFile(file, text, 0o666))
	return [][]byte{enhanced, unenhanced, diskII}
}

// writeStore imports the ROMs, and a disk whose system files are no more than their banners.
func writeStore(t *testing.T, crate program, dumps [][]byte) {
	crate.write(t, "kernel", madeUp("ProDOS 8 V9.9", 1000))
	crate.write(t, "shell", madeUp("PRODOS BASIC 9.9", 1000))
	crate.run(t, "disk put exported/builtin.hdv kernel PRODOS --type SYS")
	crate.run(t, "disk put exported/builtin.hdv shell BASIC.SYSTEM --type SYS")
	crate.run(t, "roms import exported/builtin.hdv")
	for _, dump := range dumps {
		crate.write(t, "dump", dump)
		crate.run(t, "roms import dump")
	}
}

const guestWriter = `10 D$ = CHR$(4): POKE 768,42: PRINT D$"BSAVE GUEST,A768,L1": PRINT D$"LOCK GUEST"
20 PRINT D$"OPEN DIR/RECORDS,L100": PRINT D$"WRITE DIR/RECORDS,R50": PRINT "FIFTY": PRINT D$"CLOSE"`

// writeImages makes an image in each format, with each shape of file, by command and by a guest.
func writeImages(t *testing.T, crate program) {
	crate.write(t, "hello.bas", []byte(`10 PRINT "HELLO ";6*7`))
	crate.write(t, "writer.bas", []byte(guestWriter))
	crate.write(t, "notes.txt", []byte("ONE\nTWO\n"))
	crate.write(t, "sapling", madeUp("Sapling", 20_000))
	crate.write(t, "tree", append(make([]byte, 200_000), "END"...))

	require.NoError(t, os.Mkdir(filepath.Join(crate.dir, imagesFolder), 0o777))
	crate.run(t, "roms export exported")
	require.NoError(t, os.Rename(filepath.Join(crate.dir, "exported", "builtin.po"), filepath.Join(crate.dir, bootImage)))
	for _, image := range []string{"a.po --size 140K", "a.do", "a.dsk", "a.2mg", "a.hdv --size 4M"} {
		crate.run(t, "disk new "+imagesFolder+"/"+image)
	}
	for _, image := range images(t, crate) {
		for _, line := range []string{
			"disk mkdir %s DIR", "disk put %s hello.bas HELLO", "disk put %s notes.txt DIR/NOTES",
			"disk put %s sapling SAPLING --aux 0x4000", "disk put %s tree TREE --type 0xF1 --sparse", "basic writer.bas --disk %s",
		} {
			crate.run(t, fmt.Sprintf(line, image))
		}
	}
}

// writeJournal cuts off the deletion of a file whose entry lies far from its directory's count.
// A limit on the size of files lets the journal and the count be written, but not the entry.
func writeJournal(t *testing.T, crate program) {
	crate.run(t, "disk new "+cutOffImage+" --size 140K")
	crate.run(t, "disk mkdir "+cutOffImage+" DIR")
	crate.run(t, "disk put "+cutOffImage+" sapling SAPLING")
	for i := range 14 {
		crate.run(t, fmt.Sprintf("disk put %s notes.txt DIR/F%d", cutOffImage, i))
	}
	output, _ := crate.command("sh", "-c", `ulimit -f 16 && exec "$0" disk rm "$1" DIR/F13`, crate.binary, cutOffImage).CombinedOutput()
	require.FileExists(t, filepath.Join(crate.dir, cutOffImage+"-journal"), "%s", output)
}

// writeStates stops a plain crate, workstations and a lone machine, each between two writes.
func writeStates(t *testing.T, crate program) {
	const work = `FOR I = 1 TO 3: POKE 768,I: RQ$ = "BSAVE F" + STR$(I) + ",A768,L1": %s: PRINT "SAVED ";I: FOR J = 1 TO 900: NEXT: NEXT`
	crate.write(t, "asker.bas", fmt.Appendf(nil, "10 GOSUB 50000: "+work, "GOSUB 51000"))
	crate.write(t, "local.bas", fmt.Appendf(nil, "10 "+work, "PRINT CHR$(4)RQ$"))
	crate.run(t, "disk new work.po")
	require.NoError(t, os.Mkdir(filepath.Join(crate.dir, statesFolder), 0o777))
	for name, line := range map[string]string{"plain": "run asker.bas --chaos", "workstation": "run local.bas --workstations", "alone": "basic local.bas --disk work.po"} {
		crate.run(t, line+" --until 1 --save-state "+statesFolder+"/"+name)
	}
}

func archiveStored(t *testing.T, crate program) []byte {
	var archive bytes.Buffer
	w, dir := zip.NewWriter(&archive), os.DirFS(crate.dir)
	for _, folder := range []string{imagesFolder, storeFolder, statesFolder} {
		names, err := fs.Glob(dir, folder+"/*")
		require.NoError(t, err)
		for _, name := range names {
			data, readErr := fs.ReadFile(dir, name)
			member, err := w.Create(name)
			require.NoError(t, errors.Join(readErr, err))
			_, err = member.Write(data)
			require.NoError(t, err)
		}
	}
	require.NoError(t, w.Close())
	return archive.Bytes()
}
