package report

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"math"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
	"github.com/penaltylab/penaltylab/ui/internal/study/sweep"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
)

// swept is the JSON object of one cell of a sweep.
type swept struct {
	Run
	Error Float `json:"error"`
	Bound Float `json:"bound"`
}

// WriteSweep writes the computed cells of a sweep. Given a color, the formats for
// people show that outcome alone, laid out as in the heat map.
func WriteSweep(w io.Writer, format Format, g *sweep.Grid, color sweep.Color) error {
	switch {
	case format == JSON:
		return writeSweepJSON(w, g)
	case format == CSV || color == "":
		return WriteTables(w, format, SweepCells(g))
	}
	return WriteTables(w, format, SweepMatrix(g, color))
}

// writeSweepJSON writes one run a line, since all of them at once may be hundreds of megabytes.
func writeSweepJSON(w io.Writer, g *sweep.Grid) (err error) {
	out, separator, distance := bufio.NewWriter(w), "", knownError(g)
	fmt.Fprintf(out, `{"format": %d, "runs": [`, version)
	g.Each(func(i, j int, c *sweep.Cell) {
		file, params, unread := g.Setup(i, j)
		if unread != nil {
			file = g.File
		}
		start := solver.Point{X: params.Start}
		if start.X == nil {
			start.X = file.Problem.Start
		}
		run := Summarize(file, &solver.Run{
			Problem: file.Problem, Params: params, Start: start, Status: c.Status, Message: c.Message,
			Best: solver.Point{X: c.X, F: c.F}, Multipliers: c.Multipliers, Evaluations: c.Evaluations,
		}, c.Took)
		run.MaxViolation, run.OuterIterations = Float(c.Violation), c.Outer
		for name, value := range g.Constants(g.Xs[i], g.Ys[j]) { // also where the text could not be read with them
			run.Constants[name] = Float(value)
		}
		line, failure := json.Marshal(swept{run, Float(distance(c)), Float(c.Bound)})
		fmt.Fprintf(out, "%s\n%s", separator, line)
		separator, err = ",", cmp.Or(err, failure)
	})
	fmt.Fprint(out, "\n]}\n")
	return cmp.Or(err, out.Flush())
}

// knownError reads |f − f*| from a cell, or NaN if the problem states no f*.
func knownError(g *sweep.Grid) func(*sweep.Cell) float64 {
	if !g.KnowsOptimum() {
		return func(*sweep.Cell) float64 { return math.NaN() }
	}
	return g.Measure(sweep.Error)
}

func sweepTable(g *sweep.Grid, color sweep.Color) Table {
	return Table{
		Title: g.File.Title, Subtitle: withConstants(compare.Shared([]solver.Params{g.Base}, g.X.Name, g.Y.Name), g.File, g.X.Constant, g.Y.Constant),
		Notes: append(g.Remarks(color), g.Tally()+"."),
	}
}

// SweepCells returns a row for each computed cell.
func SweepCells(g *sweep.Grid) Table {
	t, known, distance := sweepTable(g, ""), g.KnowsOptimum(), knownError(g)
	axis := func(a sweep.Axis) Column {
		return Column{Name: a.Name, Digits: 4, Hide: hideIf(a.Count == 1 && a.Constant == "" && !g.Params(0, 0).Uses(a.Name))}
	}
	t.Columns = []Column{
		axis(g.X), axis(g.Y), {Name: "outer"}, {Name: "evals"},
		{Name: "f", Math: "f", Digits: 10, Hide: hideIf(known && len(g.Constants(0, 0)) == 0)},
		{Name: "error", Math: "|f-f^*|", Digits: 2, Hide: hideIf(!known)},
		{Name: "violation", Digits: 2}, {Name: "bound", Digits: 3, Hide: hideIf(g.Base.Method != solver.Smoothed)}, {Name: "status"},
	}
	g.Each(func(i, j int, c *sweep.Cell) {
		t.Rows = append(t.Rows, []Cell{
			Number(g.Xs[i]), Number(g.Ys[j]), Count(c.Outer), Count(c.Evaluations),
			Number(c.F), Number(distance(c)), Number(c.Violation), Number(c.Bound), Text(string(c.Status)),
		})
	})
	return t
}

// SweepMatrix returns one outcome, with a column for each x and a row for each y, the last on top.
func SweepMatrix(g *sweep.Grid, color sweep.Color) Table {
	t, measure := sweepTable(g, color), g.Measure(color)
	t.Title += ": " + g.Title(color)
	t.Columns = []Column{{Name: g.Y.Name + ` \ ` + g.X.Name, Digits: 3}}
	digits := 2
	if color == sweep.Value {
		digits = 6
	}
	for _, x := range g.Xs {
		t.Columns = append(t.Columns, Column{Name: number.Short(x, 3), Digits: digits})
	}
	for j := len(g.Ys) - 1; j >= 0; j-- {
		row := make([]Cell, 1+len(g.Xs))
		row[0] = Number(g.Ys[j])
		for i := range g.Xs {
			switch c := g.At(i, j); {
			case c == nil:
			case color == sweep.Verdict:
				row[1+i] = Text(string(c.Status))
			case color == sweep.Error || color == sweep.Bound || color == sweep.Value:
				row[1+i] = Number(measure(c))
			default:
				row[1+i] = Count(int(measure(c)))
			}
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
