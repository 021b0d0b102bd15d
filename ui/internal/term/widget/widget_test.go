package widget

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"

	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

var th = theme.New(theme.Options{})

func TestSliderSteps(t *testing.T) {
	weight, order := LogSlider(1e-3, 1e4), LinearSlider(0.05, 0.95, 1.0/3)
	for _, c := range []struct {
		slider    Slider
		from      float64
		direction int
		fine      bool
		want      float64
	}{
		{weight, 0.01, 1, false, 0.02},
		{weight, 700, -1, false, 500},
		{weight, 0.01, 1, true, 0.011},
		{weight, 1e4, 1, false, 1e4},
		{weight, 1e9, 1, false, 1e9},
		{weight, 1e9, -1, false, 1e4},
		{LogSlider(1e-15, 0.1), 1e-8, -1, false, 1e-9},
		{order, 0.3, 1, false, 1.0 / 3},
		{order, 1.0 / 3, 1, false, 0.35},
	} {
		if got := c.slider.Step(c.from, c.direction, c.fine); got != c.want {
			t.Errorf("from %v by %d: %v, want %v", c.from, c.direction, got, c.want)
		}
	}
}

func TestKnobLiesWhereItWasPut(t *testing.T) {
	slider := LogSlider(1e-3, 1e4)
	for x := range 14 {
		track := []rune(ansi.Strip(slider.Draw(th, slider.At(x, 14), 14)))
		if len(track) != 14 || track[x] != '●' {
			t.Errorf("a click on cell %d draws %s", x, string(track))
		}
	}
}

func TestWrapKeepsNumbersWhole(t *testing.T) {
	got := Wrap(th, th.Text, "at tol 1e-15 near (3, 2) q"+Tie+"="+Tie+"4 abcdefghijkl", 10)
	if want := []string{"at tol", "1e-15 near", "(3, 2)", "q = 4", "abcdefghij", "kl"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSpell(t *testing.T) {
	got := theme.ToASCII(Spell(theme.New(theme.Options{ASCII: true}), "x1² + y⁻¹⁰ ≤ ε"))
	if want := "x1^2 + y^-10 <= eps"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestPasteOverWideCharacters(t *testing.T) {
	sheet := NewSheet(Size{8, 1})
	sheet.Paste(Rect{0, 0, Size{20, 3}}, th.Bad.Render("世界世界"), "below the sheet")
	sheet.Paste(Rect{3, 0, Size{2, 1}}, "ab")
	if got, want := ansi.Strip(sheet.String()), "世 ab 界"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestFramesFillTheirSize(t *testing.T) {
	content := Content{Title: "A long title with ε", Note: "note", Footer: "footer", Lines: []string{th.Bad.Render(Repeat("φ", 50))}}
	for _, frame := range []Frame{Box, Rule, Plain} {
		for w := 4; w < 40; w++ {
			lines := frame.Draw(th, content, Size{w, 4}, w%2 == 0)
			if len(lines) != 4 || slices.ContainsFunc(lines, func(line string) bool { return Width(line) != w }) {
				t.Errorf("frame %d of width %d:\n%s", frame, w, strings.Join(lines, "\n"))
			}
		}
	}
}

func TestTableScrollsAroundPinnedColumns(t *testing.T) {
	grid := Grid{
		Columns: []Column{{Title: "k", Width: 2, Pinned: true}, {Title: "a", Width: 2}, {Title: "b", Width: 2}, {Title: "c", Width: 2}, {Title: "f", Width: 2, Pinned: true}},
		Rows:    9, Selected: 7,
		Cell: func(row, column int) (string, lipgloss.Style) {
			return fmt.Sprint(row, "kabcf"[column:column+1]), th.Bad
		},
	}
	var table Table
	for _, want := range []string{
		"  k  a  b… f| 6k 6a 6b 6f|▸7k 7a 7b 7f|1 more column →",
		"  k… b  c  f| 6k 6b 6c 6f|▸7k 7b 7c 7f|← 1 more column",
		"  k… b  c  f| 6k 6b 6c 6f|▸7k 7b 7c 7f|← 1 more column",
	} {
		content := table.Draw(th, grid, Size{12, 3})
		if got := ansi.Strip(strings.Join(append(content.Lines, content.Note), "|")); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
		table.ScrollColumns(1)
	}
	if row, ok := table.RowAt(1); !ok || row != 6 {
		t.Errorf("line 1 holds row %d, %v", row, ok)
	}
}

func TestEditorFollowsTheCursor(t *testing.T) {
	e, err := NewEditor("  start " + Repeat("x", 600) + " end\nnext")
	if err != nil {
		t.Fatal(err)
	}
	for _, step := range []struct {
		key  tea.KeyType
		want Place
		line string
	}{
		{tea.KeyCtrlLeft, Place{1, 1}, "  1   start xxx…"},
		{tea.KeyEnd, Place{1, 613}, "  1 …xxxx end "},
		{tea.KeyCtrlLeft, Place{1, 610}, "  1 …xxxx end"},
		{tea.KeyDown, Place{2, 5}, "! 2 next "},
	} {
		if err := e.Press(tea.KeyMsg{Type: step.key}); err != nil {
			t.Fatal(err)
		}
		line := ansi.Strip(e.Draw(th, Size{16, 1}, Place{2, 1}).Lines[0])
		if e.Cursor() != step.want || line != step.line {
			t.Errorf("after %v the cursor is at %v in %q, want %v in %q", step.key, e.Cursor(), line, step.want, step.line)
		}
	}
}
