// Package theory checks the paper's results on the selected iteration. Beside the
// sliders it has a list of all results, and the chosen one in detail.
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
}

// theorySubject is the iteration to check.
type theorySubject struct {
	file *nlp.File
	run  *solver.Run
	k    int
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
	const sliderRows = 8 // the rows of a panel that shows the six sliders
	listHeight := len(theoryTopics) + 2
	left, right := area.CutLeft(panels.SlidersWidth(area.W))
	main := view.Panel(t.detail)
	if t.isAside(s.Focus) {
		main = s.Focus
	}
	switch {
	case area.H < listHeight+sliderRows:
		list, below := area.CutTop(len(theoryTopics) / shortListColumns)
		left, right = below.CutLeft(left.W)
		return []view.Placed{view.Plain(t.list, list), view.Box(t.sliders, left), view.Box(main, right)}
	case right.W < 72 || area.H < 30:
		list, params := left.CutBottom(listHeight)
		return []view.Placed{view.Box(t.sliders, params), view.Box(t.list, list), view.Box(main, right)}
	case area.H >= 46:
		listHeight += len(theoryTopics) // each result has its statement below it
	}
	params, notation := left.CutTop(t.sliders.Height(s))
	list, detail := right.CutTop(listHeight)
	all := []view.Placed{view.Box(t.sliders, params), view.Box(t.list, list)}
	main = t.detail
	if need := len(notationLines(s, left.W-2)) + 2; notation.H >= need+6 {
		var problem widget.Rect
		notation, problem = notation.CutTop(need)
		all = append(all, view.Box(t.problem, problem))
	} else if s.Focus == t.problem {
		main = t.problem
	}
	return append(all, view.Box(t.notation, notation), view.Box(main, detail))
}

// isAside reports whether p is a panel that, on a small screen, takes the place
// of the detail while it has the focus.
func (t *screen) isAside(p view.Panel) bool {
	return p == view.Panel(t.notation) || p == view.Panel(t.problem)
}

func (t *screen) check(s view.Scene) tea.Cmd {
	subject := theorySubject{s.File, s.Run, s.K}
	return t.checks.Want(subject, func(ctx context.Context, _ func(*theoryFindings)) (*theoryFindings, error) {
		if subject.k < 0 {
			return &theoryFindings{theorySubject: subject, results: solver.Statements(subject.run.Params.V)}, nil
		}
		checked, err := report.Check(ctx, subject.file, subject.run, subject.k)
		if err != nil {
			return nil, err
		}
		return &theoryFindings{subject, checked, checked.Checks()}, nil
	})
}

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
	name, short string
	// symbols explains the notation of the statement.
	symbols string
	// table returns the numbers behind the result. It may be nil.
	table func(*report.Checked) report.Table
}

const (
	phiSymbols       = "φ = f + q·Σ max(0, g_i)^v, and φ_ε is its smoothing."
	minimizerSymbols = "x_ε minimizes the smoothed φ_ε, and x* the unsmoothed φ."
	indexSetsTopic   = 8
)

// theoryTopics follows the order of [report.Checked.Checks].
var theoryTopics = []theoryTopic{
	{"Theorem 1.1", "Thm 1.1", phiSymbols, (*report.Checked).ShareTable},
	{"Theorem 1.2", "Thm 1.2", minimizerSymbols, (*report.Checked).MinimizerTable},
	{"Theorem 1.3", "Thm 1.3", minimizerSymbols, nil},
	{"Corollary 1.1", "Cor 1.1", "f* is the optimal value, x_ε minimizes φ_ε, and from q* on the penalty is exact.", nil},
	{"Definition 1.1", "Def 1.1", "g⁺ is max(0, g), the violation.", nil},
	{"Theorem 1.4", "Thm 1.4", minimizerSymbols, nil},
	{"Theorem 2.1", "Thm 2.1", "λ and u_i are the weights of f and g_i, scaled so that their sizes sum to 1. The shadow price u_i/λ is what f gains for each unit by which g_i is relaxed.", (*report.Checked).MultiplierTable},
	{"Condition (1.1)", "(1.1)", "L = f + Σ (u_i/λ)·g_i, at the run's final point. V holds the directions that keep each priced constraint active and violate no other active one. Curvature below the gauge's range counts as none.", nil},
	indexSetsTopic: {"Index sets", "Sets", "An equality h = 0 counts by |h|. A value within tol of 0 counts as 0.", nil},
}

func notationLines(s view.State, w int) []string {
	entries := [][2]string{
		{"φ", "f + q·Σ max(0, g_i)^v, as in (1.3)"},
		{"φ_ε", "φ smoothed over a width ε, as in (1.5)"},
		{"x_ε", "a minimizer of φ_ε: the iterate x_k"},
		{"x*", "a minimizer of φ at the same q"},
		{"f*", "the optimal value"},
		{"q*", "the weight from which φ is exact"},
		{"m", "the inequalities; an equality is two"},
		{"λ", "the weight of f in (2.1); u_i is g_i's"},
	}
	if s.Run.Problem.Maximize {
		entries = append(entries, [2]string{"f", "minus the objective, which is maximized"})
	}
	var lines []string
	indent := widget.Width(widget.Spell(s.Theme, "φ_ε")) + 1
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
		data := report.CheckedRun{Run: report.NewRun(s.File.Name, run, took), Theory: found.checked.JSON()}
		return report.Write(w, format, data, found.checked.Tables()...)
	})}
}
