package compare

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/cells"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// rivalsPanel has a row for each run of the comparison.
type rivalsPanel struct {
	view.Passive
	screen *screen
	table  widget.Table
}

// symbols writes settings with the symbols of the sliders, where those can be shown.
func symbols(th *theme.Theme, settings string) string {
	if th.ASCII {
		return settings
	}
	return compare.InSymbols(settings)
}

// seriesMark returns the shape of the i-th run, in its colour.
func seriesMark(th *theme.Theme, i int) string {
	return th.Style(theme.Series(i)).Render(cells.Glyph(figure.SeriesShape(i), th))
}

// texts spells out the table, headings first. At level 0 it is in full, and at 2 tersest.
func (c *comparison) texts(th *theme.Theme, level int) [][]string {
	short := func(wordings ...string) string { return wordings[min(level, len(wordings)-1)] }
	digits := []int{3, 2, 2}[level]
	known := compare.ShareOptimum(c.entries)
	rows := [][]string{{"method", "outer", "inner", short("evaluations", "evals"), short("final q", "final q", "last q"), "|f−f*|",
		short("violation", "violation", "viol."), short("condition", "cond."), short("verdict", " verdict", "verdict")}}
	if c.pins > 0 {
		rows[0][0] = "pinned run"
	}
	if !known {
		rows[0][5] = "f"
	}
	for i, e := range c.entries {
		row := make([]string, len(rows[0]))
		if row[0] = strings.ReplaceAll(symbols(th, e.Name), " = ", short(" = ", "=")); c.pins > 0 && i >= c.pins {
			row[0] = short("sliders: ", "now: ") + row[0]
		}
		if run := e.Run; run != nil && e.Applies() {
			accuracy := number.Short(e.Distance(), digits)
			if !known {
				accuracy = number.Fit(run.Best.F, []int{14, 11, 7}[level])
			}
			condition := number.Short(e.Condition, digits)
			if math.IsNaN(e.Condition) {
				condition = "none"
			}
			copy(row[1:], []string{
				strconv.Itoa(len(run.Iterations)), strconv.Itoa(e.Inner()), strconv.Itoa(run.Evaluations),
				panels.FewDigits(e.FinalQ(), 8-level), accuracy, number.Short(run.Best.Violation(), digits), condition,
				short("", " ", "") + strings.TrimPrefix(string(run.Status), short("", "iteration-")),
			})
		}
		rows = append(rows, row)
	}
	return rows
}

// fitting returns the fullest table that w cells hold. As a last resort the names give way.
func (c *comparison) fitting(th *theme.Theme, w int) (columns []widget.Column, rows [][]string) {
	for level := range 3 {
		texts := c.texts(th, level)
		columns, rows = make([]widget.Column, len(texts[0])), texts[1:]
		for j, title := range texts[0] {
			columns[j] = widget.Column{Title: title, Left: j == 0 || j == len(columns)-1, Pinned: true}
			for _, row := range texts {
				columns[j].Width = max(columns[j].Width, widget.Width(row[j]))
			}
		}
		if widget.GridWidth(columns)+(len(columns)-1)*[]int{2, 1, 0}[level] <= w {
			return columns, rows
		}
	}
	if w < panels.PictureWidth { // the name, the cost if it fits, and the error
		columns = []widget.Column{columns[0], columns[2], columns[5]}
		for i, row := range rows {
			rows[i] = []string{row[0], row[2], row[5]}
		}
		if widget.GridWidth(columns) > w {
			columns = slices.Delete(columns, 1, 2)
			for i := range rows {
				rows[i] = slices.Delete(rows[i], 1, 2)
			}
		}
	}
	columns[0].Width = max(columns[0].Width-max(widget.GridWidth(columns)-w, 0), 1)
	return columns, rows
}

func (p *rivalsPanel) View(s view.Scene) widget.Content {
	c, th := p.screen.shown, s.Theme
	if c.file == nil {
		return widget.Content{}
	}
	columns, rows := c.fitting(th, s.W-widget.MarkWidth)
	content := p.table.Draw(th, widget.Grid{
		Columns: columns, Rows: len(rows), Selected: p.screen.selected,
		Mark:   func(row int) string { return seriesMark(th, row) },
		Remark: func(row int) string { return p.remark(c.entries[row], s.W-columns[0].Width-8) },
		Cell: func(row, column int) (string, lipgloss.Style) {
			if run := c.entries[row].Run; column == len(columns)-1 && run != nil {
				return rows[row][column], panels.VerdictStyle(th, run.Status).Bold(run.Status != solver.Converged)
			}
			return rows[row][column], th.Text
		},
	}, s.Size)
	switch content.Title = "Methods"; {
	case c.pins > 0:
		content.Title = "Pinned runs"
	case s.AllMethods:
		content.Title = "All methods"
	}
	content.Note = th.Muted.Render(symbols(th, compare.Shared(compare.Params(c.entries))))
	if s.W < panels.PictureWidth {
		content.Note = view.KeyHint(th, "z", "in full")
	}
	return content
}

// remark stands in for the numbers of a run that has none.
func (p *rivalsPanel) remark(e compare.Entry, w int) string {
	switch {
	case e.Run == nil && p.screen.cancelled:
		return "cancelled; r resumes"
	case e.Run == nil:
		return "solving…"
	case !e.Applies():
		sentence, _, _ := strings.Cut(strings.Replace(e.Run.Message, "The ", "the ", 1), ". ")
		clause, _, _ := strings.Cut(sentence, ": ")
		phrase, _, _ := strings.Cut(clause, ", ")
		lead := e.Verdict() + ": "
		return widget.FirstFit(w, lead+sentence, lead+clause, lead+phrase, phrase, e.Verdict())
	}
	return ""
}

func (p *rivalsPanel) choose(row int) view.Request {
	p.screen.selected = widget.Clamp(row, 0, len(p.screen.shown.entries)-1)
	return nil
}

// open shows the selected run at its end. It asks the state, since the table may lag behind the keys.
func (p *rivalsPanel) open(s view.State) view.Request {
	rivals := s.Rivals()
	return view.OpenRun(rivals[min(p.screen.selected, len(rivals)-1)].Setup)
}

func (p *rivalsPanel) Actions(s view.State) []view.Action {
	selected, other, unpinHint := p.screen.selected, "more", ""
	switch {
	case s.ComparesPins():
		other, unpinHint = "methods", "unpin"
	case len(s.Pins) > 0:
		other = "pins"
	case s.AllMethods:
		other = "fewer"
	}
	return []view.Action{
		view.PressPair(view.UpDown, "↑↓", "run", "select a run", func(by int) view.Request { return p.choose(selected + by) }),
		view.Press("enter ctrl+j", "enter", "open", "open it on the Run screen", func() view.Request { return p.open(s) }),
		view.Press("M", "M", other, "more methods, or fewer", view.Always(view.SetPins{Pins: s.Pins, AllMethods: !s.AllMethods})),
		view.NextView([]string{"errors", "paths"}[p.screen.front], func(int) view.Request {
			p.screen.front = 1 - p.screen.front
			return view.Focus{}
		}),
		view.Press("C delete backspace", "C", unpinHint, "unpin the selected run", func() view.Request {
			if !s.ComparesPins() || selected >= len(s.Pins) {
				return view.Say("This row is not a pinned run.")
			}
			return view.SetPins{Pins: slices.Delete(slices.Clone(s.Pins), selected, selected+1)}
		}),
	}
}

func (p *rivalsPanel) Mouse(_ view.Scene, at view.Pointer) view.Request {
	switch row, ok := p.table.RowAt(at.Y); {
	case at.Gesture == view.Wheel:
		return p.choose(p.screen.selected + at.Turn)
	case at.Gesture == view.Click && ok:
		return p.choose(row)
	}
	return nil
}
