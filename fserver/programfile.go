package fserver

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/fserver/internal/station"
	"example.com/applecrate/prodos"
)

// ReadProgram reads a file for Config.Program. It is machine code if it is AppleSingle, as cc65 writes,
// or has a name like HELLO#060803 or HELLO.SYSTEM#FF2000, or HELLO.BIN for $2000. Anything else is
// Applesoft, as text or tokens.
func ReadProgram(path string) ([]byte, error) {
	name := filepath.Base(path)
	stem, attributes, _ := prodos.ParseHostName(name)
	namedAsCode := stem != name && (attributes.Type == prodos.BIN || attributes.Type == prodos.SYS)
	if !namedAsCode && !startsAsCode(path) {
		source, err := applesoft.ReadSource(path)
		_, isNoApplesoft := errors.AsType[*applesoft.Error](err)
		switch extension := filepath.Ext(name); {
		case isNoApplesoft && extension == "":
			return nil, fmt.Errorf("%w\n  if it is machine code, give it a name like %s#062000, for its type and address", err, name)
		case !isNoApplesoft || !strings.EqualFold(extension, ".bin"):
			return source, err
		}
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	contents, err := io.ReadAll(io.LimitReader(file, prodos.MaxFileSize))
	if err != nil {
		return nil, err
	}
	program, err := station.Unpack(path, contents)
	if err != nil {
		return nil, err
	}
	if program.Type == prodos.BAS {
		return program.Data, nil
	}
	source := program.AppleSingle()
	if _, err := station.Code(source); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return source, nil
}

// startsAsCode leaves a pipe alone, which can be read only once.
func startsAsCode(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	start := make([]byte, 4)
	_, err = io.ReadFull(file, start)
	return err == nil && station.IsCode(start)
}

// Binary returns machine code that runs from its first byte at the address, for Config.Program.
func Binary(address uint16, code []byte) []byte {
	return station.Program{Type: prodos.BIN, Address: address, Data: bytes.Clone(code)}.AppleSingle()
}
