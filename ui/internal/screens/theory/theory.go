// Package theory checks the paper's results on the selected iteration. It has
// the sliders, a list of all results, and the chosen one in detail.
package theory

import (
	"context"
	"fmt"
	"io"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/path"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

func init() {
	view.Register(view.Tab{Key: 3, Name: "theory", Title: "Theory", New: newScreen,
		About:  "the paper's theorems, checked on the selected iteration",
		Panels: []string{"parameters", "results", "detail", "notation", "problem"}})
}

type screen struct {
	view.Basic
	sliders  view.Sliders
	list     *resultList
	detail   *resultDetail
	notation *panels.Text
	problem  *panels.Problem
	chosen   int // indexes theoryTopics
	checks   view.Memo[theorySubject, *theoryFindings]
	estimate view.Memo[estimateOf, estimate]
}

// estimateOf is what q* depends on.
type estimateOf struct {
	file  *nlp.File
	v     float64
	start string
}

type estimate struct {
	estimateOf
	qStar float64
}

// theorySubject is the iteration to check.
type theorySubject struct {
	file *nlp.File
	run  *solver.Run
	k    int
	// qStar is the estimate of q*, or 0 while there is none.
	qStar float64
}

// theoryFindings is what the screen shows. It carries its subject, since it stays
// on show while the next is being computed.
type theoryFindings struct {
	theorySubject
	// checked is nil before the first step, when results holds statements only.
	checked *report.Checked
	results []solver.Check
}

func newScreen(sliders view.Sliders) view.Screen {
	t := &screen{sliders: sliders, notation: &panels.Text{Title: "Notation", Lines: notationLines}, problem: &panels.Problem{}}
	t.list, t.detail = &resultList{screen: t}, &resultDetail{screen: t}
	return t
}

func (t *screen) Panels() []view.Panel {
	return []view.Panel{t.sliders, t.list, t.detail, t.notation, t.problem}
}

func (t *screen) Arrange(s view.State, area widget.Rect) []view.Placed {
	const detailRows = 12 // the fewest in which the detail makes its point
	main := view.Panel(t.detail)
	if t.isAside(s.Focus) {
		main = s.Focus
	}
	left, right := area.CutLeft(panels.SlidersWidth(area.W))
	if right.W < 82 || area.H < 28 {
		list, below := area.CutTop(widget.Clamp(area.H-detailRows, 3, len(theoryTopics)))
		left, right = below.CutLeft(left.W)
		return []view.Placed{view.Plain(t.list, list), view.Rule(t.sliders, left), view.Rule(main, right)}
	}
	sliders, notation := panels.CutSliders(s, t.sliders, left, len(notationLines(s, left.W-2))+1)
	list, detail := right.CutTop(len(theoryTopics) + 2)
	all := []view.Placed{sliders, view.Rule(t.list, list)}
	main = t.detail
	if need := len(notationLines(s, left.W-2)) + 2; notation.H >= need+6 {
		var problem widget.Rect
		notation, problem = notation.CutTop(need)
		all = append(all, view.Rule(t.problem, problem))
	} else if s.Focus == t.problem {
		main = t.problem
	}
	return append(all, view.Rule(t.notation, notation), view.Rule(main, detail))
}

// isAside reports whether p is a panel that, on a small screen, takes the place
// of the detail while it has the focus.
func (t *screen) isAside(p view.Panel) bool {
	return p == view.Panel(t.notation) || p == view.Panel(t.problem)
}

func (t *screen) check(s view.Scene) tea.Cmd {
	subject, of := theorySubject{file: s.File, run: s.Run, k: s.K}, estimateOf{s.File, s.Run.Params.V, nlp.Get(s.Run.Params, "start")}
	if known := t.estimate.Value; known.estimateOf == of && known.qStar > 0 {
		subject.qStar = known.qStar
	}
	// The estimate takes some thirty global searches, so it waits until it is looked at.
	var estimating tea.Cmd
	if params := s.Run.Params; t.chosen == corollaryTopic && params.Method == solver.Smoothed && len(s.File.Problem.Start) <= mostEstimated {
		estimating = t.estimate.Want(of, func(ctx context.Context, _ func(estimate)) (estimate, error) {
			qStar, err := path.ExactFrom(ctx, of.file, params)
			return estimate{of, qStar}, err
		})
	}
	return tea.Batch(estimating, t.checks.Want(subject, func(ctx context.Context, _ func(*theoryFindings)) (*theoryFindings, error) {
		if subject.k < 0 {
			return &theoryFindings{theorySubject: subject, results: solver.Statements(subject.run.Params.V)}, nil
		}
		checked, err := report.Check(ctx, subject.file, subject.run, subject.k)
		if err != nil {
			return nil, err
		}
		checked.Estimate(subject.qStar)
		return &theoryFindings{subject, checked, checked.Checks()}, nil
	}))
}

// mostEstimated is the number of variables up to which q* is estimated.
const mostEstimated = 8

// findings returns the latest findings on the open problem, or nil.
func (t *screen) findings(s view.State) *theoryFindings {
	if found := t.checks.Value; found != nil && found.file == s.File {
		return found
	}
	return nil
}

// result returns the check of a topic. It has only a name if there is none.
func (f *theoryFindings) result(topic int) solver.Check {
	if f == nil || topic >= len(f.results) {
		return solver.Check{Name: theoryTopics[topic].name}
	}
	return f.results[topic]
}

// choose shows a topic, counting round at both ends.
func (t *screen) choose(s view.State, topic int) view.Request {
	t.chosen, t.detail.Scroll = (topic+len(theoryTopics))%len(theoryTopics), widget.Scroll{}
	if t.isAside(s.Focus) {
		return view.Focus{On: t.sliders}
	}
	return nil
}

// A theoryTopic is an entry of the list: a result, or the index sets.
type theoryTopic struct {
	// gist says what the result is about, in 15 cells. It is no claim, since the result may not apply.
	name, gist string
	// symbols explains the notation of the statement.
	symbols string
	// table returns the numbers behind the result. It may be nil.
	table func(*report.Checked) report.Table
}

const (
	phiSymbols       = "φ is the smoothed function that each step minimizes, and φ_v = f + q·Σ max(0, g_i)^v the unsmoothed one."
	minimizerSymbols = "x_k minimizes the smoothed φ, and x_v the unsmoothed φ_v."
	corollaryTopic   = 3
	indexSetsTopic   = 8
)

// theoryTopics follows the order of [report.Checked.Checks].
var theoryTopics = []theoryTopic{
	{"Theorem 1.1", "φ_v − φ at x_k", phiSymbols, (*report.Checked).ShareTable},
	{"Theorem 1.2", "limit as ε → 0", "x_ε minimizes φ at the width ε, and x_v the unsmoothed φ_v.", (*report.Checked).MinimizerTable},
	{"Theorem 1.3", "gap of minima", minimizerSymbols, nil},
	corollaryTopic: {"Corollary 1.1", "f* − min φ", "f* is the optimal value. From q* on, the unsmoothed φ_v is lowest at the optimum.", nil},
	{"Definition 1.1", "ε-feasible?", "g⁺ is max(0, g), the violation.", nil},
	{"Theorem 1.4", "error in f", minimizerSymbols, nil},
	{"Theorem 2.1", "limits of x_k", "u₀ and u_i are the weights of f and g_i, scaled so that their sizes sum to 1. The paper writes λ for u₀.", (*report.Checked).MultiplierTable},
	{"Condition (1.1)", "second order?", "L = f + Σ λ_i·g_i, at the run's final point. V holds the directions that keep each constraint with λ_i > 0 active, and violate no other active one.", nil},
	indexSetsTopic: {"Index sets", "constraints", "An equality h = 0 counts by |h|. A value within tol of 0 counts as 0.", nil},
}

func notationLines(s view.State, w int) []string {
	entries := [][2]string{
		{"φ", "what each step minimizes: (1.5), smoothed over a width ε"},
		{"φ_v", "φ unsmoothed, as in (1.3)"},
		{"x_k", "the minimizer of φ found"},
		{"x_v", "a minimizer of φ_v at the same q"},
		{"f*", "the optimal value"},
		{"q*", "the weight from which φ_v is exact"},
		{"m", "the inequalities; an equality is two"},
		{"u₀", "the weight of f in (2.1); u_i is g_i's"},
	}
	if s.Run.Problem.Maximize {
		entries = append(entries, [2]string{"f", "minus the objective, which is maximized"})
	}
	var lines []string
	indent := widget.Width(widget.Spell(s.Theme, "φ_v")) + 1
	for _, e := range entries {
		label := s.Theme.Key.Render(widget.Fit(widget.Spell(s.Theme, e[0]), indent))
		lines = append(lines, widget.Hang(s.Theme, label, s.Theme.Text, e[1], w-2)...)
	}
	return widget.Padded(lines)
}

func (t *screen) Save(v *cmdline.View, _ bool) { v.Result = t.chosen }

func (t *screen) Restore(v cmdline.View) { t.chosen, t.detail.Scroll = v.Result, widget.Scroll{} }

func (t *screen) Handouts(s view.State) []view.Handout {
	found := t.findings(s)
	if found == nil || found.checked == nil {
		return nil
	}
	label := fmt.Sprintf("The checks at k = %d", found.k)
	return []view.Handout{view.TableHandout(label, "theory", func(ctx context.Context, w io.Writer, format report.Format) error {
		run, took, err := s.SolveShown(ctx)
		if err != nil {
			return err
		}
		data := report.CheckedRun{Run: report.NewRun(s.File, run, took), Theory: found.checked.JSON()}
		return report.Write(w, format, data, found.checked.Tables()...)
	})}
}
