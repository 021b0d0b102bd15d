package ui

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// theoryScreen checks the paper's results on the selected iteration. Beside the
// sliders it has a list of all results, and the chosen one in detail.
type theoryScreen struct {
	params   *paramsPanel
	list     *resultList
	detail   *resultDetail
	notation *textPanel
	problem  *problemPanel
	chosen   int // indexes theoryTopics
	checks   memo[theorySubject, *theoryFindings]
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

func newTheoryScreen(params *paramsPanel) screen {
	t := &theoryScreen{params: params, notation: &textPanel{title: "Notation", lines: notationLines}, problem: &problemPanel{}}
	t.list, t.detail = &resultList{screen: t}, &resultDetail{screen: t}
	return t
}

func (t *theoryScreen) panels() []panel {
	return []panel{t.params, t.list, t.detail, t.notation, t.problem}
}

func (t *theoryScreen) arrange(s state, area widget.Rect, focus panel) []placed {
	const sliders = 8 // the rows of a panel that shows the six sliders
	listHeight := len(theoryTopics) + 2
	left, right := area.CutLeft(paramsWidth(area.W))
	main := panel(t.detail)
	if t.isAside(focus) {
		main = focus
	}
	switch {
	case area.H < listHeight+sliders:
		list, below := area.CutTop(len(theoryTopics) / shortListColumns)
		left, right = below.CutLeft(left.W)
		return []placed{{t.list, list, widget.Plain}, {t.params, left, widget.Box}, {main, right, widget.Box}}
	case right.W < 72 || area.H < 30:
		list, params := left.CutBottom(listHeight)
		return []placed{{t.params, params, widget.Box}, {t.list, list, widget.Box}, {main, right, widget.Box}}
	case area.H >= 46:
		listHeight += len(theoryTopics) // each result has its statement below it
	}
	params, notation := left.CutTop(t.params.height())
	list, detail := right.CutTop(listHeight)
	all := []placed{{t.params, params, widget.Box}, {t.list, list, widget.Box}}
	main = t.detail
	if need := len(notationLines(s, left.W-2)) + 2; notation.H >= need+6 {
		var problem widget.Rect
		notation, problem = notation.CutTop(need)
		all = append(all, placed{t.problem, problem, widget.Box})
	} else if focus == panel(t.problem) {
		main = t.problem
	}
	return append(all, placed{t.notation, notation, widget.Box}, placed{main, detail, widget.Box})
}

// isAside reports whether p is a panel that, on a small screen, takes the place
// of the detail while it has the focus.
func (t *theoryScreen) isAside(p panel) bool { return p == panel(t.notation) || p == panel(t.problem) }

func (t *theoryScreen) refresh(s scene) tea.Cmd {
	subject := theorySubject{s.file, s.run, s.k}
	return t.checks.want(subject, func(ctx context.Context, _ func(*theoryFindings)) (*theoryFindings, error) {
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
func (t *theoryScreen) findings(s state) *theoryFindings {
	if found := t.checks.value; found != nil && found.file == s.file {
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
func (t *theoryScreen) choose(topic int) request {
	return change(func(m *model) {
		t.chosen, t.detail.scroll = (topic+len(theoryTopics))%len(theoryTopics), widget.Scroll{}
		if t.isAside(m.page.focus) {
			m.page.focus = t.params
		}
	})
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

func notationLines(s state, w int) []string {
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
	if s.run.Problem.Maximize {
		entries = append(entries, [2]string{"f", "minus the objective, which is maximized"})
	}
	var lines []string
	indent := widget.Width(widget.Spell(s.theme, "φ_ε")) + 1
	for _, e := range entries {
		label := s.theme.Key.Render(widget.Fit(widget.Spell(s.theme, e[0]), indent))
		lines = append(lines, widget.Hang(s.theme, label, s.theme.Text, e[1], w-2)...)
	}
	return padded(lines)
}
