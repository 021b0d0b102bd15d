package constants

import (
	"math"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
)

// Price is the rate, at one point, at which the best value of a problem follows one of its constants.
//
// By the envelope theorem that rate is the derivative of the Lagrangian by the constant,
// with x and the multipliers held still. For the budget b of g(x) ≤ b it is the
// constraint's multiplier, up to its sign: the shadow price.
type Price struct {
	// Rate is the derivative of the objective as written. It is NaN where it cannot be found.
	Rate float64
	// Constraint names the one whose multiplier is all of the rate, if there is one.
	Constraint string
}

// PriceOf returns the price of a constant at the minimizer x, whose m multipliers are given.
func PriceOf(file *nlp.File, constant string, x, multipliers []float64) Price {
	c, err := file.Constant(constant)
	if err != nil || c.Whole || len(multipliers) != file.Problem.M() {
		return Price{Rate: math.NaN()}
	}
	// The multipliers are those of the minimum of −f, if f is maximized.
	sense, step := 1.0, 1e-6*max(math.Abs(c.Value), math.Abs(c.Written)/1000)
	if file.Problem.Maximize {
		sense = -1
	}
	if step == 0 {
		step = 1e-6
	}
	var f, at [2]float64
	var g [2][]float64
	for side, value := range []float64{c.Value - step, c.Value + step} {
		near, err := file.With(map[string]float64{c.Name: value})
		if err != nil || len(near.Problem.Start) != len(x) || near.Problem.M() != len(multipliers) {
			near, value = file, c.Value // at the end of its range the difference is one-sided
		}
		point := near.Problem.At(x)
		f[side], g[side], at[side] = point.F, file.Problem.Fold(point.G), value
	}
	p := Price{Rate: (f[1] - f[0]) / (at[1] - at[0])}
	alone := p.Rate == 0
	for i, lambda := range file.Problem.FoldMultipliers(multipliers) {
		slope := (g[1][i] - g[0][i]) / (at[1] - at[0])
		if slope == 0 || lambda == 0 {
			continue
		}
		p.Rate, p.Constraint = p.Rate+sense*lambda*slope, ""
		if alone && math.Abs(math.Abs(slope)-1) < 1e-6 {
			p.Constraint = file.Problem.ConstraintName(i)
		}
		alone = false
	}
	return p
}

// PriceOfRun returns the price at the answer of a run. There is none unless its multipliers
// exist and are unique, for then the rate may differ up and down.
func PriceOfRun(file *nlp.File, constant string, run *solver.Run) Price {
	if _, many := run.Notes.Find(solver.NoteManyMultipliers); many {
		return Price{Rate: math.NaN()}
	}
	return PriceOf(file, constant, run.Best.X, run.Multipliers)
}
