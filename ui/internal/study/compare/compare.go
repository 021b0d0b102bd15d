// Package compare solves one problem in several ways: with every method, or with
// sets of parameters that the user has pinned.
package compare

import (
	"context"
	"math"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/constants"
	"github.com/penaltylab/penaltylab/ui/internal/study/parallel"
)

// MostPins is the number of runs that can be told apart by colour and by shape.
const MostPins = 8

// Setup is all that a run depends on: the problem with its constants, and the parameters.
type Setup struct {
	File   *nlp.File
	Params solver.Params
}

// Entry is one run of a comparison.
type Entry struct {
	// Name says what sets the run apart from the others.
	Name string
	Setup
	Result
}

// Result is a finished run. Its Run is nil until then.
type Result struct {
	Run  *solver.Run
	Took time.Duration
	// Condition is that of φ's Hessian at the last iterate, or NaN if there is none.
	Condition float64
}

// Applies reports whether the run took a step. If not, its message says why.
func (r Result) Applies() bool { return r.Run.Status != solver.Undefined || len(r.Run.Iterations) > 0 }

// Verdict returns the status in a word or three.
func (r Result) Verdict() string {
	if !r.Applies() {
		return "does not apply"
	}
	return string(r.Run.Status)
}

// Inner returns the inner iterations of all steps together.
func (r Result) Inner() int {
	total := 0
	for _, it := range r.Run.Iterations {
		total += it.InnerIterations
	}
	return total
}

// FinalQ returns the weight of the last step, or NaN.
func (r Result) FinalQ() float64 {
	if steps := r.Run.Iterations; len(steps) > 0 {
		return steps[len(steps)-1].Q
	}
	return math.NaN()
}

// Distance returns |f − f*|, or NaN if there is no f* or no answer.
func (e Entry) Distance() float64 {
	if e.File.Optimum == nil || !e.Applies() {
		return math.NaN()
	}
	return math.Abs(e.Run.Best.F - e.File.Optimum.F)
}

// Varied names the constants in which the entries differ.
func Varied(entries []Entry) (names []string) {
	var files []*nlp.File
	for _, e := range entries {
		files = append(files, e.File)
	}
	if files != nil {
		for _, c := range constants.Differing(files[0], files...) {
			names = append(names, c.Name)
		}
	}
	return names
}

// ShareOptimum reports whether the entries solve one problem, whose f* is known.
func ShareOptimum(entries []Entry) bool {
	return len(entries) > 0 && entries[0].File.Optimum != nil && Varied(entries) == nil
}

// Entries returns an entry for each pin or, without pins, one for each method.
func Entries(now Setup, pins []Setup) []Entry {
	var entries []Entry
	if len(pins) == 0 {
		methods := solver.Methods()
		if now.Params.Method == solver.Own {
			methods = append(methods, solver.Own)
		}
		for _, now.Params.Method = range methods {
			entries = append(entries, Entry{Name: string(now.Params.Method), Setup: now})
		}
	}
	for _, pin := range pins {
		entries = append(entries, Entry{Name: name(pin, pins), Setup: pin})
	}
	return entries
}

// differ reports whether a setting that matters to both runs has two values.
func differ(a, b solver.Params, setting string) bool {
	return a.Uses(setting) && b.Uses(setting) && nlp.Get(a, setting) != nlp.Get(b, setting)
}

// Same reports whether two set-ups lead to the same steps.
func Same(a, b Setup) bool {
	return constants.Same(a.File, b.File) && !slices.ContainsFunc(nlp.Settings(), func(setting string) bool { return differ(a.Params, b.Params, setting) })
}

// name lists the constants and settings in which a pin differs from some other.
func name(named Setup, pins []Setup) string {
	var parts []string
	var files []*nlp.File
	for _, other := range pins {
		files = append(files, other.File)
	}
	for _, c := range constants.Differing(named.File, files...) {
		parts = append(parts, constants.Name(c)+" = "+c.Text())
	}
	pin := named.Params
	for _, setting := range nlp.Settings() {
		switch {
		case !slices.ContainsFunc(pins, func(other Setup) bool { return differ(pin, other.Params, setting) }):
		case setting == "method":
			parts = slices.Insert(parts, 0, string(pin.Method))
		case setting == "inner" || setting == "search":
			parts = append(parts, nlp.Get(pin, setting))
		case setting == "start" && pin.Start == nil:
			parts = append(parts, "usual start")
		case setting == "schedule" && pin.Schedule == nil:
			parts = append(parts, "no schedule")
		default:
			parts = append(parts, describe(pin, setting))
		}
	}
	if parts == nil {
		return string(pin.Method)
	}
	return strings.Join(parts, ", ")
}

// describe writes one setting, as in "v = 1/2".
func describe(params solver.Params, setting string) string {
	if setting == "start" || setting == "schedule" {
		return setting + " = (" + strings.ReplaceAll(nlp.Get(params, setting), ",", ", ") + ")"
	}
	return setting + " = " + nlp.Get(params, setting)
}

// Shared states the settings on which all runs agree, but for those named in
// except. It leaves out what no run uses, and choices that are the default.
func Shared(runs []solver.Params, except ...string) string {
	var parts []string
	for _, setting := range nlp.Settings() {
		i := slices.IndexFunc(runs, func(p solver.Params) bool { return p.Uses(setting) })
		if i < 0 || slices.Contains(except, setting) || slices.ContainsFunc(runs, func(p solver.Params) bool { return differ(runs[i], p, setting) }) {
			continue
		}
		number := slices.ContainsFunc(solver.Parameters(), func(p solver.Parameter) bool { return p.Name == setting })
		if number || nlp.Get(runs[i], setting) != nlp.Get(solver.Defaults(), setting) {
			parts = append(parts, describe(runs[i], setting))
		}
	}
	return strings.Join(parts, ", ")
}

// InSymbols writes the parameters in a name, or in what [Shared] returns, as the paper does: ε₀ for eps.
func InSymbols(settings string) string {
	parts := strings.Split(settings, ", ")
	for i, part := range parts {
		for _, p := range solver.Parameters() {
			if value, ok := strings.CutPrefix(part, p.Name+" = "); ok {
				parts[i] = p.Symbol + " = " + value
			}
		}
	}
	return strings.Join(parts, ", ")
}

// Params lists the entries' parameters.
func Params(entries []Entry) []solver.Params {
	all := make([]solver.Params, len(entries))
	for i, e := range entries {
		all[i] = e.Params
	}
	return all
}

// Solve returns the entries with the runs that they lacked. After each run it
// passes a copy of the entries so far to progress.
func Solve(ctx context.Context, entries []Entry, progress func([]Entry)) ([]Entry, error) {
	solved := slices.Clone(entries)
	var mutex sync.Mutex
	err := parallel.Each(ctx, len(entries), func(ctx context.Context, i int) error {
		if entries[i].Run != nil {
			return nil
		}
		began := time.Now()
		run, err := solver.Solve(ctx, entries[i].File.Problem, entries[i].Params)
		if err != nil {
			return err
		}
		result := Result{Run: run, Took: time.Since(began), Condition: math.NaN()}
		if len(run.Iterations) > 0 {
			result.Condition = run.Condition(len(run.Iterations) - 1)
		}
		mutex.Lock()
		defer mutex.Unlock()
		solved[i].Result = result
		progress(slices.Clone(solved))
		return nil
	})
	return solved, err
}

// Finished counts the entries that have their run.
func Finished(entries []Entry) int {
	n := 0
	for _, e := range entries {
		if e.Run != nil {
			n++
		}
	}
	return n
}
