package run

import (
	"context"
	"fmt"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/plots"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// A debugger steps through Step 2 of the selected iteration. It lasts while the
// sliders move, and ends when a key asks for another k.
type debugger struct {
	on bool
	// k is the iteration that was asked for, or unknown until the next state comes.
	k int
	// j counts the inner steps taken. It may lie past the end, which then stays in view as the sliders move.
	j     int
	trace view.Memo[plots.Scene, *plots.Inside]
}

const unknown = -2

func (d *debugger) active(s view.State) bool { return d.on && (d.k == unknown || d.k == s.Wanted) }

// work keeps the trace in step with the run.
func (d *debugger) work(s view.State, inView bool) tea.Cmd {
	if d.on = d.active(s); !d.on {
		d.forget()
		return nil
	}
	if d.k = s.Wanted; !inView || s.K < 0 {
		return nil
	}
	scene := s.Plotted()
	return d.trace.Want(scene, func(ctx context.Context, _ func(*plots.Inside)) (*plots.Inside, error) {
		in, err := plots.StepInto(ctx, scene)
		return &in, err
	})
}

func (d *debugger) forget() {
	d.trace.Stop()
	d.trace = view.Memo[plots.Scene, *plots.Inside]{}
}

// A halt is a trace and a step of it, in a form that can be compared. The zero halt is outside Step 2.
type halt struct {
	trace *plots.Inside
	j     int
}

func (h halt) inside() plots.Inside {
	in := *h.trace
	in.J = h.j
	return in
}

func (d *debugger) halt(s view.State) halt {
	if !d.active(s) || s.K < 0 || d.trace.Value == nil {
		return halt{}
	}
	return halt{d.trace.Value, min(d.j, d.trace.Value.Last())}
}

// lastStep returns the j at which the solver stops, unless the iteration is still being solved.
func lastStep(s view.State) (j int, known bool) {
	if s.K < 0 || s.K < s.Wanted && !s.Finished() {
		return 0, false
	}
	return s.Run.Iterations[s.K].InnerIterations, true
}

// forward takes one inner step. From outside it steps in, and from the last it goes on to the next iteration.
func (r *screen) forward(s view.State) view.Request {
	d := &r.debugger
	last, known := lastStep(s)
	switch {
	case s.Finished() && s.K < 0:
		return view.Say("The run ended before its first step, so there is none to step into.")
	case !d.active(s):
		d.on, d.k, d.j = true, max(s.Wanted, 0), 0
		return view.InOrder{view.Seek(d.k), view.Focus{On: r.chart}}
	case !known || d.j < last:
		d.j++
	case s.Finished():
		return view.Say("That was the run's last step. Press esc to step out.")
	default:
		d.k, d.j = s.K+1, 0
		return view.Seek(d.k)
	}
	return nil
}

func (r *screen) stepActions(s view.State) []view.Action {
	d, hint := &r.debugger, "step into"
	if d.active(s) {
		hint = "inner step"
	}
	step := view.Press("s", "s", hint, "one step of the inner solver", func() view.Request { return r.forward(s) })
	if !d.active(s) {
		return []view.Action{step}
	}
	last, known := lastStep(s)
	return []view.Action{
		step,
		view.Press("S", "S", "back", "one inner step back", view.Do(func() {
			if known {
				d.j = min(d.j, last)
			}
			d.j = max(d.j-1, 0)
		})),
		view.Press("E", "E", "last", "to the last inner step", view.Do(func() { d.j = cmdline.LastInnerStep })),
		view.Press("esc", "esc", "step out", "step out of Step 2", func() view.Request {
			d.on = false
			return view.Focus{}
		}),
	}
}

// insideLines gives the solver's point, and says what the step from it does.
func insideLines(s view.State, in plots.Inside, w int) []string {
	const most = 4
	here := in.Here()
	x := number.Point(here.X[:min(len(here.X), most)], 5)
	if len(here.X) > most {
		x = strings.TrimSuffix(x, ")") + ", …)"
	}
	numbers := fmt.Sprintf("%s, %s, %s, %s", widget.Tied("x = "+x), widget.Tied("φ = "+number.Short(here.Merit, 7)),
		panels.Equation("‖∇φ‖", "=", here.GradientNorm), panels.Equation("violation", "=", here.Violation()))
	return append(widget.Wrap(s.Theme, s.Theme.Text, in.Caption(), w), widget.Wrap(s.Theme, s.Theme.Muted, numbers, w)...)
}
