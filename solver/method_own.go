package solver

import (
	"errors"
	"fmt"
	"sync"

	"github.com/penaltylab/penaltylab/solver/internal/profile"
	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// OwnPenalty is the p of the method [Own]. Package nlp makes one from a formula.
// It must be safe for concurrent use.
type OwnPenalty interface {
	// At returns p(u) and its first two derivatives by u, or NaN where p has no value.
	At(u, eps, v float64) (value, first, second float64)
	// Uses reports whether p depends on "eps", or on "v".
	Uses(name string) bool
	// String returns the formula.
	String() string
}

var ownMethod = method{
	name:    Own,
	formula: "f + q·Σ p(g)",
	summary: "A penalty p(u) of your own. The run stops when x is feasible and p no longer holds it back from any boundary.",
	penalty: newOwn,
	joint:   true,
	objection: func(r *Run) string {
		p := r.Params
		if flaw := profile.Flaw(fix(p.Penalty, p.Eps, p.V), p.Eps); flaw != "" {
			return fmt.Sprintf("At eps = %s and v = %s the formula is no penalty: %s.", figure(p.Eps), figure(p.V), flaw)
		}
		return ""
	},
	// A p that rises before the boundary keeps x feasible, but short of the solution.
	// For a convex problem, Σ λ_i·(−g_i) bounds f(x_k) − f*.
	finished: func(r *Run, it *Iteration) bool {
		gap := 0.0
		for i, g := range it.G {
			if g < -max(r.Params.Tol, 1e-10) {
				gap -= it.Multipliers[i] * g
			}
		}
		return it.Violation() <= r.Params.Tol && gap <= r.Params.Tol
	},
}

// fix returns p as a function of u alone.
func fix(p OwnPenalty, eps, v float64) profile.Func {
	return func(u float64) (value, first, second float64) { return p.At(u, eps, v) }
}

// validatePenalty refuses a formula that is no penalty, whatever ε and v. One that
// fails only for some is left to the method's objection, so that sliders may pass them.
func (p Params) validatePenalty() error {
	if p.Method != Own {
		return nil
	}
	if p.Penalty == nil {
		return errors.New(`method = "own" needs a formula: give penalty, such as max(0, u)^3`)
	}
	flaw := profile.Flaw(fix(p.Penalty, p.Eps, p.V), p.Eps)
	if flaw == "" {
		return nil
	}
	for _, eps := range []float64{1e-3, 0.1, 2} {
		for _, v := range []float64{0.25, 0.5, 2.0 / 3} {
			if profile.Flaw(fix(p.Penalty, eps, v), eps) == "" {
				return nil
			}
		}
	}
	return fmt.Errorf("penalty = %q is no penalty: %s", p.Penalty, flaw)
}

// own is q·Σ p(g) for a p that is known only by its values and derivatives.
type own struct {
	q float64
	p profile.Func
	// rows is what the Newton solver sees of each row.
	rows []*ownRow
}

type ownRow struct {
	p       profile.Func
	profile func() *profile.Profile
}

func newOwn(w weights) penalty {
	row := func(p profile.Func) *ownRow {
		return &ownRow{p, sync.OnceValue(func() *profile.Profile { return profile.New(p, w.q, w.eps) })}
	}
	p := own{q: w.q, p: fix(w.own, w.eps, w.v)}
	single, paired := row(p.p), row(p.p.Paired())
	for _, c := range w.constraints {
		if c.Equality {
			p.rows = append(p.rows, paired, paired)
		} else {
			p.rows = append(p.rows, single)
		}
	}
	return p
}

func (p own) term(u float64) (value, slope float64) {
	value, _, _ = p.p(u)
	_, slope, _ = p.p.Before(u)
	return value, slope
}

func (p own) sum(g []float64) float64 {
	sum := 0.0
	for _, u := range g {
		value, _, _ := p.p(u)
		sum += value
	}
	return sum
}

func (p own) Value(g []float64) float64 {
	sum := 0.0
	for i, u := range g {
		value, _, _ := p.rows[i].p(u)
		sum += value
	}
	return p.q * sum
}

func (p own) Walls(walls []wall.Wall, g, lambda []float64) {
	for i, u := range g {
		walls[i] = p.rows[i].profile().Wall(u, lambda[i])
	}
}

func (p own) curvature(row int, u, slope float64) float64 {
	return p.rows[row].profile().Curvature(u, slope)
}
