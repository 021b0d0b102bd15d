package run

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// standing is how a point stands to one constraint, the worst first.
type standing int

const (
	noValue standing = iota
	violated
	withinEps
	active
	slack
)

func (st standing) word(th *theme.Theme) string {
	if st == withinEps && th.ASCII {
		return "<= eps" // spelled out, the words would not fit
	}
	return [...]string{"no value", "violated", "within ε", "active", "slack"}[st]
}

func (st standing) style(th *theme.Theme) lipgloss.Style {
	return [...]lipgloss.Style{th.Bad, th.Bad, th.Warning, th.Good, th.Muted}[st]
}

// activeWidth is how far inside its boundary a constraint still counts as active.
const activeWidth = 1e-6

// standingOf judges a constraint that is exceeded by excess at iteration k.
func standingOf(s view.State, k int, excess float64) standing {
	params := s.Run.Params
	switch {
	case math.IsNaN(excess):
		return noValue
	case excess < -activeWidth:
		return slack
	case excess <= params.Tol:
		return active
	case k >= 0 && params.Method.Uses("eps") && excess <= s.Run.Iterations[k].Eps:
		return withinEps
	}
	return violated
}

// A reading is one constraint at x_k.
type reading struct {
	index int
	// value is g, or h for an equality; excess is g, or |h|.
	value, excess float64
	standing      standing
}

func readingsAt(s view.State, k int) []reading {
	s.K = k
	problem := s.Run.Problem
	readings := make([]reading, len(problem.Constraints))
	for i, value := range problem.Fold(s.Point().G) {
		excess := value
		if problem.Constraints[i].Equality {
			excess = math.Abs(value)
		}
		readings[i] = reading{i, value, excess, standingOf(s, k, excess)}
	}
	return readings
}

func constraintReadings(s view.State) []reading { return readingsAt(s, s.K) }

// constraintsPanel lists every constraint at x_k.
type constraintsPanel struct{ panels.Scroller }

const (
	standingWidth = len("violated")
	readingWidth  = 7
	longestName   = 12
)

// constraintsWidth returns the least width, with its frame, that the panel needs.
func constraintsWidth(s view.State) int {
	return widget.Clamp(widget.Widest(panels.ConstraintNames(s.File)), 2, longestName) + readingWidth + standingWidth + 4
}

func (p *constraintsPanel) View(s view.Scene) widget.Content {
	readings := constraintReadings(s.State)
	if len(readings) > s.H {
		// Those that matter come first, since not all can be seen at once.
		slices.SortStableFunc(readings, func(a, b reading) int { return cmp.Compare(a.standing, b.standing) })
	}
	p.Scroll.Fit(len(readings), s.H)
	first, end := p.Scroll.Range()
	content := widget.Content{
		Title: widget.FirstFit(s.W-2, "Constraints at "+s.Moment(), "Constraints"),
		Lines: constraintLines(s, readings[first:end]), Scroll: p.Scroll,
	}
	switch more := len(readings) - end; {
	case len(readings) == 0:
		content.Lines = widget.Wrap(s.Theme, s.Theme.Muted, "None, so φ is f.", s.W)
	case more > 0 && readings[end].standing == slack:
		content.Footer = s.Theme.Muted.Render(fmt.Sprintf("%d more, all slack", more))
	case more > 0:
		content.Footer = s.Theme.Muted.Render(fmt.Sprintf("%d more", more))
	}
	return content
}

// constraintLines gives each reading a line, with a bar and the formula where there is room.
func constraintLines(s view.Scene, readings []reading) []string {
	th, names, written := s.Theme, panels.ConstraintNames(s.File), panels.ConstraintFormulas(s.Theme, s.File)
	spare := s.W - readingWidth - standingWidth - 2
	nameWidth := min(widget.Widest(names), spare)
	spare -= nameWidth
	margin := widget.Spaces(min(spare/2, 1))
	spare -= len(margin)
	extra := widget.Clamp(spare-8, 0, 2)
	spare -= extra
	formulaWidth := widget.Widest(written) + 2
	beside := spare >= formulaWidth
	if beside {
		spare -= formulaWidth
	}
	var formulas [][]string
	if rows := len(readings); !beside && 2*rows <= s.H {
		for _, formula := range written {
			formulas = append(formulas, widget.Hang(th, " ", th.Muted, widget.Tied(formula), s.W))
		}
		if rows+len(slices.Concat(formulas...)) > s.H {
			formulas = nil
		}
	}

	var lines []string
	largest := largestViolation(s.State)
	for _, r := range readings {
		style := r.standing.style(th)
		cells := []string{margin + th.Title.Render(widget.Fit(names[r.index], nameWidth))}
		if beside {
			cells = append(cells, " "+widget.Fit(written[r.index], formulaWidth-2))
		}
		cells = append(cells,
			widget.AlignRight(number.Fit(r.value, readingWidth+extra), readingWidth+extra),
			style.Render(widget.Fit(r.standing.word(th), standingWidth)))
		if spare >= 4 {
			cells = append(cells, style.Render(violationBar(r.excess, s.Run.Params.Tol, largest, min(spare-2, 40))))
		}
		if lines = append(lines, strings.Join(cells, " ")); formulas != nil {
			lines = append(lines, formulas[r.index]...)
		}
	}
	return lines
}

func largestViolation(s view.State) float64 {
	largest := s.Point().Violation()
	for _, step := range s.Run.Iterations[:s.Reach+1] {
		if violation := step.Violation(); violation > largest {
			largest = violation
		}
	}
	return largest
}

// violationBar measures a violation on a log scale from tol to the largest of the run.
func violationBar(excess, tol, largest float64, w int) string {
	share := math.Log(excess/tol) / math.Log(largest/tol)
	if excess <= tol || !figure.Finite(share) {
		return ""
	}
	return widget.Repeat("■", int(math.Ceil(min(share, 1)*float64(w))))
}
