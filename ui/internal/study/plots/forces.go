package plots

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/study/balance"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

var (
	pushStyle = figure.Style{Ink: theme.Path, Weight: figure.Bold}
	pullStyle = figure.Style{Ink: theme.Good, Weight: figure.Bold}
	sumStyle  = figure.Style{Ink: theme.Plain, Weight: figure.Bold}
	netStyle  = figure.Style{Ink: theme.Bad, Weight: figure.Bold}
)

// mostPulls keeps the arrows at one point apart.
const mostPulls = 6

// pushShare is the length of −∇f, as a share of half the map's shorter side.
const pushShare = 0.8

// Forces shows the map with the forces at x_k, and the cone of the active
// gradients at the solution. The only error is that of the context.
func (m *Mapper) Forces(ctx context.Context, s Scene, v View, room figure.Room) (*figure.Figure, error) {
	s, err := s.solvedAhead(ctx)
	if err != nil {
		return nil, err
	}
	st, err := m.stage(ctx, s, v, room, func(home window, p plane) window {
		points := figure.Path{p.project(s.point().X)}
		for _, it := range s.Run.Iterations {
			points = append(points, p.project(it.X))
		}
		return s.aroundDestination(home, p, points).reaching(points[:1])
	})
	if err != nil {
		return nil, err
	}
	st.Title = "Forces at " + s.when()
	st.drawForces()
	st.markOptimum()
	return st.Figure, nil
}

// solvedAhead returns the scene with the rest of its run, which tells where the
// cone stands and keeps the frame still. A large problem would take too long.
func (s Scene) solvedAhead(ctx context.Context) (_ Scene, err error) {
	const largest = 400
	for s.K = len(s.done()) - 1; err == nil && !s.Run.Done() && len(s.Run.Start.X)*(1+len(s.Run.Start.G)) <= largest; {
		s.Run, err = s.Run.Step(ctx)
	}
	return s, err
}

// aroundDestination puts the solution in the middle, since arrows point all ways
// from it, and leaves room for arrows at the points that are not far off.
func (s Scene) aroundDestination(home window, p plane, points figure.Path) window {
	x := s.destination()
	if x == nil || p.isLine() {
		return home
	}
	home.center = p.project(x)
	for _, size := range []float64{0.8, 1, 1.3} {
		tight := func(at figure.Point) bool {
			return home.scaled(1.2).box().holds(at) && !home.scaled(0.66*size).box().holds(at)
		}
		if !slices.ContainsFunc(points, tight) {
			return home.scaled(size)
		}
	}
	return home.scaled(1.6)
}

// forces returns those at the selected point. Before the first step only f acts.
func (s Scene) forces() balance.Forces {
	if done := s.done(); len(done) > 0 {
		return balance.At(s.Run.Problem, s.point().X, done[len(done)-1].Multipliers)
	}
	return balance.At(s.Run.Problem, s.point().X, nil)
}

// destination returns the solution that the run heads for, or nil. The known
// optimum is preferred where it is the same point, since it is exact.
func (s Scene) destination() []float64 {
	known, found := s.solution(), s.Run.Best.X
	if s.Run.Status == solver.Converged && (known == nil || floats.Distance(known, found, 2) > 0.05*max(1, floats.Norm(found, 2))) {
		return found
	}
	return known
}

// vector is a direction on the map, in units of the horizontal axis both ways.
type vector struct{ x, y float64 }

func (a vector) length() float64 { return math.Hypot(a.x, a.y) }

// seen returns a gradient as the map shows it: at a right angle to the contours,
// also where the axes have different scales. That is linear, so sums still hold.
func (st stage) seen(gradient []float64) vector {
	if st.plane.isLine() {
		return vector{x: gradient[0]}
	}
	return vector{gradient[st.plane.across], gradient[st.plane.up] * st.Aspect}
}

// from returns the point at scale·a from p.
func (st stage) from(p figure.Point, scale float64, a vector) figure.Point {
	return figure.Point{X: p.X + scale*a.x, Y: p.Y + scale*a.y*st.Aspect}
}

// radius returns half of the map's shorter side, in the units of a vector.
func (st stage) radius() float64 {
	if st.plane.isLine() {
		return (st.X.Max - st.X.Min) / 4
	}
	return min(st.X.Max-st.X.Min, (st.Y.Max-st.Y.Min)/st.Aspect) / 2
}

// headroom returns the greatest scale at which an arrow from p stays clear of the map's edges.
func (st stage) headroom(p figure.Point, a vector) float64 {
	along := func(at, change float64, axis figure.Axis) float64 {
		if change == 0 {
			return math.Inf(1)
		}
		return max((axis.Value(0.5+math.Copysign(0.44, change))-at)/change, 0)
	}
	return min(along(p.X, a.x, st.X), along(p.Y, a.y*st.Aspect, st.Y))
}

// drawForces gives −∇f one length at every k, and the pulls theirs in proportion.
// One that is too long for the map is cut short, and says how many times −∇f it is.
func (st stage) drawForces() {
	s := st.scene
	// Bands and faint boundaries would only compete with the arrows and the cone.
	st.Relief, st.Lines = nil, slices.DeleteFunc(st.Lines, func(line figure.Line) bool { return line.Weight == figure.Quiet })
	for i := range st.Lines {
		if st.Lines[i].Edge = false; st.Lines[i].Ink == pullStyle.Ink {
			st.Lines[i].Ink = theme.Boundary // an equality must not pass for its pull
		}
	}
	st.drawCones()
	point, forces := s.point(), s.forces()
	at, push := st.place(point.X, s.merit().Value(point.F, point.G)), st.seen(forces.Push)
	if !st.shows(at) {
		st.Note = "x is out of sight"
		return
	}
	defer func() {
		st.Marks = append(st.Marks, figure.Mark{At: at, Shape: figure.Disc, Ink: theme.Path, Name: "x_k"})
	}()
	if balance.Size(forces.Push) < 1e-7 && len(forces.Pulls) == 0 {
		return // what is left of ∇f is rounding
	}
	pulls, unit := forces.Pulls[:min(len(forces.Pulls), mostPulls)], push.length()
	if unit < 1e-3*st.seen(forces.Sum).length() {
		unit = st.seen(forces.Sum).length()
	}
	scale := pushShare * st.radius() / unit
	scale = min(scale, max(st.headroom(at, push), scale/2))
	whole := true
	arrow := func(force []float64, style figure.Style, label, name string) figure.Point {
		a, own := st.seen(force), scale
		if room := st.headroom(at, a); room < scale && a.length() > 1.2*unit {
			own, whole = max(room, scale*unit/a.length()), false
			label += fmt.Sprintf(" ×%s", number.Short(a.length()/unit, 2))
		}
		tip := st.from(at, own, a)
		if tip.Finite() && own*a.length() > st.radius()/40 {
			line := figure.Arrow(at, tip, style, label)
			line.Name = name
			st.Lines = append(st.Lines, line)
		}
		return tip
	}
	var tips []figure.Point
	for _, pull := range pulls {
		tips = append(tips, arrow(pull.Force, pullStyle, s.Run.Problem.ConstraintName(pull.Constraint), "pull −λ∇g"))
	}
	if len(pulls) > 1 {
		sum := arrow(forces.Sum, sumStyle, "sum", "")
		if len(forces.Pulls) == 2 && whole { // the parallelogram of forces
			sides := figure.Line{Style: figure.Style{Ink: theme.Good, Dash: figure.Dotted}, Paths: []figure.Path{{tips[0], sum, tips[1]}}}
			st.Lines = append(st.Lines, sides)
		}
	}
	if len(pulls) > 0 && !forces.Balanced() {
		arrow(forces.Net, netStyle, "net", "")
	}
	arrow(forces.Push, pushStyle, "−∇f", "")
}
