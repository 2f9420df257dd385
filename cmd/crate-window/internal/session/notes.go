package session

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"example.com/applecrate/cmd/crate-window/internal/view"
)

const (
	noticeLasts = 8 * time.Second
	keptNotes   = 200
)

// flash shows a message at the foot of the window for a while.
func (s *Session) flash(format string, args ...any) {
	s.state.Notice, s.noticeUntil = fmt.Sprintf(format, args...), s.host.Clock().Add(noticeLasts)
}

func (s *Session) flashNote(note view.Note) {
	first, _, _ := strings.Cut(note.Text, "\n")
	s.flash("%s", first)
}

// Notify shows a message at the foot of the window for a while, and keeps it among the notes.
func (s *Session) Notify(format string, args ...any) { s.note(fmt.Sprintf(format, args...), false) }

// Alarm does so for what has stopped a program, or keeps one from starting.
func (s *Session) Alarm(err error) { s.note(err.Error(), true) }

func (s *Session) note(text string, alarm bool) {
	state := &s.state
	note := view.Note{Text: text, Alarm: alarm}
	if s.crate != nil && !s.stopped {
		note.At = s.crate.Now()
	}
	if last := len(state.Notes) - 1; last >= 0 && state.Notes[last].Text == text {
		state.Notes = state.Notes[:last]
	}
	state.Notes = append(slices.Delete(state.Notes, 0, max(0, len(state.Notes)+1-keptNotes)), note)
	state.Scroll[view.NotesPane] = 0
	s.flashNote(note)
	if alarm {
		s.reveal(view.NotesPane)
	}
}

// ClearNotes is for when they no longer hold.
func (s *Session) ClearNotes() { s.state.Notes = nil }

// reveal turns the panel to a pane, unless that has a place of its own.
func (s *Session) reveal(pane view.Pane) {
	if slices.Contains(s.view.Panes(), pane) {
		s.state.Pane = pane
	}
}

// Notes returns a writer for whole messages that were written for a terminal. It can be used before Start.
func (s *Session) Notes() io.Writer { return noteWriter{s} }

type noteWriter struct{ *Session }

func (w noteWriter) Write(p []byte) (int, error) {
	for message := range strings.SplitSeq("\n"+string(p), "\ncrate: ") {
		if message = strings.TrimSpace(message); message != "" {
			w.note(strings.ReplaceAll(message, "\n  ", "\n\t"), false)
		}
	}
	return len(p), nil
}

func (s *Session) introduce() {
	if s.settings.Demo {
		s.Notify("This is the demo: the master boots the others over the wire, and each client then tests the file server with 21 requests.\n" +
			"Two of those are meant to be refused: a CREATE after the first client's, and the DELETE of a locked file.")
	}
}

// What can be typed at a prompt, with a tab before each line for that.
const (
	toTypeOnABoard = `Save 1,000 bytes of memory as a file on the server:
	RQ$="BSAVE NOTE,A8192,L1000": GOSUB 51000
Read a byte from machine 2:
	&PEEK(2,972,1,768): PRINT PEEK(768)`
	toTypeOnAWorkstation = `The served volume is the prefix:
	10 PRINT "HELLO"
	SAVE HELLO
	CAT`
)

func (s *Session) sayWhatToType() {
	examples := toTypeOnABoard
	if s.boards[s.firstClient()].DiskAccesses() > 0 {
		examples = toTypeOnAWorkstation
	}
	s.Notify("Type Applesoft on machine %d, or click another client. You can also paste, or drop a .bas file.\n%s", s.chosen().ID, examples)
	s.reveal(view.NotesPane)
}
