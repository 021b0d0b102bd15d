package profile

import (
	"fmt"
	"math"
)

// Flaw says why p is no penalty, or returns "". A penalty has a value everywhere,
// never falls, and is higher for some violation than on the boundary.
func Flaw(p Func, eps float64) string {
	us := places(eps)
	values, zero := make([]float64, len(us)), 0
	for i, u := range us {
		if values[i], _, _ = p(u); u == 0 {
			zero = i
		}
	}
	// Of the places with a fault, the one nearest to ±1 makes the plainest message.
	plainest := func(faulty func(i int) bool) int {
		best := -1
		odd := func(i int) float64 { return math.Abs(math.Log(math.Abs(us[i]))) }
		for i := range us {
			if faulty(i) && (best < 0 || odd(i) < odd(best)) {
				best = i
			}
		}
		return best
	}
	// Far beyond the boundary an exponential may overflow, which does no harm.
	overflow := len(us)
	for i := len(us) - 1; i > zero; i-- {
		if !(values[i] < math.MaxFloat64) && values[i-1] > 1e30 {
			overflow = i
		}
	}
	falls := func(i int) bool {
		if i+1 >= overflow {
			return false
		}
		rounding := 1e-13 * (math.Abs(values[i]) + math.Abs(us[i]) + math.Abs(us[i+1]) + eps)
		return values[i+1] < values[i]-rounding
	}
	if i := plainest(falls); i >= 0 {
		return fmt.Sprintf("it is falling, from %.3g at u = %.3g to %.3g at u = %.3g. A constraint holds for u <= 0, and a penalty never falls as u grows, like max(0, u)^2",
			values[i]+0, us[i], values[i+1]+0, us[i+1])
	}
	if i := plainest(func(i int) bool { return i < overflow && !(math.Abs(values[i]) < math.MaxFloat64) }); i >= 0 {
		return fmt.Sprintf("it is undefined at u = %.3g. A penalty needs a value on both sides of the boundary u = 0, as max(0, u)^1.5 has; for a barrier, choose the method barrier or inverse-barrier", us[i])
	}
	if !(values[overflow-1] > values[zero]) {
		return "it does not rise for u > 0, where a constraint is violated. Try max(0, u)^2"
	}
	return ""
}
