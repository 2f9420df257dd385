package bench

import (
	"fmt"
	"math"
)

// Results is what the experiments found. Its JSON is what `crate bench --json` prints.
type Results struct {
	Firmware string   `json:"firmware"`
	Rows     []Row    `json:"rows"`
	Series   []Series `json:"series"`
	// Timeline is a stretch of the busy wire, if that experiment was made.
	Timeline []Span `json:"timeline,omitempty"`
	// Notes says what could not be measured or missed its target, and why.
	Notes []string `json:"notes,omitempty"`
}

// Row is one figure. A KB is 1,024 bytes.
type Row struct {
	Experiment string `json:"experiment"`
	Name       string `json:"name"`
	Unit       string `json:"unit"`
	// Published is nil where the paper has no figure.
	Published *float64 `json:"published"`
	Measured  float64  `json:"measured"`
	// Target is what the figure must be, if anything.
	Target string `json:"target,omitempty"`
	Missed bool   `json:"missed"`
	// Calibrated is set if a parameter of the model was fitted to the published figure.
	Calibrated bool `json:"calibrated"`
}

// Series is a curve.
type Series struct {
	Experiment string    `json:"experiment"`
	Name       string    `json:"name"`
	XUnit      string    `json:"x_unit"`
	YUnit      string    `json:"y_unit"`
	X          []float64 `json:"x"`
	Y          []float64 `json:"y"`
}

// Span is an operation on the wire, by the machine that asked for it.
type Span struct {
	Machine      int     `json:"machine"`
	Operation    string  `json:"operation"`
	StartSeconds float64 `json:"start_seconds"`
	Seconds      float64 `json:"seconds"`
}

// row adds a figure, for the methods below to qualify before the next is added.
func (l *lab) row(name, unit string, measured float64) *Row {
	l.results.Rows = append(l.results.Rows, Row{Experiment: l.experiment, Name: name, Unit: unit, Measured: measured})
	return &l.results.Rows[len(l.results.Rows)-1]
}

func (l *lab) explainMisses(e experiment) {
	for _, row := range l.results.Rows {
		if row.Experiment == e.name && row.Missed {
			l.results.Notes = append(l.results.Notes, fmt.Sprintf("%s missed: %q is %.4g %s, and its target is %q. It rests on %s.",
				e.name, row.Name, row.Measured, row.Unit, row.Target, e.restsOn))
		}
	}
}

func (l *lab) series(name, yUnit string, sizes, y []float64) {
	l.results.Series = append(l.results.Series, Series{l.experiment, name, "bytes", yUnit, sizes, y})
}

func (r *Row) published(figure float64) *Row {
	r.Published = &figure
	return r
}

func (r *Row) calibrated() *Row {
	r.Calibrated = true
	return r
}

func (r *Row) must(target string, met bool) { r.Target, r.Missed = target, !met }

func (r *Row) within(percent float64) {
	r.must(fmt.Sprintf("within %g%%", percent), math.Abs(r.Measured / *r.Published - 1) <= percent/100)
}

func (r *Row) exactly() { r.must("the same", r.Measured == *r.Published) }

func (r *Row) atMostPublished() { r.must("no slower", r.Measured <= *r.Published) }

func (r *Row) above(least float64) { r.must(fmt.Sprintf("over %g", least), r.Measured > least) }

func (r *Row) between(least, most float64) {
	r.must(fmt.Sprintf("%g to %g", least, most), r.Measured >= least && r.Measured <= most)
}

func (r *Row) atMost(most float64) { r.must(fmt.Sprintf("at most %g", most), r.Measured <= most) }

func (r *Row) atLeast(least float64) { r.must(fmt.Sprintf("at least %g", least), r.Measured >= least) }
