package solver

import (
	"slices"

	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// restore descends from p on Σ (g_i⁺/size_i)², among the points where f has a
// value. Only the rows that counts accepts are in the sum; nil accepts all.
// It aims inside each inequality that p has reached, by depth times its size.
func (w *workspace) restore(p Point, counts []bool, depth float64) minimum {
	room, size := make([]float64, len(p.G)), w.sizesAt(p).g
	for i, g := range p.G {
		if g > -depth*size[i] && !w.owner(i).Equality {
			room[i] = -depth * size[i]
		}
	}
	for i, counted := range counts {
		if !counted {
			room[i] = 1e200
		}
	}
	return w.minimize(w.aimless(), rescale(quadratic{1}, room, size), p.X, nil)
}

// restoreAfar restores the end of a runaway. There some variables may have shrunk far
// below their units, as y does along xy = 1, so it goes on with their own sizes.
func (w *workspace) restoreAfar(p Point) minimum {
	far := w.restore(p, nil, 0)
	defer copy(w.unit, slices.Clone(w.unit))
	for try := 0; try < 8 && !far.feasible && far.Outcome == wall.Minimum; try++ {
		before := slices.Clone(w.unit)
		for j, unit := range units(far.X) {
			w.unit[j] = min(w.unit[j], unit)
		}
		if slices.Equal(w.unit, before) {
			break
		}
		far = w.restore(far.at, nil, 0)
	}
	return far
}

// aimless returns the stages with an objective that is 0 wherever f has a value.
func (w *workspace) aimless() []*wall.Problem {
	stages := make([]*wall.Problem, len(w.stages))
	for i, stage := range w.stages {
		stages[i] = &wall.Problem{Objective: zero(stage.Objective.Value), Constraints: stage.Constraints, Domain: stage.Domain, Unit: stage.Unit}
	}
	return stages
}

// zero returns the function that is 0 wherever f has a value.
func zero(f func(x []float64) float64) wall.Function {
	return wall.Function{
		Value:    func(x []float64) float64 { return 0 * f(x) },
		Gradient: func(grad, _ []float64) { clear(grad) },
		Linear:   true,
	}
}
