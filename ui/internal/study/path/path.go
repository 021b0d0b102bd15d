// Package path follows the minimizer of φ while one parameter varies: the path
// x(q) of the textbooks, or x(ε), x(v), or x(a) for a constant a of the problem.
// Each minimization starts from the last
// minimizer, so a local search stays in its well until that vanishes.
package path

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/balance"
	"github.com/penaltylab/penaltylab/ui/internal/study/constants"
	"github.com/penaltylab/penaltylab/ui/internal/study/sweep"
)

// Point is the minimizer of φ at one value of the parameter.
type Point struct {
	At float64
	// File is the path's, with the value of the constant if that is what varies.
	File *nlp.File
	// Iteration is the only one of Run. If it RanAway, φ has no minimizer here.
	*solver.Iteration
	Run *solver.Run
	// Feasible is set if no constraint is violated by more than rounding.
	Feasible bool
	// Condition is that of φ's Hessian, as in [solver.Run.Condition].
	Condition float64
	// Slope is the rate at which the least φ follows the constant that varies, by the
	// multipliers, and Price names the constraint that it is the multiplier of. See [constants.PriceOf].
	Slope float64
	Price string
	// Jump is nil unless the minimizer leapt on its way here from the last point.
	Jump *Jump
}

// Jump is a leap from one well of φ to another: the minimizers just before and after.
type Jump struct{ From, To Point }

// Path is the minimizer at each value of an axis.
type Path struct {
	File *nlp.File
	// Base gives the parameters that do not vary.
	Base   solver.Params
	Over   sweep.Axis
	Points []Point
	// Threshold is the least q from which the minimizer is feasible. It may lie
	// beyond the axis, and is 0 if every q will do. It is NaN if none will, or if
	// the axis is not q.
	Threshold float64
	// Rate is the slope of log violation against log parameter over the last
	// decade. It is NaN unless the violation is positive and continuous there.
	Rate float64
	// Freed is set if the minimizer was trapped outside the feasible set, and the
	// path changes over to the well that the start leads to, where that is lower.
	Freed bool

	// entry is the minimizer just past a positive Threshold.
	entry Point
}

// ErrUndefined is in the error for a method that cannot begin on the problem.
var ErrUndefined = errors.New("there is no path")

// Follow computes a path. Its errors are the context's, [ErrUndefined], and that
// of an axis that fails [Check].
func Follow(ctx context.Context, file *nlp.File, base solver.Params, over sweep.Axis) (*Path, error) {
	if err := Check(over); err != nil {
		return nil, err
	}
	if len(base.Schedule) > 0 {
		base.Q, base.Schedule = base.Schedule[0], nil
	}
	p := &Path{File: file, Base: base, Over: over, Threshold: math.NaN(), Rate: math.NaN()}
	f := &follower{ctx: ctx, Path: p}
	f.walk()
	if f.err == nil {
		f.findJumps()
		if over.Name == "q" {
			p.Threshold = f.threshold()
		}
		if over.Constant == "" {
			p.Rate = f.rate()
		}
	}
	for i := 0; i < len(p.Points) && f.err == nil; i++ {
		point := &p.Points[i]
		p.measure(point)
		f.err = ctx.Err()
		if jump := point.Jump; jump != nil {
			p.measure(&jump.From)
			p.measure(&jump.To)
		}
	}
	if f.err != nil {
		return nil, f.err
	}
	return p, nil
}

// measure fills in what only the points on show need.
func (p *Path) measure(point *Point) {
	point.Condition, point.Slope = point.Run.Condition(0), math.NaN()
	if p.Over.Constant != "" && !point.RanAway {
		found := constants.PriceOf(point.File, p.Over.Constant, point.X, point.Multipliers)
		point.Slope, point.Price = found.Rate, found.Constraint
	}
}

// At returns the minimizer at any value of the parameter: on the path, or on its
// continuation past an end.
func (p *Path) At(ctx context.Context, value float64) (Point, error) {
	f, way := &follower{ctx: ctx, Path: p}, p.Over.To-p.Over.From
	known := []Point{p.Points[0]}
	for _, point := range p.Points[1:] {
		if point.Jump != nil {
			known = append(known, point.Jump.From, point.Jump.To)
		}
		known = append(known, point)
	}
	next := slices.IndexFunc(known, func(point Point) bool { return (point.At-value)*way > 0 })
	if next < 0 {
		next = len(known)
	}
	point := f.between(known[max(next-1, 0)], known[min(next, len(known)-1)], value)
	if f.err != nil {
		return Point{}, f.err
	}
	p.measure(&point)
	return point, nil
}

// Pulling lists the constraints whose multiplier is not always 0, those that pull hardest at the end first.
func (p *Path) Pulling() []int {
	iterations := make([]solver.Iteration, len(p.Points))
	for i, point := range p.Points {
		iterations[i] = *point.Iteration
	}
	return balance.Pulling(p.File.Problem, iterations)
}
