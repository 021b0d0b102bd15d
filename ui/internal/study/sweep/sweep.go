// Package sweep solves one problem for every pair of values of two parameters.
// It uses all cores and works from coarse to fine, so that a picture of the whole
// plane is there early.
package sweep

import (
	"context"
	"math"
	"math/bits"
	"strings"
	"sync/atomic"
	"time"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/parallel"
)

// Cell is what a sweep keeps of one run: its answer and its cost, not its iterations.
type Cell struct {
	// problem is the same for cells that have the same constants.
	problem            [2]int
	Status             solver.Status
	Message            string
	X, Multipliers     []float64
	F, Violation       float64
	Bound              float64 // of Theorem 1.1 at the last iteration, or NaN
	Optimum            float64 // the f* that the cell's problem states, or NaN
	Outer, Evaluations int
	Took               time.Duration
}

func summarize(file *nlp.File, run *solver.Run, took time.Duration) *Cell {
	c := &Cell{
		Status: run.Status, Message: run.Message, X: run.Best.X, Multipliers: run.Multipliers,
		F: run.Best.F, Violation: run.Best.Violation(), Bound: math.NaN(), Optimum: math.NaN(),
		Outer: len(run.Iterations), Evaluations: run.Evaluations, Took: took,
	}
	if file.Optimum != nil {
		c.Optimum = file.Optimum.F
	}
	if c.Outer > 0 {
		c.Bound = run.Iterations[c.Outer-1].Bound
	}
	return c
}

// Grid is a sweep, which may be read while it is being filled.
type Grid struct {
	File *nlp.File
	// Base gives the parameters that are not swept.
	Base solver.Params
	Plan
	// Xs and Ys are the values of the two axes.
	Xs, Ys []float64

	known bool
	cells []atomic.Pointer[Cell]
	done  atomic.Int64
}

// New returns a sweep with no cell computed. The plan must pass [Plan.Check] once its axes are filled in.
func New(file *nlp.File, base solver.Params, plan Plan) *Grid {
	plan = plan.For(base.Method)
	g := &Grid{
		File: file, Base: base, Plan: plan, Xs: plan.X.Values(), Ys: plan.Y.Values(),
		cells: make([]atomic.Pointer[Cell], plan.X.Count*plan.Y.Count),
	}
	g.known = file.AsWritten().Optimum != nil
	for _, corner := range [][2]int{{0, 0}, {len(g.Xs) - 1, len(g.Ys) - 1}} { // one of them is not as written
		if file, _, err := g.Setup(corner[0], corner[1]); err == nil && file.Optimum == nil {
			g.known = false
		}
	}
	return g
}

// KnowsOptimum reports whether the text states f* for the problem of every cell.
func (g *Grid) KnowsOptimum() bool { return g.known }

// Size returns the number of cells.
func (g *Grid) Size() int { return len(g.cells) }

// Done returns the number of cells that are computed.
func (g *Grid) Done() int { return int(g.done.Load()) }

// At returns the cell for Xs[i] and Ys[j], or nil while it is not computed.
func (g *Grid) At(i, j int) *Cell { return g.cells[j*len(g.Xs)+i].Load() }

// Params returns the parameters of a cell's run.
func (g *Grid) Params(i, j int) solver.Params { return g.With(g.Base, g.Xs[i], g.Ys[j]) }

// Setup returns the problem and the parameters of a cell. The error is for a value
// of a constant with which the text makes no sense.
func (g *Grid) Setup(i, j int) (*nlp.File, solver.Params, error) {
	file, err := g.File.With(g.Constants(g.Xs[i], g.Ys[j]))
	params := g.Params(i, j)
	if err == nil && len(file.Problem.Start) != len(g.File.Problem.Start) {
		params.Start = nil
	}
	return file, params, err
}

func (g *Grid) solve(ctx context.Context, i, j int) (*Cell, error) {
	file, params, err := g.Setup(i, j)
	if err != nil {
		nan := math.NaN()
		message, _, _ := strings.Cut(err.Error(), "\n")
		return &Cell{Status: solver.Undefined, Message: message, F: nan, Violation: nan, Bound: nan, Optimum: nan}, ctx.Err()
	}
	began := time.Now()
	run, err := solver.Solve(ctx, file.Problem, params)
	if err != nil {
		return nil, err
	}
	cell := summarize(file, run, time.Since(began))
	if g.X.Constant != "" {
		cell.problem[0] = i
	}
	if g.Y.Constant != "" {
		cell.problem[1] = j
	}
	return cell, nil
}

// Each visits the computed cells, row by row.
func (g *Grid) Each(visit func(i, j int, c *Cell)) {
	for n := range g.cells {
		if c := g.cells[n].Load(); c != nil {
			visit(n%len(g.Xs), n/len(g.Xs), c)
		}
	}
}

// Fill computes the cells that are missing, so it may be called again after ctx
// was cancelled. Each worker calls progress after each cell.
func (g *Grid) Fill(ctx context.Context, progress func(done int)) error {
	order := coarseToFine(len(g.Xs), len(g.Ys))
	return parallel.Each(ctx, len(order), func(ctx context.Context, turn int) error {
		n := order[turn]
		if g.cells[n].Load() != nil {
			return nil
		}
		cell, err := g.solve(ctx, n%len(g.Xs), n/len(g.Xs))
		// A worker of a cancelled Fill may have got there first.
		if err == nil && g.cells[n].CompareAndSwap(nil, cell) {
			progress(int(g.done.Add(1)))
		}
		return err
	})
}

// coarseToFine lists the cells on every 2^p-th row and column, for falling p.
func coarseToFine(cols, rows int) []int {
	order := append(make([]int, 0, cols*rows), 0)
	for stride := 1 << bits.Len(uint(max(cols, rows))); stride > 0; stride /= 2 {
		for j := 0; j < rows; j += stride {
			for i := 0; i < cols; i += stride {
				if (i|j)&stride != 0 { // else a coarser grid has it
					order = append(order, j*cols+i)
				}
			}
		}
	}
	return order
}
