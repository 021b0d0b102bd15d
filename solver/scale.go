package solver

import (
	"math"
	"slices"
)

// Every test behind a verdict compares like with like, so that it holds in any units.
//
// A variable's length is |x_j|. One that passes through 0 has no length of its own,
// so it is at least the variable's unit, which the start suggests. A function's size
// is how much it changes over those lengths.

const smallestUnit = 1e-100

// units returns |x⁰_j|, but at most 1, and 1 for a start of 0.
func units(start []float64) []float64 {
	unit := make([]float64, len(start))
	for j, x := range start {
		if unit[j] = min(1, math.Abs(x)); unit[j] < smallestUnit {
			unit[j] = 1
		}
	}
	return unit
}

// refineUnits lowers the units of variables that are tiny at p because a boundary is:
// with them at 0, a row that pushes x is left with a constant as small as its terms.
// Or else the row is far from met, and only their units make that pass for rounding.
func (w *workspace) refineUnits(m minimum) (changed bool) {
	p := m.at
	var origin []float64
	for j, x := range p.X {
		if x != 0 && math.Abs(x) < 1e-3*w.unit[j] {
			if origin == nil {
				origin = slices.Clone(p.X)
			}
			origin[j] = 0
		}
	}
	if origin == nil {
		return false
	}
	for i, constant := range w.at(origin).G {
		if constant == 0 || m.Lambda[i] == 0 {
			continue
		}
		blurred := !m.feasible && p.G[i] > 0 && p.G[i] <= 32*m.Noise[i] && w.farFrom(p) == i
		a := w.slope(i, p.X)
		size := 10 * terms(a, p.X)
		if tiny := terms(a, origin) == 0 && math.Abs(p.G[i]) <= size && !(finite(constant) && math.Abs(constant) > size); !tiny && !blurred {
			continue
		}
		for j, x := range p.X {
			if a[j] != 0 && x != origin[j] {
				w.unit[j], changed = max(math.Abs(x), smallestUnit), true
			}
		}
	}
	return changed
}

func (w *workspace) length(x []float64, j int) float64 { return max(w.unit[j], math.Abs(x[j])) }

// beside returns x moved by up to the given share of each length, in a direction
// with no symmetry for a problem to share.
func (w *workspace) beside(x []float64, share float64) []float64 {
	y := make([]float64, len(x))
	for j := range x {
		_, spin := math.Modf(float64(j) * math.Phi)
		y[j] = x[j] + share*(1-0.8*spin)*w.length(x, j)
	}
	return y
}

// near reports whether y differs from x by at most the given share of each length.
func (w *workspace) near(x, y []float64, share float64) bool {
	for j := range x {
		if math.Abs(y[j]-x[j]) > share*w.length(x, j) {
			return false
		}
	}
	return true
}

// span returns Σ |a_j|·length_j: the size of a linear function with the gradient a.
func (w *workspace) span(a, x []float64) float64 {
	sum := 0.0
	for j, slope := range a {
		if slope != 0 {
			sum += math.Abs(slope) * w.length(x, j)
		}
	}
	return sum
}

// terms returns Σ |a_j·x_j|, which is about the size of the terms in a formula
// with the gradient a.
func terms(a, x []float64) float64 {
	sum := 0.0
	for j, slope := range a {
		if x[j] != 0 {
			sum += math.Abs(slope * x[j])
		}
	}
	return sum
}

// sizes holds those of f and of the m rows at one point. All are positive.
type sizes struct {
	f float64
	g []float64
}

// sizesAt measures the functions by their values and slopes at p and, since both
// may vanish, by the lesser of their changes toward two points beside it.
func (w *workspace) sizesAt(p Point) sizes {
	ahead, behind := w.at(w.beside(p.X, 0.1)), w.at(w.beside(p.X, -0.1))
	size := func(value, ahead, behind float64, a []float64) float64 {
		size := 0.0
		for _, measure := range []float64{value, w.span(a, p.X), 10 * min(math.Abs(ahead-value), math.Abs(behind-value))} {
			if finite(measure) {
				size = max(size, math.Abs(measure))
			}
		}
		if size < 1e-150 {
			return 1
		}
		return size
	}
	s := sizes{f: size(p.F, ahead.F, behind.F, w.gradient(p.X)), g: make([]float64, len(p.G))}
	for i, g := range p.G {
		s.g[i] = size(g, ahead.G[i], behind.G[i], w.slope(i, p.X))
	}
	return s
}

// gain returns by how much f is better at the rival than at last, or 0 if by too little to tell.
func (w *workspace) gain(last Point, c rival) float64 {
	gain, doubt := w.problem.sense()*(last.F-c.F), 1e-6*math.Abs(last.F)+c.doubt
	if !(gain > doubt) {
		return 0
	}
	// An f that is on its way to 0 has no digits to gain, and only its size can tell.
	share := 1e-8
	if gain < 0.01*math.Abs(last.F) {
		share = 1e-13
	}
	if gain < doubt+share*min(w.sizesAt(last).f, w.sizesAt(c.Point).f) {
		return 0
	}
	return gain
}
