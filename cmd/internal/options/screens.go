package options

import (
	"errors"
	"fmt"
	"image/png"
	"os"
	"path/filepath"

	"example.com/applecrate/emulator"
)

// watchScreens makes the folder for --screens, and follows each machine's beam.
func (s *Session) watchScreens() error {
	if s.options.screens == "" {
		return nil
	}
	for _, board := range s.Crate.Boards() {
		board.Machine.WatchBeam(true)
	}
	return os.MkdirAll(s.options.screens, 0o777)
}

func (s *Session) saveScreens() error {
	if s.options.screens == "" {
		return nil
	}
	var display emulator.Display
	for _, board := range s.Crate.Boards() {
		// What a program printed just before the end has not been scanned yet.
		if m := board.Machine; s.Crate.Done() && !m.SplitsScreen() {
			m.Display(&display)
		} else {
			m.Scanned(&display, true)
		}
		file, err := os.Create(filepath.Join(s.options.screens, fmt.Sprintf("%02d.png", board.ID)))
		if err != nil {
			return err
		}
		if err := errors.Join(png.Encode(file, display.Image(emulator.Colour)), file.Close()); err != nil {
			return err
		}
	}
	return nil
}
