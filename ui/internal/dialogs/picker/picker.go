// Package picker is the dialog that opens a problem: a list of the examples or of
// a folder, and a preview of the selected entry.
package picker

import (
	"context"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/session"
	"github.com/penaltylab/penaltylab/ui/internal/study/ampl"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/plots"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// Picker is the dialog.
type Picker struct {
	view.Passive
	folder  string // "" while the examples are listed
	entries []entry
	chosen  int
	// rows has the index of the entry on each line of the list, or −1 for a heading.
	rows   []int
	scroll widget.Scroll
	// turns counts the steps from the entry's first preset to the chosen one.
	turns int

	preview view.Memo[string, *nlp.File]
	text    panels.Scroller
	sketch  panels.Plot[*nlp.File]
}

// New lists the lessons and the examples, and selects the open example or else the first.
func New(s view.State) view.Dialog {
	p, origin := &Picker{}, examples.Names()[0]
	if cmdline.IsExample(s.Doc.Origin) {
		origin = s.Doc.Origin
	}
	if p.fill("", openingEntries(), origin); origin == s.Doc.Origin {
		p.turns = max(0, slices.Index(session.PresetNames(s.File), s.Preset))
	}
	return p
}

// fill lists entries, and selects the one from origin if it is among them.
func (p *Picker) fill(folder string, entries []entry, origin string) {
	p.folder, p.entries, p.rows, p.scroll = folder, entries, nil, widget.Scroll{}
	for i, e := range entries {
		if e.heading != "" {
			p.rows = append(p.rows, -1)
		}
		p.rows = append(p.rows, i)
	}
	p.choose(slices.IndexFunc(entries, func(e entry) bool { return origin != "" && e.origin == origin }))
}

func (p *Picker) choose(index int) {
	p.chosen = widget.Clamp(index, 0, len(p.entries)-1)
	p.turns, p.text.Scroll = 0, widget.Scroll{}
}

func (p *Picker) selected() entry { return p.entries[p.chosen] }

// preset returns the chosen preset of the selected entry's file.
func (p *Picker) preset(file *nlp.File) string {
	names := session.PresetNames(file)
	return names[(p.turns%len(names)+len(names))%len(names)]
}

// listLines draws the rows in view. A wide list gives the names too, which the preview has in any case.
func (p *Picker) listLines(th *theme.Theme, size widget.Size) (lines []string) {
	at := slices.Index(p.rows, p.chosen)
	p.scroll.Fit(len(p.rows), size.H)
	p.scroll.Reveal(max(at-1, 0)) // it may be the heading
	p.scroll.Reveal(at)
	for row, end := p.scroll.Range(); row < end; row++ {
		if p.rows[row] < 0 {
			lines = append(lines, " "+th.Key.Render(p.entries[p.rows[row+1]].heading))
			continue
		}
		e, label, name := p.entries[p.rows[row]], th.Text, th.Muted
		if row == at {
			label, name = th.Selected, th.Selected
		}
		text, typed := " "+widget.Pointer(row == at)+" "+widget.Spell(th, widget.Printable(e.label)), ""
		if size.W >= namedWidth {
			typed = widget.FirstFit(size.W-widget.Width(text), " "+e.name+" ", "")
		}
		lines = append(lines, label.Render(widget.Fit(text, size.W-widget.Width(typed)))+name.Render(typed))
	}
	return lines
}

// namedWidth is the least width of a list that gives names.
const namedWidth = 46

func (*Picker) Place(_ view.State, area widget.Rect) (widget.Rect, widget.Frame) {
	return area, widget.Plain
}

// split returns the blocks of the list and of the preview, with their frames.
func (*Picker) split(size widget.Size) (entries, preview widget.Rect) {
	return widget.Rect{Size: size}.CutLeft(widget.Clamp(size.W*45/100+1, 30, 52))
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
	entries := widget.Content{Title: "Open", Lines: p.listLines(s.Theme, inside.Size)}
	if entries.Scroll = p.scroll; p.folder != "" {
		entries.Title = widget.ShortenLeft(widget.Printable(p.folder), inside.W-2)
	}
	if _, end := p.scroll.Range(); end < len(p.rows) {
		entries.Footer = s.Theme.Muted.Render(fmt.Sprintf("%d more", len(p.entries)-max(p.rows[end-1]+1, p.rows[end])))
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

	if name := p.selected().name; name != "" {
		preview.Footer = s.Theme.Muted.Render(cmdline.Program + " " + name)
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
		return view.DoWith(func(by int) { p.choose(p.chosen + by*rows) })
	}
	presetHint, actions := "", []view.Action{
		view.PressPair(view.UpDown, "↑↓", "choose", "", move(1)),
		view.PressPair("home end", "", "", "", move(len(p.entries))),
		view.Press("enter ctrl+j", "enter", "open", "", func() view.Request { return p.openEntry(p.selected(), s) }),
	}
	if file := p.preview.Value; file != nil && len(file.Presets) > 1 {
		presetHint = "preset"
	}
	actions = append(actions, view.PressPair(view.LeftRight, "←→", presetHint, "", view.DoWith(func(by int) { p.turns += by })))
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
		text, unread := session.ReadText(e.origin)
		if unread != nil || ampl.Recognizes(e.origin, []byte(text)) { // a .nl file is no text to mend by hand
			cause, _, _ := strings.Cut(err.Error(), "\n")
			return view.Warn(cause)
		}
		p.preview.Expire() // the editor may change the file
		return view.Edit{Doc: session.Document{Origin: e.origin, Text: text, Saved: text}}
	}
	preset := p.preset(file)
	setup, err := cmdline.PresetSetup(file, preset)
	if err != nil {
		return view.Complain(err)
	}
	return view.Open{File: setup.File, Origin: e.origin, Preset: preset, Params: setup.Params, K: cmdline.BeforeFirstStep}
}

func (p *Picker) Mouse(s view.Scene, at view.Pointer) view.Request {
	left, _ := p.split(s.Size)
	inside := widget.Box.Inside(left)
	first, end := p.scroll.Range()
	switch row := first + at.Y - inside.Y; {
	case !left.Contains(at.X, at.Y):
		return p.text.Mouse(s, at)
	case at.Gesture == view.Wheel:
		p.choose(p.chosen + at.Turn)
	case at.Gesture != view.Click || !inside.Contains(at.X, at.Y) || row >= end || p.rows[row] < 0:
	case p.rows[row] == p.chosen:
		return p.openEntry(p.selected(), s.State)
	default:
		p.choose(p.rows[row])
	}
	return nil
}
