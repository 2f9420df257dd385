//go:build !headless && (cgo || windows)

package main

import (
	"image"
	"io/fs"
	"os"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"example.com/applecrate/cmd/crate-window/internal/altgr"
	"example.com/applecrate/cmd/crate-window/internal/keymap"
	"example.com/applecrate/cmd/crate-window/internal/session"
)

// input reads Ebitengine's keyboard, mouse, gamepads and dropped files.
type input struct{ keyboard keymap.Keyboard }

func (in *input) passTo(s *session.Session) {
	s.Point(image.Pt(ebiten.CursorPosition()), ebiten.IsMouseButtonPressed(ebiten.MouseButtonLeft))
	if inpututil.IsMouseButtonJustPressed(ebiten.MouseButtonLeft) {
		s.Click()
	}
	_, notches := ebiten.Wheel()
	s.Wheel(notches)
	in.keyboard.Read(sampleKeys(), s)
	s.Steer(readGamepads(), [2]bool{ebiten.IsMouseButtonPressed(ebiten.MouseButtonLeft), ebiten.IsMouseButtonPressed(ebiten.MouseButtonRight)})
	if files := ebiten.DroppedFiles(); files != nil {
		passFiles(s, files)
	}
}

func sampleKeys() keymap.Sample {
	sample := keymap.Sample{At: time.Now(), Text: string(ebiten.AppendInputChars(nil))}
	keys := inpututil.AppendPressedKeys(nil)
	for _, key := range keys {
		sample.Down = append(sample.Down, key.String())
	}
	sample.Label = func(position string) string { return ebiten.KeyName(keys[slices.Index(sample.Down, position)]) }
	sample.AltGr = ebiten.IsKeyPressed(ebiten.KeyAltRight) && !altgr.IsAlt(ebiten.IsKeyPressed(ebiten.KeyControlLeft))
	return sample
}

// passFiles finds the files' real paths, since a disk image is written back.
func passFiles(s *session.Session, files fs.FS) {
	entries, err := fs.ReadDir(files, ".")
	if err != nil {
		s.Notify("%v.", err)
	}
	for _, entry := range entries {
		file, err := files.Open(entry.Name())
		if err != nil {
			s.Notify("%v.", err)
			continue
		}
		file.Close()
		if onDisk, ok := file.(*os.File); ok {
			s.Drop(onDisk.Name())
		}
	}
}
