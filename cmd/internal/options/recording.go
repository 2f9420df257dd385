package options

import (
	"fmt"
	"io"

	"example.com/applecrate/cmd/internal/wav"
	"example.com/applecrate/fserver"
)

// recording is the file of --wav, which is not touched until the run is sure to happen.
type recording struct {
	path string
	file *wav.File
	// live is whoever else listens, or nil.
	live io.Writer
}

// recordSound puts the recording in the way of the crate's sound.
func (s *Session) recordSound() {
	if s.options.wav != "" {
		r := &recording{path: s.options.wav, live: s.config.Sound}
		s.config.Sound, s.outputs = r, append(s.outputs, r)
	}
}

func (r *recording) create() (err error) {
	if r.file, err = wav.Create(r.path, fserver.SoundRate); err != nil {
		return fmt.Errorf("--wav: %w", err)
	}
	return nil
}

func (r *recording) Write(samples []byte) (int, error) {
	if r.live != nil {
		if _, err := r.live.Write(samples); err != nil {
			return 0, err
		}
	}
	return r.file.Write(samples)
}

func (r *recording) close() error {
	if r.file == nil {
		return nil
	}
	return r.file.Close()
}
