package session

import (
	"errors"
	"fmt"
	"image/png"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"example.com/applecrate/cmd/crate-window/internal/view"
)

const stateExtension = ".state"

func (s *Session) saveScreenshot() {
	file, err := createNumbered(s.host.ScreenshotDir, ".png")
	if err == nil {
		err = errors.Join(png.Encode(file, s.view.Image()), file.Close())
	}
	if err != nil {
		s.Notify("The screenshot was not saved: %v.", err)
	} else {
		s.Notify("Saved %s.", file.Name())
	}
}

// saveState saves the moment that is shown, which may be in the past.
func (s *Session) saveState() {
	if s.host.LoadState == nil || s.stopped {
		s.flash("No state can be saved here.")
		return
	}
	s.travel()
	path, err := s.writeState()
	if err != nil {
		s.Notify("The state was not saved: %v.", err)
		return
	}
	s.lastState, s.savedStates = path, append(s.savedStates, path)
	s.Notify("Saved %s. Shift+F11 loads it, as does --load-state.", path)
}

func (s *Session) writeState() (path string, err error) {
	state, err := s.crate.State()
	if err != nil {
		return "", err
	}
	file, err := createNumbered(s.host.ScreenshotDir, stateExtension)
	if err != nil {
		return "", err
	}
	if err := errors.Join(file.Close(), state.WriteFile(file.Name())); err != nil {
		return "", errors.Join(err, os.Remove(file.Name()))
	}
	return file.Name(), nil
}

// loadLastState takes the last one that was saved or loaded, or else the last that an earlier run has saved here.
func (s *Session) loadLastState() {
	path := s.lastState
	for number := 1; s.lastState == ""; number++ {
		next := numberedPath(s.host.ScreenshotDir, number, stateExtension)
		if _, err := os.Stat(next); err != nil {
			break
		}
		path = next
	}
	if path == "" {
		s.flash("There is no state to load. Shift+F12 saves one.")
	} else if err := s.loadState(path); err != nil {
		s.Notify("%v.", err)
	}
}

func (s *Session) loadState(path string) error {
	if s.host.LoadState == nil || s.stopped {
		return errors.New("no state can be loaded here")
	}
	// The disks are put away as the present has left them.
	s.returnToThePresent()
	crate, err := s.host.LoadState(path)
	if err != nil {
		return err
	}
	settings := s.settings
	if settings.State = path; !slices.Contains(s.savedStates, path) {
		settings.ProgramName, settings.Demo, settings.Interactive = nil, false, false
	}
	s.state.Notes = slices.DeleteFunc(s.state.Notes, func(note view.Note) bool { return note.Alarm })
	s.Start(crate, settings)
	s.Notify("Loaded %s.", path)
	return s.Close()
}

func numberedPath(dir string, number int, extension string) string {
	return filepath.Join(dir, fmt.Sprintf("applecrate-%03d%s", number, extension))
}

// createNumbered takes the first name that is free, so it overwrites nothing.
func createNumbered(dir, extension string) (*os.File, error) {
	for number := 1; ; number++ {
		file, err := os.OpenFile(numberedPath(dir, number, extension), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if !errors.Is(err, fs.ErrExist) {
			return file, err
		}
	}
}
