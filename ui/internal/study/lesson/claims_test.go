package lesson

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/solver"
)

// scene is what a page shows: its whole run, and the selected iteration.
type scene struct {
	*testing.T
	*solver.Run
	solver.Iteration
	optimum float64
}

func show(t *testing.T, page Page) scene {
	s := scene{T: t, Run: &solver.Run{Problem: page.State.File.Problem, Params: page.State.Params}, optimum: page.State.File.Optimum.F}
	s = s.with(func(*solver.Params) {})
	s.Iteration = s.Iterations[min(max(page.State.K, 0), len(s.Iterations)-1)]
	return s
}

// with solves again with changed parameters, and selects the last iteration.
func (s scene) with(change func(*solver.Params)) scene {
	params := s.Params
	change(&params)
	var err error
	if s.Run, err = solver.Solve(s.Context(), s.Problem, params); err != nil {
		s.Fatal(err)
	}
	s.Iteration = s.Iterations[len(s.Iterations)-1]
	return s
}

func (s scene) theory() *solver.Theory {
	theory, err := s.Theory(s.Context(), s.K)
	if err != nil {
		s.Fatal(err)
	}
	return theory
}

func (s scene) steps() float64 { return float64(len(s.Iterations)) }

// given returns the figures if the claim in words holds too.
func given(holds bool, figures ...float64) []float64 {
	if !holds {
		return []float64{math.NaN()}
	}
	return figures
}

func are(figures ...float64) []float64 { return figures }

// claims maps phrases of each lesson to the figures in them, computed from the
// state of the page on which the phrase stands.
var claims = map[string]map[string]func(s scene) []float64{
	"quadratic": {
		"x ≥ 1":          func(s scene) []float64 { return are(s.Best.X[0]) },
		"with q = 1,":    func(s scene) []float64 { return are(s.Q) },
		"at x = 0.5":     func(s scene) []float64 { return s.X },
		"q by 10.":       func(s scene) []float64 { return are(s.Params.N) },
		"is at q/(1+q)":  func(s scene) []float64 { return given(math.Abs(s.X[0]-s.Q/(1+s.Q)) < 1e-12, 1) },
		"q = 1000 gives": func(s scene) []float64 { return are(s.Q) },
		"x = 0.999":      func(s scene) []float64 { return s.X },
		"At q = 100 the": func(s scene) []float64 { return are(s.Q) },
		"about 16q: 1600 at the loosest tol, 1.6e9": func(s scene) []float64 {
			loose, tight := s.with(func(p *solver.Params) { p.Tol = 1e-2 }), s.with(func(p *solver.Params) { p.Tol = 1e-8 })
			return are(tight.Condition(tight.K)/tight.Q, 100*math.Round(loose.Condition(loose.K)/100), tight.Condition(tight.K))
		},
	},
	"exactness": {
		"x ≥ 1":                       func(s scene) []float64 { return s.Best.X },
		"At q = 1 the":                func(s scene) []float64 { return are(s.Q) },
		"at x = 0.5":                  func(s scene) []float64 { return s.X },
		"with slope 2.":               func(s scene) []float64 { return s.Run.Multipliers },
		"At q = 2.25, x is exactly 1": func(s scene) []float64 { return given(s.X[0] == 1, s.Q, s.X[0]) },
		"1/3 for g1, and 2/3 for g2":  func(s scene) []float64 { return s.Run.Multipliers[:2] },
		"the larger multiplier, 2/3":  func(s scene) []float64 { return are(slices.Max(s.Run.Multipliers)) },
		"At q = 0.66, g1 holds":       func(s scene) []float64 { return given(s.G[0] < 1e-14, s.Q) },
		"violated by 0.0045":          func(s scene) []float64 { return are(s.G[1]) },
		"At q = 0.67 one step lands":  func(s scene) []float64 { return given(s.steps() == 1 && math.Abs(s.F-s.optimum) < 1e-13, s.Q) },
		"stalls before it gets there": func(s scene) []float64 { return given(s.Status == solver.Stalled) },
	},
	"smoothing": {
		"with v = 2/3":                 func(s scene) []float64 { return are(s.Params.V) },
		"l1 penalty needs q ≥ 2":       func(s scene) []float64 { return s.Run.Multipliers },
		"mere q = 0.01":                func(s scene) []float64 { return are(s.Q) },
		"at x = 1 exactly":             func(s scene) []float64 { return given(s.X[0] == 1, 1) },
		"x = 0.003, a lower minimum":   func(s scene) []float64 { return given(s.Iteration.Merit < s.optimum, s.X[0]) },
		"width ε = 0.5":                func(s scene) []float64 { return are(s.Eps) },
		"0.018, stays within ε = 0.05": func(s scene) []float64 { return are(s.Violation(), s.Eps) },
		"After 7 steps":                func(s scene) []float64 { return given(s.Status == solver.Converged, s.steps()) },
	},
	"bound": {
		"5/(v+2)·m·q·ε^v":                           func(s scene) []float64 { return are(s.Bound*(s.Params.V+2)/(4*s.Q*math.Pow(s.Eps, s.Params.V)), 2) },
		"a gap of 0.00162 under a bound of 0.00348": func(s scene) []float64 { return are(s.Gap, s.Bound) },
		"η = 0.01":                 func(s scene) []float64 { return are(s.Params.Eta) },
		"N = 20":                   func(s scene) []float64 { return are(s.Params.N) },
		"with v = 2/3":             func(s scene) []float64 { return are(s.Params.V) },
		"N·η^v = 0.93":             func(s scene) []float64 { return are(s.Iterations[1].Bound / s.Iterations[0].Bound) },
		"let v = 1/3":              func(s scene) []float64 { return are(s.Params.V) },
		"4.31-fold":                func(s scene) []float64 { return are(s.Iterations[1].Bound / s.Iterations[0].Bound) },
		"ends at 509":              func(s scene) []float64 { return are(s.Bound) },
		"reaches f = 2":            func(s scene) []float64 { return given(s.Status == solver.Converged, s.F) },
		"N = 2 the factor is 0.43": func(s scene) []float64 { return are(s.Params.N, s.Params.BoundFactor()) },
	},
	"dip": {
		"multiple of 2v−1": func(s scene) []float64 {
			v := s.Params.V
			return given(math.Abs(solver.PSmooth(0.5, 1, v)*(v+2)/math.Pow(0.5, v+2)-(2*v-1)) < 1e-12, 2, 1)
		},
		"With v = 2/3 it rises":         func(s scene) []float64 { return given(solver.PSmooth(s.Eps/2, s.Eps, s.Params.V) > 0, s.Params.V) },
		"look like at v = 1/2":          func(s scene) []float64 { return given(solver.PSmooth(s.Eps/2, s.Eps, 0.5) == 0, 0.5) },
		"With v = 1/3 the penalty is n": func(s scene) []float64 { return given(solver.PSmooth(s.Eps, s.Eps, s.Params.V) < 0, s.Params.V) },
		"ε(1−v)/v, which is 2ε": func(s scene) []float64 {
			return given(math.Abs(solver.PSmoothSlope(2*s.Eps, s.Eps, s.Params.V)) < 1e-12, 1, (1-s.Params.V)/s.Params.V)
		},
		"settles at 2ε": func(s scene) []float64 {
			return given(s.theory().Definition11.Inequality.Holds == solver.NotMet, s.G[0]/s.Eps)
		},
		"takes 9 steps": func(s scene) []float64 { return given(s.Eps < s.Params.Tol, s.steps()) },
		"v to 2/3, and 6 are enough": func(s scene) []float64 {
			return are(2.0/3, s.with(func(p *solver.Params) { p.V = 2.0 / 3 }).steps())
		},
	},
	"traps": {
		"at f = 1.9827":                 func(s scene) []float64 { return given(s.Status == solver.Converged, s.F) },
		"The optimum is 1.8375":         func(s scene) []float64 { return are(s.optimum) },
		"after one step, at f = 2.7636": func(s scene) []float64 { return given(s.steps() == 1, s.F) },
		"reaches f = 1.8375":            func(s scene) []float64 { return are(s.F) },
		"fails: φ at our point is 0.145 above": func(s scene) []float64 {
			q := s.theory().Corollary(s.optimum).Inequality
			return given(q.Holds == solver.NotMet, -q.Value)
		},
	},
	"stall": {
		"these two rows are the paper's": func(s scene) []float64 { return given(math.Hypot(s.X[0]-2.743870, s.X[1]-1.766386) < 2e-4) },
		"has ε = 1e-6":                   func(s scene) []float64 { return are(s.Iterations[s.K+1].Eps) },
		"with f well above the optimum": func(s scene) []float64 {
			return given(s.Status == solver.Stalled && s.Violation() == 0 && s.F > s.optimum+1e-4)
		},
		"has no slope, so nothing balances": func(s scene) []float64 {
			return given(slices.Max(s.Iteration.Multipliers) == 0 && s.theory().Theorem21.Inequality.Value > 1)
		},
		"takes 6 steps and gives f = 2 to twelve digits": func(s scene) []float64 { return given(math.Abs(s.F-2) < 1e-12, s.steps(), s.F) },
		"BFGS converges too":                             func(s scene) []float64 { return given(s.Status == solver.Converged) },
	},
}

var (
	// citation matches numbers that name something, and claim nothing.
	citation = regexp.MustCompile(`(Theorem|Corollary|Example|Algorithm|Step) [\d.]*\d|\b[gl]\d\b`)
	figure   = regexp.MustCompile(`\d+/\d+|\d+(\.\d+)?(e-?\d+)?`)
)

func figuresIn(text string) []string {
	return figure.FindAllString(citation.ReplaceAllString(text, ""), -1)
}

// agrees reports whether value rounds to the printed figure.
func agrees(printed string, value float64) bool {
	parse := func(text string) float64 {
		number, _ := strconv.ParseFloat(text, 64)
		return number
	}
	if above, below, isFraction := strings.Cut(printed, "/"); isFraction {
		return math.Abs(value-parse(above)/parse(below)) < 1e-6
	}
	mantissa, exponent, _ := strings.Cut(printed, "e")
	_, decimals, _ := strings.Cut(mantissa, ".")
	unit := math.Pow(10, parse(exponent)-float64(len(decimals)))
	if decimals == "" && exponent == "" && value < 100 {
		unit = 0.01 // a small whole number is meant exactly
	}
	return math.Abs(value-parse(printed)) <= unit/2
}

func TestEveryFigureInTheLessonsIsTrue(t *testing.T) {
	for _, name := range examples.LessonNames() {
		t.Run(name, func(t *testing.T) {
			l, err := Open(name)
			if err != nil {
				t.Fatal(err)
			}
			seen := map[string]bool{}
			for _, page := range l.Pages {
				for _, paragraph := range page.Paragraphs {
					checked := map[string]bool{}
					for phrase, compute := range claims[name] {
						if !strings.Contains(paragraph.Text, phrase) {
							continue
						}
						seen[phrase] = true
						printed, values := figuresIn(phrase), compute(show(t, page))
						if !slices.EqualFunc(printed, values, agrees) {
							t.Errorf("%q: the solver gives %v", phrase, values)
						}
						for _, text := range printed {
							checked[text] = true
						}
					}
					for _, text := range figuresIn(paragraph.Text) {
						if !checked[text] {
							t.Errorf("no claim checks the %s in %q", text, paragraph.Text)
						}
					}
				}
			}
			for phrase := range claims[name] {
				if !seen[phrase] {
					t.Errorf("the lesson no longer says %q", phrase)
				}
			}
		})
	}
}
