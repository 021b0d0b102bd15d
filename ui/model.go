package ui

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/dialogs/editor"
	"github.com/penaltylab/penaltylab/ui/internal/dialogs/export"
	"github.com/penaltylab/penaltylab/ui/internal/dialogs/lessons"
	"github.com/penaltylab/penaltylab/ui/internal/dialogs/picker"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	_ "github.com/penaltylab/penaltylab/ui/internal/screens" // they register themselves
	"github.com/penaltylab/penaltylab/ui/internal/session"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/lesson"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/tty"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// model is the root of the explorer.
type model struct {
	session session.Session
	solving view.Job[*solver.Run]
	player  player
	theme   *theme.Theme
	sliders *panels.Sliders
	pages   []*page
	page    *page         // the one on show
	dialogs []view.Dialog // the last lies on top
	notice  notice
	tour    *lessons.Tour // nil outside a lesson
	// commands collects what the present message has started.
	commands []tea.Cmd

	writes   export.Writes
	terminal io.Writer // takes requests for the clipboard
	recovery editor.Recovery
	parting  string // is printed when the explorer ends

	window  widget.Size
	mouse   bool
	dragged view.Panel // where the mouse button went down
}

// A page is a screen with what the root remembers of it.
type page struct {
	view.Tab
	screen   view.Screen
	focus    view.Panel
	enlarged bool
}

type notice struct {
	text string
	bad  bool
}

func init() {
	view.NewExplorer = func(to cmdline.State, lesson string, th *theme.Theme) (view.Explorer, error) {
		m, err := newModel(Options{File: to.File, Origin: to.Origin, Preset: to.Preset, Params: to.Params, Screen: to.Screen, K: to.K, View: to.View, Lesson: lesson}, th)
		m.player.frameTime = 0
		return m, err
	}
}

func newModel(opts Options, th *theme.Theme) (*model, error) {
	m := &model{theme: th, sliders: panels.NewSliders(), mouse: !opts.NoMouse, terminal: io.Discard, player: player{frameTime: frameTime}}
	for _, t := range view.Tabs() {
		s := t.New(m.sliders)
		m.pages = append(m.pages, &page{Tab: t, screen: s, focus: s.Panels()[0]})
	}
	var err error
	if m.page, err = m.pageNamed(cmp.Or(opts.Screen, m.pages[0].Name)); err != nil {
		return m, err
	}
	to := cmdline.State{File: opts.File, Origin: opts.Origin, Preset: opts.Preset, Params: opts.Params, K: opts.K, View: opts.View}
	if opts.Lesson != "" {
		l, err := lesson.Open(opts.Lesson)
		if err != nil {
			return m, err
		}
		to, m.tour = l.Pages[0].State, lessons.NewTour(l, 0)
	}
	if to.File == nil {
		m.show(picker.New(m.State()))
		return m, nil
	}
	return m, m.open(to, session.DocumentOf(to.Origin, to.File))
}

// State returns what goes down to the screens.
func (m *model) State() view.State {
	s := m.session.State()
	return view.State{State: s, Theme: m.theme, Focus: m.page.focus, Guided: m.tour != nil, Lag: m.player.lag(s.K), Methods: m.page.screen.Methods(s), Ignored: m.page.Ignored}
}

// Screen returns the screen on show.
func (m *model) Screen() view.Screen { return m.page.screen }

// Notice returns the line that stands in place of the hints, or "".
func (m *model) Notice() string { return m.notice.text }

func (m *model) pageNamed(name string) (*page, error) {
	i := slices.IndexFunc(m.pages, func(p *page) bool { return p.Name == name })
	if i < 0 {
		return nil, fmt.Errorf("screen = %q is not known: choose from %s", name, strings.Join(cmdline.Screens(), ", "))
	}
	return m.pages[i], nil
}

// Init implements [tea.Model].
func (m *model) Init() tea.Cmd { return m.refresh() }

// Update implements [tea.Model]. A panic becomes a notice, so that no work is lost.
func (m *model) Update(msg tea.Msg) (next tea.Model, cmd tea.Cmd) {
	defer func() {
		if cause := recover(); cause != nil {
			m.carryOut(view.Complain(view.InternalError(cause)))
			next, cmd = m, m.started()
		}
	}()
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		// A terminal that does not know its size, such as a serial line, says 0.
		m.window = widget.Size{W: cmp.Or(msg.Width, 80), H: cmp.Or(msg.Height, 24)}
	case tea.KeyMsg:
		m.readKeys(msg)
	case tea.MouseMsg:
		m.carryOut(m.readMouse(msg))
	case tty.LookMsg:
		m.theme = theme.New(theme.Options(msg))
	case tty.NoticeMsg:
		m.carryOut(view.Say(string(msg)))
	case tick:
		m.playOn(msg)
	case view.News:
		r, again := msg.Deliver()
		m.start(again)
		m.carryOut(r)
	case view.Request:
		m.carryOut(msg)
	}
	return m, m.refresh()
}

func (m *model) start(cmd tea.Cmd) { m.commands = append(m.commands, cmd) }

// started hands over the commands collected so far.
func (m *model) started() tea.Cmd {
	cmd := tea.Batch(m.commands...)
	m.commands = nil
	return cmd
}

// refresh hands the state down, and returns the background work that it calls for.
func (m *model) refresh() tea.Cmd {
	m.solve()
	s, layout := m.State(), m.layout()
	inView := !m.tooSmall() && layout[0].Rect != m.regions().dialogs
	for _, p := range m.pages {
		m.start(p.screen.Work(s, p == m.page && inView))
	}
	if !m.tooSmall() {
		for _, p := range m.layout() { // the work may have changed it
			m.start(p.Panel.Refresh(m.scene(p)))
		}
	}
	return m.started()
}

// solve starts the solver if the session's goal is not yet met. A solver that is
// already at work goes on, since a further goal needs its steps too.
func (m *model) solve() {
	if m.session.Settled() {
		m.solving.Stop()
	} else if !m.solving.Running() {
		m.start(m.solving.Start(m.session.Task().Do, func(run *solver.Run) { m.session.Receive(run, m.solving.Slow()) }, func(err error) view.Request {
			m.session.Halt()
			return view.Complain(fmt.Errorf("the solver stopped: %w", err))
		}))
	}
}
