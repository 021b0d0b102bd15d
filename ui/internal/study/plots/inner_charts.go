package plots

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// Progress charts ‖∇φ‖, and how far φ lies above its last value, over the inner
// steps. Those still to come are faint, so that the axes hold still.
func (in Inside) Progress() *figure.Figure {
	steps, j := in.Trace.Steps, in.j()
	fig := &figure.Figure{Title: "Progress by step", X: stepAxis("inner step", in.Last(), true)}
	lowest := steps[in.Last()].Merit
	for series, curve := range []struct {
		name  string
		value func(solver.InnerStep) float64
	}{
		{"φ − last φ", func(step solver.InnerStep) float64 { return step.Merit - lowest }},
		{"‖∇φ‖", func(step solver.InnerStep) float64 { return step.GradientNorm }},
	} {
		path := make(figure.Path, len(steps))
		for i, step := range steps {
			path[i] = figure.Point{X: float64(i), Y: max(curve.value(step), 0)}
		}
		ink := theme.Series(series)
		fig.Lines = append(fig.Lines,
			figure.Line{Style: figure.Style{Ink: ink, Dash: figure.Dotted}, Paths: []figure.Path{path[j:]}},
			figure.Line{Style: figure.Style{Ink: ink, Weight: figure.Bold}, Name: curve.name, Paths: []figure.Path{path[:j+1]}})
		fig.Marks = append(fig.Marks, figure.Mark{At: path[j], Shape: figure.SeriesShape(series), Ink: ink})
	}
	fig.Y = logAxis(valuesOf(fig.Lines))
	return fig
}

// Line charts φ along the direction of the present step, with the points tried
// in their order. Where the solver stopped without trying, it shows the step before.
func (in Inside) Line() *figure.Figure {
	title := "φ along the step"
	if in.Here().Direction == nil && in.j() > 0 {
		in.J, title = in.j()-1, "φ along the last step"
	}
	step, failed := in.Here(), in.j() == in.Last()
	fig := &figure.Figure{Title: title, X: figure.Axis{Label: "distance", Max: 1}, Y: figure.Axis{Max: 1}}
	length := floats.Norm(step.Direction, 2)
	if !(length > 0 && figure.Finite(length)) {
		fig.Note = "no step was tried"
		return fig
	}
	// The accepted point is at t = 1, and trials far beyond it would squeeze it out of sight.
	reach := 1.5
	for _, trial := range step.Tried {
		if trial.T < 4.5 {
			reach = max(reach, 1.1*trial.T)
		}
	}
	fig.X.Min, fig.X.Max = -reach*length/4, reach*length
	// Where the step shows nothing but rounding, the view is of the bottom that it lies in.
	bottom := failed || math.Abs(in.Trace.Steps[in.j()+1].Merit-step.Merit) < 1e-13*max(1, math.Abs(step.Merit))
	if size := max(1, floats.Norm(step.X, 2)); bottom {
		fig.X.Max = min(max(1.1*length, 1e-5*size), 0.05*size)
		fig.X.Min = -fig.X.Max
	}
	r, merit := ray{in.Run.Problem, step.X, step.Direction}, in.merit()
	curve := graph(fig.X, func(distance float64) float64 {
		p := r.at(distance / length)
		return merit.Value(p.F, p.G)
	}, 0, length)
	values := valuesOf([]figure.Line{{Paths: curve}})
	low, high := min(quantile(values, 0), step.Merit), quantile(values, 1)
	if drop := step.Merit - low; !bottom && drop > 0 {
		high = min(high, step.Merit+2.5*drop)
	}
	// The change from here is drawn, since φ itself may differ in its last digits only.
	for i := range curve[0] {
		curve[0][i].Y -= step.Merit
	}
	fig.Y = figure.Padded("change in φ", low-step.Merit, max(high-step.Merit, 0))
	fig.Lines = []figure.Line{{Style: ruleStyle, Paths: figure.Flat(0, fig.X)}, {Style: chosenStyle, Paths: curve}}
	unseen, taken := 0, -1
	if !failed { // a line search that closes in on a kink tries one point many times
		taken = slices.IndexFunc(step.Tried, func(trial solver.Trial) bool { return slices.Equal(trial.X, in.Trace.Steps[in.j()+1].X) })
	}
	for i, trial := range step.Tried {
		mark := figure.Mark{At: figure.Point{X: trial.T * length, Y: trial.Merit - step.Merit}, Shape: figure.Cross, Ink: theme.Bad, Name: "tried"}
		if i == taken {
			mark.Shape, mark.Ink, mark.Name = figure.Diamond, theme.Good, "taken"
		}
		if len(step.Tried) > 1 && (len(step.Tried) <= 9 || i == taken) {
			mark.Label = strconv.Itoa(i + 1)
		}
		if !(figure.Window{X: fig.X, Y: fig.Y}).Unit(mark.At).Inside() {
			unseen++
		}
		fig.Marks = append(fig.Marks, mark)
	}
	fig.Marks = append(fig.Marks, figure.Mark{Shape: figure.Disc, Ink: theme.Plain})
	if unseen > 0 {
		fig.Note = fmt.Sprintf("%d out of sight", unseen)
	}
	return fig
}

// Abridge takes from a chart of inner steps the words that a small room has no
// space for. Its title and the colours of the map explain it.
func Abridge(fig *figure.Figure, room figure.Room) *figure.Figure {
	if room.Height < 36 {
		fig.X.Label, fig.Y.Label = "", ""
		if len(fig.Lines) > 0 {
			fig.Note = ""
		}
		for i := range fig.Marks {
			fig.Marks[i].Name, fig.Marks[i].Label = "", ""
		}
	}
	return fig
}
