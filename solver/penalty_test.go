package solver_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
)

func logUniform(random *rand.Rand, low, high float64) float64 {
	return low * math.Pow(high/low, random.Float64())
}

// forRandomPenalties calls check with many seeded pairs of ε and v.
func forRandomPenalties(check func(random *rand.Rand, eps, v float64)) {
	random := rand.New(rand.NewPCG(1, 4))
	for range 2000 {
		check(random, logUniform(random, 1e-200, 10), 0.01+0.98*random.Float64())
	}
}

func TestPSmoothIsEquation14(t *testing.T) {
	const eps, v = 0.1, 2.0 / 3
	near(t, "p(−1)", solver.PSmooth(-1, eps, v), 0, 0)
	near(t, "p(0.05)", solver.PSmooth(0.05, eps, v), (2*v-1)/((v+2)*eps*eps)*math.Pow(0.05, v+2), 1e-16)
	near(t, "p(3)", solver.PSmooth(3, eps, v), math.Pow(3, v)+eps*math.Pow(3, v-1)-5/(v+2)*math.Pow(eps, v), 1e-15)
}

func TestPSmoothIsC1(t *testing.T) {
	forRandomPenalties(func(random *rand.Rand, eps, v float64) {
		height, slope := math.Pow(eps, v), math.Pow(eps, v-1)
		for _, joint := range []float64{0, eps} {
			left, right := joint-1e-12*eps, joint+1e-12*eps
			near(t, "jump of p", solver.PSmooth(right, eps, v), solver.PSmooth(left, eps, v), 1e-10*height)
			near(t, "jump of p′", solver.PSmoothSlope(right, eps, v), solver.PSmoothSlope(left, eps, v), 1e-10*slope)
		}
		u := eps * logUniform(random, 1e-2, 1e3)
		difference := (solver.PSmooth(u*(1+1e-6), eps, v) - solver.PSmooth(u*(1-1e-6), eps, v)) / (2e-6 * u)
		near(t, "p′", solver.PSmoothSlope(u, eps, v), difference, 1e-5*slope)
	})
}

func TestTheorem11Holds(t *testing.T) {
	forRandomPenalties(func(random *rand.Rand, eps, v float64) {
		q, g, difference := logUniform(random, 1e-3, 1e9), make([]float64, 1+random.IntN(8)), 0.0
		for i := range g {
			g[i] = eps * (logUniform(random, 1e-3, 1e4) - 0.1)
			difference += q * (solver.P(g[i], v) - solver.PSmooth(g[i], eps, v))
		}
		gap, bound := solver.Gap(g, q, eps, v), solver.Bound(len(g), q, eps, v)
		if !(0 <= gap && gap <= bound) {
			t.Errorf("ε = %g, v = %g: gap %g is not in [0, %g]", eps, v, gap, bound)
		}
		near(t, "gap", gap, difference, 1e-9*bound)
	})
}

func TestGapKeepsItsDigitsFarFromTheWall(t *testing.T) {
	near(t, "gap", solver.PGap(1, 1e-60, 0.5), 2e-30, 1e-44)
}

func TestDipAndFlatStretch(t *testing.T) {
	const eps, v = 0.1, 1.0 / 3
	bottom := eps * (1 - v) / v
	near(t, "slope at the bottom", solver.PSmoothSlope(bottom, eps, v), 0, 1e-14)
	if p := solver.PSmooth(bottom, eps, v); p >= 0 {
		t.Errorf("p = %g at the bottom of the dip, want it negative", p)
	}
	near(t, "p before ε at v = 1/2", solver.PSmooth(0.09, eps, 0.5), 0, 0)
}

func TestBoundFactor(t *testing.T) {
	for words, want := range map[string]float64{"preset=table1": 4.31, "preset=table2": 2, "preset=table3": 0.93} {
		run := solve(t, "3.1", words)
		near(t, words, run.Params.BoundFactor(), want, 0.005)
		near(t, "ratio of bounds", run.Iterations[1].Bound/run.Iterations[0].Bound, run.Params.BoundFactor(), 1e-12)
	}
}
