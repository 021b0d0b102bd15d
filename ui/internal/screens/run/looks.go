package run

import (
	"github.com/penaltylab/penaltylab/ui/internal/study/plots"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// lookActions switches between the flat map, the surface and the basins, and turns the surface.
func (p *mapPanel) lookActions(s view.State) []view.Action {
	plain := !p.forces && !p.screen.debugger.active(s)
	show := func(surface, basins bool) func() view.Request {
		return view.Do(func() {
			p.look.Surface, p.look.Basins, p.look.Cursor = surface, basins, nil
			p.forces, p.screen.debugger.on = false, false
		})
	}
	actions := []view.Action{
		view.Press("B", "B", "basins", "basins of the minima", show(false, !plain || !p.look.Basins)),
	}
	if len(s.Run.Start.X) == 1 {
		return actions
	}
	const help = "surface, or flat map"
	if !p.raised(s) {
		return append(actions, view.Press("v", "v", "surface", help, show(true, false)))
	}
	turn := p.change(func(by int) plots.View { return p.look.Turn(by, 0) })
	return append(actions,
		view.PressPair(view.LeftRight, "←↑↓→", "turn", "turn, tilt; or drag it", turn),
		view.PressPair(view.UpDown, "", "", "", p.change(func(by int) plots.View { return p.look.Turn(0, -by) })),
		view.PressPair("( )", "( )", "", "turn the surface", turn),
		view.Press("v", "v", "flat", help, show(false, false)))
}

// raised reports whether the surface is on show. Forces and inner steps are drawn on the flat map.
func (p *mapPanel) raised(s view.State) bool {
	return p.look.Surface && len(s.Run.Start.X) > 1 && !p.forces && !p.screen.debugger.active(s)
}

// drag turns the surface by a step for every three columns, and tilts it by one for every row.
func (p *mapPanel) drag(at view.Pointer) {
	const columns = 3
	switch at.Gesture {
	case view.Click:
		p.grip = at
	case view.Drag:
		right := (at.X - p.grip.X) / columns
		p.look = p.look.Turn(right, at.Y-p.grip.Y)
		p.grip.X, p.grip.Y = p.grip.X+columns*right, at.Y
	}
}
