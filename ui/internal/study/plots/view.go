package plots

import (
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
)

// Layer is the function whose contours the map shows.
type Layer uint8

// The layers.
const (
	Smooth     Layer = iota // φ_k, which Step 2 minimizes
	Unsmoothed              // φ_k without the smoothing, equation (1.3)
	Objective               // f
)

// Next returns the layer that follows l, in a cycle.
func (l Layer) Next() Layer { return (l + 1) % (Objective + 1) }

// View says what a map shows. The zero value shows the whole problem on the
// variables of [View.Axes]. Operations that take the figure on show use it only to
// learn where an automatic view is, so they may be repeated before a new one is built.
type View struct {
	Layer Layer
	// Across and Up are the indices of the variables on the axes; see [View.Axes].
	Across, Up int
	// Cursor, unless nil, is drawn as a cross.
	Cursor *figure.Point
	// Surface shows the map in perspective; see [View.Turn].
	Surface bool
	// Basins colours each start of a flat map by the minimum of φ_k that it leads to.
	Basins bool

	turns, tilts int
	focused      bool
	pinned       bool
	window       window // if pinned
}

// Axes returns the two variables on show, which the problem suggests if none were
// chosen. It mends indices that are out of range or equal; with one variable both are 0.
func (v View) Axes(problem *solver.Problem) (across, up int) {
	n := len(problem.Start)
	if n > 2 && v.Across == 0 && v.Up == 0 {
		return tellingSlice(problem)
	}
	across, up = min(max(v.Across, 0), n-1), min(max(v.Up, 0), n-1)
	if up == across {
		up = (across + 1) % n
	}
	return across, up
}

// Slice shows another pair of variables, in full.
func (v View) Slice(across, up int) View {
	v.Across, v.Up, v.Cursor = across, up, nil
	return v.Fit()
}

// Turn turns the near side of the surface to the right, and raises the viewer, by some steps.
func (v View) Turn(right, up int) View {
	v.turns, v.tilts = (v.turns+right)%(360/turnStep), min(max(v.tilts+up, fewestTilts), mostTilts)
	return v
}

// Turned returns the steps by which [View.Turn] leads from the first view to this.
func (v View) Turned() (right, up int) { return v.turns, v.tilts }

// Fit shows the whole problem again.
func (v View) Fit() View {
	v.focused, v.pinned, v.window = false, false, window{}
	return v
}

// Focus follows x_k at the scale of ε_k, where the smoothing can be seen.
func (v View) Focus() View {
	v = v.Fit()
	v.focused = true
	return v
}

// Focused reports whether the view follows x_k.
func (v View) Focused() bool { return v.focused }

// Fitted reports whether the view shows the whole problem.
func (v View) Fitted() bool { return !v.focused && !v.pinned }

// Zoom magnifies by factor around the cursor, or else around the middle. A
// factor below 1 zooms out.
func (v View) Zoom(shown *figure.Figure, factor float64) View {
	if v.Cursor != nil {
		return v.ZoomAt(shown, factor, *v.Cursor)
	}
	return v.ZoomAt(shown, factor, v.pin(shown).window.center)
}

// ZoomAt magnifies by factor and keeps the point at in its place.
func (v View) ZoomAt(shown *figure.Figure, factor float64, at figure.Point) View {
	v = v.pin(shown)
	w := v.window
	w.center = figure.Point{X: at.X + (w.center.X-at.X)/factor, Y: at.Y + (w.center.Y-at.Y)/factor}
	w.half = figure.Point{X: w.half.X / factor, Y: w.half.Y / factor}
	return v.show(w)
}

// Pan moves the view to the right and up, by shares of its width and height.
func (v View) Pan(shown *figure.Figure, right, up float64) View {
	v = v.pin(shown)
	w := v.window
	w.center.X += 2 * right * w.half.X
	w.center.Y += 2 * up * w.half.Y
	return v.show(w)
}

// Window returns left, right, bottom and top of the square in the middle of a
// zoomed or panned map, or nil for an automatic view.
func (v View) Window() []float64 {
	if !v.pinned {
		return nil
	}
	w := v.window
	if w.aspect != 0 {
		w.half.X = min(w.half.X, w.half.Y/w.aspect)
		w.half.Y = w.half.X * w.aspect
	}
	b := w.box()
	return []float64{b.min.X, b.max.X, b.min.Y, b.max.Y}
}

// Within shows the limits that [View.Window] gave, widened to the room. It leaves
// the view as it is unless they enclose something that can be drawn.
func (v View) Within(limits []float64) View {
	if len(limits) != 4 {
		return v
	}
	w := box{figure.Point{X: limits[0], Y: limits[2]}, figure.Point{X: limits[1], Y: limits[3]}}.window(0)
	w.aspect = w.half.Y / w.half.X
	if w.half.X >= resolution(w.center.X)/2 && w.half.Y >= resolution(w.center.Y)/2 && max(w.half.X, w.half.Y) < 1e100 {
		v.focused, v.pinned, v.window = false, true, w
	}
	return v
}

// show moves to w, unless floating point could not draw it.
func (v View) show(w window) View {
	fine := w.half.X >= resolution(w.center.X) && (w.aspect == 0 || w.half.Y >= resolution(w.center.Y))
	if v.pinned && w.center.Finite() && (fine || w.half.X >= v.window.half.X) && max(w.half.X, w.half.Y) < 1e100 {
		v.window = w
	}
	return v
}

// pin fixes an automatic view where it is.
func (v View) pin(shown *figure.Figure) View {
	if !v.pinned && shown != nil {
		if shown.Floor != nil {
			shown = shown.Floor
		}
		v.focused, v.pinned = false, true
		v.window = box{figure.Point{X: shown.X.Min, Y: shown.Y.Min}, figure.Point{X: shown.X.Max, Y: shown.Y.Max}}.window(shown.Aspect)
	}
	return v
}

// Place returns the point of the problem that lies at p on the map: a start point.
func (v View) Place(s Scene, p figure.Point) []float64 {
	x := slices.Clone(s.point().X)
	across, up := v.Axes(s.Run.Problem)
	x[up] = p.Y
	x[across] = p.X // last, since with one variable the two are the same
	return x
}

// Locate returns where the map shows a point of the problem. With one variable
// that is halfway up the figure on show.
func (v View) Locate(shown *figure.Figure, problem *solver.Problem, x []float64) figure.Point {
	across, up := v.Axes(problem)
	if len(x) == 1 && shown != nil {
		return figure.Point{X: x[0], Y: shown.Y.Value(0.5)}
	}
	return figure.Point{X: x[across], Y: x[up]}
}

// resolution is the least half width around x in which rounding does not show.
func resolution(x float64) float64 { return 1e-12 * max(math.Abs(x), 1e-3) }
