package layout

import (
	"image"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func (l Layout) panels() []image.Rectangle {
	optional := slices.DeleteFunc([]image.Rectangle{l.Scope, l.Notes}, image.Rectangle.Empty)
	return append(optional, l.Header, l.Timeline, l.Footer, l.Panel)
}

func area(r image.Rectangle) float64 { return float64(r.Dx() * r.Dy()) }

func TestNoQuarterOfTheWindowIsWasted(t *testing.T) {
	for _, size := range []image.Point{{390, 560}, {390, 844}, {640, 440}, {800, 600}, {1024, 768}, {1280, 720}, {1440, 900}, {1920, 1080}, {1080, 1920}, {3440, 1440}} {
		for boards := 3; boards <= 31; boards++ {
			l := Arrange(Window{Size: size, Scale: 1, Boards: boards, Enlarged: NoneEnlarged})
			var grid image.Rectangle
			used, cells := 0.0, 0.0
			for _, part := range l.panels() {
				used += area(part)
			}
			for _, tile := range l.Tiles {
				grid, cells = grid.Union(tile.Frame), cells+area(tile.Frame)
			}
			assert.Greater(t, (used+cells)/area(image.Rectangle{Max: size}), 0.8, "%d boards in %v", boards, size)
			assert.Greater(t, (cells+area(l.Notes.Intersect(grid)))/area(grid), 0.75, "of the grid, with %d boards in %v", boards, size)
		}
	}
}

func TestALaptopHasRoomForFortyColumnsOnEveryScreen(t *testing.T) {
	const narrowestCharacter = 4
	for boards := 3; boards <= 31; boards++ {
		face := Arrange(Window{Size: image.Pt(1440, 900), Scale: 1, Boards: boards, Enlarged: NoneEnlarged}).Tiles[0].Face
		assert.GreaterOrEqual(t, face.Dx(), 40*narrowestCharacter, "%d boards", boards)
	}
}

func TestEverythingFitsAndNothingOverlaps(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for round := range 3000 {
		w := Window{Scale: []float64{1, 1.25, 1.5, 2, 3}[r.IntN(5)], Boards: 3 + r.IntN(29), Enlarged: NoneEnlarged}
		w.Size = image.Pt(w.Pixels(MinWidth)+r.IntN(3000)*r.IntN(2), w.Pixels(MinHeight)+r.IntN(2000)*r.IntN(2))
		if round%2 == 0 {
			w.Enlarged = r.IntN(w.Boards)
		}
		l := Arrange(w)
		require.Len(t, l.Tiles, w.Boards)
		parts := l.panels()
		for i, tile := range l.Tiles {
			parts = append(parts, tile.Frame)
			if tile.Screen.Empty() && w.Enlarged < 0 || !tile.Screen.In(tile.Face) || !tile.Face.In(tile.Frame) || tile.Face.Overlaps(tile.Label) || tile.Face.Overlaps(tile.Status) ||
				w.Enlarged >= 0 && i != w.Enlarged && tile.Screen.Dx() > l.Tiles[w.Enlarged].Screen.Dx() {
				t.Fatalf("%+v: tile %d is %v", w, i, tile)
			}
		}
		for i, part := range parts {
			if part.Empty() || !part.In(image.Rectangle{Max: w.Size}) {
				t.Fatalf("%+v: part %d is %v", w, i, part)
			}
			for _, other := range parts[:i] {
				if part.Overlaps(other) {
					t.Fatalf("%+v: %v overlaps %v", w, part, other)
				}
			}
		}
	}
}

func TestNineBoardsMakeASquare(t *testing.T) {
	tiles := Arrange(Window{Size: image.Pt(1440, 900), Scale: 1, Boards: 9, Enlarged: NoneEnlarged}).Tiles
	assert.Equal(t, tiles[0].Frame.Min.Y, tiles[2].Frame.Min.Y)
	assert.Equal(t, tiles[0].Frame.Min.X, tiles[3].Frame.Min.X)
	assert.InDelta(t, 560.0/384, float64(tiles[0].Screen.Dx())/float64(tiles[0].Screen.Dy()), 0.01)
}
