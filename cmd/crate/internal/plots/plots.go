// Package plots draws the results of the paper's experiments.
package plots

import (
	"errors"
	"image/color"
	"os"
	"path/filepath"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"example.com/applecrate/fserver/bench"
)

// Colours that stay apart for colour-blind readers.
var (
	orange = color.RGBA{230, 159, 0, 255}
	blue   = color.RGBA{0, 114, 178, 255}
	green  = color.RGBA{0, 158, 115, 255}
	purple = color.RGBA{204, 121, 167, 255}
	sky    = color.RGBA{86, 180, 233, 255}
	grey   = color.RGBA{90, 90, 90, 255}
)

// Draw writes a PNG for each plot that the results have data for, and returns their paths.
func Draw(dir string, results *bench.Results) ([]string, error) {
	var written []string
	for _, figure := range []struct {
		name   string
		panels func(*bench.Results) []*plot.Plot
	}{
		{"sizes.png", sizePanels}, {"servers.png", serverPanels}, {"workstations.png", workstationPanels},
		{"chunks.png", chunkPanels}, {"busy.png", timelinePanels},
	} {
		if panels := figure.panels(results); panels != nil {
			path := filepath.Join(dir, figure.name)
			if err := save(path, panels); err != nil {
				return written, err
			}
			written = append(written, path)
		}
	}
	return written, nil
}

// save puts the panels side by side.
func save(path string, panels []*plot.Plot) error {
	const margin = 4 * vg.Millimeter
	picture := vgimg.NewWith(vgimg.UseWH(240*vg.Millimeter, 125*vg.Millimeter), vgimg.UseDPI(110))
	tiles := draw.Tiles{Rows: 1, Cols: len(panels), PadX: 2 * margin, PadTop: margin, PadBottom: margin, PadLeft: margin, PadRight: margin}
	for i, canvas := range plot.Align([][]*plot.Plot{panels}, tiles, draw.New(picture))[0] {
		panels[i].Draw(canvas)
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	_, err = vgimg.PngCanvas{Canvas: picture}.WriteTo(file)
	return errors.Join(err, file.Close())
}

func newPanel(results *bench.Results, title, x, y string) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = title+" ("+results.Firmware+" firmware)", x, y
	p.Title.Padding, p.Legend.Padding = 3*vg.Millimeter, vg.Millimeter
	for _, face := range []*font.Font{
		&p.Title.TextStyle.Font, &p.Legend.TextStyle.Font,
		&p.X.Label.TextStyle.Font, &p.X.Tick.Label.Font, &p.Y.Label.TextStyle.Font, &p.Y.Tick.Label.Font,
	} {
		face.Variant = "Sans"
	}
	grid := plotter.NewGrid()
	grid.Horizontal.Color, grid.Vertical.Color = color.Gray{230}, color.Gray{230}
	p.Add(grid)
	return p
}
