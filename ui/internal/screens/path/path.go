// Package path shows the minimizer of φ as one parameter varies. That parameter's
// slider moves a point along the path; the other sliders change the path itself.
package path

import (
	"context"
	"io"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/path"
	"github.com/penaltylab/penaltylab/ui/internal/study/plots"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
	"github.com/penaltylab/penaltylab/ui/internal/study/slides"
	"github.com/penaltylab/penaltylab/ui/internal/study/sweep"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

func init() {
	view.Register(view.Tab{Key: 7, Name: "path", Title: "Path", Shows: view.ManyRuns, New: newScreen, Ignored: []string{"eta", "N"},
		About:  "the minimizer of φ as q, ε, v or a constant varies",
		Panels: []string{"map", "parameters", "violation", "multipliers", "x", "values", "condition", "numbers", "text"}})
}

type screen struct {
	view.Basic
	sliders view.Sliders
	// pictures holds the map and then the charts; shown is the one that had the focus last.
	pictures []*picture
	shown    int
	numbers  *panels.Text
	story    *panels.Text

	over   sweep.Axis // zero for the usual one
	look   plots.View
	forces bool
	mapper plots.Mapper

	path      view.Memo[question, *path.Path]
	here      view.Memo[place, *plots.Along]
	cancelled bool
}

// A question is all that a path depends on.
type question struct {
	file     *nlp.File
	over     sweep.Axis
	settings string
}

// A place is a value of the parameter on a path.
type place struct {
	path  *path.Path
	value float64
}

func newScreen(sliders view.Sliders) view.Screen {
	p := &screen{sliders: sliders}
	p.pictures = p.newPictures()
	p.numbers = &panels.Text{Title: "At the point", Lines: p.numberLines}
	p.story = &panels.Text{Title: "The path", Lines: p.storyLines}
	return p
}

func (p *screen) Panels() []view.Panel {
	all := []view.Panel{p.pictures[0], p.sliders}
	for _, chart := range p.pictures[1:] {
		all = append(all, chart)
	}
	return append(all, p.numbers, p.story)
}

// chartWidth is the least width, with its frame, of a chart in the row below the map.
const chartWidth = 38

// Arrange shows one picture, large. A tall window has the map above a row of charts.
func (p *screen) Arrange(s view.State, area widget.Rect) []view.Placed {
	if i := slices.IndexFunc(p.pictures, func(pic *picture) bool { return s.Focus == pic }); i >= 0 {
		p.shown = i
	}
	var all []view.Placed
	story, area := panels.CutCaption(s, area, 3)
	if story.H > 0 {
		all = append(all, view.Plain(p.story, story))
	}
	main := p.pictures[p.shown]
	if area.H >= 28 {
		var row widget.Rect
		row, area = area.CutBottom(area.H * 2 / 5)
		main = p.pictures[0]
		charts := slices.Clone(p.pictures[1:min(1+max(row.W/chartWidth, 2), len(p.pictures))])
		if p.shown > len(charts) {
			charts[len(charts)-1] = p.pictures[p.shown]
		}
		for i, chart := range charts {
			var cell widget.Rect
			cell, row = row.CutLeft(row.W / (len(charts) - i))
			all = append(all, view.Rule(chart, cell))
		}
	}
	left, right := area.CutLeft(panels.SlidersWidth(area.W))
	sliders, numbers := panels.CutSliders(s, p.sliders, left, 9)
	return append(all, sliders, view.Rule(p.numbers, numbers), view.Rule(main, right))
}

func (p *screen) axis() sweep.Axis { return cmdline.View{Over: p.over}.PathAxis() }

// value returns where the sliders put the path's parameter.
func (p *screen) value(s view.State) float64 { return p.axis().Get(s.Setup().File, s.Params) }

func (p *screen) question(s view.State) question {
	var settings []string
	for _, name := range nlp.Settings() {
		if name != p.axis().Name && name != "max-outer" && !slices.Contains(s.Ignored, name) {
			settings = append(settings, nlp.Get(s.Params, name))
		}
	}
	file := s.Setup().File
	for _, c := range file.Constants {
		if c.Name != p.axis().Constant {
			settings = append(settings, c.Text())
		}
	}
	return question{file.AsWritten(), p.axis(), strings.Join(settings, "\n")}
}

func (p *screen) Work(s view.State, inView bool) tea.Cmd {
	if s.File != nil && !p.over.Fits(s.File) {
		p.over = sweep.Axis{}
	}
	if !inView || p.cancelled {
		if p.path.Running() {
			p.path.Stop()
			p.path.Expire()
		}
		return nil
	}
	over := p.axis()
	follow := p.path.Want(p.question(s), func(ctx context.Context, _ func(*path.Path)) (*path.Path, error) {
		return path.Follow(ctx, s.Setup().File, s.Params, over)
	})
	at := place{p.path.Value, p.value(s)}
	if at.path == nil || at.path.Over != over {
		return follow
	}
	return tea.Batch(follow, p.here.Want(at, func(ctx context.Context, _ func(*plots.Along)) (*plots.Along, error) {
		here, err := at.path.At(ctx, at.value)
		return &plots.Along{Path: at.path, Here: here}, err
	}))
}

// along returns the path and the point on show, or nil if there are none.
func (p *screen) along() *plots.Along {
	if p.path.Value == nil {
		return nil
	}
	return p.here.Value
}

func (p *screen) Progress(s view.State, _ int) string {
	if !p.path.Slow() {
		return ""
	}
	return s.Theme.Accent.Render(p.path.Progress(s.Theme.ASCII)) + " following the path  " + view.KeyHint(s.Theme, "esc", "cancels")
}

func (p *screen) Controls() []view.Action {
	return view.CancelKeys(p.path.Slow(), p.cancelled, func(cancelled bool) { p.cancelled = cancelled })
}

func (p *screen) Save(v *cmdline.View, inView bool) {
	if v.Over = p.over; inView {
		v.SetMap(p.look)
		v.Forces = p.forces
	}
}

func (p *screen) Restore(v cmdline.View) {
	p.over, p.look, p.forces, p.shown, p.cancelled = v.Over, v.Map(), v.Forces, 0, false
}

func (p *screen) Forget() {
	p.path.Stop()
	p.here.Stop()
	p.path, p.here = view.Memo[question, *path.Path]{}, view.Memo[place, *plots.Along]{}
	p.look, p.cancelled = plots.View{}, false
	for _, pic := range p.pictures {
		pic.plot.Clear()
	}
}

func (p *screen) Handouts(view.State) []view.Handout {
	if p.along() == nil {
		return nil
	}
	a, look := *p.along(), p.look
	a.Forces = p.forces
	slide := func(panel string) func(context.Context) (paint.Page, error) {
		return func(ctx context.Context) (paint.Page, error) { return slides.Path(ctx, a, look, panel) }
	}
	front := slides.Panels("path")[p.shown]
	return []view.Handout{
		view.TableHandout("The points of the path", "path", func(_ context.Context, w io.Writer, format report.Format) error {
			return report.WritePath(w, format, a.Path)
		}),
		view.FigureHandout("The map and two charts", "path", slide("")),
		view.FigureHandout("One picture alone: "+p.pictures[p.shown].name, "path-"+front, slide(front)),
	}
}
