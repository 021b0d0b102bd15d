package run

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"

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

// standingOf judges a constraint that is exceeded by excess at iteration k.
func standingOf(s view.State, k int, excess float64, onBoundary bool) standing {
	params := s.Run.Params
	switch {
	case math.IsNaN(excess):
		return noValue
	case onBoundary:
		return active
	case excess <= 0:
		return slack
	case k >= 0 && params.Uses("eps") && excess <= s.Run.Iterations[k].Eps:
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
	// multiplier is the estimate at x_k, or NaN before the first step.
	multiplier float64
}

// text writes the value in [readingWidth] cells.
func (r reading) text() string {
	return widget.AlignRight(widget.FirstFit(readingWidth, number.Short(r.value, 4), number.Fit(r.value, readingWidth)), readingWidth)
}

// excessesAt returns g, or |h| for an equality, of each constraint at x_k.
func excessesAt(s view.State, k int) []float64 {
	s.K = k
	excesses := slices.Clone(s.Run.Problem.Fold(s.Point().G))
	for i, c := range s.Run.Problem.Constraints {
		if c.Equality {
			excesses[i] = math.Abs(excesses[i])
		}
	}
	return excesses
}

// readingsAt takes every constraint's gradient, to judge its standing.
func readingsAt(s view.State, k int) []reading {
	s.K = k
	values, onBoundary := s.Run.Problem.Fold(s.Point().G), s.Run.OnBoundary(s.Point())
	readings := make([]reading, len(values))
	for i, excess := range excessesAt(s, k) {
		readings[i] = reading{i, values[i], excess, standingOf(s, k, excess, onBoundary[i]), math.NaN()}
	}
	return readings
}

// constraintReadings returns the readings at x_k, with their multipliers.
func constraintReadings(s view.State) []reading {
	readings := readingsAt(s, s.K)
	if s.K >= 0 {
		for i, estimate := range s.Run.Problem.FoldMultipliers(s.Run.Iterations[s.K].Multipliers) {
			readings[i].multiplier = estimate
		}
	}
	return readings
}

// constraintsPanel lists every constraint at x_k.
type constraintsPanel struct{ panels.Scroller }

const (
	standingWidth   = len("violated")
	readingWidth    = 7
	multiplierWidth = 5
	longestName     = 12
)

// rows returns the height, with a rule above, in which each constraint has its formula too.
func (*constraintsPanel) rows(s view.State, w int) int {
	const mostMeasured = 40 // more never fit
	rows := 1 + 2*max(len(s.File.Constraints), 1)
	for i, formula := range s.File.Constraints[:min(len(s.File.Constraints), mostMeasured)] {
		if indent := max(4, widget.Width(s.File.Problem.ConstraintName(i))+3); indent+widget.Width(formula) > w {
			rows += len(widget.Wrap(s.Theme, s.Theme.Text, widget.Tied(formula), w-indent)) - 1
		}
	}
	return rows
}

func (p *constraintsPanel) View(s view.Scene) widget.Content {
	th, readings, rows := s.Theme, constraintReadings(s.State), s.H
	if len(readings) == 0 {
		return widget.Content{Title: "Constraints", Lines: widget.Wrap(th, th.Muted, " None, so φ is f.", s.W)}
	}
	if len(readings) > rows {
		// Those that matter come first, since not all can be seen at once.
		slices.SortStableFunc(readings, func(a, b reading) int {
			if a.standing == b.standing && a.standing < active {
				return cmp.Compare(b.excess, a.excess)
			}
			return cmp.Compare(a.standing, b.standing)
		})
		rows = max(rows-1, 1)
	}
	p.Scroll.Fit(len(readings), rows)
	first, end := p.Scroll.Range()
	content := widget.Content{Title: "Constraints", Lines: constraintLines(s, readings[first:end]), Scroll: p.Scroll}
	if s.K >= 0 { // it heads the last column
		content.Note = th.Muted.Render(widget.FirstFit(s.W-20, widget.Spell(th, "multiplier λ"), widget.Spell(th, "λ")))
	}
	if more := len(readings) - end; more > 0 && readings[end].standing == slack {
		content.Lines = append(content.Lines, th.Muted.Render(fmt.Sprintf(" %d more, all slack", more)))
	} else if more > 0 {
		content.Lines = append(content.Lines, th.Muted.Render(fmt.Sprintf(" %d more", more)))
	}
	return content
}

// constraintLines gives each reading a line: its name, value, standing and multiplier,
// with a bar and the formula where there is room. A long name displaces the standing, unless there are lines to spare.
func constraintLines(s view.Scene, readings []reading) []string {
	th, names, written := s.Theme, panels.ConstraintNames(s.File), panels.ConstraintFormulas(s.Theme, s.File)
	multipliers := make([]string, len(readings))
	for i, r := range readings {
		if s.K >= 0 {
			multipliers[i] = panels.FewDigits(r.multiplier, multiplierWidth)
		}
	}
	last := max(widget.Widest(multipliers), multiplierWidth)
	spare := s.W - readingWidth - last - 2
	take := func(w int) bool {
		fits := spare >= w
		if fits {
			spare -= w
		}
		return fits
	}
	nameWidth := min(widget.Widest(names), spare)
	take(nameWidth)
	worded, margin, beside := take(standingWidth+1), take(1), take(widget.Widest(written)+2)
	if !worded && 2*len(readings) <= s.H && len(readings) == len(written) {
		return stackedLines(s, readings, multipliers)
	}
	var formulas [][]string
	if !beside && len(readings) == len(written) {
		formulas = formulasBelow(s, written)
	}

	var lines []string
	largest := largestViolation(s.State)
	for i, r := range readings {
		style, line := r.standing.style(th), th.Title.Render(widget.Fit(names[r.index], nameWidth))
		if margin {
			line = " " + line
		}
		if beside {
			line += "  " + widget.Fit(written[r.index], widget.Widest(written))
		}
		line += " " + style.Render(r.text())
		if worded {
			line += " " + style.Render(widget.Fit(r.standing.word(th), standingWidth))
		}
		if spare >= 8 {
			line += " " + style.Render(violationBar(r.excess, s.Run.Params.Tol, largest, min(spare-2, 40)))
		}
		if lines = append(lines, widget.Spread(line, multipliers[i], s.W)); formulas != nil {
			lines = append(lines, formulas[r.index]...)
		}
	}
	return lines
}

// stackedLines gives a constraint with a long name two lines: its formula, and below that its reading.
func stackedLines(s view.Scene, readings []reading, multipliers []string) (lines []string) {
	th, names, written := s.Theme, panels.ConstraintNames(s.File), panels.ConstraintFormulas(s.Theme, s.File)
	spare := s.H - 2*len(readings)
	for i, r := range readings {
		name := " " + th.Title.Render(widget.Shorten(names[r.index], s.W/2)) + "  "
		formula := widget.Hang(th, name, th.Muted, widget.Tied(written[r.index]), s.W)
		if len(formula)-1 > spare {
			formula = []string{name + th.Muted.Render(written[r.index])}
		}
		spare -= len(formula) - 1
		value := r.standing.style(th).Render("   " + r.text() + " " + r.standing.word(th))
		lines = append(append(lines, formula...), widget.Spread(value, multipliers[i], s.W))
	}
	return lines
}

// simpleBound matches a formula such as x1 ≥ 0.
var simpleBound = regexp.MustCompile(`^\w+ \S+ [-−]?[\d.]+$`)

// formulasBelow returns the lines to go below each reading: all the formulas if they
// fit, or else those that are more than a bound, or else nil.
func formulasBelow(s view.Scene, written []string) [][]string {
	formulas := make([][]string, len(written))
	for _, bounds := range []bool{true, false} {
		for i, formula := range written {
			if formulas[i] = nil; bounds || !simpleBound.MatchString(formula) {
				formulas[i] = widget.Hang(s.Theme, "    ", s.Theme.Muted, widget.Tied(formula), s.W)
			}
		}
		if len(written)+len(slices.Concat(formulas...)) <= s.H {
			return formulas
		}
	}
	return nil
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
