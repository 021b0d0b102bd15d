package plots

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// glided returns the scene as it is on the way to x_K: the last iteration ends
// early on its path, at weights between its own and those before.
func (s Scene) glided() Scene {
	done := s.done()
	if !(s.Lag > 0) || len(done) == 0 {
		return s
	}
	t := 1 - min(s.Lag, 1)
	t *= t * (3 - 2*t) // sets out and arrives gently
	last, from := done[len(done)-1], s.Run.Start.X
	if k := len(done) - 1; k > 0 {
		between := func(a, b float64) float64 { return math.Pow(a, 1-t) * math.Pow(b, t) }
		from, last.Q, last.Eps = done[k-1].X, between(done[k-1].Q, last.Q), between(done[k-1].Eps, last.Eps)
	}
	walked := walk(slices.Concat([][]float64{from}, last.Path, [][]float64{last.X}), t)
	last.Path, last.Point = walked[1:], s.Run.Problem.At(walked[len(walked)-1])

	run := *s.Run
	run.Iterations = append(slices.Clone(done[:len(done)-1]), last)
	s.Run, s.Lag = &run, 0
	run.Iterations[len(done)-1].Merit = s.merit().Value(last.F, last.G)
	return s
}

// walk returns the first share of a path's length.
func walk(path [][]float64, share float64) [][]float64 {
	lengths := make([]float64, len(path)-1)
	for i := range lengths {
		lengths[i] = floats.Distance(path[i], path[i+1], 2)
	}
	left := share * floats.Sum(lengths)
	for i, length := range lengths {
		if left < length {
			end := floats.ScaleTo(make([]float64, len(path[i])), 1-left/length, path[i])
			floats.AddScaled(end, left/length, path[i+1])
			return append(path[:i+1], end)
		}
		left -= length
	}
	return path
}
