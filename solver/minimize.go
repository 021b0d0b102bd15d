package solver

import (
	"context"

	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// Minimize carries out Steps 1 and 2 and no more: from the start it finds a
// minimizer of φ with the weights q₀ and ε₀. The run holds that one iteration and
// has the status [IterationLimit], or holds none and is [Undefined].
//
// Calling it for one weight after another, each time from the last minimizer,
// traces the path x(q).
func Minimize(ctx context.Context, p *Problem, params Params) (*Run, error) {
	r, err := NewRun(p, params)
	if err != nil || r.Done() {
		return r, err
	}
	w, phi := newWorkspace(ctx, r), r.Merit(0)
	found := w.search(phi, r.next)
	if r.record(w, phi, found); found.Outcome == wall.Undefined {
		r.end(Undefined, r.undefinedMessage())
	} else {
		r.end(IterationLimit, "Only Step 2 was carried out, once.")
	}
	return r, ctx.Err()
}
