// Package sweep solves one problem for every pair of values of two parameters.
// It uses all cores and works from coarse to fine, so that a picture of the whole
// plane is there early.
package sweep

import (
	"context"
	"math"
	"math/bits"
	"sync/atomic"
	"time"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/parallel"
)

// Cell is what a sweep keeps of one run: its answer and its cost, not its iterations.
type Cell struct {
	Status             solver.Status
	Message            string
	X, Multipliers     []float64
	F, Violation       float64
	Bound              float64 // of Theorem 1.1 at the last iteration, or NaN
	Outer, Evaluations int
	Took               time.Duration
}

func summarize(run *solver.Run, took time.Duration) *Cell {
	c := &Cell{
		Status: run.Status, Message: run.Message, X: run.Best.X, Multipliers: run.Multipliers,
		F: run.Best.F, Violation: run.Best.Violation(), Bound: math.NaN(),
		Outer: len(run.Iterations), Evaluations: run.Evaluations, Took: took,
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

	cells []atomic.Pointer[Cell]
	done  atomic.Int64
}

// New returns a sweep with no cell computed. The plan must pass [Plan.Check] once its axes are filled in.
func New(file *nlp.File, base solver.Params, plan Plan) *Grid {
	plan = plan.For(base.Method)
	return &Grid{
		File: file, Base: base, Plan: plan, Xs: plan.X.Values(), Ys: plan.Y.Values(),
		cells: make([]atomic.Pointer[Cell], plan.X.Count*plan.Y.Count),
	}
}

// Size returns the number of cells.
func (g *Grid) Size() int { return len(g.cells) }

// Done returns the number of cells that are computed.
func (g *Grid) Done() int { return int(g.done.Load()) }

// At returns the cell for Xs[i] and Ys[j], or nil while it is not computed.
func (g *Grid) At(i, j int) *Cell { return g.cells[j*len(g.Xs)+i].Load() }

// Params returns the parameters of a cell's run.
func (g *Grid) Params(i, j int) solver.Params { return g.With(g.Base, g.Xs[i], g.Ys[j]) }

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
		began := time.Now()
		run, err := solver.Solve(ctx, g.File.Problem, g.Params(n%len(g.Xs), n/len(g.Xs)))
		// A worker of a cancelled Fill may have got there first.
		if err == nil && g.cells[n].CompareAndSwap(nil, summarize(run, time.Since(began))) {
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
