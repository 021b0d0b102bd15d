package ui

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/list"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/draw/plots"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// picker is the dialog that opens a problem: a list of the examples or of a
// folder, and a preview of the selected entry.
type picker struct {
	folder string // "" while the examples are listed
	list   list.Model
	// turns counts the steps from the entry's first preset to the chosen one.
	turns int

	preview memo[string, *nlp.File]
	text    scroller
	sketch  plot[*nlp.File]
}

func newPicker(s state) *picker {
	p := &picker{list: list.New(nil, entryRows{}, 0, 0)}
	p.list.SetShowTitle(false)
	p.list.SetFilteringEnabled(false)
	p.list.SetShowStatusBar(false)
	p.list.SetShowPagination(false)
	p.list.SetShowHelp(false)
	p.fill("", exampleEntries(), s.doc.origin)
	if p.selected().origin == s.doc.origin && s.file != nil {
		p.turns = max(0, slices.Index(presetNames(s.file), s.preset))
	}
	return p
}

// fill lists entries, and selects the one from origin if it is among them.
func (p *picker) fill(folder string, entries []entry, origin string) {
	items := make([]list.Item, len(entries))
	for i, e := range entries {
		items[i] = e
	}
	p.folder = folder
	p.list.SetItems(items)
	p.choose(slices.IndexFunc(entries, func(e entry) bool { return origin != "" && e.origin == origin }))
}

func (p *picker) choose(index int) {
	p.list.Select(widget.Clamp(index, 0, len(p.list.Items())-1))
	p.turns, p.text.scroll = 0, widget.Scroll{}
}

func (p *picker) selected() entry { return p.list.SelectedItem().(entry) }

// preset returns the chosen preset of the selected entry's file.
func (p *picker) preset(file *nlp.File) string {
	names := presetNames(file)
	return names[(p.turns%len(names)+len(names))%len(names)]
}

// entryRows draws the entries of the list, with a second row for their gist if it is tall.
type entryRows struct {
	theme *theme.Theme
	tall  bool
}

func (r entryRows) Height() int {
	if r.tall {
		return 2
	}
	return 1
}

func (entryRows) Spacing() int                        { return 0 }
func (entryRows) Update(tea.Msg, *list.Model) tea.Cmd { return nil }

func (r entryRows) Render(w io.Writer, m list.Model, index int, item list.Item) {
	th, e, chosen := r.theme, item.(entry), index == m.Index()
	label, name := th.Text, th.Accent
	if chosen {
		label, name = th.Selected, th.Selected
	} else if e.load == nil {
		label = th.Accent
	}
	room := m.Width() - widget.Width(e.name) - 2
	fmt.Fprint(w, label.Render(widget.Fit(widget.Pointer(chosen)+widget.Spell(th, widget.Printable(e.label)), room)), name.Render(" "+e.name+" "))
	if r.tall {
		fmt.Fprint(w, "\n   ", th.Muted.Render(widget.Shorten(widget.Spell(th, e.gist), m.Width()-3)))
	}
}

// rows returns the look of the entries in a list of so many rows.
func (p *picker) rows(th *theme.Theme, h int) entryRows {
	return entryRows{th, p.folder == "" && 2*len(p.list.Items()) <= h}
}

func (*picker) place(_ state, area widget.Rect) (widget.Rect, widget.Frame) {
	return area, widget.Plain
}

// split returns the blocks of the list and of the preview, with their frames.
func (*picker) split(size widget.Size) (entries, preview widget.Rect) {
	return widget.Rect{Size: size}.CutLeft(widget.Clamp(size.W*46/100+1, 30, 54))
}

func (p *picker) refresh(s scene) tea.Cmd {
	e := p.selected()
	read := p.preview.want(e.origin+"\n"+e.label, func(context.Context, func(*nlp.File)) (*nlp.File, error) {
		if e.load == nil {
			return nil, nil
		}
		return e.load()
	})
	if _, room := p.previewLines(s); room.H > 0 {
		return tea.Batch(read, p.sketch.draw(s.theme, room, p.preview.value, sketchMap))
	}
	return read
}

// sketchMap draws a problem before any step: the contours of f and the feasible set.
func sketchMap(ctx context.Context, file *nlp.File, room figure.Room) (*figure.Figure, error) {
	run, err := solver.NewRun(file.Problem, solver.Defaults())
	if err != nil {
		return nil, err
	}
	return new(plots.Mapper).Map(ctx, plots.Scene{Run: run, K: -1, Optimum: file.Optimum}, plots.View{Layer: plots.Objective}, room)
}

func (p *picker) view(s scene) widget.Content {
	left, right := p.split(s.Size)
	inside := widget.Box.Inside(left)
	index := p.list.Index()
	p.list.SetDelegate(p.rows(s.theme, inside.H))
	p.list.SetSize(inside.W, inside.H)
	p.list.Select(index)
	entries := widget.Content{Title: "Examples", Lines: strings.Split(p.list.View(), "\n")}
	if p.folder != "" {
		entries.Title = widget.ShortenLeft(widget.Printable(p.folder), inside.W-2)
	}
	if pages := p.list.Paginator; pages.TotalPages > 1 {
		entries.Footer = s.theme.Muted.Render(fmt.Sprintf("page %d of %d", pages.Page+1, pages.TotalPages))
	}

	lines, room := p.previewLines(s)
	if room.H > 0 {
		lines = append(lines, p.sketch.lines(s.theme, room.W)...)
	}
	title := widget.Spell(s.theme, widget.Printable(p.selected().label))
	if p.preview.value != nil {
		title = titleOf(p.preview.value)
	}
	preview := p.text.window(scene{Size: widget.Box.Inside(right).Size}, title, padded(lines))

	if origin := p.selected().origin; cmdline.IsExample(origin) {
		preview.Footer = s.theme.Muted.Render(cmdline.Program + " " + origin)
	}

	sheet := widget.NewSheet(s.Size)
	sheet.Paste(left, widget.Box.Draw(s.theme, entries, left.Size, s.focused)...)
	sheet.Paste(right, widget.Box.Draw(s.theme, preview, right.Size, false)...)
	return widget.Content{Lines: sheet.Lines()}
}

// previewLines describes the selected entry, and returns the room that is left for a map.
func (p *picker) previewLines(s scene) (lines []string, room widget.Size) {
	_, right := p.split(s.Size)
	th, file, size := s.theme, p.preview.value, widget.Box.Inside(right).Size
	w := size.W - 2
	switch {
	case p.preview.err != nil:
		return append(errorLines(s.state, p.preview.err, w), "", "Enter opens it in the editor."), room
	case file == nil:
		return widget.Wrap(th, th.Text, p.selected().about, w), room
	}
	if file.Description != "" {
		lines = append(widget.Wrap(th, th.Text, file.Description, w), "")
	}
	lines = slices.Concat(lines, p.presetLines(th, file, w), formulaLines(th, file, w), noteLines(th, file, w))
	if rows := size.H - len(lines) - 1; rows >= 9 {
		return append(lines, ""), widget.Size{W: min(w, 4*rows), H: rows}
	}
	return lines, room
}

func (p *picker) presetLines(th *theme.Theme, file *nlp.File, w int) []string {
	if len(file.Presets) == 0 {
		return nil
	}
	name := p.preset(file)
	params, _ := file.Params(name) // the file has that preset
	head := th.Muted.Render("preset ") + th.Key.Render("‹ "+name+" ›") +
		th.Muted.Render(fmt.Sprintf("  %d of %d", slices.Index(presetNames(file), name)+1, len(file.Presets)))
	return slices.Concat([]string{head}, widget.Wrap(th, th.Muted, describeParams(params), w), []string{""})
}

func (p *picker) actions(s state) []action {
	move := func(rows int) func(int) request {
		return func(by int) request {
			p.choose(p.list.Index() + by*rows)
			return nil
		}
	}
	actions := []action{
		pressPair(upDown, "↑↓", "choose", "", move(1)),
		pressPair("home end", "", "", "", move(len(p.list.Items()))),
		press("enter ctrl+j", "enter", "open", "", func() request { return p.openEntry(p.selected(), s) }),
		pressPair(leftRight, "←→", "preset", "", func(by int) request {
			p.turns += by
			return nil
		}),
	}
	if p.text.scroll.Hidden() > 0 {
		actions = append(actions, pressPair("pgup pgdown", "pgdn", "read on", "", func(by int) request {
			p.text.scroll.Move(by * 8)
			return nil
		}))
	}
	return append(append(actions, pressPair("pgup pgdown", "", "", "", move(10))), p.placeActions(s)...)
}

func (*picker) typed(state, tea.KeyMsg) request { return nil }

// openEntry opens e. A file with a mistake goes to the editor.
func (p *picker) openEntry(e entry, s state) request {
	if e.load == nil {
		return e.act(p, s)
	}
	file, err := e.load()
	if err != nil {
		text, err := readText(e.origin)
		if err != nil {
			return complain(err)
		}
		p.preview.asked = false // the editor may change the file
		return edit(document{origin: e.origin, text: text, saved: text}, false)
	}
	preset := p.preset(file)
	params, _ := file.Params(preset) // the file has that preset
	return goTo(cmdline.State{File: file, Origin: e.origin, Preset: preset, Params: params, K: cmdline.BeforeFirstStep})
}

func (p *picker) mouse(s scene, at pointer) request {
	left, _ := p.split(s.Size)
	inside := widget.Box.Inside(left)
	index := p.list.Index() - p.list.Cursor() + (at.y-inside.Y)/p.rows(s.theme, inside.H).Height()
	switch {
	case !left.Contains(at.x, at.y):
		return p.text.mouse(s, at)
	case at.gesture == wheel:
		p.choose(p.list.Index() + at.turn)
	case at.gesture != click || !inside.Contains(at.x, at.y) || index >= len(p.list.Items()):
	case index == p.list.Index():
		return p.openEntry(p.selected(), s.state)
	default:
		p.choose(index)
	}
	return nil
}
