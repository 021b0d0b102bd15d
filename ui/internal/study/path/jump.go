package path

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// findJumps tells leaps from steps that are only long. Halving the parameter's
// step shortens a continuous stretch, and leaves a jump as long as it was.
func (f *follower) findJumps() {
	start, reach := f.Points[0].Run.Start.X, 0.0
	for _, p := range f.Points {
		if !p.RanAway {
			reach = max(reach, floats.Distance(p.X, start, 2))
		}
	}
	for i := 1; i < len(f.Points); i++ {
		a, b := f.Points[i-1], f.Points[i]
		whole := distance(a, b)
		size := max(floats.Norm(a.X, 2), floats.Norm(start, 2), 1e-5)
		noise := 1e-4 * min(max(reach, 1e-5*size), size)
		if !(whole > noise) || f.straight(i-1) && f.straight(i) {
			continue
		}
		f.Points[i].Jump = f.jumpWithin(a, b, whole, max(min(1e-4, apart(f.Over, a.At, b.At)/200), 1e-15))
	}
}

// jumpWithin looks for a jump in a part of a step whose length is whole. It goes
// into the longer half, and also the other while that is a good part of the step,
// until the parameter has changed by no more than the width.
func (f *follower) jumpWithin(a, b Point, whole, width float64) *Jump {
	// A leap much longer than the step leads to a well that the path does not visit.
	if length := distance(a, b); !(length > whole/16 && length < 2*whole) {
		return nil
	}
	if apart(f.Over, a.At, b.At) <= width {
		return &Jump{a, b}
	}
	mid := f.halfway(a, b)
	if mid.RanAway {
		return &Jump{a, b}
	}
	long, short := Jump{a, mid}, Jump{mid, b}
	if distance(mid, b) > distance(a, mid) {
		long, short = short, long
	}
	if jump := f.jumpWithin(long.From, long.To, whole, width); jump != nil || !(distance(short.From, short.To) > whole/5) {
		return jump
	}
	return f.jumpWithin(short.From, short.To, whole, width)
}

// distance is NaN unless both points have a minimizer.
func distance(a, b Point) float64 {
	if a.RanAway || b.RanAway {
		return math.NaN()
	}
	return floats.Distance(a.X, b.X, 2)
}

// straight reports whether the steps to and from point i are much alike.
func (p *Path) straight(i int) bool {
	if i == 0 || i == len(p.Points)-1 || p.Points[i].Jump != nil {
		return false
	}
	a, b, c := p.Points[i-1], p.Points[i], p.Points[i+1]
	bend := 0.0
	for j := range b.X {
		bend = math.Hypot(bend, a.X[j]-2*b.X[j]+c.X[j])
	}
	return bend < min(distance(a, b), distance(b, c))/4
}
