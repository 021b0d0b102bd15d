package widget

import (
	"cmp"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// Content is what a panel shows.
type Content struct {
	Title  string
	Note   string // at the right of the title, if there is room
	Footer string // in the bottom line of a box, or beside the note of a rule
	Lines  []string
	// Scroll puts arrows on the right edge where Lines are part of a longer list.
	Scroll Scroll
}

// Frame is the decoration around a panel.
type Frame int

// The frames. Those other than Box save rows on a small screen.
const (
	Box   Frame = iota // a line on every side
	Rule               // a line on top
	Plain              // a margin on the left and on the right
)

// Inside returns the part of r that is left for the content.
func (f Frame) Inside(r Rect) Rect {
	_, r = r.CutLeft(1)
	_, r = r.CutRight(1)
	if f != Plain {
		_, r = r.CutTop(1)
	}
	if f == Box {
		_, r = r.CutBottom(1)
	}
	return r
}

// Draw returns size.H lines of size.W cells. The focus shows in the weight of
// the lines as well as in their colour.
func (f Frame) Draw(th *theme.Theme, c Content, size Size, focused bool) []string {
	if size.W < 4 || size.H < 1 || f == Box && size.H < 2 {
		return nil
	}
	p := pen{lipgloss.RoundedBorder(), th.Border, th.Title}
	if focused {
		p = pen{lipgloss.ThickBorder(), th.FocusedBorder, th.Key}
	}
	lines := make([]string, 0, size.H)
	left, right := " ", " "
	switch {
	case f == Box:
		left, right = p.line.Render(p.Left), p.line.Render(p.Right)
		lines = append(lines, p.edge(p.TopLeft, p.title.Render(c.Title), c.Note, p.TopRight, size.W))
	case f == Rule:
		note := FirstFit(size.W-Width(c.Title)-6, strings.TrimSpace(c.Note+"  "+c.Footer), cmp.Or(c.Note, c.Footer))
		lines = append(lines, p.edge(p.Top, p.title.Render(c.Title), note, " ", size.W)) // the gap parts it from a neighbour
	case focused:
		left = p.line.Render(p.Left)
	}

	inside := f.Inside(Rect{Size: size})
	for y := range inside.H {
		text, edge := "", right
		if y < len(c.Lines) {
			text = c.Lines[y]
		}
		if arrow := c.Scroll.bar(y, inside.H); arrow != "" {
			edge = th.Key.Render(arrow)
		}
		lines = append(lines, left+Fit(text, inside.W)+edge)
	}
	if f == Box {
		lines = append(lines, p.edge(p.BottomLeft, c.Footer, "", p.BottomRight, size.W))
	}
	return lines
}

type pen struct {
	lipgloss.Border
	line, title lipgloss.Style
}

// edge draws a horizontal line of w cells with a label at each end.
func (p pen) edge(first, label, note, last string, w int) string {
	room := w - 2
	label = spaced(Shorten(label, room-2))
	if note = spaced(note); Width(label)+Width(note) > room {
		note = ""
	}
	fill := Repeat(p.Top, room-Width(label)-Width(note))
	return p.line.Render(first) + label + p.line.Render(fill) + note + p.line.Render(last)
}

func spaced(label string) string {
	if Width(label) == 0 {
		return ""
	}
	return " " + label + " "
}
