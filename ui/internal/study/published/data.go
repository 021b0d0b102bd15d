package published

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/penaltylab/penaltylab/ui/internal/study/report"
)

// Data is the JSON object of a comparison.
type Data struct {
	report.Runs[runData]
	Tolerance report.Float `json:"tolerance"`
	Tables    []tableData  `json:"tables"`
}

type runData struct {
	report.Run
	Table  int          `json:"table"`
	Preset string       `json:"preset"`
	Error  report.Float `json:"error"`
}

type tableData struct {
	Table   int          `json:"table"`
	Problem string       `json:"problem"`
	Optimum report.Float `json:"optimum"`
	Rows    []rowData    `json:"rows"`
}

type rowData struct {
	Preset    string         `json:"preset"`
	Published publishedData  `json:"published"`
	Finding   Finding        `json:"finding"`
	Evidence  string         `json:"evidence"`
	AtPrinted placeData      `json:"recomputed"`
	Descent   placeData      `json:"descent"`
	Ours      []oursData     `json:"ours"`
	Misprints []misprintData `json:"misprints"`
}

type publishedData struct {
	K     int            `json:"k"`
	X     []report.Float `json:"x"`
	Q     report.Float   `json:"q"`
	Eps   report.Float   `json:"eps"`
	G     []report.Float `json:"g"`
	E     report.Float   `json:"e"`
	F     report.Float   `json:"f"`
	Error report.Float   `json:"error"`
}

type placeData struct {
	X        []report.Float `json:"x"`
	G        []report.Float `json:"g"`
	F        report.Float   `json:"f"`
	Error    report.Float   `json:"error"`
	Phi      report.Float   `json:"phi_smooth"`
	Distance report.Float   `json:"distance"`
}

type oursData struct {
	Run    int  `json:"run"`
	K      int  `json:"k"`
	Agrees bool `json:"agrees"`
	placeData
}

type misprintData struct {
	Column   string       `json:"column"`
	Printed  report.Float `json:"printed"`
	Computed report.Float `json:"computed"`
}

// NewData returns every run in full, and the published rows with their evidence.
func NewData(tables []*Table) Data {
	data := Data{Tolerance: Tolerance}
	var runs []runData
	for _, t := range tables {
		table := tableData{Table: t.Number, Problem: t.File.Name, Optimum: report.Float(t.File.Optimum.F)}
		for _, row := range t.Rows {
			table.Rows = append(table.Rows, t.rowData(row, len(runs)))
		}
		for _, run := range t.Runs {
			runs = append(runs, runData{report.NewRun(t.File, run.Run, run.took), t.Number, run.Preset, report.Float(t.Error(run.Best.F))})
		}
		data.Tables = append(data.Tables, table)
	}
	data.Runs = report.NewRuns(runs)
	return data
}

// rowData describes a row of a table whose runs are listed from firstRun on.
func (t *Table) rowData(row Row, firstRun int) rowData {
	p := row.Printed
	data := rowData{
		Preset: p.Preset, Finding: row.Finding(), Evidence: row.Evidence(),
		Published: publishedData{
			K: p.K, X: report.Floats(values(p.X)), Q: report.Float(p.Q), Eps: report.Float(p.Eps), G: report.Floats(values(p.G)),
			E: report.Float(p.E.Value()), F: report.Float(p.F.Value()), Error: report.Float(t.Error(p.F.Value())),
		},
		AtPrinted: t.placeData(row.Paper), Descent: t.placeData(row.Descent), Misprints: []misprintData{},
	}
	for _, o := range row.Ours {
		data.Ours = append(data.Ours, oursData{firstRun + slices.Index(t.Runs, o.Run), o.K, o.Agrees(), t.placeData(o.Place)})
	}
	for _, m := range row.Misprints {
		data.Misprints = append(data.Misprints, misprintData{m.Column, report.Float(m.Printed.Value()), report.Float(m.Computed)})
	}
	return data
}

func (t *Table) placeData(p Place) placeData {
	return placeData{report.Floats(p.X), report.Floats(p.G), report.Float(p.F), report.Float(t.Error(p.F)), report.Float(p.Phi), report.Float(p.Distance)}
}

// Grid returns all lines of all tables as one table, for CSV. It has room for the
// most variables and printed constraints that any of them has.
func Grid(tables []*Table) report.Table {
	var xs, gs []string
	for _, t := range tables {
		for printed := t.Rows[0].Printed; len(xs) < len(printed.X); {
			xs = append(xs, fmt.Sprintf("x%d", len(xs)+1))
		}
		for printed := t.Rows[0].Printed; len(gs) < len(printed.G); {
			gs = append(gs, fmt.Sprintf("g%d", len(gs)+1))
		}
	}
	var out report.Table
	for _, name := range slices.Concat(strings.Fields("table problem preset row source inner search k"), xs, []string{"q", "eps"}, gs,
		strings.Fields("e f error phi_smooth distance agrees status finding misprints")) {
		out.Columns = append(out.Columns, report.Column{Name: name})
	}
	for _, t := range tables {
		for _, l := range t.Lines() {
			out.Rows = append(out.Rows, t.gridRow(l, len(xs), len(gs)))
		}
	}
	return out
}

func (t *Table) gridRow(l Line, variables, constraints int) []report.Cell {
	row := t.Rows[l.Row]
	label, source, g, e := strconv.Itoa(row.Printed.K), "paper", values(row.Printed.G), row.Printed.E.Value()
	var inner, search, agrees, status, finding string
	var misprinted []string
	switch {
	case l.Run != nil:
		source, g, e = "ours", l.G[:len(g)], l.ConstraintError()
		inner, search, status = string(l.Run.Params.Inner), string(l.Run.Params.Search), string(l.Run.Status)
		agrees = strconv.FormatBool(l.Agrees())
	case !l.End:
		finding = string(row.Finding())
		for _, m := range row.Misprints {
			misprinted = append(misprinted, m.Column)
		}
	}
	if l.End {
		label, agrees = "end", ""
	}
	return slices.Concat(
		[]report.Cell{report.Count(t.Number)}, texts(t.File.Name, row.Printed.Preset, label, source, inner, search), []report.Cell{report.Count(l.K)},
		numbers(variables, l.X...), numbers(2, l.Q, l.Eps), numbers(constraints, g...), numbers(5, e, l.F, t.Error(l.F), l.Phi, l.Distance),
		texts(agrees, status, finding, strings.Join(misprinted, " ")))
}

func texts(all ...string) []report.Cell {
	cells := make([]report.Cell, len(all))
	for i, text := range all {
		cells[i] = report.Text(text)
	}
	return cells
}

// numbers returns n cells, of which those beyond the values are empty.
func numbers(n int, all ...float64) []report.Cell {
	cells := slices.Repeat([]report.Cell{report.Number(math.NaN())}, n)
	for i, x := range all {
		cells[i] = report.Number(x)
	}
	return cells
}
