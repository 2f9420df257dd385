package session

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/fserver"
)

// Drop takes a file that was dropped on the window: a program to type in, a state to load, or a disk to serve.
func (s *Session) Drop(path string) {
	take := s.offerDisk
	switch strings.ToLower(filepath.Ext(path)) {
	case ".bas", ".txt":
		take = s.typeProgram
	case stateExtension:
		take = s.loadState
	}
	if err := take(path); err != nil {
		s.Notify("%v.", err)
	}
}

func (s *Session) typeProgram(path string) error {
	board := s.chosen()
	if status := board.Status(); !s.settings.UsersBootDisk && (status == fserver.StatusRunning || status == fserver.StatusServing) {
		return fmt.Errorf("machine %d is %s: choose one that is at its prompt", board.ID, status)
	}
	program, err := applesoft.ReadFile(path)
	if err != nil {
		return err
	}
	keys, err := programKeys(program)
	if err != nil {
		return fmt.Errorf("%s: %w", filepath.Base(path), err)
	}
	s.send(keys)
	s.tiles[s.state.Chosen].typedProgram = filepath.Base(path)
	s.Notify("Typing %s on machine %d. RUN starts it.", filepath.Base(path), board.ID)
	return nil
}

// programKeys returns the keys that put a tokenised program in the place of a client's.
func programKeys(program []byte) (string, error) {
	const (
		longestLine = 239
		editingKeys = "\b\r\x15\x18\x1b"
	)
	listing, err := applesoft.List(program)
	if err != nil {
		return "", err
	}
	// Control-X abandons a half-typed line. The client routines and the END before them
	// stay, unless the program brings its own.
	keys := []string{"\x18DEL 0,49998"}
	for line := range strings.Lines(listing) {
		number, body, _ := strings.Cut(strings.TrimSuffix(line, "\n"), " ")
		if number == "50000" {
			keys[0] = "\x18NEW"
		}
		typed := number + " " + compact(body)
		if len(typed) > longestLine {
			return "", fmt.Errorf("line %s is longer than the %d characters that can be typed", number, longestLine)
		}
		if strings.ContainsAny(typed, editingKeys) || strings.Trim(number, "0123456789") != "" {
			return "", errors.New("it holds a control character that cannot be typed")
		}
		keys = append(keys, typed)
	}
	return strings.Join(keys, "\r") + "\r", nil
}

// compact takes out the spaces that LIST puts around keywords: they lengthen a line,
// and after REM and DATA they would become part of it.
func compact(listed string) string {
	var typed strings.Builder
	quoted, inData := false, false
	for listed != "" {
		c := listed[0]
		listed = listed[1:]
		if c != ' ' || quoted || inData {
			quoted = quoted != (c == '"')
			inData = inData && (quoted || c != ':')
			typed.WriteByte(c)
			continue
		}
		var keyword string
		keyword, listed, _ = strings.Cut(listed, " ")
		typed.WriteString(keyword)
		switch keyword {
		case "REM":
			return typed.String() + listed
		case "DATA":
			inData = true
		case "AT": // or "AT N" would be ATN
			typed.WriteByte(' ')
		}
	}
	return typed.String()
}
