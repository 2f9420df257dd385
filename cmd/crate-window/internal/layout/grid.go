package layout

import (
	"image"
	"slices"
)

// A screen's shape with square pixels, and its width with one pixel to each dot of 40-column text.
const screenWidth, screenHeight, dotForDot = 560, 384, 280

// Tile is one board's place: a Face between a Label and a Status line, in a Frame. A small tile has no Status.
type Tile struct {
	Frame, Label, Face, Status image.Rectangle
	// Screen is the part of the Face that has a screen's shape.
	Screen image.Rectangle
}

// tileIn returns the tile that fills a cell.
func (w Window) tileIn(cell image.Rectangle) Tile {
	nominal := float64(min(cell.Dx(), cell.Dy()*4/3)) / w.Scale
	t, below := Tile{Frame: cell}, cell
	t.Label = cutTop(&below, w.Pixels(min(max(10+nominal/24, 14), 34)))
	if nominal >= 96 {
		t.Status = cutBottom(&below, w.Pixels(min(max(10+nominal/36, 14), 26)))
	}
	t.Face = below.Inset(w.Pixels(min(max(nominal/70, 2), 10)))
	width := widthIn(t.Face)
	if width <= 0 {
		return Tile{Frame: cell}
	}
	// Equal dots are worth a slightly smaller picture.
	if whole := width / dotForDot * dotForDot; whole*100 >= width*92 {
		width = whole
	}
	size := image.Pt(width, max(1, width*screenHeight/screenWidth))
	t.Screen = image.Rectangle{Max: size}.Add(t.Face.Min.Add(t.Face.Size().Sub(size).Div(2)))
	return t
}

func widthIn(face image.Rectangle) int { return min(face.Dx(), face.Dy()*screenWidth/screenHeight) }

// legibility is the screen's width. Small text can lose rows more easily than columns, so there
// a wide face counts too.
func (t Tile) legibility() float64 {
	width := widthIn(t.Face)
	return float64(max(width, min(t.Face.Dx(), width*6/5, dotForDot)))
}

// slack is the part of the face that the screen has no use for. Small text can use more height than a picture.
func (t Tile) slack() image.Point {
	width := int(t.legibility())
	height := max(width*screenHeight/screenWidth, min(width*9/10, dotForDot*screenHeight/screenWidth))
	return image.Pt(max(0, t.Face.Dx()-width), max(0, t.Face.Dy()-height-1))
}

type grid struct {
	tiles         []Tile
	columns, rows int
	// spare is the empty cells of the last row.
	spare image.Rectangle
	worth float64
}

// grid chooses the number of columns that makes the screens largest, with few cells left empty.
func (w Window) grid(area image.Rectangle, count int) grid {
	gap := w.gap()
	if area.Dx()*area.Dy() < count*w.Pixels(260)*w.Pixels(200) {
		gap = w.Pixels(4)
	}
	cell := func(g grid, i int) image.Rectangle {
		column, row, whole := i%g.columns, i/g.columns, area.Size().Add(image.Pt(gap, gap))
		corner := area.Min.Add(image.Pt(column*whole.X/g.columns, row*whole.Y/g.rows))
		return image.Rectangle{Max: image.Pt(max(0, whole.X/g.columns-gap), max(0, whole.Y/g.rows-gap))}.Add(corner)
	}
	best := grid{columns: 1, rows: count}
	for columns := 1; columns <= count; columns++ {
		g := grid{columns: columns, rows: (count + columns - 1) / columns}
		cells := g.columns * g.rows
		empty := float64(cells-count) / float64(cells)
		if cells > count {
			g.spare = cell(g, count).Union(cell(g, cells-1))
		}
		if w.Enlarged == NoneEnlarged && w.holdsNotes(g.spare) {
			empty /= 4
		}
		if g.worth = w.tileIn(cell(g, 0)).legibility() * (1 - empty*empty*4); g.worth > best.worth {
			best = g
		}
	}
	for i := range count {
		best.tiles = append(best.tiles, w.tileIn(cell(best, i)))
	}
	return best
}

// enlarge gives one board most of the area, and the others a strip beside or below it.
func (w Window) enlarge(area image.Rectangle) []Tile {
	others, slack := w.Boards-1, w.tileIn(area).slack()
	stripOf := func(whole, unused, length int) int {
		return min(max(unused-w.gap(), whole*(140+6*others)/1000), whole*45/100, others*length/3)
	}
	left, top := area, area
	right, below := cutRight(&left, stripOf(area.Dx(), slack.X, area.Dy())), cutBottom(&top, stripOf(area.Dy(), slack.Y, area.Dx()))
	cutRight(&left, w.gap())
	cutBottom(&top, w.gap())
	large, strip := w.tileIn(left), right
	if other := w.tileIn(top); other.Screen.Dx() > large.Screen.Dx() {
		large, strip = other, below
	}
	return slices.Insert(w.grid(strip, others).tiles, w.Enlarged, large)
}
