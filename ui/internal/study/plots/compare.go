package plots

import (
	"context"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// Rival is one of several runs on the same problem. The i-th is drawn in
// theme.Series(i) with figure.SeriesShape(i).
type Rival struct {
	Name string
	// Run is nil while it is being computed; the rival then keeps its colour but is not drawn.
	Run *solver.Run
	// Optimum is nil if it is not known for the rival's constants.
	Optimum *nlp.Optimum
}

// Comparison is a set of runs to draw together.
type Comparison struct {
	Rivals []Rival
	// Selected is the index of the rival to draw on top, and boldly; −1 for none.
	Selected int
}

// Overlay returns the entries whose method applies, with none selected.
func Overlay(entries []compare.Entry) Comparison {
	c := Comparison{Rivals: make([]Rival, len(entries)), Selected: -1}
	for i, e := range entries {
		if e.Run != nil && e.Applies() {
			c.Rivals[i] = Rival{compare.InSymbols(e.Name), e.Run, e.File.Optimum}
		}
	}
	return c
}

// lines draws each rival that has a run.
func (c Comparison) lines(path func(Rival) figure.Path) []figure.Line {
	var lines []figure.Line
	for i, rival := range c.Rivals {
		if rival.Run == nil {
			continue
		}
		line := figure.Line{Style: seriesStyle(i), Name: rival.Name, Paths: []figure.Path{path(rival)}}
		if i == c.Selected {
			line.Weight = figure.Bold
		}
		lines = append(lines, line)
	}
	return lines
}

// lead returns the scene of the selected run, or else of the first, at its end.
func (c Comparison) lead() (Scene, bool) {
	i := c.Selected
	if i < 0 || i >= len(c.Rivals) || c.Rivals[i].Run == nil {
		i = slices.IndexFunc(c.Rivals, func(r Rival) bool { return r.Run != nil })
	}
	if i < 0 {
		return Scene{}, false
	}
	return finalScene(c.Rivals[i].Run, c.Rivals[i].Optimum), true
}

func finalScene(run *solver.Run, optimum *nlp.Optimum) Scene {
	return Scene{Run: run, K: len(run.Iterations) - 1, Optimum: optimum}
}

// Paths overlays the iterates of several runs on the contours of f.
func (m *Mapper) Paths(ctx context.Context, c Comparison, v View, room figure.Room) (*figure.Figure, error) {
	s, ok := c.lead()
	if !ok {
		return &figure.Figure{Title: "Paths", Note: "no run to show"}, nil
	}
	var visited [][]float64
	c.Rivals = slices.Clone(c.Rivals)
	for i, rival := range c.Rivals {
		if rival.Run != nil && len(rival.Run.Start.X) != len(s.Run.Start.X) {
			c.Rivals[i].Run = nil // a constant gave it other variables
		} else if rival.Run != nil {
			visited = append(visited, finalScene(rival.Run, nil).visited()...)
		}
	}
	room, v.Layer = atLeastOneDot(room), Objective
	fl, w, err := m.survey(ctx, s, v, room, visited)
	if err != nil {
		return nil, err
	}
	fig := fl.backdrop(s, v, w, room)
	place := func(x []float64, _ float64) figure.Point { return fl.project(x) }
	if fl.isLine() {
		place = fl.asCurves(fig, s, v)
	}
	// The legend's room goes to the rivals, and so do the strong colours.
	for i := range fig.Lines {
		fig.Lines[i].Name = ""
		fig.Lines[i].Ink = theme.Muted
	}
	if fig.Region != nil {
		fig.Region.Name = ""
	}
	fig.Title = "Paths"
	fig.Note = strings.Replace(fig.Note, s.when(), "the answer", 1)
	fig.Lines = append(fig.Lines, c.lines(func(rival Rival) figure.Path {
		run := rival.Run
		path := figure.Path{place(run.Start.X, run.Start.F)}
		for _, it := range run.Iterations {
			path = append(path, place(it.X, it.F))
		}
		return path
	})...)
	fig.Marks = slices.Concat(startMark(s, place), optimumMark(s, place))
	if room.Width < narrowRoom {
		abridge(fig.Marks)
	}
	return fig, nil
}

// Errors overlays the runs' errors over k: |f − f*| where f* is known, else the violation.
func (c Comparison) Errors() *figure.Figure {
	name, curve := "|f − f*|", func(r Rival) figure.Path { return errorPath(r.Run, distanceFrom(r.Optimum.F)) }
	if slices.ContainsFunc(c.Rivals, func(r Rival) bool { return r.Run != nil && r.Optimum == nil }) {
		name, curve = "violation", func(r Rival) figure.Path { return errorPath(r.Run, violation) }
	}
	fig := errorChart(c.lines(curve), 1)
	fig.Title = name + " over k"
	return fig
}
