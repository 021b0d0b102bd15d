package path

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
)

// follower minimizes along a path. After its first error it does nothing more.
type follower struct {
	*Path
	ctx context.Context
	err error
}

// minimize returns the minimizer at a value of the parameter, from where another point is.
func (f *follower) minimize(from Point, value float64, search solver.Search) Point {
	params := f.Base
	// The path is a property of φ, so it takes the accurate solver.
	params.Inner, params.Search = solver.Newton, search
	if from.Run != nil {
		params.Start = f.Swept(from.X)
	}
	var file *nlp.File
	var run *solver.Run
	if f.err == nil {
		file, params, f.err = f.Over.Set(f.File, params, value)
	}
	if f.err == nil && (len(file.Problem.Start) != len(f.File.Problem.Start) || file.Problem.M() != f.File.Problem.M()) {
		f.err = fmt.Errorf("%w: at %s the problem has other variables or constraints", ErrUndefined, f.Name(value))
	}
	if f.err == nil {
		run, f.err = solver.Minimize(f.ctx, file.Problem, params)
	}
	if f.err == nil && len(run.Iterations) == 0 {
		f.err = fmt.Errorf("%w: %s", ErrUndefined, run.Message)
	}
	if f.err != nil {
		return Point{At: value, Iteration: &solver.Iteration{RanAway: true}}
	}
	it := &run.Iterations[0]
	return Point{At: value, File: file, Iteration: it, Run: run, Feasible: !it.RanAway && excess(run.Problem, it.Point) <= 1}
}

// Swept returns x with 0 for each coordinate that is only rounding error. The solver
// takes a variable's unit from its start, and would freeze one that starts at 1e-50.
func (p *Path) Swept(x []float64) []float64 {
	x = slices.Clone(x)
	for j, start := range p.File.Problem.Start {
		if math.Abs(x[j]) < 1e-20*cmp.Or(min(math.Abs(start), 1), 1) {
			x[j] = 0
		}
	}
	return x
}

// reach continues the path from a point to a value. A local search takes short
// steps, since after a long one the solver may overshoot its well.
func (f *follower) reach(from Point, value float64) Point {
	const longest = 0.25
	for f.Base.Search == solver.Local && from.Run != nil && apart(f.Over, from.At, value) > longest {
		from = f.minimize(from, mix(f.Over, from.At, value, 1/math.Ceil(apart(f.Over, from.At, value)/longest)), solver.Local)
	}
	return f.minimize(from, value, f.Base.Search)
}

// between returns the minimizer at a value between two points, coming from a.
func (f *follower) between(a, b Point, value float64) Point {
	return f.lower(f.reach(a, value), b)
}

// lower returns p, or else a lower minimizer in the well of a neighbour, if wells
// compete or p has none.
func (f *follower) lower(p, neighbour Point) Point {
	if f.Base.Search != solver.Global && !f.Freed && !p.RanAway || neighbour.RanAway {
		return p
	}
	other := f.minimize(neighbour, p.At, solver.Local)
	if !other.RanAway && (p.RanAway || other.Merit < p.Merit-1e-9*math.Abs(p.Merit)) {
		return other
	}
	return p
}

// walk fills in the points. A global search may come upon a well late, so it
// carries each well back as far as that is the lowest.
func (f *follower) walk() {
	var last Point
	for _, value := range f.Over.Values() {
		if last = f.reach(last, value); f.Over.Name == "q" && value == max(f.Over.From, f.Over.To) {
			last = f.caught(last)
		}
		if f.err != nil {
			return
		}
		f.Points = append(f.Points, last)
	}
	// A weak penalty can lure x to where the violation is stationary, and no weight moves it again.
	if !last.Feasible && f.Base.Search == solver.Local {
		afresh := f.minimize(Point{}, last.At, solver.Local)
		if f.Freed = !afresh.RanAway && afresh.Merit < last.Merit && afresh.Violation() < last.Violation()/2; f.Freed {
			f.Points[len(f.Points)-1] = afresh
		}
	}
	for i := len(f.Points) - 2; i >= 0; i-- {
		f.Points[i] = f.lower(f.Points[i], f.Points[i+1])
	}
}

// caught returns p or, if it ran away, the minimizer in a well that a greater q reveals.
// On its way from afar x may leap a wall that could hold it.
func (f *follower) caught(p Point) Point {
	if !p.RanAway {
		return p
	}
	ahead := p
	for ahead.RanAway && ahead.At < greatestQ && f.err == nil {
		ahead = f.minimize(ahead, 10*ahead.At, solver.Local)
	}
	return f.lower(p, ahead)
}

func (f *follower) halfway(a, b Point) Point { return f.between(a, b, mix(f.Over, a.At, b.At, 0.5)) }
