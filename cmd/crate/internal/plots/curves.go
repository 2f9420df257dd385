package plots

import (
	"fmt"
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"example.com/applecrate/fserver/bench"
)

// points returns a series with its sizes in the given unit, or nil if it was not measured.
func points(results *bench.Results, name string, unit float64) plotter.XYs {
	var xys plotter.XYs
	for _, series := range results.Series {
		if series.Name == name {
			for i, x := range series.X {
				xys = append(xys, plotter.XY{X: x / unit, Y: series.Y[i]})
			}
		}
	}
	return xys
}

func newLine(xys plotter.XYs, colour color.Color) *plotter.Line {
	return &plotter.Line{XYs: xys, LineStyle: draw.LineStyle{Color: colour, Width: vg.Points(1.8)}}
}

func sum(a, b plotter.XYs) plotter.XYs {
	var total plotter.XYs
	for i := range min(len(a), len(b)) {
		total = append(total, plotter.XY{X: a[i].X, Y: a[i].Y + b[i].Y})
	}
	return total
}

func ticks(labelled ...float64) plot.ConstantTicks {
	var marks plot.ConstantTicks
	for _, value := range labelled {
		marks = append(marks, plot.Tick{Value: value, Label: fmt.Sprint(value)})
	}
	return marks
}

// A curve is a line of times against file sizes.
type curve struct {
	name   string
	xys    plotter.XYs
	colour color.Color
	dashed bool
}

func sizePanels(results *bench.Results) []*plot.Plot {
	series := func(name string) plotter.XYs { return points(results, name, 1024) }
	return timePanel(results, "Time of a BLOAD against file size", []curve{
		{"FSERVER at 1 MHz", series("FSERVER at 1 MHz"), blue, false},
		{"FSERVER at 8 MHz", series("FSERVER at 8 MHz"), green, false},
		{"floppy", series("floppy"), orange, false},
		{"card plus wire", sum(series("card"), series("wire")), grey, true},
		{"wire", series("wire"), sky, true},
		{"card", series("card"), purple, true},
	})
}

func serverPanels(results *bench.Results) []*plot.Plot {
	named := func(name string, colour color.Color, dashed bool) curve {
		return curve{name, points(results, name, 1024), colour, dashed}
	}
	return timePanel(results, "The two servers at 1 MHz, against the limit", []curve{
		named("Applesoft server", blue, false),
		named("assembly server, from the card", orange, false),
		named("the limit: card plus wire", grey, true),
		named("assembly server, from the cache", green, false),
	})
}

func workstationPanels(results *bench.Results) []*plot.Plot {
	var curves []curve
	for _, kind := range []struct {
		name   string
		dashed bool
	}{{"remote disk", true}, {"remote file", false}} {
		for i, state := range []string{"without the card's cache", "first time", "again from the card"} {
			name := kind.name + ", " + state
			curves = append(curves, curve{name, points(results, name, 1024), []color.Color{orange, blue, green}[i], kind.dashed})
		}
	}
	return timePanel(results, "A workstation's BLOAD at 1 MHz", curves)
}

func timePanel(results *bench.Results, title string, curves []curve) []*plot.Plot {
	p := newPanel(results, title, "KB", "seconds")
	drawn := false
	for _, curve := range curves {
		if curve.xys == nil {
			continue
		}
		line := newLine(curve.xys, curve.colour)
		if curve.dashed {
			line.Dashes = []vg.Length{5, 3}
		}
		p.Add(line)
		p.Legend.Add(curve.name, line)
		drawn = true
	}
	if !drawn {
		return nil
	}
	p.Legend.Top, p.Legend.Left, p.Legend.XOffs = true, true, 4*vg.Millimeter
	p.X.Min, p.Y.Min, p.X.Tick.Marker = 0, 0, ticks(0, 4, 8, 12, 16, 20, 24, 28, 32)
	var seconds []float64
	for second := 0.0; second <= p.Y.Max; second++ {
		seconds = append(seconds, second)
	}
	if len(seconds) > 2 {
		p.Y.Tick.Marker = ticks(seconds...)
	}
	return []*plot.Plot{p}
}

func chunkPanels(results *bench.Results) []*plot.Plot {
	speeds, latencies := points(results, "bandwidth", 1), points(results, "latency", 1)
	if speeds == nil {
		return nil
	}
	panel := func(title, unit string, xys plotter.XYs, colour color.Color) *plot.Plot {
		p := newPanel(results, title, "bytes in a chunk", unit)
		p.Add(newLine(xys, colour), &plotter.Scatter{XYs: xys, GlyphStyle: draw.GlyphStyle{Color: colour, Radius: 3, Shape: draw.CircleGlyph{}}})
		p.X.Scale, p.X.Tick.Marker, p.Y.Min = plot.LogScale{}, ticks(64, 256, 1024, 4096, 16384), 0
		return p
	}
	return []*plot.Plot{
		panel("Bandwidth of a 16 KB BLOAD", "KB/s", speeds, blue),
		panel("Longest hold on the wire", "ms", latencies, orange),
	}
}
