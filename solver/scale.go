package solver

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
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

// nearness is the share of x by which a boundary may be off and still count as reached.
func (w *workspace) nearness() float64 { return max(1e-7, 10*w.params.Tol) }

// roundingLevel is the share of a constraint's size that may be rounding error.
const roundingLevel = 1e-13

// feasible reports whether p is within tol, and also near the feasible set.
func (w *workspace) feasible(p Point) bool { return w.withinTol(p) && w.farFrom(p) < 0 }

// withinTol reports whether each row is at most tol, or else at its rounding level.
func (w *workspace) withinTol(p Point) bool {
	for i, g := range p.G {
		if !(g <= w.params.Tol || w.rounds(p, i)) {
			return false
		}
	}
	return true
}

// rounds reports whether rounding may account for row i's violation. Beside a pole the
// slope overstates the row's size, so a real change must bear it out.
func (w *workspace) rounds(p Point, i int) bool {
	g, c := p.G[i], w.owner(i)
	if !(g <= roundingLevel*w.span(w.slope(i, p.X), p.X)) {
		return false
	}
	return c.Linear || !(g > 1e-6*math.Abs(c.Value(w.beside(p.X, 1e-3))-c.Value(p.X)))
}

// farFrom returns a row whose boundary p has not reached, or −1 if there is none.
//
// A boundary is reached if changing each x_j by a tiny share of itself would mend
// the row. No such change takes x_j to 0, as x ≥ 0 may ask. So a variable that is
// tiny beside its unit may also become 0, provided that all rows then hold. That
// tells x ≥ 0 from x ≥ 1e-12, and from x ≥ 0 together with 1/x ≤ 10.
func (w *workspace) farFrom(p Point) int {
	near, first := w.nearness(), -1
	for y := p; ; {
		var zeroed []float64
		far := false
		for i, g := range y.G {
			if g <= 0 {
				continue
			}
			a := w.slope(i, y.X)
			if finite(g) && (g <= near*terms(a, y.X) || w.atCusp(y, i, a)) {
				continue
			}
			if far = true; first < 0 {
				first = i
			}
			for j, x := range y.X {
				if a[j] != 0 && x != 0 && math.Abs(x) <= near*w.unit[j] {
					if zeroed == nil {
						zeroed = slices.Clone(y.X)
					}
					zeroed[j] = 0
				}
			}
		}
		switch {
		case zeroed != nil:
			y = w.at(zeroed)
		case far, first >= 0 && w.felt(p, y):
			return first
		default:
			return w.pole(p)
		}
	}
}

// pole returns a row whose violation, however slight, puts p beyond a pole of f, or −1.
// With x ≥ 0 broken by 1e-9, 1/x is lower than at any feasible point. A thousand times
// as far out, such an f has changed by much of itself, but far less than its slope foretold.
func (w *workspace) pole(p Point) int {
	if p.Violation() == 0 {
		return -1
	}
	grad := w.gradient(p.X)
	for i, g := range p.G {
		if g <= 0 || w.owner(i).Equality {
			continue
		}
		a := w.slope(i, p.X)
		stride := 1e3 * g / floats.Dot(a, a)
		if foretold := math.Abs(stride * floats.Dot(grad, a)); foretold > 10*math.Abs(p.F) {
			change := math.Abs(w.at(floats.AddScaledTo(a, p.X, stride, a)).F - p.F)
			if change > 0.01*math.Abs(p.F) && change < 0.03*foretold {
				return i
			}
		}
	}
	return -1
}

// atCusp reports whether row i, with gradient a, is as nearly met as rounding lets
// it be, given that its slope vanishes on the boundary. It leaves a as it was.
func (w *workspace) atCusp(p Point, i int, a []float64) bool {
	size := terms(a, p.X)
	if !(p.G[i] <= min(1e-3*size, 100*roundingLevel*w.span(a, p.X))) {
		return false
	}
	defer w.slope(i, p.X)
	return terms(w.slope(i, w.beside(p.X, 0.01)), p.X) > 4*size
}

// felt reports whether some function notices that variables of p have become 0 in y.
// The unit is only a guess, and the functions that share a variable know better.
// They may all vanish too, so far below the unit they are no longer asked.
func (w *workspace) felt(p, y Point) bool {
	share, slight := w.nearness()/10, true
	for j, x := range p.X {
		slight = slight && math.Abs(x-y.X[j]) <= 1e-3*share*w.unit[j]
	}
	if slight {
		return false
	}
	notices := func(before, after, atStart float64, slope func() []float64) bool {
		change, size := math.Abs(after-before), max(math.Abs(after), math.Abs(atStart))
		if !(change > share*size) {
			return false
		}
		size = max(size, terms(slope(), y.X))
		return size > 0 && change > share*size
	}
	for i := range p.G {
		if notices(p.G[i], y.G[i], w.start.G[i], func() []float64 { return w.slope(i, y.X) }) {
			return true
		}
	}
	return notices(p.F, y.F, w.start.F, func() []float64 { return w.gradient(y.X) })
}

// active reports whether row i, with gradient a, is not clearly slack at p.
func (w *workspace) active(p Point, i int, a []float64) bool {
	return p.G[i] >= -w.nearness()*w.span(a, p.X)
}
