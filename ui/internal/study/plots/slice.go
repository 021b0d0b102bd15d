package plots

import (
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/study/balance"
)

// tellingSlice returns the first two variables that no equality fixes. If f has
// neither, its contours would be blank, so the second gives way to the first that f has.
// It reads the formulas and no run, so that the map holds still under the sliders.
func tellingSlice(problem *solver.Problem) (across, up int) {
	// Off the start, where a slope is often 0 by design.
	x := slices.Clone(problem.Start)
	for i := range x {
		x[i] += 1e-3 * max(1, math.Abs(x[i])) * math.Sqrt(float64(i)+math.Pi)
	}
	variablesOf := func(f solver.Function) (used []int) {
		for i, slope := range balance.Gradient(f, x) {
			if slope != 0 {
				used = append(used, i)
			}
		}
		return used
	}
	fixed := make([]bool, len(x))
	for _, c := range problem.Constraints {
		if !c.Equality {
			continue
		}
		if used := variablesOf(c.Function); len(used) == 1 {
			fixed[used[0]] = true
		}
	}
	var free []int
	for i := range fixed {
		if !fixed[i] {
			free = append(free, i)
		}
	}
	if len(free) < 2 {
		return 0, slices.Max(append(free, 1))
	}
	if felt := slices.DeleteFunc(variablesOf(problem.Objective), func(i int) bool { return fixed[i] }); len(felt) > 0 {
		return free[0], max(free[1], felt[0])
	}
	return free[0], free[1]
}
