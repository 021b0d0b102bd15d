package solver

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// checkTheorem21 normalizes the penalty's slopes as in (2.5). The two rows of an
// equality count as one: else u₀ = 0 with equal u on both would satisfy (2.1) anywhere.
func (t *Theory) checkTheorem21(w *workspace) {
	r, it, c := t.run, t.iteration(), &t.Theorem21
	t.KKT = r.Problem.FoldMultipliers(it.Multipliers)
	t.Lambda = 1 / (1 + floats.Norm(t.KKT, 1))
	t.U = floats.ScaleTo(make([]float64, len(t.KKT)), t.Lambda, t.KKT)

	admitted, fault := t.admitted(w)
	all, kept := w.forces(it.X, it.Multipliers), w.forces(it.X, admitted)
	limit := t.imbalance(w, all)
	method := t.isSmoothed()
	if method.Truth == Met {
		method = Hypothesis{"1/2 < v < 1", truth(r.Params.V > 0.5), "v is " + digits(r.Params.V, 3)}
		if method.Truth == NotMet {
			method.Reason += ", not above 1/2"
		}
	}
	bounded := Hypothesis{"φ(x_k) stays bounded", Unknown, "only finitely many iterations can be seen"}
	grows := r.Params.N > 1 && len(r.Params.Schedule) == 0
	if r.Status == Infeasible && grows || r.Status == Unbounded {
		bounded.Truth, bounded.Reason = NotMet, "the problem is "+string(r.Status)
	}
	minimizes := t.minimizes(floats.Norm(all.sum, 2), limit)
	c.Hypotheses = []Hypothesis{method, minimizes, t.evidence.coercive, bounded, t.evidence.smooth}
	if !grows && len(r.Params.Schedule) == 0 {
		c.Hypotheses = append(c.Hypotheses, Hypothesis{"N > 1", NotMet, "N is 1, so q does not grow"})
	}
	if r.Params.Method != Smoothed { // another method's φ may have kinks, where no gradient vanishes
		c.Hypotheses = []Hypothesis{method}
	}
	doubt := clearly * limit
	if minimizes.Truth == Unknown {
		doubt = math.Inf(1) // a kink may hide the balance
	}
	c.Inequality = between("‖u₀∇f + Σ u_i∇g_i‖", 0, t.Lambda*floats.Norm(kept.sum, 2), t.Lambda*limit, 0, t.Lambda*doubt)
	switch {
	case c.Inequality.Holds != Met && minimizes.Truth == Met && fault != "":
		c.Remark = "The gradients balance only because " + fault + ", which (2.1) does not allow. So u_i/u₀ are not KKT multipliers."
	case c.Inequality.Holds != Met:
		c.Remark = "The gradients are not seen to balance at x_k, so u_i/u₀ mean little."
	case r.Status == Converged && !allFinite(r.Multipliers):
		c.Remark = fmt.Sprintf("u₀, the paper's λ, is %s here, and λ → 0: u_i/u₀ grow without limit, so the solution has no KKT multipliers.", figure(t.Lambda))
	case r.Status != Converged || t.K < len(r.Iterations)-1:
		c.Remark = "The gradients balance, but x_k is not a solution, so λ_i = u_i/u₀ are only estimates."
	default:
		c.Remark = "u₀ > 0 at the solution, so λ_i = u_i/u₀ are KKT multipliers."
	}
}

// admitted returns the slopes that (2.1) admits: none that is negative, and none on
// a constraint that is slack. It names the first that it drops.
func (t *Theory) admitted(w *workspace) (slopes []float64, fault string) {
	it, p := t.iteration(), t.run.Problem
	slopes = slices.Clone(it.Multipliers)
	rows, row := w.jacobian(it.X), 0
	for i, c := range p.Constraints {
		why := ""
		switch {
		case c.Equality:
			row++
		case slopes[row] < 0:
			why = "the weight of %s is negative"
		case slopes[row] > 0 && !w.active(it.Point, row, rows[row]):
			why = "%s pulls although it is slack"
		}
		if why != "" {
			if slopes[row] = 0; fault == "" {
				fault = fmt.Sprintf(why, p.ConstraintName(i))
			}
		}
		row++
	}
	return slopes, fault
}

// clearly is the factor by which a gradient must pass its limit to be a witness.
const clearly = 1e3

// minimizes is Step 2's promise, of which the proof uses only that ∇φ(x_k) = 0.
func (t *Theory) minimizes(gradient, limit float64) Hypothesis {
	h := Hypothesis{Claim: "x_k minimizes φ, so that ∇φ = 0", Truth: Met}
	p := t.run.Problem
	switch {
	case t.iteration().RanAway:
		h.Truth, h.Reason = NotMet, ranAway
	case gradient <= limit:
	case gradient > clearly*limit && p.Smooth() && t.evidence.smooth.Truth != NotMet:
		h.Truth, h.Reason = NotMet, "‖∇φ(x_k)‖ is "+figure(gradient)+", not 0"
	default:
		h.Truth, h.Reason = Unknown, "‖∇φ‖ = "+figure(gradient)+", which rounding or a kink may explain"
	}
	return h
}

// imbalance returns the ‖∇φ‖ that counts as 0: a millionth of the forces, or what
// is left where a descent can gain no more than the rounding of f.
func (t *Theory) imbalance(w *workspace, f forces) float64 {
	it := t.iteration()
	limit, hessian := 1e-6*floats.Norm(f.size, 2), w.hessian(it.X, it.Multipliers)
	for j := range it.X {
		if floor := math.Sqrt(1e-14 * t.evidence.size * math.Abs(hessian.At(j, j))); finite(floor) {
			limit = max(limit, floor)
		}
	}
	return limit
}

// forces is ∇f + Σ λ_i·∇g_i, and for each variable the sum of the sizes of its terms.
type forces struct{ sum, size []float64 }

func (w *workspace) forces(x, lambda []float64) forces {
	f := forces{w.gradient(x), make([]float64, len(x))}
	for j, slope := range f.sum {
		f.size[j] = math.Abs(slope)
	}
	for i, a := range w.jacobian(x) {
		for j := 0; j < len(a) && lambda[i] != 0; j++ {
			f.sum[j] += lambda[i] * a[j]
			f.size[j] += math.Abs(lambda[i] * a[j])
		}
	}
	return f
}
