package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
)

// scenario is a command line, in a workplace that has the program as p.bas and an empty folder d.
type scenario struct {
	program, line, stdin string
	files                map[string]string
	// startup is the STARTUP of boot.po, a disk with the firmware's own disk system.
	startup string

	status int
	// prints is part of standard output, and says are parts of standard error.
	prints string
	says   []string
	then   func(w workplace, got ending)
}

// playAll runs each scenario on our firmware, and on Apple's if that has been imported.
// One that has a file server is run with the assembly server too.
func playAll(t *testing.T, scenarios map[string]scenario) {
	t.Parallel()
	for name, s := range scenarios {
		for _, firmware := range []string{roms.Builtin, roms.Apple} {
			t.Run(name+"/"+firmware, func(t *testing.T) { s.play(t, firmware) })
		}
		if strings.HasPrefix(s.line, "run ") && !strings.Contains(s.line, "--boot") && !strings.Contains(s.line, "--server ") {
			other := s
			other.line += " --server assembly"
			t.Run(name+"/assembly", func(t *testing.T) { other.play(t, roms.Builtin) })
		}
	}
}

func (s scenario) play(t *testing.T, firmware string) {
	files := map[string]string{"p.bas": s.program, "d/.keep": "", "startup.bas": s.startup}
	if s.startup != "" {
		files["boot.po"] = systemDisk(t, firmware)
	}
	for name, text := range s.files {
		files[name] = text
	}
	w := newWorkplace(t, files)
	if s.startup != "" {
		require.Zero(t, w.crate("disk put @/boot.po @/startup.bas STARTUP", "").status)
	}
	command, rest, _ := strings.Cut(s.line, " ")
	got := w.crate(command+" --limit 3m --firmware "+firmware+" "+rest, s.stdin)
	if firmware == roms.Apple && strings.Contains(got.stderr, "crate roms import") {
		t.Skip(got.stderr)
	}
	assert.Equal(t, s.status, got.status, got.stderr)
	assert.Contains(t, got.stdout, s.prints)
	for _, part := range s.says {
		assert.Contains(t, got.stderr, part)
	}
	if s.then != nil {
		s.then(w, got)
	}
}

// systemDisk returns an image that is too large for a floppy, and so goes in the block card.
func systemDisk(t *testing.T, firmware string) string {
	const blocks = 400
	set, err := roms.Load(firmware, emulator.Enhanced)
	var volume *prodos.Volume
	if err == nil {
		volume, err = set.NewVolume("BOOT", blocks)
	}
	if errors.Is(err, roms.ErrNotImported) {
		t.Skip(err)
	}
	require.NoError(t, err)
	image := make([]byte, blocks*512)
	for n := range blocks {
		require.NoError(t, volume.Device().ReadBlock(n, image[n*512:][:512]))
	}
	return string(image)
}

func reportOf(w workplace, got ending) (report fserver.Report) {
	require.NoError(w, json.Unmarshal([]byte(got.stdout), &report), got.stderr)
	return report
}

func printsOnly(text string) func(workplace, ending) {
	return func(w workplace, got ending) { assert.Equal(w, text, got.stdout) }
}

// pokes returns a statement that stores machine code.
func pokes(addr int, code ...int) string {
	statements := make([]string, len(code))
	for i, value := range code {
		statements[i] = fmt.Sprintf("POKE %d,%d", addr+i, value)
	}
	return strings.Join(statements, ": ")
}
