// Package number writes numbers for people. Everything is ASCII, exponents carry
// no padding (1e-6), and a number that is not zero is never shown as 0.
package number

import (
	"math"
	"strconv"
	"strings"
)

// Missing stands for a number that has no value.
const Missing = "-"

// Short writes x with at most digits significant digits and no trailing zeros:
// 0.25, 1200, 3.48e-5.
func Short(x float64, digits int) string {
	if text, ok := special(x); ok {
		return text
	}
	mantissa, exponent := split(x, max(digits, 1))
	if exponent < -3 || exponent >= max(digits, 5) {
		return join(trimZeros(mantissa), exponent)
	}
	return trimZeros(strconv.FormatFloat(x, 'f', max(digits-1-exponent, 0), 64))
}

// Exact writes the shortest text that reads back as x.
func Exact(x float64) string {
	if text, ok := special(x); ok {
		return text
	}
	mantissa, exponent := split(x, 0)
	if exponent < -3 || exponent >= 6 {
		return join(mantissa, exponent)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// Sci writes x with an exponent and at most digits significant digits: 1e-2, 3.48e-3.
func Sci(x float64, digits int) string {
	if text, ok := special(x); ok {
		return text
	}
	mantissa, exponent := split(x, max(digits, 1))
	return join(trimZeros(mantissa), exponent)
}

// Fixed writes x with the given decimals, so that a column lines up. Where
// those would hide x, or x is huge, it uses an exponent.
func Fixed(x float64, decimals int) string {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return Sci(x, 1)
	}
	if size := math.Abs(x); x != 0 && (size < math.Pow10(-decimals) || size >= 1e9) {
		return Sci(x, 3)
	}
	return strconv.FormatFloat(x+0, 'f', decimals, 64) // −0 + 0 is 0
}

// Fit writes x as precisely as width characters allow, without padding or
// trailing zeros. If not even one digit fits, the text is longer than width;
// 7 characters always suffice.
func Fit(x float64, width int) string {
	if text, ok := special(x); ok {
		return text
	}
	// Beyond 15 digits lies the noise of rounding.
	for digits := min(width, 15); digits >= 1; digits-- {
		if text := Short(x, digits); len(text) <= width {
			return text
		}
		// An exponent is harder to read, so it must gain more than two digits.
		if text := Sci(x, digits); len(text) <= width && len(Short(x, max(digits-2, 1))) > width {
			return text
		}
	}
	return Sci(x, 1)
}

// Fraction writes a parameter: 1/3, 1/2 and 2/3 as the paper does, other
// fractions whose decimals never end (5/6) likewise, and the rest as [Short]
// does with 4 digits.
func Fraction(x float64) string {
	for _, denominator := range []float64{2, 3, 6, 7, 9} {
		if n := math.Round(x * denominator); n > 0 && n < denominator && n/denominator == x {
			return Exact(n) + "/" + Exact(denominator)
		}
	}
	return Short(x, 4)
}

// Point writes a point as (2, 1.5), each coordinate as [Short] does.
func Point(x []float64, digits int) string {
	parts := make([]string, len(x))
	for j, value := range x {
		parts[j] = Short(value, digits)
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

func special(x float64) (string, bool) {
	switch {
	case x == 0:
		return "0", true
	case math.IsNaN(x):
		return Missing, true
	case math.IsInf(x, 1):
		return "inf", true
	case math.IsInf(x, -1):
		return "-inf", true
	}
	return "", false
}

// split rounds x to digits significant digits, or to as many as x needs if digits is 0.
func split(x float64, digits int) (mantissa string, exponent int) {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(x, 'e', digits-1, 64), "e")
	exponent, _ = strconv.Atoi(power) // FormatFloat wrote it
	return mantissa, exponent
}

func join(mantissa string, exponent int) string {
	if exponent == 0 {
		return mantissa
	}
	return mantissa + "e" + strconv.Itoa(exponent)
}

func trimZeros(decimal string) string {
	if !strings.Contains(decimal, ".") {
		return decimal
	}
	return strings.TrimSuffix(strings.TrimRight(decimal, "0"), ".")
}
