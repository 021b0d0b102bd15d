package ui

import (
	"cmp"
	"slices"

	"github.com/penaltylab/penaltylab/ui/internal/draw/plots"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// A keeper is a screen that holds a part of a [cmdline.View].
type keeper interface {
	save(v *cmdline.View)
	restore(v cmdline.View)
}

// A forgetter is a screen with pictures and a zoom that belong to one problem.
type forgetter interface{ forget() }

// snapshot returns the present state, which [goTo] and the command line reopen.
// There must be a problem open.
func (m *model) snapshot() cmdline.State {
	s := &m.session
	v := &cmdline.View{Pins: s.pins, AllMethods: s.allMethods && len(s.pins) > 0, Enlarged: m.page.enlarged}
	names := cmdline.Panels(m.page.name)
	if i := slices.Index(m.page.screen.panels(), m.page.focus); i > 0 && i < len(names) {
		v.Panel = names[i]
	}
	for _, p := range m.pages {
		if k, ok := p.screen.(keeper); ok {
			k.save(v)
		}
	}
	if p, ok := m.page.screen.(*penaltyScreen); ok && v.Panel == "" && !v.Enlarged && !p.tiled && p.shown > 0 {
		v.Panel = names[1+p.shown] // the focus is what brings a view to the front
	}
	now := cmdline.State{File: s.file, Origin: s.doc.origin, Preset: s.preset, Params: s.params, Screen: m.page.name, K: s.k, View: v}
	if m.page.name != "paper" {
		v.Table = 0
	}
	if s.doc.saved != s.file.Source {
		now.Origin = "" // no file holds the problem on show
	}
	if !s.settled() {
		now.K = min(s.goal.k, s.params.MaxOuter-1)
	}
	return now
}

// restore makes the screens show v.
func (m *model) restore(v cmdline.View) {
	m.session.pins, m.session.allMethods = v.Pins, v.AllMethods
	for _, p := range m.pages {
		if k, ok := p.screen.(keeper); ok {
			k.restore(v)
		}
	}
	m.page.focus = m.page.screen.panels()[max(slices.Index(cmdline.Panels(m.page.name), v.Panel), 0)]
	m.page.enlarged = v.Enlarged
}

func (r *runScreen) save(v *cmdline.View) {
	look := r.chart.look
	v.Layer, v.Across, v.Up, v.Follow = look.Layer, look.Across, look.Up, look.Focused()
	v.Window = look.Window()
}

func (r *runScreen) restore(v cmdline.View) { r.chart.look = v.Map() }

func (r *runScreen) forget() {
	r.chart.look = plots.View{Layer: r.chart.look.Layer}
	r.chart.plot.clear()
}

func (*penaltyScreen) save(*cmdline.View) {}

func (p *penaltyScreen) restore(cmdline.View) { p.shown = 0 }

func (t *theoryScreen) save(v *cmdline.View) { v.Result = t.chosen }

func (t *theoryScreen) restore(v cmdline.View) { t.chosen, t.detail.scroll = v.Result, widget.Scroll{} }

func (p *paperScreen) save(v *cmdline.View) { v.Table = cmp.Or(p.wanted, p.shown+1) }

func (p *paperScreen) restore(v cmdline.View) { p.wanted = v.Table }
