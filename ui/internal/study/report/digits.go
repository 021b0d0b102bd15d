package report

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/penaltylab/penaltylab/ui/internal/term/number"
)

// rounder returns the way to write the numbers of column j for people. A number that
// was rounded keeps its trailing zeros, so that 1.999999997 reads 2.000000 and only 2
// reads 2. A column that is round but for the noise of arithmetic, like ε_k, has none.
func (t Table) rounder(j int) func(float64) string {
	const noise = 1e-14
	digits := cmp.Or(t.Columns[j].Digits, 7)
	loses := func(x, share float64) bool {
		shown, _ := strconv.ParseFloat(number.Short(x, digits), 64)
		return math.Abs(shown-x) > share*math.Abs(x)
	}
	rounded := func(row []Cell) bool {
		return slices.ContainsFunc(row[j].numbers, func(x float64) bool { return loses(x, noise) })
	}
	isRound := sync.OnceValue(func() bool { return !slices.ContainsFunc(t.Rows, rounded) })
	return func(x float64) string {
		if isRound() || !loses(x, 0) {
			return number.Short(x, digits)
		}
		return withZeros(number.Short(x, digits), digits)
	}
}

// withZeros fills a number up to so many significant digits.
func withZeros(text string, digits int) string {
	mantissa, _, _ := strings.Cut(text, "e")
	exponent := text[len(mantissa):]
	missing := digits - len(strings.TrimLeft(strings.Replace(mantissa, ".", "", 1), "-0"))
	if missing <= 0 {
		return text
	}
	if !strings.Contains(mantissa, ".") {
		mantissa += "."
	}
	return mantissa + strings.Repeat("0", missing) + exponent
}

// alignPoints pads numbers on the right, so that their decimal points line up. It
// leaves a column with a number like 5.1e7 alone, which would then look small.
func (g grid) alignPoints() {
	tail := func(text string) int { return len(strings.TrimLeft(text, "-0123456789inf")) }
	for j, numeric := range g.numeric {
		huge := func(row []string) bool { return strings.Contains(row[j], "e") && !strings.Contains(row[j], "e-") }
		if !numeric || slices.ContainsFunc(g.rows[1:], huge) {
			continue
		}
		longest := 0
		for _, row := range g.rows[1:] {
			longest = max(longest, tail(row[j]))
		}
		for _, row := range g.rows[1:] {
			row[j] += strings.Repeat(" ", longest-tail(row[j]))
		}
	}
}
