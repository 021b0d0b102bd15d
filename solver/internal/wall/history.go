package wall

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// history is the list of accepted points. It tells a runaway from x and f,
// never from φ, which the dips of a penalty can make hugely negative in a good run.
type history struct {
	x     []float64 // all points, one after the other
	marks []mark
	// size is that of f at the first point.
	size float64
}

type mark struct {
	f, phi float64
	reach  float64 // max(1, ‖x‖∞)
	gap    float64 // the distance to the nearest fence
	beyond bool    // whether x is far beyond a wall
}

// depth grows steadily on a journey toward infinity or toward a fence.
func (m mark) depth() float64 { return math.Log(m.reach) - math.Log(m.gap) }

func (s *Solver) record() {
	h := &s.history
	if len(h.marks) == 0 {
		s.log.Begin(s.here.x)
		h.size = math.Abs(s.here.f) + floats.Norm(s.gradient, 1)
	} else {
		s.log.Reach(s.here.x)
	}
	h.x = append(h.x, s.here.x...)
	reach := max(1, longest(s.here.x))
	beyond := false
	for i, g := range s.here.g[:s.m] {
		beyond = beyond || g > 1e9*s.qp.Terms[i].Noise && g > 1e-3*reach*s.steepness(i)
	}
	h.marks = append(h.marks, mark{f: s.here.f, phi: s.here.phi, reach: reach, gap: s.fenceGap(), beyond: beyond})
}

// steepness returns the 1-norm of row i's gradient.
func (s *Solver) steepness(i int) float64 {
	a, sum := s.qp.Terms[i].A, 0.0
	for k, j := range a.Index {
		sum += math.Abs(a.Value[k]) / s.scale[j]
	}
	return sum
}

func (h *history) reset() { *h = history{x: h.x[:0], marks: h.marks[:0]} }

func (h *history) steps() int { return len(h.marks) - 1 }

func (h *history) ends() (first, last mark) { return h.marks[0], h.marks[h.steps()] }

// decrease returns how far φ has fallen.
func (h *history) decrease() float64 {
	first, last := h.ends()
	return max(0, first.phi-last.phi)
}

// path returns a copy of the points.
func (s *Solver) path() [][]float64 {
	path, x := s.points.take(len(s.history.marks)), s.floats.clone(s.history.x)
	for k := range path {
		path[k] = x[k*s.n : (k+1)*s.n : (k+1)*s.n]
	}
	return path
}

// The sizes beyond which the squares and cubes of x and f leave floating point.
const largestX, largestF = 1e60, 1e150

// diverged reports whether x or f has passed every size that a problem could mean.
// Less is enough far beyond a wall, where no solution lies, or once f levels off.
func (h *history) diverged() bool {
	first, last := h.ends()
	switch {
	case last.beyond && last.f < first.f && last.reach > 1e8*first.reach:
		return true
	case last.reach > max(1e20, 1e6*first.reach) && !h.keepsFalling():
		return true
	}
	return last.reach > max(largestX, 1e6*first.reach) || last.f < -largestF
}

// divergence tells the two ways of diverging apart.
func (h *history) divergence() Outcome {
	if _, last := h.ends(); last.beyond || last.f < -largestF || h.keepsFalling() {
		return Falling
	}
	return Receding
}

func (h *history) keepsFalling() bool { return h.steadyFall() > 0 }

// steadyFall returns how fast f fell over the last stretch of the journey's depth, or 0
// unless that is about as fast as over the one before. −log(x) does so; 1/x levels off.
func (h *history) steadyFall() float64 {
	first, last := h.ends()
	span := last.depth() - first.depth()
	if span < 10 {
		return 0
	}
	before := func(depth float64) mark {
		for _, m := range slices.Backward(h.marks) {
			if m.depth() <= depth {
				return m
			}
		}
		return first
	}
	stretch := min(span/3, 5)
	late := before(last.depth() - stretch)
	early := before(late.depth() - stretch)
	lateRate := (late.f - last.f) / (last.depth() - late.depth())
	earlyRate := (early.f - late.f) / (late.depth() - early.depth())
	if lateRate > 0 && lateRate >= 0.8*earlyRate {
		return lateRate
	}
	return 0
}

// drifting reports whether x was still striding outward when f ceased to
// change, as it does for exp(−x).
func (h *history) drifting(n int) bool {
	const strides = 8
	last := h.steps()
	if last < strides || h.marks[last-1].f-h.marks[last].f > 1e-12*(h.marks[0].f-h.marks[last].f) {
		return false
	}
	previous := 0.0
	for k := last - strides + 1; k <= last; k++ {
		stride := floats.Norm(h.x[k*n:(k+1)*n], 2) - floats.Norm(h.x[(k-1)*n:k*n], 2)
		if stride < max(0.9*previous, 1e-3*h.marks[k].reach) {
			return false
		}
		previous = stride
	}
	return true
}

// leap speeds up a runaway. Once x is beyond a wall and has grown briskly for
// several steps, it repeats the last step at ever greater lengths while φ falls.
func (s *Solver) leap() {
	h, n := &s.history, s.n
	last := h.steps()
	if last < 3 || !h.marks[last].beyond {
		return
	}
	if h.marks[last].reach < 3*h.marks[last-3].reach {
		return
	}
	stride := floats.SubTo(s.work, h.x[last*n:], h.x[(last-1)*n:last*n])
	// Variables that are settling down stay where they are.
	for j := range stride {
		if math.Abs(stride[j]) < 1e-2*h.marks[last].reach {
			stride[j] = 0
		}
	}
	for length := 4.0; !h.diverged(); length *= 8 {
		floats.AddScaledTo(s.trial.x, h.x[last*n:(last+1)*n], length, stride)
		if !s.evaluate(&s.trial) || !(s.trial.phi < s.here.phi) {
			break
		}
		s.here, s.trial = s.trial, s.here
		s.record()
	}
	if h.steps() > last {
		s.linearize()
	}
}
