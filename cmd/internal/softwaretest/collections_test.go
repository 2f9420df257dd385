package softwaretest

import (
	"crypto/sha256"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/prodos"
)

// A collection is a folder under $CRATE_REFERENCES. Every disk image in it is tried.
type collection struct{ folder, repository string }

var collections = []collection{
	{"izapple2", "ivanizag/izapple2"},
	{"apple2ts/public", "ct6502/apple2ts"},
	{"AppleCommander", "AppleCommander/AppleCommander"},
	{"CiderPress2", "fadden/CiderPress2"},
	{"AppleWin", "audetto/AppleWin"},
	{"bobbin/disk", "micahcowan/bobbin"},
	{"mii_emu", "buserror/mii_emu"},
	{"apple2tc", "tmikov/apple2tc"},
	{"mauiaaron-apple2/disks", "mauiaaron/apple2"},
	{"a2audit", "zellyn/a2audit"},
	{"ProDOS8-Releases", "ProDOS-8/ProDOS8-Releases"},
	{"ProDOS-Utils", "bobbimanners/ProDOS-Utils"},
	{"emailler/releases", "bobbimanners/emailler"},
	{"adtpro", "ADTPro/adtpro"},
	{"A2osX", "A2osX/A2osX"},
	{"WeeGUI", "blondie7575/WeeGUI"},
	{"passport", "a2-4am/passport"},
	{"tilleul-apple2", "tilleul/apple2"},
	{"apple2_hgr_font_tutorial", "Michaelangel007/apple2_hgr_font_tutorial"},
	{"PLASMA", "dschmenk/PLASMA"},
	{"dos33fsprogs", "deater/dos33fsprogs"},
}

var imageName = regexp.MustCompile(`(?i)\.(dsk|do|po|2mg|hdv|nib|woz)(\.gz)?$`)

func reference(name string) string { return filepath.Join(os.Getenv("CRATE_REFERENCES"), name) }

// needReference skips a test whose file or folder is not there.
func needReference(t *testing.T, name string) {
	t.Helper()
	if _, err := os.Stat(reference(name)); err != nil || os.Getenv("CRATE_REFERENCES") == "" {
		t.Skipf("$CRATE_REFERENCES does not hold %s", name)
	}
}

// collectedImages returns the names of all images, leaving out exact copies.
func collectedImages(t *testing.T) (names []string) {
	t.Helper()
	seen := map[[sha256.Size]byte]bool{}
	for _, c := range collections {
		if _, err := os.Stat(reference(c.folder)); err != nil {
			t.Skipf("$CRATE_REFERENCES does not hold %s, from %s", c.folder, c.repository)
		}
		err := fs.WalkDir(os.DirFS(reference("")), c.folder, func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || !imageName.MatchString(name) {
				return err
			}
			data, err := os.ReadFile(reference(name))
			if sum := sha256.Sum256(data); !seen[sum] {
				seen[sum], names = true, append(names, name)
			}
			return err
		})
		require.NoError(t, err)
	}
	return names
}

// collectedPrograms returns each image to boot, and then the system programs and the STARTUP of
// each ProDOS volume to run on the firmware's own disk system. Of a system program that several
// disks hold, only the first is taken.
func collectedPrograms(t *testing.T) []program {
	t.Helper()
	var disks, files []program
	seen := map[string]bool{"PRODOS": true, "BASIC.SYSTEM": true}
	for _, name := range collectedImages(t) {
		disks = append(disks, bootDisk(name, anyDisk...))
		volume, err := readVolume(name)
		if err != nil {
			continue
		}
		entries, _ := volume.List("") // a damaged directory gives no programs
		for _, e := range entries {
			if e.Type == prodos.SYS && !seen[e.Name] || e.Name == "STARTUP" {
				seen[e.Name], files = true, append(files, fileOnDisk(name, e.Name, anyFile...))
			}
		}
	}
	return append(disks, files...)
}

// readVolume returns a copy of an image's volume, in memory.
func readVolume(name string) (*prodos.Volume, error) {
	data, err := os.ReadFile(reference(name))
	if err != nil {
		return nil, err
	}
	return prodos.DecodeImage(data)
}
