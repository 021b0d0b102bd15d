package plots

import (
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/study/balance"
)

// box is a rectangle of the plane.
type box struct{ min, max figure.Point }

func (b box) holds(p figure.Point) bool { return b.with(p) == b }

// with returns the least box that holds b and the finite points.
func (b box) with(points ...figure.Point) box {
	for _, p := range points {
		if p.Finite() {
			b.min = figure.Point{X: min(b.min.X, p.X), Y: min(b.min.Y, p.Y)}
			b.max = figure.Point{X: max(b.max.X, p.X), Y: max(b.max.Y, p.Y)}
		}
	}
	return b
}

func (b box) window(aspect float64) window {
	return window{
		center: figure.Point{X: b.min.X/2 + b.max.X/2, Y: b.min.Y/2 + b.max.Y/2},
		half:   figure.Point{X: b.max.X/2 - b.min.X/2, Y: b.max.Y/2 - b.min.Y/2},
		aspect: aspect,
	}
}

// window is a box together with the scale of its axes, as in [figure.Figure.Aspect].
type window struct {
	center, half figure.Point
	aspect       float64
}

func (w window) box() box {
	return box{
		figure.Point{X: w.center.X - w.half.X, Y: w.center.Y - w.half.Y},
		figure.Point{X: w.center.X + w.half.X, Y: w.center.Y + w.half.Y},
	}
}

func (w window) scaled(factor float64) window {
	w.half = figure.Point{X: w.half.X * factor, Y: w.half.Y * factor}
	return w
}

// filling widens the window to the shape of the room.
func (w window) filling(room figure.Room) window {
	if w.aspect != 0 {
		shape := w.aspect * float64(room.Height) / float64(room.Width)
		w.half.X = max(w.half.X, w.half.Y/shape)
		w.half.Y = w.half.X * shape
	}
	return w
}

// rounded drops the last bits, so that two ways to one window give one picture.
func (w window) rounded() window {
	round := func(a, size float64) float64 {
		_, exponent := math.Frexp(size)
		return math.Ldexp(math.Round(math.Ldexp(a, 40-exponent)), exponent-40)
	}
	w.center = figure.Point{X: round(w.center.X, w.half.X), Y: round(w.center.Y, w.half.Y)}
	w.half = figure.Point{X: round(w.half.X, w.half.X), Y: round(w.half.Y, w.half.Y)}
	return w
}

// distance measures from a to b in units of the horizontal axis.
func (w window) distance(a, b figure.Point) float64 {
	if w.aspect == 0 {
		return math.Abs(a.X - b.X)
	}
	return math.Hypot(a.X-b.X, (a.Y-b.Y)/w.aspect)
}

// reaching grows the window until it shows the points. It grows in large steps,
// so that it seldom moves, and gives up on points that have run far away.
func (w window) reaching(points []figure.Point) window {
	const farthest = 1e5
	b, step := w.box(), w.half
	for _, p := range points {
		if b.window(0).scaled(0.88).box().holds(p) || !w.scaled(farthest).box().holds(p) {
			continue
		}
		beyond := func(at, center, step float64) float64 {
			growths := math.Ceil(math.Log(1.15*math.Abs(at-center)/step) / math.Log(1.5))
			return center + math.Copysign(step*math.Pow(1.5, growths), at-center)
		}
		b = b.with(figure.Point{X: beyond(p.X, w.center.X, step.X), Y: beyond(p.Y, w.center.Y, step.Y)})
	}
	if b == w.box() {
		return w
	}
	return b.window(w.aspect)
}

// wall is the constraint that matters most at a point, seen along its normal.
type wall struct {
	constraint int
	row        int       // among the m rows
	twin       int       // the other row of an equality
	normal     []float64 // of length 1, toward violation
	slope      float64   // of g along the normal
}

// nearestWall returns the most violated constraint, or else the nearest, as
// measured by g/|∇g| in the given variables.
func nearestWall(problem *solver.Problem, at solver.Point, variables []int) (wall, bool) {
	best, farthest, row := wall{}, math.Inf(-1), 0
	for i, c := range problem.Constraints {
		full, normal, slope := balance.Gradient(c.Function, at.X), make([]float64, len(at.X)), 0.0
		for _, j := range variables {
			slope = math.Hypot(slope, full[j])
		}
		own, twin, sign := row, row+1, 1.0
		row++
		if c.Equality {
			if at.G[own] < 0 {
				own, twin, sign = twin, own, -1
			}
			row++
		}
		if distance := at.G[own] / slope; figure.Finite(distance) && figure.Finite(slope) && distance > farthest {
			for _, j := range variables {
				normal[j] = sign * full[j] / slope
			}
			best, farthest = wall{i, own, twin, normal, slope}, distance
		}
	}
	return best, best.normal != nil
}

// closeUp returns the window around x_k in which the band 0 ≤ g ≤ ε_k is wide.
func closeUp(s Scene, p plane) window {
	at, eps := s.point(), s.merit().Eps
	half := 2.2 * eps
	if w, ok := nearestWall(p.problem, at, slices.Compact([]int{p.across, p.up})); ok {
		// For v < 1/2 the iterate settles several ε beyond the boundary.
		if g := at.G[w.row]; g < 40*eps {
			half = max(half, 1.6*g)
		}
		half /= w.slope
	}
	center := p.project(at.X)
	half = min(max(half, resolution(center.X), resolution(center.Y)), 1e100)
	return window{center, figure.Point{X: half, Y: half}, 1}
}
