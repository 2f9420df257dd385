package main

import (
	"errors"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/cmd/internal/exit"
	"example.com/applecrate/roms"
)

func TestFloppyFillsDrive2(t *testing.T) {
	if _, err := roms.DiskIIROM(); errors.Is(err, roms.ErrNotImported) {
		t.Skip(err)
	}
	s := exportedDisks(t)
	s.run("disk new @data.po --name DATA --size 140K")
	data, keys := filepath.Join(s.dir, "data.po"), "10 PRINT 42\nSAVE KEPT,D2\n"

	out, status := s.boot("builtin.po", keys, "run", "--floppy", data, "--seeds", "1-2")
	require.Zero(t, status, out)
	assert.NotContains(t, s.run("disk ls @data.po"), "KEPT", "--seeds changes no file")

	out, status = s.boot("builtin.po", keys, "run", "--floppy", data)
	require.Zero(t, status, out)
	assert.Contains(t, s.run("disk ls @data.po"), "KEPT")
	assert.NotContains(t, s.run("disk ls @builtin.po"), "KEPT")
}

func TestMistakesWithFloppy(t *testing.T) {
	t.Setenv("CRATE_FIRMWARE", t.TempDir())
	s := exportedDisks(t)
	boot, other := filepath.Join(s.dir, "builtin.po"), filepath.Join(s.dir, "builtin.dsk")
	for want, args := range map[string][]string{
		"add --boot IMG":    {"basic", filepath.Join(s.dir, "note.bas"), "--floppy", other},
		"is given twice":    {"run", "--boot", boot, "--floppy", boot},
		"has an empty path": {"run", "--boot", boot, "--floppy", other, "--floppy", ""},
		"crate roms import": {"run", "--boot", boot, "--floppy", other},
		"would overwrite":   {"run", "--boot", boot, "--floppy", other, "--trace", other},
	} {
		out, status := s.execute("", args)
		assert.Equal(t, exit.BadInput, status, out)
		assert.Contains(t, out, want)
	}
}
