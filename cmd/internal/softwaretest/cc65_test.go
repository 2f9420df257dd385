package softwaretest

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
)

func cl65(t *testing.T, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath("cl65"); err != nil {
		t.Skip("cc65 is not installed")
	}
	output, err := exec.CommandContext(t.Context(), "cl65", args...).CombinedOutput()
	require.NoError(t, err, "%s", output)
	return strings.TrimSpace(string(output))
}

// compiled is a C program, as the file HELLO.
func compiled(t *testing.T, target, source string, steps []step, options ...string) program {
	t.Helper()
	object, linked := filepath.Join(t.TempDir(), "hello.o"), filepath.Join(t.TempDir(), "hello")
	// cl65 works beside the source, where another test may be at work too.
	text, err := os.ReadFile(source)
	require.NoError(t, err)
	own := filepath.Join(t.TempDir(), filepath.Base(source))
	require.NoError(t, os.WriteFile(own, text, 0o666))
	cl65(t, "-t", target, "-O", "-c", "-o", object, own)
	cl65(t, append(append([]string{"-t", target, "-o", linked}, options...), object)...)
	code, err := os.ReadFile(linked)
	require.NoError(t, err)
	// Graphics programs load a driver from the disk.
	drivers, err := filepath.Glob(filepath.Join(cl65(t, "--print-target-path"), target, "drv", "tgi", "*.tgi"))
	require.NoError(t, err)
	return fileOnVolume("cc65/"+target+"/"+filepath.Base(source), "HELLO", steps, func(t *testing.T) *prodos.Volume {
		volume, err := prodos.New("C", 280)
		require.NoError(t, err)
		_, err = volume.Put("HELLO", linked, code, prodos.PutOptions{})
		require.NoError(t, err)
		for _, path := range drivers {
			driver, err := os.ReadFile(path)
			require.NoError(t, err)
			require.NoError(t, volume.WriteFile(strings.ToUpper(filepath.Base(path)), driver, prodos.Attributes{Type: prodos.BIN}))
		}
		return volume
	})
}

// installedSamples returns the installed cc65's samples for the Apple, but for those that need a mouse or further files.
func installedSamples(t *testing.T) (samples []program) {
	t.Helper()
	folder := filepath.Join(cl65(t, "--print-target-path"), "..", "samples")
	if _, err := os.Stat(folder); err != nil {
		t.Skipf("cc65's samples are not in %s", folder)
	}
	agreeing := []step{{"", 4 * time.Second}, {"y", 15 * time.Second}, {" ", 10 * time.Second}}
	for _, target := range []string{"apple2", "apple2enh"} {
		for _, name := range []string{"ascii", "diodemo", "enumdevdir", "hello", "sieve"} {
			samples = append(samples, compiled(t, target, filepath.Join(folder, name+".c"), anyFile))
		}
		for _, name := range []string{"mandelbrot", "tgidemo"} {
			samples = append(samples, compiled(t, target, filepath.Join(folder, name+".c"), agreeing, "--start-addr", "0x4000"))
		}
	}
	return samples
}

func conio(t *testing.T) program {
	return compiled(t, "apple2enh", "testdata/conio.c", []step{{"", 4 * time.Second}, {"Typed\n", 4 * time.Second}})
}

func TestConioInEightyColumns(t *testing.T) {
	t.Parallel()
	p := conio(t)
	r, err := p.boot(t, loadFirmware(t, roms.Builtin))
	require.NoError(t, err)
	r.Run(p.steps[0].wait)
	rows := strings.Split(r.Text(), "\n")
	assert.Contains(t, rows[2], "HELLO has 80 by 24")
	assert.Equal(t, "far right", rows[4][66:75])
	r.Type(p.steps[1].keys)
	r.Run(r.Now() + p.steps[1].wait)
	assert.Contains(t, r.Text(), "stdio read Typed")
}

func TestConioLooksAsOnApples(t *testing.T) {
	t.Parallel()
	conio(t).requireSame(t)
}
