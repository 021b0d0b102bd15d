package plots

import (
	"fmt"
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// The looks that the four views of the penalty share.
var (
	chosenStyle    = figure.Style{Ink: theme.Path, Weight: figure.Bold}
	referenceStyle = figure.Style{Ink: theme.Boundary, Weight: figure.Normal, Dash: figure.Dashed}
	ruleStyle      = figure.Style{Ink: theme.Faint}
)

// Penalty returns four views of the penalty at the selected step: its graph, its
// slope, its distance from p_v under the bound of Theorem 1.1, and φ along a line
// through x_k. For a penalty that smooths no other, the third shows how the
// weighted penalty changes from step to step.
func Penalty(s Scene) [4]*figure.Figure {
	if s.Run.Params.Uses("penalty") {
		return ownFigures(s)
	}
	if !s.smoothed() {
		term, slope := termFigures(s)
		return [4]*figure.Figure{term, slope, weightFigure(s), section(s)}
	}
	p := smoothing{s.merit().Eps, s.Run.Params.V}
	return [4]*figure.Figure{p.values(), p.slopes(), p.gap(), section(s)}
}

// PenaltyCaption says in a sentence or two what the views of [Penalty] show.
func PenaltyCaption(s Scene) string {
	if s.Run.Params.Uses("penalty") {
		return gaugePenalty(s).String()
	}
	if !s.smoothed() {
		return s.Run.Params.Method.Summary()
	}
	p := smoothing{s.merit().Eps, s.Run.Params.V}
	switch eps := number.Short(p.eps, 3); {
	case p.v < 0.5:
		return fmt.Sprintf("For v < 1/2 the smoothed penalty has a dip: it falls to %s at u = %sε. "+
			"A small violation is rewarded, so a binding constraint settles beyond ε = %s.",
			number.Short(p.smooth(p.dip()), 3), number.Short(p.dip()/p.eps, 3), eps)
	case p.v == 0.5:
		return fmt.Sprintf("At v = 1/2 the smoothed penalty has a flat stretch: it is 0 all the way to u = ε = %s. "+
			"A violation up to ε is free, so a binding constraint settles just beyond it.", eps)
	default:
		return fmt.Sprintf("For v > 1/2 the smoothed penalty leaves 0 with slope 0, where u^v has a cusp. "+
			"At ε = %s it lies at most %s below u^v.", eps, number.Short(p.bound(), 3))
	}
}

// smoothing is the pair p_v and p_{ε,v}.
type smoothing struct{ eps, v float64 }

func (p smoothing) smooth(u float64) float64 { return solver.PSmooth(u, p.eps, p.v) }

func (p smoothing) bound() float64 { return solver.Bound(1, 1, p.eps, p.v) }

// dip is where p_{ε,v} is least, for v < 1/2.
func (p smoothing) dip() float64 { return p.eps * (1 - p.v) / p.v }

// axis shows the smoothed stretch and any dip.
func (p smoothing) axis() figure.Axis {
	reach := max(3*p.eps, 2.5*p.dip())
	return figure.Axis{Label: "u", Min: -reach / 6, Max: reach}
}

// graph samples a function along an axis, and exactly at the given corners.
func graph(x figure.Axis, f func(float64) float64, corners ...float64) []figure.Path {
	const steps = 300
	places := slices.Clone(corners)
	for i := range steps + 1 {
		places = append(places, x.Value(float64(i)/steps))
	}
	var path figure.Path
	for _, u := range sorted(places) {
		path = append(path, figure.Point{X: u, Y: f(u)})
	}
	return []figure.Path{path}
}

// chart draws curves over u from low to high, with rules at 0 and at u = ε.
func (p smoothing) chart(title string, low, high float64, curves ...figure.Line) *figure.Figure {
	fig := &figure.Figure{Title: title, X: p.axis(), Y: figure.Padded("", low, high)}
	fig.Lines = append([]figure.Line{
		{Style: ruleStyle, Paths: figure.Flat(0, fig.X)},
		{Style: figure.Style{Ink: theme.Good, Dash: figure.Dashed}, Label: "u = ε", Paths: figure.Upright(p.eps, fig.Y)},
	}, curves...)
	return fig
}

func (p smoothing) curve(name string, style figure.Style, f func(float64) float64) figure.Line {
	// The cusp of p_v needs points close to 0.
	return figure.Line{Style: style, Name: name, Paths: graph(p.axis(), f, 0, p.eps/1e6, p.eps/1e3, p.eps)}
}

func (p smoothing) values() *figure.Figure {
	low, high := 0.0, solver.P(p.axis().Max, p.v)
	if p.v < 0.5 {
		low = min(1.5*p.smooth(p.dip()), -high/6)
	}
	fig := p.chart("Penalty", low, high,
		p.curve("u^v", referenceStyle, func(u float64) float64 { return solver.P(u, p.v) }),
		p.curve("smoothed", chosenStyle, p.smooth))
	if p.v < 0.5 {
		fig.Marks = []figure.Mark{{At: figure.Point{X: p.dip(), Y: p.smooth(p.dip())}, Shape: figure.Wedge, Ink: theme.Optimum, Label: "dip"}}
	} else if p.v == 0.5 {
		stretch := figure.Path{{}, {X: p.eps}}
		fig.Lines = append(fig.Lines, figure.Line{Style: figure.Style{Ink: theme.Optimum, Weight: figure.Bold}, Label: "flat", Paths: []figure.Path{stretch}})
	}
	return fig
}

func (p smoothing) slopes() *figure.Figure {
	smoothed := p.curve("smoothed", chosenStyle, func(u float64) float64 { return solver.PSmoothSlope(u, p.eps, p.v) })
	values := sorted(heights(smoothed.Paths...))
	// The slope of u^v is infinite at 0, so its curve is left to run off the top.
	high := max(1.5*solver.PSlope(p.eps/2, p.v), -quantile(values, 0))
	return p.chart("Slope", quantile(values, 0), high,
		p.curve("u^v", referenceStyle, func(u float64) float64 {
			if u == 0 {
				return math.NaN()
			}
			return solver.PSlope(u, p.v)
		}), smoothed)
}

func (p smoothing) gap() *figure.Figure {
	bound := figure.Line{Style: referenceStyle, Label: "bound 5/(v+2)·ε^v", Paths: figure.Flat(p.bound(), p.axis())}
	bound.Ink = theme.Optimum
	return p.chart("Difference", 0, 1.1*p.bound(), bound,
		p.curve("u^v − smoothed", chosenStyle, func(u float64) float64 { return solver.PGap(u, p.eps, p.v) }))
}
