package plots

import (
	"math"
	"slices"
	"sort"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
)

// relief cuts a formula over the field into bands. Its levels are those of f,
// which no slider moves: the colours of the feasible set stand still, and around
// it one sees the wall rise. They are the formula's own in a close-up of the
// wall, and wherever those of f would show little.
func (fl *field) relief(name string, value formula, closeUp bool) *figure.Relief {
	grid, r := fl.apply(value), &figure.Relief{Name: name}
	if sample := thinned(grid.Values); closeUp || !fl.suits(sample) {
		r.Levels = rounded(spread(sample, ownLevels))
	} else {
		r.Levels, r.Inside = withSummit(fl.levels, sample), fl.inside
	}
	r.Outlines = grid.Outlines(append(slices.Clone(r.Levels), math.MaxFloat64), fl.crossing(grid, value))
	return r
}

// The near levels cover the values of f on the feasible set, the far ones the wall
// above them, and the low ones the gain from leaving the set. Those of the summit
// follow a wall that has outgrown the rest, so that its shape still shows.
const (
	lowLevels, nearLevels, farLevels, summitLevels = 2, 7, 3, 3
	ownLevels                                      = 11
)

// withSummit adds levels among those sorted values that lie above the others.
func withSummit(levels, sample []float64) []float64 {
	levels = slices.Clone(levels)
	base := levels[0]
	above := sample[sort.SearchFloat64s(sample, levels[len(levels)-1]):]
	for i := range summitLevels {
		rise := 2 * (levels[len(levels)-1] - base)
		if found := quantile(above, (float64(i)+0.4)/summitLevels) - base; found > rise {
			rise = rung(found, 10, 1, 2, 5)
		}
		if level := figure.Roundest(base+0.85*rise, base+1.2*rise); level < math.MaxFloat64 {
			levels = append(levels, level)
		}
	}
	return levels
}

// chooseLevels finds the levels of f, as values to minimize, if the feasible set has an area.
func (fl *field) chooseLevels() {
	if !fl.shaded || fl.m > len(fl.problem.Constraints) {
		return
	}
	f := fl.apply(func(f float64, _ []float64) float64 { return sense(fl.problem) * f }).Values
	var feasible []float64
	for n, g := range fl.worst.Values {
		if g <= 0 {
			feasible = append(feasible, f[n])
		}
	}
	feasible = thinned(feasible)
	near := spread(feasible, nearLevels)
	if len(near) < 2 {
		return
	}
	all, span := thinned(f), near[len(near)-1]-near[0]
	below := all[:sort.SearchFloat64s(all, near[0]-span/10)]
	levels := append(spread(below, lowLevels), near...)
	// The wall must have levels up to the top of the map.
	step := max(span/3, (quantile(all, 1)-near[len(near)-1])/8)
	for range farLevels {
		levels, step = append(levels, levels[len(levels)-1]+step), 3*step
	}
	fl.levels, fl.lowestF = rounded(levels), all[0]
	fl.inside = [2]int{sort.SearchFloat64s(fl.levels, quantile(feasible, 0.01)), sort.SearchFloat64s(fl.levels, quantile(feasible, 0.99))}
}

// spread returns up to count rising levels among sorted values.
func spread(sample []float64, count int) (levels []float64) {
	for i := range count {
		// Around a minimum, area grows as the square of the radius: this spaces rings evenly.
		levels = append(levels, quantile(sample, math.Pow((float64(i)+0.75)/float64(count), 1.6)))
	}
	return slices.Compact(sorted(levels))
}

// rounded moves each of some rising levels to the roundest number near it.
func rounded(levels []float64) (round []float64) {
	levels = sorted(levels)
	if len(levels) < 2 {
		return nil
	}
	for i, level := range levels {
		below, above := max(i, 1), min(i+1, len(levels)-1)
		slack := 0.3 * min(levels[below]-levels[below-1], levels[above]-levels[above-1])
		round = append(round, figure.Roundest(level-slack, level+slack))
	}
	return slices.Compact(sorted(round))
}

// suits reports whether the field's levels part some sorted values into several visible bands.
func (fl *field) suits(sample []float64) bool {
	before, count := 0, 0
	for _, level := range append(slices.Clone(fl.levels), math.Inf(1)) {
		upTo := sort.SearchFloat64s(sample, level)
		if 200*(upTo-before) > len(sample) {
			count++
		}
		before = upTo
	}
	return count >= 4
}

// thinned returns a sorted sample of values: enough to find quantiles.
func thinned(values []float64) []float64 {
	const most = 1500
	if len(values) <= most {
		return sorted(values)
	}
	sample := make([]float64, most)
	for i := range sample {
		// Steps by the golden ratio never fall in with the grid's rows.
		_, place := math.Modf(float64(i) * math.Phi)
		sample[i] = values[int(place*float64(len(values)))]
	}
	return sorted(sample)
}
