package widget

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// Slider moves a number between two limits, and lands on round values only.
// It holds no value itself, so a typed one may lie between or beyond its stops.
type Slider struct {
	scale        func(float64) float64
	coarse, fine []float64 // the stops, in ascending order
}

// LinearSlider stops at every twentieth (finely: hundredth) and at the landmarks.
func LinearSlider(low, high float64, landmarks ...float64) Slider {
	stops := func(parts float64) []float64 {
		values := slices.Clone(landmarks)
		for i := math.Floor(low * parts); i <= high*parts; i++ {
			values = append(values, i/parts)
		}
		return between(low, high, values)
	}
	return Slider{scale: func(x float64) float64 { return x }, coarse: stops(20), fine: stops(100)}
}

// EvenSlider has about twenty stops (finely: a hundred) at any scale, and one at the
// landmark. If whole is set, they are all whole numbers.
func EvenSlider(low, high float64, whole bool, landmark float64) Slider {
	stops := func(parts float64) []float64 {
		rough := high/parts - low/parts
		step := math.Pow(10, math.Floor(math.Log10(rough)))
		for _, factor := range []float64{5, 2} {
			if factor*step <= 1.4*rough {
				step *= factor
				break
			}
		}
		if whole {
			step = max(step, 1)
		}
		values := []float64{landmark}
		for i := 0.0; i <= 3*parts; i++ {
			// Rounding gives the same number as typing it.
			value, err := strconv.ParseFloat(strconv.FormatFloat((math.Ceil(low/step)+i)*step, 'g', 12, 64), 64)
			if err == nil && !math.IsNaN(value) {
				values = append(values, value)
			}
		}
		return between(low, high, values)
	}
	return Slider{scale: func(x float64) float64 { return x }, coarse: stops(20), fine: stops(100)}
}

// LogSlider has fewer stops in each decade the more decades it spans.
func LogSlider(low, high float64) Slider {
	stops := func(mantissas ...float64) []float64 {
		var values []float64
		for power := int(math.Log10(low)) - 1; power <= int(math.Log10(high))+1; power++ {
			for _, mantissa := range mantissas {
				// Parsing gives the same number as typing it; multiplying would not.
				value, _ := strconv.ParseFloat(fmt.Sprintf("%ge%d", mantissa, power), 64)
				values = append(values, value)
			}
		}
		return between(low, high, values)
	}
	s := Slider{scale: math.Log, fine: stops(1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.8, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9)}
	switch decades := math.Log10(high / low); {
	case decades > 10:
		s.coarse, s.fine = stops(1), stops(1, 2, 5)
	case decades > 2:
		s.coarse = stops(1, 2, 5)
	default:
		s.coarse = stops(1, 1.5, 2, 3, 4, 5, 6, 8)
	}
	return s
}

func between(low, high float64, values []float64) []float64 {
	values = slices.DeleteFunc(values, func(x float64) bool { return x < low || x > high })
	values = append(values, low, high)
	slices.Sort(values)
	return slices.Compact(values)
}

// Step returns the next stop above value, or below it if direction is
// negative. Where there is none it returns value.
func (s Slider) Step(value float64, direction int, fine bool) float64 {
	stops := s.coarse
	if fine {
		stops = s.fine
	}
	i, onStop := slices.BinarySearch(stops, value)
	switch {
	case direction < 0:
		i--
	case onStop:
		i++
	}
	if i < 0 || i >= len(stops) {
		return value
	}
	return stops[i]
}

// At returns the stop nearest to cell x of a track of w cells.
func (s Slider) At(x, w int) float64 {
	distance := func(stop float64) float64 { return math.Abs(s.share(stop)*float64(w-1) - float64(x)) }
	nearest := s.coarse[0]
	for _, stop := range s.coarse {
		if distance(stop) < distance(nearest) {
			nearest = stop
		}
	}
	return nearest
}

// share says how far along the track value lies, from 0 to 1.
func (s Slider) share(value float64) float64 {
	low, high := s.scale(s.coarse[0]), s.scale(s.coarse[len(s.coarse)-1])
	return max(0, min(1, (s.scale(value)-low)/(high-low)))
}

// Draw returns a track of w cells.
func (s Slider) Draw(th *theme.Theme, value float64, w int) string {
	knob := int(math.Round(s.share(value) * float64(w-1)))
	return th.Accent.Render(Repeat("━", knob)+"●") + th.Faint.Render(Repeat("─", w-1-knob))
}
