package solver

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// When a point counts as feasible, and as lying on a boundary.

// OnBoundary reports for each constraint whether p lies on its boundary, as judged
// on the scale that the verdict uses, and so in any units.
func (r *Run) OnBoundary(p Point) []bool {
	w := newWorkspace(context.Background(), r)
	feasible := w.feasible(p)
	on := make([]bool, len(r.Problem.Constraints))
	for i, g := range p.G {
		switch a := w.slope(i, p.X); {
		case g > 0:
			on[w.owners[i]] = feasible || g <= min(w.params.Tol, w.nearness()*w.span(a, p.X)) || w.rounds(p, i)
		case g == 0, !w.owner(i).Equality: // an equality's other row speaks for it
			on[w.owners[i]] = w.active(p, i, a)
		}
	}
	return on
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
