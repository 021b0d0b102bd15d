package report

import (
	"io"
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
)

// Compared is the JSON object of one run of a comparison.
type Compared struct {
	Label           string `json:"label"`
	InnerIterations int    `json:"inner_iterations"`
	FinalQ          Float  `json:"final_q"`
	Error           Float  `json:"error"`
	Condition       Float  `json:"condition"`
	Run
}

// WriteComparison writes the entries that have their run.
func WriteComparison(w io.Writer, format Format, file *nlp.File, entries []compare.Entry) error {
	runs := []Compared{}
	for _, e := range finished(entries) {
		runs = append(runs, Compared{e.Name, e.Inner(), Float(e.FinalQ()), Float(e.Distance()), Float(e.Condition), NewRun(e.File, e.Run, e.Took)})
	}
	return Write(w, format, NewRuns(runs), Comparison(file, entries))
}

func finished(entries []compare.Entry) []compare.Entry {
	return slices.DeleteFunc(slices.Clone(entries), func(e compare.Entry) bool { return e.Run == nil })
}

// Comparison returns a row for each entry that has its run, and a note on each that did not converge.
func Comparison(file *nlp.File, entries []compare.Entry) Table {
	known := compare.ShareOptimum(entries)
	if len(entries) > 0 {
		file = entries[0].File
	}
	t := Table{Title: file.Title, Subtitle: withConstants(compare.Shared(compare.Params(entries)), file, compare.Varied(entries)...), Columns: []Column{
		{Name: "run"}, {Name: "method", Hide: forPeople}, {Name: "outer"}, {Name: "inner"}, {Name: "evals"},
		{Name: "final q", Math: `\mathrm{final}\ q`, Digits: 3},
		{Name: "f", Math: "f", Digits: 10, Hide: hideIf(known)},
		{Name: "error", Math: "|f-f^*|", Digits: 2, Hide: hideIf(!known)},
		{Name: "violation", Digits: 2}, {Name: "cond", Digits: 2}, {Name: "status"}, {Name: "message", Hide: forPeople},
	}}
	for _, e := range finished(entries) {
		run := e.Run
		f, violation := run.Best.F, run.Best.Violation()
		if !e.Applies() {
			f, violation = math.NaN(), math.NaN()
		}
		t.Rows = append(t.Rows, []Cell{
			Text(e.Name), Text(string(e.Params.Method)), Count(len(run.Iterations)), Count(e.Inner()), Count(run.Evaluations),
			Number(e.FinalQ()), Number(f), Number(e.Distance()), Number(violation), Number(e.Condition),
			Text(string(run.Status)), Text(run.Message),
		})
		if run.Status != solver.Converged {
			t.Notes = append(t.Notes, e.Name+": "+run.Message)
		}
	}
	t.Notes = append(t.Notes, "cond is the condition number of the penalty function's Hessian at the last iterate. A function with a kink has none.")
	return t
}
