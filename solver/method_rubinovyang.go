package solver

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

var rubinovYangMethod = method{
	name:    RubinovYang,
	formula: "[f^v + q·Σ (g⁺)^v]^(1/v)",
	summary: "Rubinov and Yang's nonlinear penalty: it takes the power of f as well, so it needs f > 0.",
	ignores: []string{"eps", "eta"},
	penalty: func(w weights) penalty { return rubinovYang{lowerOrder{w}} },
	combine: func(f, penalty, v float64) (phi, onF, onPenalty float64) {
		power := math.Pow(f, v)
		phi = math.Pow(power+penalty, 1/v)
		onPenalty = phi / (v * (power + penalty))
		return phi, onPenalty * v * power / f, onPenalty
	},
	objection: func(r *Run) string {
		if f := r.Problem.sense() * r.Start.F; f <= 0 {
			return fmt.Sprintf("The minimized f is %s at the start. %s", figure(f), needsPositive)
		}
		return ""
	},
}

const needsPositive = "Rubinov and Yang's penalty takes f^v, so it needs f > 0: add a constant to f, or choose another method."

// rubinovYang has the minimizers of f^v + q·Σ (g⁺)^v, since the outer power is
// increasing. That is the lower order penalty on the objective f^v.
type rubinovYang struct{ lowerOrder }

// transform returns the problem with the objective f^v, whose domain is f > 0.
func (p rubinovYang) transform(problem *wall.Problem) *wall.Problem {
	f, v := problem.Objective, p.v
	power := wall.Function{
		Value: func(x []float64) float64 { return math.Pow(f.Value(x), v) },
		Gradient: func(grad, x []float64) {
			f.Gradient(grad, x)
			floats.Scale(v*math.Pow(f.Value(x), v-1), grad)
		},
		AddHessian: func(hess *mat.SymDense, weight float64, x []float64) {
			value, grad := f.Value(x), make([]float64, len(x))
			f.AddHessian(hess, weight*v*math.Pow(value, v-1), x)
			f.Gradient(grad, x)
			hess.SymRankOne(hess, weight*v*(v-1)*math.Pow(value, v-2), mat.NewVecDense(len(x), grad))
		},
	}
	return &wall.Problem{Objective: power, Constraints: problem.Constraints, Domain: append(slices.Clip(problem.Domain), negated(f))}
}

// rescale turns multipliers for the objective f^v into multipliers for f.
func (p rubinovYang) rescale(lambda []float64, f float64) {
	floats.Scale(math.Pow(f, 1-p.v)/p.v, lambda)
}
