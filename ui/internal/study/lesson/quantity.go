package lesson

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
	"github.com/penaltylab/penaltylab/ui/internal/study/constants"
	"github.com/penaltylab/penaltylab/ui/internal/study/path"
)

// A quantity reads one number off a state of the explorer.
type quantity func(*reading) float64

// reading is a state with its whole run, and the iteration on show.
type reading struct {
	*reader
	cmdline.State
	run *solver.Run
	solver.Iteration
}

// quantities are those that every problem has, but for the parameters.
var quantities = map[string]quantity{
	"k":         func(r *reading) float64 { return float64(r.Iteration.K) },
	"q":         func(r *reading) float64 { return r.Q },
	"eps":       func(r *reading) float64 { return r.Eps },
	"f":         func(r *reading) float64 { return r.F },
	"phi":       func(r *reading) float64 { return r.Merit },
	"penalty":   func(r *reading) float64 { return r.Penalty },
	"violation": func(r *reading) float64 { return r.Violation() },
	"gap":       func(r *reading) float64 { return r.Gap },
	"bound":     func(r *reading) float64 { return r.Bound },
	"factor":    func(r *reading) float64 { return r.Params.BoundFactor() },
	"steps":     func(r *reading) float64 { return float64(r.InnerIterations) },
	"condition": func(r *reading) float64 { return r.run.Condition(r.Iteration.K) },
	"optimum":   (*reading).optimum,
	"error":     func(r *reading) float64 { return math.Abs(r.F - r.optimum()) },

	"iterations": func(r *reading) float64 { return float64(len(r.run.Iterations)) },
	"inner":      func(r *reading) float64 { return float64(compare.Result{Run: r.run}.Inner()) },
	"best":       func(r *reading) float64 { return r.run.Best.F },
	"threshold":  func(r *reading) float64 { return r.path().Threshold },
	"rate":       func(r *reading) float64 { return r.path().Rate },
}

// statuses are the names that are 1 if the run ends so, and else 0.
var statuses = []solver.Status{solver.Converged, solver.Stalled, solver.Infeasible, solver.Unbounded}

const (
	multiplierPrefix = "lambda_"
	pricePrefix      = "price_"
)

// lookUp finds a quantity. The problem's own names come first.
func lookUp(name string, file *nlp.File) quantity {
	p := file.Problem
	if j := slices.Index(p.Variables, name); j >= 0 {
		return func(r *reading) float64 { return r.X[j] }
	}
	if c, ok := constants.Named(name, file.Constants); ok {
		return func(r *reading) float64 {
			now, _ := r.File.Constant(c.Name)
			return now.Value
		}
	}
	if c, ok := constants.Named(strings.TrimPrefix(name, pricePrefix), file.Constants); ok {
		return func(r *reading) float64 { return constants.PriceOf(r.File, c.Name, r.X, r.Multipliers).Rate }
	}
	for i := range p.Constraints {
		switch name {
		case p.ConstraintName(i):
			return func(r *reading) float64 { return p.Fold(r.G)[i] }
		case multiplierPrefix + p.ConstraintName(i):
			return func(r *reading) float64 { return p.FoldMultipliers(r.Multipliers)[i] }
		}
	}
	if known, ok := quantities[name]; ok {
		return known
	}
	for _, parameter := range solver.Parameters() {
		if parameter.Name == name || parameter.Name+"0" == name {
			return func(r *reading) float64 { return parameter.Get(r.Params) }
		}
	}
	if slices.Contains(statuses, solver.Status(name)) {
		return func(r *reading) float64 { return indicator(r.run.Status == solver.Status(name)) }
	}
	return nil
}

func indicator(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

// knownNames lists what lookUp finds, for a message.
func knownNames(file *nlp.File) string {
	names := []string{file.Problem.VariableName(0)}
	if len(file.Problem.Constraints) > 0 {
		names = append(names, file.Problem.ConstraintName(0), multiplierPrefix+file.Problem.ConstraintName(0))
	}
	first := len(names)
	for name := range quantities {
		names = append(names, name)
	}
	slices.Sort(names[first:])
	return strings.Join(append(names, "v", "eta", "N", "tol", string(solver.Converged)), ", ")
}

func (r *reading) optimum() float64 {
	if r.File.Optimum == nil {
		return math.NaN()
	}
	return r.File.Optimum.F
}

func (r *reading) path() *path.Path {
	over := cmp.Or(r.View.Over, path.Over("q"))
	key := runKey(r.State) + over.String()
	if r.paths[key] == nil {
		followed, err := path.Follow(r.ctx, r.File, r.Params, over)
		if err != nil {
			r.err = err
			return &path.Path{}
		}
		r.paths[key] = followed
	}
	return r.paths[key]
}

// reader solves what quantities need, each run once. It keeps the first error.
type reader struct {
	ctx   context.Context
	solve func(context.Context, *solver.Problem, solver.Params) (*solver.Run, error)
	runs  map[string]*solver.Run
	paths map[string]*path.Path
	err   error
}

func newReader(ctx context.Context) *reader {
	return &reader{ctx: ctx, solve: solver.Solve, runs: map[string]*solver.Run{}, paths: map[string]*path.Path{}}
}

// runKey is the same for states that differ only in what they show of a run.
func runKey(s cmdline.State) string {
	s.View, s.Screen, s.K = nil, "", cmdline.BeforeFirstStep
	return strings.Join(s.Args(), " ")
}

// read returns a quantity of a state. Before the first step, x is the start.
func (r *reader) read(of quantity, s cmdline.State) float64 {
	key := runKey(s)
	if r.runs[key] == nil && r.err == nil {
		r.runs[key], r.err = r.solve(r.ctx, s.File.Problem, s.Params)
	}
	if r.err != nil {
		return math.NaN()
	}
	run, nan := r.runs[key], math.NaN()
	if k := min(s.K, len(run.Iterations)-1); k >= 0 {
		return of(&reading{r, s, run, run.Iterations[k]})
	}
	phi := run.Merit(0)
	return of(&reading{r, s, run, solver.Iteration{
		K: cmdline.BeforeFirstStep, Point: run.Start, Q: phi.Q, Eps: phi.Eps, Merit: phi.Value(run.Start.F, run.Start.G),
		Penalty: nan, Gap: nan, Bound: nan, Multipliers: slices.Repeat([]float64{nan}, len(run.Start.G)),
	}})
}
