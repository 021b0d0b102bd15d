package plots

import (
	"math"
	"slices"
	"sort"

	"github.com/penaltylab/penaltylab/ui/internal/figure"
)

// contours traces a formula over the field.
func (fl *field) contours(value formula, room figure.Room) []figure.Path {
	grid := fl.apply(value)
	objective := fl.apply(func(f float64, _ []float64) float64 { return sense(fl.problem) * f })
	crossing := fl.crossing(grid, value)
	count := min(max(int(math.Sqrt(float64(room.Width*room.Height))/12), 4), 14)
	var paths []figure.Path
	for _, level := range levels(thinned(objective.Values), thinned(grid.Values), count) {
		paths = append(paths, grid.Contour(level, crossing)...)
	}
	return sparse(paths, fl, room)
}

// sparse drops the contours of a function so wavy that they would fill the room.
// It keeps the first, which are the lowest.
func sparse(paths []figure.Path, fl *field, room figure.Room) []figure.Path {
	// A contour has a point for each square that it crosses.
	allowed := fl.f.Cols * fl.f.Rows / 3
	if room.Width*room.Height > 100_000 {
		allowed /= 2
	}
	for i, path := range paths {
		if allowed -= len(path); allowed < 0 {
			return paths[:i+1]
		}
	}
	return paths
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
