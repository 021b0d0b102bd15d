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
	p := s.smoothing()
	return [4]*figure.Figure{p.values(), p.slopes(), p.gap(), section(s)}
}

// PenaltyCaption says in a sentence or two what the views of [Penalty] show.
func PenaltyCaption(s Scene) string {
	if s.Run.Params.Uses("penalty") {
		return gaugePenalty(s).String()
	}
	if !s.smoothed() {
		return s.Run.Params.Method.Summary() + sidesCaption(s.twoSided())
	}
	p := s.smoothing()
	return p.caption() + sidesCaption(p.twoSided)
}

func sidesCaption(twoSided bool) string {
	if twoSided {
		return " An equality pays on both sides."
	}
	return ""
}

func (p smoothing) caption() string {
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

// nearestWall is [nearestWall] at x_k, in all the variables.
func (s Scene) nearestWall() (wall, bool) {
	all := make([]int, len(s.Run.Start.X))
	for j := range all {
		all[j] = j
	}
	return nearestWall(s.Run.Problem, s.point(), all)
}

// twoSided reports whether the constraint that matters most at x_k is an
// equality h = 0, which is penalized as both h ≤ 0 and −h ≤ 0.
func (s Scene) twoSided() bool {
	w, ok := s.nearestWall()
	return ok && s.Run.Problem.Constraints[w.constraint].Equality
}

// folded returns a penalty (with parity 1) or its slope (with −1) for an equality, if twoSided.
func folded(twoSided bool, parity float64, f func(float64) float64) func(float64) float64 {
	if !twoSided {
		return f
	}
	return func(u float64) float64 { return f(u) + parity*f(-u) }
}

// smoothing is the pair p_v and p_{ε,v}.
type smoothing struct {
	eps, v   float64
	twoSided bool
}

func (s Scene) smoothing() smoothing { return smoothing{s.merit().Eps, s.Run.Params.V, s.twoSided()} }

func (p smoothing) smooth(u float64) float64 { return solver.PSmooth(u, p.eps, p.v) }

func (p smoothing) bound() float64 { return solver.Bound(1, 1, p.eps, p.v) }

// dip is where p_{ε,v} is least, for v < 1/2.
func (p smoothing) dip() float64 { return p.eps * (1 - p.v) / p.v }

// scale is the length that the charts take as their unit. It stays while ε moves
// by a factor of up to 30. Since p_{ε,v}(s·u) = s^v·p_{ε/s,v}(u), heights in units
// of s^v fit the same axis for every s and v.
func (p smoothing) scale() float64 { return wideRung(max(p.eps, p.dip()/2.5)) }

// axis shows the smoothed stretch and any dip.
func (p smoothing) axis() figure.Axis {
	x := figure.Axis{Label: "u", Min: -0.4 * p.scale(), Max: 2.8 * p.scale()}
	if p.twoSided {
		x.Min = -x.Max
	}
	return x
}

// places returns even steps along an axis, and the given corners, in rising order.
func places(x figure.Axis, steps int, corners ...float64) []float64 {
	for i := range steps + 1 {
		corners = append(corners, x.Value(float64(i)/float64(steps)))
	}
	return sorted(corners)
}

// graph samples a function along an axis, and exactly at the given corners.
func graph(x figure.Axis, f func(float64) float64, corners ...float64) []figure.Path {
	var path figure.Path
	for _, u := range places(x, 300, corners...) {
		path = append(path, figure.Point{X: u, Y: f(u)})
	}
	return []figure.Path{path}
}

// chart draws curves over u, with rules at 0 and at u = ε. The vertical axis
// runs from low to high in units of the scale to a power.
func (p smoothing) chart(title, quantity, power string, low, high float64, curves ...figure.Line) *figure.Figure {
	fig := &figure.Figure{Title: title, X: p.axis(), Y: figure.Axis{Min: low, Max: high}}
	if fig.Y.Label = quantity; p.scale() != 1 {
		fig.Y.Label += " / " + number.Short(p.scale(), 1) + "^" + power
	}
	band := figure.Line{Style: figure.Style{Ink: theme.Good, Dash: figure.Dashed}, Label: "u = ε", Paths: figure.Upright(p.eps, fig.Y)}
	fig.Lines = []figure.Line{{Style: ruleStyle, Paths: figure.Flat(0, fig.X)}, band}
	if p.twoSided {
		fig.Lines = append(fig.Lines, figure.Line{Style: band.Style, Paths: figure.Upright(-p.eps, fig.Y)})
	}
	fig.Lines = append(fig.Lines, curves...)
	return fig
}

// curve graphs f in a unit. It has points close together where the smoothing is, however narrow that may be.
func (p smoothing) curve(name string, style figure.Style, unit float64, f func(float64) float64) figure.Line {
	corners := []float64{0, p.eps / 1e6, p.eps / 1e3, -p.eps / 1e6, -p.eps / 1e3}
	for i := 1.0; i <= 80; i++ {
		corners = append(corners, p.eps*i/20, -p.eps*i/20)
	}
	return figure.Line{Style: style, Name: name, Paths: graph(p.axis(), func(u float64) float64 { return f(u) / unit }, corners...)}
}

func (p smoothing) unit() float64 { return math.Pow(p.scale(), p.v) }

func (p smoothing) values() *figure.Figure {
	sharp := p.curve("u^v", referenceStyle, p.unit(), folded(p.twoSided, 1, func(u float64) float64 { return solver.P(u, p.v) }))
	smooth := p.curve("smoothed", chosenStyle, p.unit(), folded(p.twoSided, 1, p.smooth))
	fig := p.chart("Penalty", "p", "v", -0.45, 1.5, sharp, smooth)
	if p.v < 0.5 {
		dip := figure.Point{X: p.dip(), Y: p.smooth(p.dip()) / p.unit()}
		if dip.Y < -0.42 {
			fig = p.chart("Penalty", "p", "v", -1.5, 1.5, sharp, smooth)
		}
		reward := slices.Clone(smooth.Paths[0])
		for i := range reward {
			reward[i].Y = min(reward[i].Y, 0)
		}
		outline := slices.Concat(figure.Path{{X: reward[0].X}}, reward, figure.Path{{X: reward[len(reward)-1].X}})
		fig.Areas = []figure.Area{{Ink: theme.Optimum, Outline: outline}}
		fig.Marks = []figure.Mark{{At: dip, Shape: figure.Wedge, Ink: theme.Optimum, Label: "dip"}}
	} else if p.v == 0.5 {
		stretch := figure.Path{{}, {X: p.eps}}
		if p.twoSided {
			stretch[0].X = -p.eps
		}
		fig.Lines = append(fig.Lines, figure.Line{Style: figure.Style{Ink: theme.Optimum, Weight: figure.Bold}, Label: "flat", Paths: []figure.Path{stretch}})
	}
	return fig
}

// slopes leaves the slope of u^v, which is infinite at 0, to run off the top.
func (p smoothing) slopes() *figure.Figure {
	unit, low, high := p.unit()/p.scale(), -1.3, 2.6
	if p.twoSided {
		low = -high
	}
	return p.chart("Slope", "p′", "(v−1)", low, high,
		p.curve("u^v", referenceStyle, unit, folded(p.twoSided, -1, func(u float64) float64 {
			if u == 0 {
				return math.NaN()
			}
			return solver.PSlope(u, p.v)
		})),
		p.curve("smoothed", chosenStyle, unit, folded(p.twoSided, -1, func(u float64) float64 { return solver.PSmoothSlope(u, p.eps, p.v) })))
}

func (p smoothing) gap() *figure.Figure {
	bound := figure.Line{Style: referenceStyle, Label: "bound 5/(v+2)·ε^v", Paths: figure.Flat(p.bound()/p.unit(), p.axis())}
	bound.Ink = theme.Optimum
	gap := folded(p.twoSided, 1, func(u float64) float64 { return solver.PGap(u, p.eps, p.v) })
	return p.chart("Difference", "gap", "v", -0.15, 2.7, bound, p.curve("u^v − smoothed", chosenStyle, p.unit(), gap))
}
