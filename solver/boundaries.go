package solver

import "context"

// OnBoundary reports for each constraint whether p lies on its boundary, as judged
// on the scale that the verdict uses, and so in any units.
func (r *Run) OnBoundary(p Point) []bool {
	w := newWorkspace(context.Background(), r)
	feasible := w.feasible(p)
	on := make([]bool, len(r.Problem.Constraints))
	for i, g := range p.G {
		switch a := w.slope(i, p.X); {
		case g > 0:
			on[w.owners[i]] = feasible || g <= min(w.params.Tol, w.nearness()*w.span(a, p.X)) || w.rounds(p, i)
		case g == 0, !w.owner(i).Equality: // an equality's other row speaks for it
			on[w.owners[i]] = w.active(p, i, a)
		}
	}
	return on
}
