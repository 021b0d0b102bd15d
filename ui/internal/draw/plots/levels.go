package plots

import (
	"math"
	"slices"
	"sort"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
)

// contours traces a formula over the field.
func (fl *field) contours(value formula, room figure.Room) []figure.Path {
	grid := fl.apply(value)
	objective := fl.apply(func(f float64, _ []float64) float64 { return sense(fl.problem) * f })
	f, phi := thinned(objective.Values), thinned(grid.Values)
	count := min(max(int(math.Sqrt(float64(room.Width*room.Height))/12), 4), 14)
	// A wavy function has long contours, and gets fewer so that they do not fill the map.
	chosen := levels(f, phi, count)
	if share := crossedShare(grid, chosen); share > mostCrossed {
		chosen = levels(f, phi, max(int(float64(count)*mostCrossed/share), 2))
	}
	crossing := fl.crossing(grid, value)
	var paths []figure.Path
	for _, level := range chosen {
		paths = append(paths, grid.Contour(level, crossing)...)
	}
	return paths
}

// mostCrossed is the largest share of a grid's edges that contours should cross.
const mostCrossed = 0.13

// crossedShare returns the share of a grid's horizontal edges that some contour crosses.
func crossedShare(grid figure.Grid, levels []float64) float64 {
	crossed, previous := 0, 0
	for n, value := range grid.Values {
		band := sort.SearchFloat64s(levels, value)
		if band != previous && n%grid.Cols != 0 {
			crossed++
		}
		previous = band
	}
	return float64(crossed) / float64(len(grid.Values))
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

// levels chooses about count heights for the contours of φ, given sorted samples
// of f and φ. They are those of f where possible: φ equals f on the feasible set,
// so the contours there stand still, and outside they bend as the penalty grows.
// Further heights fill any large part of the map that is left bare.
func levels(f, phi []float64, count int) []float64 {
	if len(phi) == 0 {
		return nil
	}
	// Around a minimum, area grows as the square of the radius: this spaces rings evenly.
	share := func(i float64) float64 { return math.Pow(i/float64(count), 1.6) }
	rank := func(level float64) float64 {
		return float64(count) * math.Pow(float64(sort.SearchFloat64s(phi, level))/float64(len(phi)), 1/1.6)
	}
	var chosen []float64
	last := -0.3
	fillTo := func(next float64) {
		gaps := math.Floor((next - last) / 1.25)
		for i := 1.0; i < gaps; i++ {
			chosen = append(chosen, quantile(phi, min(share(max(last+(next-last)*i/gaps, 0.3)), 1)))
		}
	}
	for i := range count {
		level := quantile(f, share(float64(i)+0.6))
		if at := rank(level); at > 0 && at-last > 0.35 {
			fillTo(at)
			chosen, last = append(chosen, level), at
		}
	}
	fillTo(float64(count) + 0.6)
	return slices.Compact(chosen)
}
