package report

import (
	"io"
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/study/path"
)

// pathObject is the JSON object of a path.
type pathObject struct {
	Format    int              `json:"format"`
	Problem   string           `json:"problem"`
	Method    solver.Method    `json:"method"`
	Variables []string         `json:"variables"`
	Constants map[string]Float `json:"constants"`
	Over      string           `json:"over"`
	Threshold Float            `json:"threshold"`
	Rate      Float            `json:"rate"`
	Points    []pathPoint      `json:"points"`
}

// pathPoint holds null for all but the weights where φ has no minimizer.
type pathPoint struct {
	Q            Float   `json:"q"`
	Eps          Float   `json:"eps"`
	V            Float   `json:"v"`
	X            []Float `json:"x"`
	F            Float   `json:"f"`
	Merit        Float   `json:"merit"`
	MaxViolation Float   `json:"max_violation"`
	Multipliers  []Float `json:"multipliers"`
	Condition    Float   `json:"condition"`
	Jump         bool    `json:"jump"`
	RanAway      bool    `json:"ran_away"`
	// These are left out unless the path is over a constant.
	Constants map[string]Float `json:"constants,omitzero"`
	Slope     *Float           `json:"slope,omitzero"`
}

// WritePath writes the report of a path.
func WritePath(w io.Writer, format Format, p *path.Path) error {
	object := pathObject{
		Format: version, Problem: p.File.Name, Method: p.Base.Method, Variables: variableNames(p.File.Problem),
		Constants: constantValues(p.File), Over: p.Over.Name, Threshold: Float(p.Threshold), Rate: Float(p.Rate),
	}
	for _, point := range p.Points {
		it, violation := reached(point)
		object.Points = append(object.Points, pathPoint{
			Q: Float(point.Q), Eps: Float(point.Eps), V: Float(point.Run.Params.V),
			X: Floats(it.X), F: Float(it.F), Merit: Float(it.Merit), MaxViolation: Float(violation),
			Multipliers: Floats(it.Multipliers), Condition: Float(point.Condition), Jump: point.Jump != nil, RanAway: point.RanAway,
		})
		if last := &object.Points[len(object.Points)-1]; p.Over.Constant != "" {
			last.Constants, last.Slope = constantValues(point.File), (*Float)(&point.Slope)
		}
	}
	return Write(w, format, object, pathTable(p))
}

// reached returns a point's iteration and violation, all NaN if φ has no minimizer there.
func reached(point path.Point) (it solver.Iteration, violation float64) {
	if !point.RanAway {
		return *point.Iteration, point.Violation()
	}
	nan := math.NaN()
	it.X, it.Multipliers = slices.Repeat([]float64{nan}, len(point.X)), slices.Repeat([]float64{nan}, len(point.G))
	it.F, it.Merit = nan, nan
	return it, nan
}

// pathTable has a row for each point. For people it leaves out what would make it too wide, or says nothing.
func pathTable(p *path.Path) Table {
	problem := p.File.Problem
	t := Table{Title: p.File.Title, Subtitle: withConstants(p.Settings(), p.File, p.Over.Constant), Notes: p.Sentences()}
	t.Columns = []Column{
		{Name: p.Over.Name, Digits: 4},
		{Name: "x", Math: "x", Parts: variableNames(problem), Digits: 6, Hide: hideIf(len(problem.Start) > 6)},
		{Name: "f", Math: "f"}, {Name: "merit", Math: `\varphi`}, {Name: "violation", Digits: 3},
	}
	pulling := p.Pulling()
	for i := range problem.Constraints {
		t.Columns = append(t.Columns, Column{Name: "lambda_" + problem.ConstraintName(i), Digits: 4, Hide: hideIf(!slices.Contains(pulling[:min(len(pulling), 4)], i))})
	}
	none := func(has func(path.Point) bool) []Format { return hideIf(!slices.ContainsFunc(p.Points, has)) }
	t.Columns = append(t.Columns,
		Column{Name: "condition", Digits: 3, Hide: none(func(point path.Point) bool { return !math.IsNaN(point.Condition) })},
		Column{Name: "note", Hide: none(func(point path.Point) bool { return pathNote(point) != "" })})
	if p.Over.Constant != "" {
		t.Columns = append(t.Columns, Column{Name: "slope", Digits: 4})
	}
	for _, point := range p.Points {
		it, violation := reached(point)
		row := []Cell{Number(point.At), Vector(it.X), Number(it.F), Number(it.Merit), Number(violation)}
		for _, lambda := range problem.FoldMultipliers(it.Multipliers) {
			row = append(row, Number(lambda))
		}
		row = append(row, Number(point.Condition), Text(pathNote(point)), Number(point.Slope))
		t.Rows = append(t.Rows, row[:len(t.Columns)])
	}
	return t
}

func pathNote(point path.Point) string {
	switch {
	case point.RanAway:
		return "ran away"
	case point.Jump != nil:
		return "jump"
	}
	return ""
}
