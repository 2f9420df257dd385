package view

import (
	"image"
	"strings"

	"example.com/applecrate/cmd/crate-window/internal/paint"
)

func (v *View) paintFiles(s *State, whole image.Rectangle) {
	type pathShows struct {
		path    string
		hovered Target
	}
	type rowShows struct {
		file    File
		index   int
		hovered Target
	}
	files, pitch, top, area := &s.Files, v.rowPitch(whole), whole, whole
	top.Max.Y, area.Min.Y = whole.Min.Y+pitch, whole.Min.Y+pitch
	if b, needed := v.repaint(top, pathShows{files.Path, v.hoverIn(s, top)}); needed {
		b.Fill(top, panel)
		path := files.Path
		if files.HasParent {
			b.backRow(top, Target{Kind: Row, Pane: FilesPane, Index: Parent}, false)
			path = "← " + path
		}
		b.Text(b.mono, b.mono.Shorten(path, top.Dx()-b.px(12)), top.Min.X+b.px(6), paint.Middle(top).Y, accent)
	}
	if files.Text != "" {
		v.wrapFile(files.Text, v.lineWidth(area, 0))
		v.paintLines(s, FilesPane, area, 0)
		return
	}
	v.paintList(s, FilesPane, area, pitch, len(files.Entries), func(i int, row image.Rectangle) {
		var file File
		if i < len(files.Entries) {
			file = files.Entries[i]
		}
		if b, needed := v.repaint(row, rowShows{file, i, v.hoverIn(s, row)}); needed {
			if b.Fill(row, panel); file != (File{}) {
				b.backRow(row, Target{Kind: Row, Pane: FilesPane, Index: i}, i%2 == 0)
				b.file(row, file)
			}
		}
	})
}

func (v *View) wrapFile(text string, width int) {
	l, face := &v.lists[FilesPane], v.fonts.smallMono
	if l.text == text {
		return
	}
	l.text, l.lines = text, nil
	for whole := range strings.Lines(text) {
		for _, part := range face.Wrap(strings.TrimSuffix(whole, "\n"), width) {
			l.lines = append(l.lines, line{text: part, face: face, colour: ink})
		}
	}
}

func (b brush) file(row image.Rectangle, file File) {
	y, left, right := paint.Middle(row).Y, row.Min.X+b.px(6), row.Max.X-b.px(6)
	b.TextBefore(b.smallMono, file.Size, right, y, dimInk)
	right = b.TextBefore(b.smallMono, file.Type, right-b.smallMono.Width(" 16777215 bytes"), y, dimInk)
	b.Text(b.mono, b.mono.Shorten(file.Name, right-left-b.px(6)), left, y, ink)
}
