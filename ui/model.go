package ui

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/lesson"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// model is the root of the explorer.
type model struct {
	session session
	params  *paramsPanel
	pages   []*page
	page    *page    // the one on show
	dialogs []dialog // the last lies on top
	notice  notice
	tour    *tour // nil outside a lesson

	writes   sync.WaitGroup // the exports under way
	terminal io.Writer      // takes requests for the clipboard
	parting  string         // is printed when the explorer ends

	window  widget.Size
	mouse   bool
	dragged panel // where the mouse button went down
	keys    keyFilter

	autoTheme bool // the terminal is asked for its background
	// pace is the time between two steps of play. Ticks of earlier plays are
	// told apart by their count.
	pace  time.Duration
	plays int
}

// A page is a screen with what the root remembers of it.
type page struct {
	tab
	screen   screen
	focus    panel
	enlarged bool
}

type notice struct {
	text string
	bad  bool
}

func newModel(opts Options, th *theme.Theme) (*model, error) {
	m := &model{params: newParamsPanel(), mouse: !opts.NoMouse, terminal: io.Discard, pace: 800 * time.Millisecond}
	m.session.theme = th
	for _, t := range tabs() {
		s := t.build(m.params)
		m.pages = append(m.pages, &page{tab: t, screen: s, focus: s.panels()[0]})
	}
	var err error
	if m.page, err = m.pageNamed(cmp.Or(opts.Screen, m.pages[0].name)); err != nil {
		return nil, err
	}
	if opts.Lesson != "" {
		l, err := lesson.Open(opts.Lesson)
		if err != nil {
			return nil, err
		}
		first := l.Pages[0].State
		m.tour = &tour{lesson: l}
		return m, m.open(first, documentOf(first.Origin, first.File))
	}
	if opts.File == nil {
		m.dialogs = []dialog{newPicker(m.state())}
		return m, nil
	}
	to := cmdline.State{File: opts.File, Preset: opts.Preset, Params: opts.Params, K: opts.K, View: opts.View}
	return m, m.open(to, documentOf(opts.Origin, opts.File))
}

func (m *model) state() state {
	s := m.session.state
	_, comparing := m.page.screen.(*compareScreen)
	s.guided, s.everyMethod = m.tour != nil, comparing && !s.comparesPins()
	return s
}

func (m *model) pageNamed(name string) (*page, error) {
	i := slices.IndexFunc(m.pages, func(p *page) bool { return p.name == name })
	if i < 0 {
		return nil, fmt.Errorf("screen = %q is not known: choose from %s", name, strings.Join(cmdline.Screens(), ", "))
	}
	return m.pages[i], nil
}

// open is [goTo] without the question.
func (m *model) open(to cmdline.State, doc document) error {
	next, err := m.pageNamed(cmp.Or(to.Screen, m.page.name))
	if err != nil {
		return err
	}
	before := m.state()
	if err := m.session.open(to, doc); err != nil {
		return err
	}
	m.page, m.dialogs = next, nil
	for _, p := range m.pages {
		if f, ok := p.screen.(forgetter); ok && to.File != before.file {
			f.forget()
		}
	}
	if to.View != nil {
		m.restore(*to.View)
	} else if m.session.pins = before.keptPins(to.File, doc); len(m.session.pins) < len(before.pins) {
		m.notice = notice{text: "The pinned runs belonged to the other problem, and are unpinned."}
	}
	return nil
}

// unsaved reports whether there is edited text that no file holds.
func (m *model) unsaved() bool {
	return m.session.doc.unsaved() || slices.ContainsFunc(m.dialogs, func(d dialog) bool {
		e, ok := d.(*editor)
		return ok && e.draft().unsaved()
	})
}

// Init implements [tea.Model].
func (m *model) Init() tea.Cmd {
	if m.autoTheme {
		askBackground() // now, so that the answer may come before the first frame is drawn
	}
	return m.refresh()
}

// Update implements [tea.Model]. A panic becomes a notice, so that no work is lost.
func (m *model) Update(msg tea.Msg) (next tea.Model, cmd tea.Cmd) {
	defer func() {
		if cause := recover(); cause != nil {
			m.session.job.stop() // its command may have been lost; the next refresh starts it anew
			next, cmd = m, m.carryOut(complain(internalError(cause)))
		}
	}()
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		// A terminal that does not know its size, such as a serial line, says 0.
		m.window = widget.Size{W: cmp.Or(msg.Width, 80), H: cmp.Or(msg.Height, 24)}
	case tea.KeyMsg:
		cmd = m.readKeys(msg)
	case tea.MouseMsg:
		cmd = m.carryOut(m.readMouse(msg))
	case tea.ResumeMsg:
		if m.mouse { // Bubble Tea restores the screen but not the mouse
			cmd = tea.EnableMouseCellMotion
		}
	case request:
		cmd = m.carryOut(msg)
	}
	return m, tea.Batch(cmd, m.refresh())
}

func (m *model) carryOut(r request) tea.Cmd {
	if r == nil {
		return nil
	}
	return r(m)
}

// refresh starts the background work that the present state calls for.
func (m *model) refresh() tea.Cmd {
	cmds := []tea.Cmd{m.session.refresh(), m.survey()}
	if !m.tooSmall() {
		for _, p := range m.layout() {
			cmds = append(cmds, p.panel.refresh(m.scene(p)))
		}
	}
	return tea.Batch(cmds...)
}
