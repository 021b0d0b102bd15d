// Package picker is the dialog that opens a problem: a list of the examples or of
// a folder, and a preview of the selected entry.
package picker

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/list"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/draw/plots"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/session"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// Picker is the dialog.
type Picker struct {
	view.Passive
	folder string // "" while the examples are listed
	list   list.Model
	// turns counts the steps from the entry's first preset to the chosen one.
	turns int

	preview view.Memo[string, *nlp.File]
	text    panels.Scroller
	sketch  panels.Plot[*nlp.File]
}

// New lists the examples, and selects the open one.
func New(s view.State) view.Dialog {
	p := &Picker{list: list.New(nil, entryRows{}, 0, 0)}
	p.list.SetShowTitle(false)
	p.list.SetFilteringEnabled(false)
	p.list.SetShowStatusBar(false)
	p.list.SetShowPagination(false)
	p.list.SetShowHelp(false)
	p.fill("", exampleEntries(), cmp.Or(s.Doc.Origin, examples.Names()[0]))
	if p.selected().origin == s.Doc.Origin && s.File != nil {
		p.turns = max(0, slices.Index(session.PresetNames(s.File), s.Preset))
	}
	return p
}

// fill lists entries, and selects the one from origin if it is among them.
func (p *Picker) fill(folder string, entries []entry, origin string) {
	items := make([]list.Item, len(entries))
	for i, e := range entries {
		items[i] = e
	}
	p.folder = folder
	p.list.SetItems(items)
	p.choose(slices.IndexFunc(entries, func(e entry) bool { return origin != "" && e.origin == origin }))
}

func (p *Picker) choose(index int) {
	p.list.Select(widget.Clamp(index, 0, len(p.list.Items())-1))
	p.turns, p.text.Scroll = 0, widget.Scroll{}
}

func (p *Picker) selected() entry { return p.list.SelectedItem().(entry) }

// preset returns the chosen preset of the selected entry's file.
func (p *Picker) preset(file *nlp.File) string {
	names := session.PresetNames(file)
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
	text := widget.Pointer(chosen) + widget.Spell(th, widget.Printable(e.label))
	typed := widget.FirstFit(m.Width()-widget.Width(text), " "+e.name+" ", "") // the preview has the name too
	fmt.Fprint(w, label.Render(widget.Fit(text, m.Width()-widget.Width(typed))), name.Render(typed))
	if r.tall {
		fmt.Fprint(w, "\n   ", th.Muted.Render(widget.Shorten(widget.Spell(th, e.gist), m.Width()-3)))
	}
}

// rows returns the look of the entries in a list of so many rows.
func (p *Picker) rows(th *theme.Theme, h int) entryRows {
	return entryRows{th, p.folder == "" && 2*len(p.list.Items()) <= h}
}

func (*Picker) Place(_ view.State, area widget.Rect) (widget.Rect, widget.Frame) {
	return area, widget.Plain
}

// split returns the blocks of the list and of the preview, with their frames.
func (*Picker) split(size widget.Size) (entries, preview widget.Rect) {
	return widget.Rect{Size: size}.CutLeft(widget.Clamp(size.W*46/100+1, 30, 54))
}

func (p *Picker) Refresh(s view.Scene) tea.Cmd {
	e := p.selected()
	read := p.preview.Want(e.origin+"\n"+e.label, func(context.Context, func(*nlp.File)) (*nlp.File, error) {
		if e.load == nil {
			return nil, nil
		}
		return e.load()
	})
	if _, room := p.previewLines(s); room.H > 0 {
		return tea.Batch(read, p.sketch.Draw(s.Theme, room, p.preview.Value, sketchMap))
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

func (p *Picker) View(s view.Scene) widget.Content {
	left, right := p.split(s.Size)
	inside := widget.Box.Inside(left)
	index := p.list.Index()
	p.list.SetDelegate(p.rows(s.Theme, inside.H))
	p.list.SetSize(inside.W, inside.H)
	p.list.Select(index)
	entries := widget.Content{Title: "Lessons and examples", Lines: strings.Split(p.list.View(), "\n")}
	if p.folder != "" {
		entries.Title = widget.ShortenLeft(widget.Printable(p.folder), inside.W-2)
	}
	if pages := p.list.Paginator; pages.TotalPages > 1 {
		entries.Footer = s.Theme.Muted.Render(fmt.Sprintf("page %d of %d", pages.Page+1, pages.TotalPages))
	}

	lines, room := p.previewLines(s)
	if room.H > 0 {
		lines = append(lines, p.sketch.Lines(s.Theme, room.W)...)
	}
	title := widget.Spell(s.Theme, widget.Printable(p.selected().label))
	if p.preview.Value != nil {
		title = panels.Title(p.preview.Value)
	}
	preview := p.text.Window(view.Scene{Size: widget.Box.Inside(right).Size}, title, widget.Padded(lines))

	if origin := p.selected().origin; cmdline.IsExample(origin) {
		preview.Footer = s.Theme.Muted.Render(cmdline.Program + " " + origin)
	}

	sheet := widget.NewSheet(s.Size)
	sheet.Paste(left, widget.Box.Draw(s.Theme, entries, left.Size, s.Focused)...)
	sheet.Paste(right, widget.Box.Draw(s.Theme, preview, right.Size, false)...)
	return widget.Content{Lines: sheet.Lines()}
}

// previewLines describes the selected entry, and returns the room that is left for a map.
func (p *Picker) previewLines(s view.Scene) (lines []string, room widget.Size) {
	_, right := p.split(s.Size)
	th, file, size := s.Theme, p.preview.Value, widget.Box.Inside(right).Size
	w := size.W - 2
	switch {
	case p.preview.Err != nil:
		return append(panels.ErrorLines(s.State, p.preview.Err, w), "", "Enter opens it in the editor."), room
	case file == nil:
		return widget.Wrap(th, th.Text, p.selected().about, w), room
	}
	if file.Description != "" {
		lines = append(widget.Wrap(th, th.Text, file.Description, w), "")
	}
	preset, problem := p.presetLines(th, file, w), append(panels.FormulaLines(th, file, w), panels.NoteLines(th, file, w)...)
	full := slices.Concat(lines, preset, problem)
	// The map is worth more than the blank lines and the preset's values.
	tight := slices.Concat(lines[:max(len(lines)-1, 0)], preset[:min(len(preset), 1)], problem)
	for _, text := range [][]string{append(slices.Clip(full), ""), tight} {
		if rows := size.H - len(text); rows >= 9 {
			return text, widget.Size{W: min(w, 4*rows), H: rows}
		}
	}
	return full, room
}

func (p *Picker) presetLines(th *theme.Theme, file *nlp.File, w int) []string {
	if len(file.Presets) == 0 {
		return nil
	}
	name := p.preset(file)
	params, _ := file.Params(name) // the file has that preset
	head := th.Muted.Render("preset ") + th.Key.Render("‹ "+name+" ›") +
		th.Muted.Render(fmt.Sprintf("  %d of %d", slices.Index(session.PresetNames(file), name)+1, len(file.Presets)))
	return slices.Concat([]string{head}, widget.Wrap(th, th.Muted, panels.DescribeParams(params), w), []string{""})
}

func (p *Picker) Actions(s view.State) []view.Action {
	move := func(rows int) func(int) view.Request {
		return view.DoWith(func(by int) { p.choose(p.list.Index() + by*rows) })
	}
	actions := []view.Action{
		view.PressPair(view.UpDown, "↑↓", "choose", "", move(1)),
		view.PressPair("home end", "", "", "", move(len(p.list.Items()))),
		view.Press("enter ctrl+j", "enter", "open", "", func() view.Request { return p.openEntry(p.selected(), s) }),
		view.PressPair(view.LeftRight, "←→", "preset", "", view.DoWith(func(by int) { p.turns += by })),
	}
	if p.text.Scroll.Hidden() > 0 {
		actions = append(actions, view.PressPair("pgup pgdown", "pgdn", "read on", "", view.DoWith(func(by int) { p.text.Scroll.Move(by * 8) })))
	}
	return append(append(actions, view.PressPair("pgup pgdown", "", "", "", move(10))), p.placeActions(s)...)
}

// openEntry opens e. A file with a mistake goes to the editor.
func (p *Picker) openEntry(e entry, s view.State) view.Request {
	if e.load == nil {
		return e.act(p, s)
	}
	file, err := e.load()
	if err != nil {
		text, err := session.ReadText(e.origin)
		if err != nil {
			return view.Complain(err)
		}
		p.preview.Expire() // the editor may change the file
		return view.Edit{Doc: session.Document{Origin: e.origin, Text: text, Saved: text}}
	}
	preset := p.preset(file)
	params, _ := file.Params(preset) // the file has that preset
	return view.Open{File: file, Origin: e.origin, Preset: preset, Params: params, K: cmdline.BeforeFirstStep}
}

func (p *Picker) Mouse(s view.Scene, at view.Pointer) view.Request {
	left, _ := p.split(s.Size)
	inside := widget.Box.Inside(left)
	index := p.list.Index() - p.list.Cursor() + (at.Y-inside.Y)/p.rows(s.Theme, inside.H).Height()
	switch {
	case !left.Contains(at.X, at.Y):
		return p.text.Mouse(s, at)
	case at.Gesture == view.Wheel:
		p.choose(p.list.Index() + at.Turn)
	case at.Gesture != view.Click || !inside.Contains(at.X, at.Y) || index >= len(p.list.Items()):
	case index == p.list.Index():
		return p.openEntry(p.selected(), s.State)
	default:
		p.choose(index)
	}
	return nil
}
