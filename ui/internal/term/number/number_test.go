package number

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestFormats(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Short(0.25, 4), "0.25"},
		{Short(1200, 2), "1200"},
		{Short(3.4812e-5, 3), "3.48e-5"},
		{Short(0.99996, 3), "1"},
		{Short(2.5e7, 3), "2.5e7"},
		{Short(math.NaN(), 3), Missing},
		{Exact(1e-6), "1e-6"},
		{Exact(0.1), "0.1"},
		{Sci(0.01, 3), "1e-2"},
		{Sci(math.Inf(-1), 3), "-inf"},
		{Fixed(2, 3), "2.000"},
		{Fixed(math.Copysign(0, -1), 1), "0.0"},
		{Fixed(-4e-9, 6), "-4e-9"},
		{Fit(2.98768123, 8), "2.987681"},
		{Fit(0.001234567, 7), "0.00123"},
		{Fit(-1.2345e-12, 8), "-1.2e-12"},
		{Fit(123456789, 6), "1.23e8"},
		{Fit(0.1+0.2, 30), "0.3"},
		{Fraction(2.0 / 3), "2/3"},
		{Fraction(0.5), "1/2"},
		{Fraction(0.65), "0.65"},
		{Point([]float64{2, 1.5}, 3), "(2, 1.5)"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestFitStaysInsideAndTrue(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		x := random.NormFloat64() * math.Pow(10, random.NormFloat64()*30)
		width := 7 + random.IntN(8)
		text := Fit(x, width)
		back, err := strconv.ParseFloat(text, 64)
		if err != nil || len(text) > width || math.Abs(back/x-1) > 0.34 {
			t.Fatalf("Fit(%g, %d) = %q", x, width, text)
		}
		if back, _ := strconv.ParseFloat(Exact(x), 64); back != x {
			t.Fatalf("Exact(%g) = %q", x, Exact(x))
		}
	}
}
