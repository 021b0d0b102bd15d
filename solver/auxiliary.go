package solver

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// The objective and the penalties of the side problems that verdicts and restarts solve.

// rigid returns a penalty that is exact where f and the multipliers have about
// these sizes. The lower order penalty is so at every strict local solution.
func rigid(f float64, lambda []float64) lowerOrder {
	return lowerOrder{weights{q: 1e3 * max(1, math.Abs(f), floats.Norm(lambda, 1)), v: 0.5}}
}

// zero returns the function that is 0 wherever f has a value.
func zero(f func(x []float64) float64) wall.Function {
	return wall.Function{
		Value:    func(x []float64) float64 { return 0 * f(x) },
		Gradient: func(grad, _ []float64) { clear(grad) },
		Linear:   true,
	}
}

// relaxed applies a penalty to the constraints g_i ≤ by[i].
type relaxed struct {
	wall.Penalty
	by, u []float64
}

func relax(p wall.Penalty, by []float64) relaxed { return relaxed{p, by, make([]float64, len(by))} }

func (p relaxed) shifted(g []float64) []float64 { return floats.SubTo(p.u, g, p.by) }

func (p relaxed) Value(g []float64) float64 { return p.Penalty.Value(p.shifted(g)) }

func (p relaxed) Walls(walls []wall.Wall, g, lambda []float64) {
	p.Penalty.Walls(walls, p.shifted(g), lambda)
	for i := range walls {
		walls[i].Knee += p.by[i]
	}
}
