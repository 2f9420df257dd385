package session

import (
	"fmt"
	"strings"

	"example.com/applecrate/cmd/crate-window/internal/view"
)

func (s *Session) copyScreen() {
	board := s.chosen()
	s.copyText(fmt.Sprint("the text screen of machine ", board.ID), strings.Trim(board.Machine.Text(), "\n")+"\n")
}

func (s *Session) copyPane(pane view.Pane) {
	if files := s.state.Files; pane == view.FilesPane && files.Text != "" {
		s.copyText(files.Path, files.Text)
		return
	}
	var text strings.Builder
	for _, note := range s.state.Notes {
		fmt.Fprintln(&text, note.Text)
	}
	s.copyText("the notes", text.String())
}

func (s *Session) copyText(what, text string) {
	if s.host.Copy == nil {
		s.flash("There is no clipboard to copy to.")
	} else if err := s.host.Copy(text); err != nil {
		s.Notify("Nothing was copied: %v.", err)
	} else {
		s.flash("Copied %s.", what)
	}
}
