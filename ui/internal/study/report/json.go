package report

import (
	"encoding/json"
	"math"
	"time"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
)

// version is the "format" of the JSON objects. It changes only if a key changes its meaning.
const version = 1

// Float is a number that JSON shows as null unless it is finite.
type Float float64

// MarshalJSON implements [json.Marshaler].
func (f Float) MarshalJSON() ([]byte, error) {
	if math.IsNaN(float64(f)) || math.IsInf(float64(f), 0) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(f))
}

// Floats converts values. The result is never nil, so JSON shows a list.
func Floats(values []float64) []Float {
	out := make([]Float, len(values))
	for i, value := range values {
		out[i] = Float(value)
	}
	return out
}

// Run is the JSON object of one run. Embed it to add keys.
type Run struct {
	Format          int              `json:"format"`
	Problem         string           `json:"problem"`
	Method          solver.Method    `json:"method"`
	Variables       []string         `json:"variables"`
	Constants       map[string]Float `json:"constants"`
	M               int              `json:"m"`
	Parameters      Parameters       `json:"parameters"`
	Status          string           `json:"status"`
	Message         string           `json:"message"`
	X               []Float          `json:"x"`
	F               Float            `json:"f"`
	MaxViolation    Float            `json:"max_violation"`
	Multipliers     []Float          `json:"multipliers"`
	Evaluations     int              `json:"evaluations"`
	Seconds         Float            `json:"seconds"`
	OuterIterations int              `json:"outer_iterations"`
	Formula         string           `json:"formula"`
	// InteriorStart is left out unless a barrier had to find its start.
	InteriorStart []Float `json:"interior_start,omitzero"`
	Notes         []Note  `json:"notes"`
	// Minima is left out unless the search is global.
	Minima []Minimum `json:"minima,omitzero"`
	// Iterations is left out if it is nil.
	Iterations []Iteration `json:"iterations,omitzero"`
}

// Parameters is the JSON form of [solver.Params], with the start that was used.
type Parameters struct {
	V        Float         `json:"v"`
	Q        Float         `json:"q"`
	Eps      Float         `json:"eps"`
	Eta      Float         `json:"eta"`
	N        Float         `json:"N"`
	Tol      Float         `json:"tol"`
	Method   solver.Method `json:"method"`
	Inner    solver.Inner  `json:"inner"`
	Search   solver.Search `json:"search"`
	MaxOuter int           `json:"max_outer"`
	Start    []Float       `json:"start"`
	// These two are left out unless they are in use.
	Schedule []Float `json:"schedule,omitempty"`
	Penalty  string  `json:"penalty,omitempty"`
}

// Iteration is the JSON form of [solver.Iteration].
type Iteration struct {
	K               int     `json:"k"`
	X               []Float `json:"x"`
	Q               Float   `json:"q"`
	Eps             Float   `json:"eps"`
	G               []Float `json:"g"`
	F               Float   `json:"f"`
	E               Float   `json:"e"`
	Merit           Float   `json:"merit"`
	Penalty         Float   `json:"penalty"`
	PenaltySum      Float   `json:"penalty_sum"`
	Phi             Float   `json:"phi"`
	PhiSmooth       Float   `json:"phi_smooth"`
	Gap             Float   `json:"gap"`
	Bound           Float   `json:"bound"`
	Multipliers     []Float `json:"multipliers"`
	InnerIterations int     `json:"inner_iterations"`
	RanAway         bool    `json:"ran_away"`
	Restarted       bool    `json:"restarted"`
	Notes           []Note  `json:"notes"`
	// These two are left out unless the run is traced.
	Inner     []InnerStep `json:"inner,omitzero"`
	InnerStop string      `json:"inner_stop,omitzero"`
}

// Minimum is the JSON form of [solver.LocalMinimum].
type Minimum struct {
	X      []Float `json:"x"`
	F      Float   `json:"f"`
	Starts int     `json:"starts"`
}

func minima(run *solver.Run) []Minimum {
	if run.Params.Search != solver.Global {
		return nil
	}
	out := make([]Minimum, len(run.Minima))
	for i, m := range run.Minima {
		out[i] = Minimum{Floats(m.X), Float(m.F), m.Starts}
	}
	return out
}

// Note is the JSON form of [solver.Note].
type Note struct {
	Kind solver.NoteKind `json:"kind"`
	Text string          `json:"text"`
}

func notes(all solver.Notes) []Note {
	out := make([]Note, len(all))
	for i, note := range all {
		out[i] = Note(note)
	}
	return out
}

// Runs is the JSON object of a command that makes several runs. T is [Run], or a
// type that embeds it.
type Runs[T any] struct {
	Format int `json:"format"`
	Runs   []T `json:"runs"`
}

// NewRuns wraps runs.
func NewRuns[T any](runs []T) Runs[T] { return Runs[T]{Format: version, Runs: runs} }

// Summarize returns the object of a run without its iterations, as a sweep wants it.
func Summarize(file *nlp.File, run *solver.Run, took time.Duration) Run {
	p := run.Params
	var entry []Float
	if run.Entry != nil {
		entry = Floats(run.Entry.X)
	}
	return Run{
		Format: version, Problem: file.Name, Constants: constantValues(file), Method: p.Method, Formula: p.Formula(), Variables: variableNames(run.Problem), M: run.Problem.M(),
		Parameters: Parameters{
			V: Float(p.V), Q: Float(p.Q), Eps: Float(p.Eps), Eta: Float(p.Eta), N: Float(p.N), Tol: Float(p.Tol),
			Method: p.Method, Inner: p.Inner, Search: p.Search, MaxOuter: p.MaxOuter, Start: Floats(run.Start.X),
			Schedule: Floats(p.Schedule), Penalty: nlp.Get(p, "penalty"),
		},
		Status: string(run.Status), Message: run.Message, Notes: notes(run.Notes), Minima: minima(run),
		X: Floats(run.Best.X), F: Float(run.Best.F), MaxViolation: Float(run.Best.Violation()),
		Multipliers: Floats(rowsOf(run.Problem, run.Multipliers)),
		Evaluations: run.Evaluations, Seconds: Float(took.Seconds()), OuterIterations: len(run.Iterations), InteriorStart: entry,
	}
}

// NewRun returns the whole object of a run.
func NewRun(file *nlp.File, run *solver.Run, took time.Duration) Run {
	r := Summarize(file, run, took)
	r.Iterations = make([]Iteration, len(run.Iterations))
	for i, it := range run.Iterations {
		r.Iterations[i] = Iteration{
			K: it.K, X: Floats(it.X), Q: Float(it.Q), Eps: Float(it.Eps), G: Floats(it.G), F: Float(it.F),
			E: Float(it.ConstraintError()), Merit: Float(it.Merit), Penalty: Float(it.Penalty), PenaltySum: Float(run.Merit(i).Sum(it.G)),
			Phi: Float(it.Phi), PhiSmooth: Float(it.PhiSmooth), Gap: Float(it.Gap), Bound: Float(it.Bound),
			Multipliers: Floats(rowsOf(run.Problem, it.Multipliers)), InnerIterations: it.InnerIterations,
			RanAway: it.RanAway, Restarted: it.Restarted, Notes: notes(it.Notes),
		}
	}
	return r
}

// rowsOf returns multipliers, or m times NaN where a run has none.
func rowsOf(problem *solver.Problem, multipliers []float64) []float64 {
	for len(multipliers) < problem.M() {
		multipliers = append(multipliers[:len(multipliers):len(multipliers)], math.NaN())
	}
	return multipliers
}

func variableNames(problem *solver.Problem) []string {
	names := make([]string, len(problem.Start))
	for j := range names {
		names[j] = problem.VariableName(j)
	}
	return names
}
