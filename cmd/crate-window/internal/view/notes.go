package view

import (
	"image"
	"regexp"
	"slices"
	"strings"

	"example.com/applecrate/cmd/crate-window/internal/paint"
)

var programLine = regexp.MustCompile(`^ *\d+ [^a-z]`)

// paintNotes puts the newest on top, each after its time, or a dot where that has no room.
func (v *View) paintNotes(s *State, area image.Rectangle) {
	l, margin := &v.lists[NotesPane], v.fonts.smallMono.Width("•")+v.window.Pixels(3)
	timed := area.Dx() >= v.window.Pixels(260)
	if timed {
		margin = v.fonts.smallMono.Width("00:00 ")
	}
	if wrapped, _ := l.text.([]Note); l.lines == nil || !slices.Equal(wrapped, s.Notes) {
		l.text, l.lines = slices.Clone(s.Notes), nil
		for _, note := range slices.Backward(s.Notes) {
			lines := v.wrapNote(note, v.lineWidth(area, margin))
			if lines[0].margin = "•"; timed {
				lines[0].margin = formatMoment(note.At)
			}
			l.lines = append(l.lines, lines...)
		}
		if len(s.Notes) == 0 {
			l.lines = v.wrapNote(Note{Text: "\nFailures and other news will be listed here."}, v.lineWidth(area, margin))
		}
	}
	v.paintLines(s, NotesPane, area, margin)
}

func (v *View) wrapNote(note Note, width int) (lines []line) {
	colour := ink
	if note.Alarm {
		colour = red
	}
	for text := range strings.Lines(note.Text) {
		face, tint := v.fonts.small, colour
		if strings.HasPrefix(text, "\t") || len(lines) > 0 && programLine.MatchString(text) {
			face, tint = v.fonts.smallMono, accent
		}
		if text = strings.TrimSpace(text); text != "" {
			for _, part := range face.Wrap(text, width) {
				lines = append(lines, line{text: part, face: face, colour: tint})
			}
		}
		colour = paint.Mix(dimInk, ink, 0.3)
	}
	if len(lines) == 0 {
		return []line{{}}
	}
	return lines
}
