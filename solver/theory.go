package solver

import (
	"context"
	"fmt"
	"math"
)

// Truth is what the computed evidence says of a claim. A hypothesis is [NotMet]
// only on the strength of a witness, such as a point where φ is lower.
type Truth string

// The truths. What is merely assumed is [Unknown], never [Met].
const (
	Met     Truth = "met"
	NotMet  Truth = "not met"
	Unknown Truth = "unknown"
)

func truth(holds bool) Truth {
	if holds {
		return Met
	}
	return NotMet
}

// Hypothesis is one condition of a result.
type Hypothesis struct {
	Claim string
	Truth Truth
	// Reason gives the evidence, or says why there is none. That of a hypothesis
	// which is not met is a short clause that can stand alone; others may be empty.
	Reason string
}

// Inequality is Low ≤ Value ≤ High, with numbers. A missing side is infinite.
type Inequality struct {
	// Quantity says what Value is.
	Quantity         string
	Low, Value, High float64
	// Holds is [Unknown] when rounding is too coarse to tell.
	Holds Truth
}

// Check is one result of the paper, tried on one iteration. Its inequality may
// hold although a hypothesis is not met; it may fail only then.
type Check struct {
	Name, Statement string
	Hypotheses      []Hypothesis
	// Inequality is nil when there are no numbers to compare.
	Inequality *Inequality
	// Remark reads the numbers, or says why there are none.
	Remark string
}

// Theory holds the paper's results, checked on iteration K of a run. Its texts use
// the explorer's symbols: φ is (1.5), which Step 2 minimized to get x_k, and φ_v is
// the unsmoothed (1.3), with the minimizer x_v. The weight λ of (2.1) is called u₀,
// since λ_i is a multiplier.
type Theory struct {
	K int

	Theorem11 Check
	// Shares holds each constraint's part of the gap.
	Shares []float64

	Theorem12 Check
	// Narrowing lists the minimizers as ε falls at fixed q. The last has ε = 0.
	Narrowing []Minimizer

	Theorem13, Definition11, Theorem14 Check

	Theorem21 Check
	// Lambda and U are the normalized multipliers of (2.5), with one U for each
	// constraint. KKT holds U/Lambda: by that much the best f improves for each
	// unit by which the constraint is relaxed. Those of an equality are signed.
	Lambda float64
	U, KKT []float64

	Sets IndexSets
	// SecondOrder is condition (1.1). It concerns the run's final point, not x_K.
	SecondOrder Check

	run       *Run
	corollary Check
	evidence  evidence
}

// IndexSets are those of Section 2, as indices into [Problem.Constraints]. An
// equality counts by |h|.
type IndexSets struct {
	Zero     []int // I⁰: g = 0, to within tol
	Negative []int // I⁻: g < 0
	Above    []int // I_ε⁺: g ≥ ε
	Below    []int // I_ε⁻: g < ε
}

// Statements names and states the paper's results for the order v, with no numbers.
func Statements(v float64) []Check {
	// The paper leaves v = 1/2 out of Theorem 1.4. Its first pair holds there too.
	pair := "For v > 1/2: 0 ≤ f(x_v) − f(x_k) ≤ 6/(v+2)·m·q·ε^v"
	if v <= 0.5 {
		pair = "For v ≤ 1/2: (2v−1)/(v+2)·m·q·ε^v ≤ f(x_v) − f(x_k) ≤ 5/(v+2)·m·q·ε^v"
	}
	return []Check{
		{Name: "Theorem 1.1", Statement: "0 ≤ φ_v(x) − φ(x) ≤ 5/(v+2)·m·q·ε^v at every x"},
		{Name: "Theorem 1.2", Statement: "As ε → 0 at fixed q, minimizers of φ accumulate at a minimizer of φ_v"},
		{Name: "Theorem 1.3", Statement: "0 ≤ min φ_v − min φ ≤ 5/(v+2)·m·q·ε^v"},
		{Name: "Corollary 1.1", Statement: "For q > q*: 0 ≤ f* − min φ ≤ 5/(v+2)·m·q·ε^v"},
		{Name: "Definition 1.1", Statement: "x is ε-feasible when every g_i(x) ≤ ε"},
		{Name: "Theorem 1.4", Statement: pair},
		{Name: "Theorem 2.1", Statement: "Limits of x_k are feasible, and u₀∇f + Σ u_i∇g_i = 0 with all u ≥ 0, and u_i = 0 where g_i < 0"},
		{Name: "Condition (1.1)", Statement: "At a KKT point, yᵀ∇²L·y > 0 for every direction y ≠ 0 in the cone V"},
	}
}

// Theory checks the paper's results on iteration k. That takes a few more inner
// solves. The results of Section 1 have numbers for the method [Smoothed] only.
func (r *Run) Theory(ctx context.Context, k int) (*Theory, error) {
	if k < 0 || k >= len(r.Iterations) {
		return nil, fmt.Errorf("the run has no iteration %d", k)
	}
	w := newWorkspace(ctx, r)
	all := Statements(r.Params.V)
	t := &Theory{
		K: k, run: r, Theorem11: all[0], Theorem12: all[1], Theorem13: all[2], corollary: all[3],
		Definition11: all[4], Theorem14: all[5], Theorem21: all[6], SecondOrder: all[7],
	}
	t.evidence.coercive, t.evidence.smooth = t.coercive(w), t.smooth(w)
	t.evidence.size, t.evidence.rounding = t.measure(w)
	if r.Params.Method == Smoothed {
		t.checkSection1(w)
	} else {
		for _, c := range []*Check{&t.Theorem11, &t.Theorem12, &t.Theorem13, &t.Definition11, &t.Theorem14} {
			t.notSmoothed(c)
		}
	}
	t.checkTheorem21(w)
	t.findSets(w)
	t.checkSecondOrder(w)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return t, nil
}

func (t *Theory) iteration() *Iteration { return &t.run.Iterations[t.K] }

func (t *Theory) isSmoothed() Hypothesis {
	method := t.run.Params.Method
	return Hypothesis{"the method is the paper's", truth(method == Smoothed), "the method is " + string(method)}
}

func (t *Theory) notSmoothed(c *Check) {
	c.Hypotheses, c.Remark = []Hypothesis{t.isSmoothed()}, "This result is about the smoothed penalty."
}

// Refuted returns the first hypothesis that is not met, if there is one. The
// result then promises nothing, whether or not its inequality holds.
func (c Check) Refuted() (Hypothesis, bool) {
	for _, h := range c.Hypotheses {
		if h.Truth == NotMet {
			return h, true
		}
	}
	return Hypothesis{}, false
}

// between compares value with its limits. It forgives an error of exact, and
// gives no answer within the larger error of doubt.
func between(quantity string, low, value, high, exact, doubt float64) *Inequality {
	q := &Inequality{Quantity: quantity, Low: low, Value: value, High: high, Holds: NotMet}
	switch excess := max(low-value, value-high); {
	case excess <= exact:
		q.Holds = Met
	case excess <= doubt || math.IsNaN(excess):
		q.Holds = Unknown
	}
	return q
}

func (t *Theory) findSets(w *workspace) {
	it, p := t.iteration(), t.run.Problem
	for i, g := range p.Fold(it.G) {
		if p.Constraints[i].Equality {
			g = math.Abs(g)
		}
		if math.Abs(g) <= max(w.params.Tol, 1e-12) {
			t.Sets.Zero = append(t.Sets.Zero, i)
		} else if g < 0 {
			t.Sets.Negative = append(t.Sets.Negative, i)
		}
		if g >= it.Eps {
			t.Sets.Above = append(t.Sets.Above, i)
		} else {
			t.Sets.Below = append(t.Sets.Below, i)
		}
	}
}
