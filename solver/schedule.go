package solver

import "fmt"

// The weights q_k: by the paper's rule q_{k+1} = N·q_k, or from [Params.Schedule].

// firstQ returns q₀.
func (p Params) firstQ() float64 {
	if len(p.Schedule) > 0 {
		return p.Schedule[0]
	}
	return p.Q
}

// nextQ returns the weight of iteration k, which follows one of weight q. Past
// the end of a schedule that is q again.
func (p Params) nextQ(k int, q float64) float64 {
	if len(p.Schedule) > 0 {
		return p.Schedule[min(k, len(p.Schedule)-1)]
	}
	return decimal(p.N * q)
}

func (p Params) validateSchedule() error {
	if len(p.Schedule) > maxOuterLimit {
		return fmt.Errorf("schedule has %d weights, and the limit is %d", len(p.Schedule), maxOuterLimit)
	}
	for _, q := range p.Schedule {
		if !(q > 0 && q < largestParameter) {
			return fmt.Errorf("schedule has the weight %g, which is out of range: each needs 0 < q < %s", q, figure(largestParameter))
		}
	}
	return nil
}

// checkSchedule ends a run that has used its last weight. Its answer is the last
// row, as in a book's table, even if the start was less violated.
func (r *Run) checkSchedule() {
	if r.Done() || len(r.Iterations) != len(r.Params.Schedule) {
		return
	}
	it := r.last()
	state := fmt.Sprintf("the violation is %s, above tol = %s", figure(it.Violation()), figure(r.Params.Tol))
	switch {
	case it.RanAway:
		state = "the inner solve runs away"
	case it.Violation() <= r.Params.Tol:
		state = "x is feasible, but the method's own stopping test is not met"
	}
	r.Best = it.Point
	r.end(ScheduleDone, fmt.Sprintf("The schedule ends at q = %s, where %s. To go on, add a weight.", digits(it.Q, 10), state))
}

const fixedQNote = " With N = 1, q stays fixed. The paper wants N > 1, but the augmented Lagrangian can converge without."
