package plots

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/study/balance"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// Inside is Step 2 of a scene's iteration, halted before one of the inner solver's steps.
type Inside struct {
	Scene
	Trace solver.Trace
	// J counts the inner steps taken. Past the end it means the last.
	J int
	// Where the solver ended, φ may still have a clear slope: either it stopped short
	// of a minimizer, or the minimizer is at a kink or a thin wall.
	short, atKink bool
}

// StepInto traces Step 2 of the scene's iteration, and halts before its first step.
func StepInto(ctx context.Context, s Scene) (Inside, error) {
	trace, err := s.Run.Trace(ctx, s.K)
	if err != nil {
		return Inside{}, err
	}
	for j, step := range trace.Steps {
		if step.GradientNorm < 1e-16*min(trace.Steps[0].GradientNorm, 1) {
			trace.Steps[j].GradientNorm = 0 // it is rounding error, which would stretch the chart
		}
	}
	in, params := Inside{Scene: s, Trace: trace}, s.Run.Params
	it, end := s.Run.Iterations[s.K], trace.Steps[len(trace.Steps)-1]
	push := balance.Size(balance.Gradient(s.Run.Problem.Objective, end.X))
	in.short = params.Inner == solver.BFGS && !it.RanAway && end.GradientNorm > 0.02*push+1e-4
	// A slope proves nothing beside a kink, which may be the minimizer, so Newton has a
	// try from there. It cannot be given the augmented Lagrangian's λ, but that φ has no kink.
	if in.short && params.Method != solver.AugLag {
		params.Inner, params.Search, params.Schedule = solver.Newton, solver.Local, nil
		params.Q, params.Eps, params.Start = it.Q, it.Eps, end.X
		if further, err := solver.Minimize(ctx, s.Run.Problem, params); err == nil && len(further.Iterations) > 0 {
			best := further.Iterations[0]
			in.short = best.RanAway || floats.Distance(best.X, end.X, 2) > 1e-4*max(1, floats.Norm(end.X, 2))
			in.atKink = !in.short
		}
	}
	return in, ctx.Err()
}

// Last returns the J at which the solver has stopped.
func (in Inside) Last() int { return len(in.Trace.Steps) - 1 }

func (in Inside) j() int { return min(max(in.J, 0), in.Last()) }

// Here returns the point at which the solver stands, with the step that leaves it.
func (in Inside) Here() solver.InnerStep { return in.Trace.Steps[in.j()] }

// Halted returns the scene in which the solver's present point stands for x_k.
func (in Inside) Halted() Scene {
	s, run := in.Scene, *in.Run
	run.Iterations = slices.Clone(run.Iterations)
	it := &run.Iterations[s.step()]
	it.Point, it.Merit = in.Here().Point, in.Here().Merit
	s.Run = &run
	return s
}

var (
	walkedStyle = figure.Style{Ink: theme.Path, Weight: figure.Normal, Shape: figure.Disc}
	stepStyle   = figure.Style{Ink: theme.Plain, Weight: figure.Bold}
)

// Inner shows the map with the inner steps so far, the next one as an arrow, and
// the points that it tries. A view that follows x is at the scale of that step.
// The only error is that of the context.
func (m *Mapper) Inner(ctx context.Context, in Inside, v View, room figure.Room) (*figure.Figure, error) {
	steps, j, here := in.Trace.Steps, in.j(), in.Here()
	framed := steps
	if v.Focused() {
		v, framed = v.Fit(), steps[max(j-1, 0):min(j+2, len(steps))]
	}
	st, err := m.stage(ctx, in.Halted(), v, room, func(home window, p plane) window {
		var points figure.Path
		for _, step := range framed {
			points = append(points, p.project(step.X))
		}
		// A solver that stops short is seen best together with where it should have gone.
		if x := in.destination(); x != nil && len(framed) == len(steps) && in.short {
			points = append(points, p.project(x))
		}
		return around(home, points)
	})
	if err != nil {
		return nil, err
	}
	st.Title = fmt.Sprintf("Inner step %d of %d on %s", j, in.Last(), in.phi())
	if len(here.X) > 2 {
		st.Note = "slice at this step"
	}
	place := func(step solver.InnerStep) figure.Point { return st.place(step.X, step.Merit) }
	walked := figure.Line{Style: walkedStyle, Paths: []figure.Path{{place(steps[0])}}}
	jumped := figure.Line{Style: figure.Style{Ink: theme.Path, Weight: figure.Normal, Dash: figure.Dotted}}
	for i, step := range steps[:j] {
		if step.Move == solver.MoveJump {
			jumped.Name, jumped.Paths = "restart", append(jumped.Paths, figure.Path{place(step), place(steps[i+1])})
			walked.Paths = append(walked.Paths, nil)
		}
		last := &walked.Paths[len(walked.Paths)-1]
		*last = append(*last, place(steps[i+1]))
	}
	// The steps to come are faint, so that a crawl shows from its beginning.
	ahead := figure.Line{Style: figure.Style{Ink: theme.Path, Weight: figure.Quiet, Shape: figure.Dot}, Paths: []figure.Path{nil}}
	for _, step := range steps[min(j+1, len(steps)):] {
		ahead.Paths[0] = append(ahead.Paths[0], place(step))
	}
	st.Lines = append(st.Lines, ahead, jumped, walked)
	st.markOptimum()
	for _, trial := range in.rejected() {
		st.Marks = append(st.Marks, figure.Mark{At: st.place(trial.X, trial.Merit), Shape: figure.Cross, Ink: theme.Bad, Name: "tried"})
	}
	st.Marks = append(st.Marks, figure.Mark{At: place(steps[0]), Shape: figure.Ring, Name: "start"})
	mark := figure.Mark{At: place(here), Shape: figure.Disc, Ink: theme.Plain}
	switch {
	case j < in.Last():
		arrow := figure.Arrow(place(here), place(steps[j+1]), stepStyle, "")
		arrow.Name = "this step"
		st.Lines = append(st.Lines, arrow)
	case in.short:
		mark.Label = "stuck"
	default:
		mark.Label = "stop"
	}
	st.Marks = append(st.Marks, mark)
	return st.Figure, nil
}

// rejected returns the points that the present step tries and does not move to.
func (in Inside) rejected() []solver.Trial {
	return slices.DeleteFunc(slices.Clone(in.Here().Tried), func(trial solver.Trial) bool {
		return in.j() < in.Last() && slices.Equal(trial.X, in.Trace.Steps[in.j()+1].X)
	})
}

// Caption says what the present step does, or why the solver stopped.
func (in Inside) Caption() string {
	steps, j, here := in.Trace.Steps, in.j(), in.Here()
	slope := number.Short(here.GradientNorm, 2)
	if j == in.Last() {
		text := in.Trace.Stop
		if in.short {
			return text + fmt.Sprintf(" Yet ‖∇φ‖ = %s: x is no minimizer%s.", slope, in.obstacle())
		}
		if in.atKink {
			return text + fmt.Sprintf(" ‖∇φ‖ = %s, but the slope turns right beside x: to four digits it is a minimizer all the same.", slope)
		}
		text += fmt.Sprintf(" The exact ‖∇φ‖ is %s, after %s.", slope, counted(j, "step"))
		if in.smoothed() && in.Run.Params.Inner == solver.BFGS && len(in.forces().Pulls) > 0 && in.forces().Balanced() && j > 0 {
			text += " With the kink smoothed, BFGS got through."
		}
		return text
	}
	next := steps[j+1]
	length, fall := floats.Distance(here.X, next.X, 2), here.Merit-next.Merit
	effect := fmt.Sprintf("moves %s and lowers φ by %s", number.Short(length, 2), number.Short(fall, 2))
	if !(fall > 0) {
		effect = fmt.Sprintf("moves %s, to φ = %s", number.Short(length, 2), number.Short(next.Merit, 6))
	}
	var text string
	switch here.Move {
	case solver.MoveJump:
		return fmt.Sprintf("Step 2 starts again from another point, %s away, since that leads lower.", number.Short(length, 2))
	case solver.MoveProbe:
		text = fmt.Sprintf("The model offers no good step, so a probe %s.", effect)
	case solver.MoveBFGS:
		text = fmt.Sprintf("BFGS tries %s on its line, %s.", counted(len(here.Tried), "point"), effect)
	default:
		text = fmt.Sprintf("Newton minimizes a model of φ, tries %s, %s.", counted(len(here.Tried), "point"), effect)
	}
	further := ray{in.Run.Problem, here.X, here.Direction}.at(4)
	share := length / floats.Distance(here.X, steps[in.Last()].X, 2)
	if here.Move == solver.MoveBFGS && share < 0.12 && in.merit().Value(further.F, further.G) > here.Merit {
		text += fmt.Sprintf(" It crawls: that is %s%% of the way, and a long step would climb the valley's side.", number.Short(100*share, 1))
	}
	return text
}

// obstacle names what a solver that stopped short stands on, if it is a boundary.
func (in Inside) obstacle() string {
	here := in.Here()
	all := make([]int, len(here.X))
	for j := range all {
		all[j] = j
	}
	w, ok := nearestWall(in.Run.Problem, here.Point, all)
	if !ok || math.Abs(here.G[w.row]) > 1e-4*w.slope*max(1, floats.Norm(here.X, 2)) {
		return ""
	}
	if _, slope := in.merit().Term(1e-100); slope > 1e-10 {
		return ", but sits on the penalty's kink, where the slope jumps"
	}
	return ", but sits on a wall too thin for BFGS's finite differences"
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
