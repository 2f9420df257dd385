package main

import (
	"errors"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/cmd/internal/exit"
	"example.com/applecrate/emulator"
	"example.com/applecrate/roms"
)

// screenAtTheEnd runs a command line with --screens, and returns the first machine's picture.
func (s diskShell) screenAtTheEnd(wantStatus int, args ...string) image.Image {
	out, status := s.execute("", append(args, "--screens", s.dir))
	require.Equal(s.t, wantStatus, status, out)
	file, err := os.Open(filepath.Join(s.dir, "01.png"))
	require.NoError(s.t, err)
	defer file.Close()
	picture, err := png.Decode(file)
	require.NoError(s.t, err)
	return picture
}

// sketch has a character for each column of some lines: "." is black, "#" has white too, and "c" has colour.
func sketch(picture image.Image, top, bottom int) string {
	columns := []byte("........................................")
	for y := 2 * top; y < 2*bottom; y++ {
		for x := range emulator.PictureWidth {
			r, g, b, _ := picture.At(x, y).RGBA()
			if column := &columns[x/14]; min(r, g, b) > 0xF000 && *column == '.' {
				*column = '#'
			} else if min(r, g, b) <= 0xF000 && r+g+b > 0 {
				*column = 'c'
			}
		}
	}
	return string(columns)
}

func TestScreensShowASplitAndTheLastWords(t *testing.T) {
	s := newDiskShell(t)
	program, err := os.ReadFile("../../emulator/testdata/split.bin")
	require.NoError(t, err)
	s.write("SPLIT#066000", string(program))
	picture := s.screenAtTheEnd(exit.Limit, "basic", filepath.Join(s.dir, "SPLIT#066000"), "--limit", "3s")
	assert.Equal(t, "..cccccccccccc..........................", sketch(picture, 32, 33))

	s.write("last.bas", "10 HOME: FOR I = 1 TO 99: NEXT: POKE 1024,32\n")
	picture = s.screenAtTheEnd(0, "basic", filepath.Join(s.dir, "last.bas"))
	assert.Equal(t, byte('#'), sketch(picture, 0, 1)[0])
}

func publicDemo(t *testing.T, name string) string {
	_, noDisk := roms.DiskIIROM()
	if _, err := roms.Load(roms.Apple, emulator.Enhanced); errors.Is(errors.Join(err, noDisk), roms.ErrNotImported) {
		t.Skip(errors.Join(err, noDisk))
	}
	data, err := os.ReadFile(filepath.Join(os.Getenv("CRATE_REFERENCES"), "dos33fsprogs", name))
	if err != nil {
		t.Skipf("$CRATE_REFERENCES does not hold dos33fsprogs/%s", name)
	}
	return string(data)
}

// The megademo locks to the floating bus. A column either way shows text as blocks, or blocks as text.
func TestRasterDemoOfVinceWeaver(t *testing.T) {
	t.Parallel()
	s := newDiskShell(t)
	s.write("demo.dsk", publicDemo(t, "demos/megademo/megademo.dsk"))
	picture := s.screenAtTheEnd(exit.Limit, "run", "--boot", filepath.Join(s.dir, "demo.dsk"), "--firmware", "apple", "--limit", "110s")
	assert.Equal(t, "..##################....................", sketch(picture, 0, 24), "a letter on the left")
	assert.Equal(t, "..##################...ccccccccccccccccc", sketch(picture, 120, 152), "and lo-res on the right")
}

// Sather's program locks to $C019.
func TestRasterDemoOfJimSather(t *testing.T) {
	s := newDiskShell(t)
	s.write("window.s", publicDemo(t, "vaporlock/midline_double/sather.s"))
	if _, err := exec.LookPath("cl65"); err != nil {
		t.Skip(err)
	}
	program := filepath.Join(s.dir, "WINDOW#061F00")
	out, err := exec.Command("cl65", "-t", "none", "--start-addr", "0x1F00", "-o", program, filepath.Join(s.dir, "window.s")).CombinedOutput()
	require.NoError(t, err, "%s", out)
	picture := s.screenAtTheEnd(exit.Limit, "basic", program, "--firmware", "apple", "--limit", "12s")
	assert.Equal(t, "ccccccccc.#######.####.#######.ccccccccc", sketch(picture, 88, 96))
	assert.NotContains(t, sketch(picture, 0, 88)+sketch(picture, 96, 192), "#")
}
