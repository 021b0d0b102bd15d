// Package help lists the keys that work at present, and explains the screens and the symbols.
package help

import (
	"fmt"
	"maps"
	"slices"

	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// A Group is the keys under one title.
type Group struct {
	Place   int // on the page
	Title   string
	Actions []view.Action
}

// A section is a titled list of keys or symbols, each with its meaning.
type section struct {
	title   string
	entries [][2]string
}

// A page has the room of the whole window.
type page struct {
	title    string
	sections []section
	// The least widths of a label and of a column.
	label, column int
}

type help struct {
	panels.Scroller
	pages []page
	shown int
}

// New returns the help. The groups come in the order in which a key is offered to them.
func New(groups []Group, mouse bool) view.Dialog {
	screens := []section{{title: "Screens"}}
	for _, t := range view.Tabs() {
		screens[0].entries = append(screens[0].entries, [2]string{fmt.Sprintf("%d %s", t.Key, t.Title), t.About})
	}
	if mouse {
		screens = append(screens, mouseHelp)
	}
	return &help{pages: []page{{"keys", keySections(groups), 6, 38}, {"symbols", symbols, 10, 78}, {"screens", screens, 10, 78}}}
}

// keySections leaves out a key that an earlier one hides, and joins the groups of one place.
func keySections(groups []Group) (sections []section) {
	taken, placed := view.Taken{}, map[int]section{}
	for _, g := range groups {
		for _, a := range taken.Live(g.Actions) {
			if h := a.Help(); h.Desc != "" {
				placed[g.Place] = section{g.Title, append(placed[g.Place].entries, [2]string{h.Key, h.Desc})}
			}
		}
	}
	for _, place := range slices.Sorted(maps.Keys(placed)) {
		sections = append(sections, placed[place])
	}
	return sections
}

func (*help) Place(_ view.State, area widget.Rect) (widget.Rect, widget.Frame) {
	return area, widget.Rule
}

func (h *help) View(s view.Scene) widget.Content {
	p := h.pages[h.shown]
	content := h.Window(s, "Help: "+p.title, p.lines(s.Theme, s.Size))
	content.Note = view.KeyHint(s.Theme, "tab", h.next())
	return content
}

func (h *help) next() string { return h.pages[(h.shown+1)%len(h.pages)].title }

// lines sets the sections in one column or two. To fit, it gives up first the
// blank lines between them, and then the wish to keep each in one column.
func (p page) lines(th *theme.Theme, size widget.Size) (lines []string) {
	columns := widget.Clamp(size.W/p.column, 1, 2)
	w := min(size.W/columns, 2*p.column)
	for _, gap := range []int{1, 0} {
		lines = nil
		var starts []int
		for i, s := range p.sections {
			lines = append(lines, make([]string, min(i, gap))...)
			starts, lines = append(starts, len(lines)), append(lines, s.lines(th, p.label, w)...)
		}
		if columns == 1 && len(lines) <= size.H {
			return lines
		}
		height := func(cut int) int { return max(cut-gap, len(lines)-cut) }
		if cut := slices.MinFunc(starts, func(a, b int) int { return height(a) - height(b) }); columns == 2 && height(cut) <= size.H {
			return widget.SideBySide(lines, cut, w)[:height(cut)]
		}
	}
	if columns == 2 {
		return widget.SideBySide(lines, (len(lines)+1)/2, w)
	}
	return lines
}

func (s section) lines(th *theme.Theme, labelWidth, w int) []string {
	lines := []string{" " + th.Title.Render(s.title)}
	for _, entry := range s.entries {
		label := widget.Spell(th, entry[0])
		lines = append(lines, widget.Hang(th, "  "+widget.Fit(th.Key.Render(label), max(labelWidth, widget.Width(label)+1)), th.Text, entry[1], w-1)...)
	}
	return lines
}

func (h *help) Actions(s view.State) []view.Action {
	turn := view.DoWith(func(by int) { h.shown, h.Scroll = (h.shown+by+len(h.pages))%len(h.pages), widget.Scroll{} })
	return append(h.Scroller.Actions(s),
		view.PressPair("shift+tab tab left right", "tab", h.next(), "", turn),
		view.Press("esc ? q enter", "esc", "close", "", view.Always(view.Close{})))
}
