package options

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"
)

// lateFile is an output that is not touched until create is called.
type lateFile interface {
	create() error
	close() error
}

// outputFile is a lateFile of text.
type outputFile struct {
	path   string
	early  bytes.Buffer
	file   *os.File
	writer *bufio.Writer
}

// output returns the stream for a path, or nil for an empty one.
func (s *Session) output(path string) io.Writer {
	if path == "" {
		return nil
	}
	file := &outputFile{path: path}
	s.outputs = append(s.outputs, file)
	return file
}

func (f *outputFile) Write(p []byte) (int, error) {
	if f.writer == nil {
		return f.early.Write(p)
	}
	return f.writer.Write(p)
}

func (f *outputFile) create() (err error) {
	if f.file, err = os.Create(f.path); err != nil {
		return err
	}
	f.writer = bufio.NewWriter(f.file)
	_, err = f.early.WriteTo(f.writer)
	return err
}

func (f *outputFile) close() error {
	if f.writer == nil {
		return nil
	}
	return errors.Join(f.writer.Flush(), f.file.Close())
}
