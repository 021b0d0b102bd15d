package solver

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distmv"
	"gonum.org/v1/gonum/stat/samplemv"

	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// spreadSize is the number of starts of a global search. Example 3.3 has about
// 36 wells within its bounds, and a feasible one ends the run at once.
const spreadSize = 48

// bounds returns the limits that constraints put on single variables.
func (w *workspace) bounds() (lo, hi []float64) {
	n := len(w.start.X)
	lo, hi = slices.Repeat([]float64{math.Inf(-1)}, n), slices.Repeat([]float64{math.Inf(1)}, n)
	for _, c := range w.sharpest().Constraints {
		j, limit, upper, isBound := w.bound(c)
		if isBound && (upper || c.Equality) {
			hi[j] = min(hi[j], limit)
		}
		if isBound && (!upper || c.Equality) {
			lo[j] = max(lo[j], limit)
		}
	}
	return lo, hi
}

// bound reads c as a limit on the single variable x[j], if it is one.
func (w *workspace) bound(c wall.Constraint) (j int, limit float64, upper, isBound bool) {
	if !c.Linear {
		return 0, 0, false, false
	}
	origin, grad := make([]float64, len(w.start.X)), w.row
	c.Gradient(grad, origin)
	nonzero := func(a float64) bool { return a != 0 }
	if j = slices.IndexFunc(grad, nonzero); j < 0 || slices.ContainsFunc(grad[j+1:], nonzero) {
		return 0, 0, false, false
	}
	return j, 0 - c.Value(origin)/grad[j], grad[j] > 0, true
}

func (w *workspace) spreadPoints() [][]float64 {
	if w.spread == nil {
		w.spread = w.halton(spreadSize)
	}
	return w.spread
}

// halton returns the first points of a Halton sequence within the bounds. Where a
// bound is missing they reach 1/2, 2, 10 or 100 times the size of the start.
func (w *workspace) halton(count int) (points [][]float64) {
	lo, hi := w.bounds()
	dimensions := min(len(lo), 1000) // gonum has no more primes
	unit := mat.NewDense(count, dimensions, nil)
	samplemv.Halton{Kind: samplemv.Owen, Q: distmv.NewUnitUniform(dimensions, nil), Src: rand.NewPCG(1, 1)}.Sample(unit)
	for i := range count {
		// An irrational stride shares no period with the sequence.
		x, scope := make([]float64, len(lo)), []float64{2, 10, 0.5, 100}[int(4*math.Sqrt2*float64(i))%4]
		for j := range x {
			left, right := lo[j], hi[j]
			if math.IsInf(right-left, 0) {
				centre := min(max(w.start.X[j], left), right)
				reach := scope * max(1, math.Abs(centre))
				left, right = max(left, centre-reach), min(right, centre+reach)
			}
			x[j] = left + (right-left)*unit.At(i, j%dimensions)
		}
		points = append(points, x)
	}
	return points
}

// around returns two points on opposite sides of x, mirrored at the bounds that they break.
func (w *workspace) around(x []float64, share float64) [][]float64 {
	lo, hi := w.bounds()
	points := [][]float64{w.beside(x, share), w.beside(x, -share)}
	for _, y := range points {
		for j := range y {
			y[j] = 2*min(max(y[j], lo[j]), hi[j]) - y[j]
		}
	}
	return points
}

// crossed returns x with some coordinates from a spread point, others for each round and i.
func (w *workspace) crossed(x []float64, round, i int) []float64 {
	random := rand.New(rand.NewPCG(uint64(round), uint64(i)))
	x, other := slices.Clone(x), w.spreadPoints()[random.IntN(spreadSize)]
	for _, j := range random.Perm(len(x))[:1+random.IntN(1+random.IntN(len(x)))] {
		x[j] = other[j]
	}
	return x
}

// feasibilityStarts returns where to look for a feasible point: the spread, and
// a few starts of much greater size, for a feasible set so remote that rounding
// hides the way to it. Large problems get fewer, since each costs as n³.
func (w *workspace) feasibilityStarts() [][]float64 {
	count := min(max(600/len(w.start.X), 4), spreadSize)
	points := slices.Clone(w.spreadPoints()[:count])
	for i, x := range points[:count/4] {
		points = append(points, floats.ScaleTo(slices.Clone(x), math.Pow(1e3, float64(1+i%4)), x))
	}
	return points
}

// descendFromNearby looks for a way out of a start where φ has no value or no
// gradient, and descends from the first that it finds.
func (w *workspace) descendFromNearby(merit Merit, start []float64) minimum {
	lo, hi := w.bounds()
	shifted := func(by float64) []float64 {
		x := make([]float64, len(start))
		for j := range x {
			inside := min(max(start[j], lo[j]), hi[j])
			x[j] = min(max(inside+by*min(max(1, math.Abs(inside)), hi[j]-lo[j]), lo[j]), hi[j])
		}
		return x
	}
	candidates := [][]float64{shifted(0), w.enterDomain(shifted(0)), shifted(0.1), shifted(-0.1)}
	phi := func(x []float64) float64 {
		p := w.at(x)
		return merit.Value(p.F, p.G)
	}
	lower := func(x, y []float64) int { return cmp.Compare(phi(x), phi(y)) }
	candidates = append(candidates, slices.SortedStableFunc(slices.Values(w.spreadPoints()), lower)...)
	for _, by := range []float64{1e2, -1e2, 1e4, -1e4, 1e6, -1e6} {
		candidates = append(candidates, shifted(by), w.enterDomain(shifted(by)))
	}
	var found minimum
	for _, x := range candidates {
		if found = w.descend(merit, x, nil); found.Outcome != wall.Undefined {
			found.entry = x
			return found.after(start)
		}
	}
	return found
}

// defined evaluates the problem at x or, if a formula has no value there, further inside its domain.
func (w *workspace) defined(x []float64) Point {
	if p := w.at(x); finite(p.F) && allFinite(p.G) || len(w.problem.Domain) == 0 {
		return p
	}
	return w.at(w.enterDomain(x))
}

// enterDomain moves x toward where all functions of the domain are below −0.1.
// One that has no value yet waits until the others have given it one.
func (w *workspace) enterDomain(x []float64) []float64 {
	for range 3 {
		edges := &wall.Problem{Objective: zero(func([]float64) float64 { return 0 })}
		for _, edge := range w.sharpest().Domain {
			if finite(edge.Value(x)) {
				edges.Constraints = append(edges.Constraints, wall.Constraint{Function: edge})
			}
		}
		depth := slices.Repeat([]float64{-0.1}, len(edges.Constraints))
		x = wall.New(edges, len(x)).Minimize(w.ctx, edges, rescale(quadratic{1}, depth, nil), x, nil, 0).X
		if len(edges.Constraints) == len(w.problem.Domain) {
			break
		}
	}
	return x
}
