// Package published runs the paper's experiments again, sets the results beside the
// published tables, and finds out why a row differs.
package published

import (
	"context"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
)

// Tolerance is how near two points must be, in every coordinate, to agree.
const Tolerance = 2e-4

// Table is a published table with our runs beside it.
type Table struct {
	Number int
	File   *nlp.File
	// Final is set where each row is the end of another run, as in Table 10.
	Final bool
	Runs  []*Run
	Rows  []Row
}

// Run is one of our runs at the paper's settings.
type Run struct {
	*solver.Run
	Preset string
	// Name tells it from the other runs of its preset, such as "newton".
	Name string
	took time.Duration
}

// Row is a published row with what we compute for it.
type Row struct {
	Printed examples.Row
	// Paper is the problem at the printed x, and Descent is where an accurate
	// descent on φ_k leads from there.
	Paper, Descent Place
	// Ours has one entry for each run. The first is newton with local search, by
	// which the row is judged.
	Ours      []Ours
	Misprints []Misprint
	final     bool
}

// Place is a point as seen from a published row.
type Place struct {
	solver.Point
	// Phi is the row's φ_k. It is NaN in a final table, where q_k is so large that
	// φ_k would only measure how the printed x was rounded.
	Phi float64
	// Distance is the largest difference from the printed x in any coordinate.
	Distance float64
}

// Agrees reports whether the point is the published one.
func (p Place) Agrees() bool { return p.Distance <= Tolerance }

// Ours is the point that one of our runs has for a published row.
type Ours struct {
	Place
	Run *Run
	// K is the row's, or the run's last if that comes first or the table is final.
	K int
}

// Compare solves one table's problem with both inner solvers. The search is local;
// if the preset asks for global search, that is run as well.
func Compare(ctx context.Context, published examples.Table) (*Table, error) {
	file, err := examples.Load(published.Example)
	if err != nil {
		return nil, err
	}
	t := &Table{Number: published.Number, File: file, Final: published.Final}
	var runs []*Run
	for _, printed := range published.Rows {
		if len(runs) == 0 || runs[0].Preset != printed.Preset {
			if runs, err = solvePreset(ctx, file, printed.Preset); err != nil {
				return nil, err
			}
			t.Runs = append(t.Runs, runs...)
		}
		row, err := t.compareRow(ctx, printed, runs)
		if err != nil {
			return nil, err
		}
		t.Rows = append(t.Rows, row)
	}
	return t, nil
}

// CompareAll is [Compare] for several tables.
func CompareAll(ctx context.Context, published []examples.Table) ([]*Table, error) {
	tables := make([]*Table, len(published))
	for i, table := range published {
		var err error
		if tables[i], err = Compare(ctx, table); err != nil {
			return nil, err
		}
	}
	return tables, nil
}

func solvePreset(ctx context.Context, file *nlp.File, preset string) ([]*Run, error) {
	params, err := file.Params(preset)
	if err != nil {
		return nil, err
	}
	var runs []*Run
	searches := slices.Compact([]solver.Search{solver.Local, params.Search})
	for _, params.Search = range searches {
		for _, params.Inner = range []solver.Inner{solver.Newton, solver.BFGS} {
			began := time.Now()
			run, err := solver.Solve(ctx, file.Problem, params)
			if err != nil {
				return nil, err
			}
			name := string(params.Inner)
			if len(searches) > 1 {
				name += " " + string(params.Search)
			}
			runs = append(runs, &Run{Run: run, Preset: preset, Name: name, took: time.Since(began)})
		}
	}
	return runs, nil
}

func (t *Table) compareRow(ctx context.Context, printed examples.Row, runs []*Run) (Row, error) {
	// The first step of a run from the printed x, with the row's q and ε, is the descent.
	params := runs[0].Params
	params.Q, params.Eps, params.Start = printed.Q, printed.Eps, values(printed.X)
	descent, err := solver.NewRun(t.File.Problem, params)
	if err != nil {
		return Row{}, err
	}
	if descent, err = descent.Step(ctx); err != nil {
		return Row{}, err
	}
	place := func(p solver.Point) Place {
		phi := descent.Merit(0).Value(p.F, p.G)
		if t.Final {
			phi = math.NaN()
		}
		return Place{Point: p, Phi: phi, Distance: apart(p, descent.Start)}
	}
	row := Row{
		Printed: printed, Paper: place(descent.Start), Descent: place(descent.Iterations[0].Point),
		Misprints: misprints(t.File.Problem, printed), final: t.Final,
	}
	for _, run := range runs {
		k := len(run.Iterations) - 1
		if !t.Final {
			k = min(k, printed.K)
		}
		row.Ours = append(row.Ours, Ours{Place: place(run.Iterations[k].Point), Run: run, K: k})
	}
	return row, nil
}

func apart(a, b solver.Point) float64 { return floats.Distance(a.X, b.X, math.Inf(1)) }

func values(figures []examples.Figure) []float64 {
	x := make([]float64, len(figures))
	for i, figure := range figures {
		x[i] = figure.Value()
	}
	return x
}

// Error returns the distance of a value of f from f*.
func (t *Table) Error(f float64) float64 { return math.Abs(f - t.File.Optimum.F) }
