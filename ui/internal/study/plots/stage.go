package plots

import (
	"context"
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// stage is a map without the run, on which forces, inner steps and paths are drawn.
type stage struct {
	*figure.Figure
	scene Scene
	plane plane
	// onCurve is set with one variable, where a point lies on the graph of φ.
	onCurve placer
	// walls counts the lines, from the first, that are boundaries.
	walls int
}

// framing chooses what an automatic view shows, given the window of the whole problem.
type framing func(home window, p plane) window

func (m *Mapper) stage(ctx context.Context, s Scene, v View, room figure.Room, frame framing) (stage, error) {
	room = atLeastOneDot(room)
	p, shown := newPlane(s.Run.Problem, v, s.point().X), v
	if v.Fitted() {
		home, err := m.home(ctx, s, v)
		if err != nil {
			return stage{}, err
		}
		if w := frame(home.filling(room), p); w != home.filling(room) {
			shown.pinned, shown.window = true, w
		}
	}
	fl, w, err := m.survey(ctx, s, shown, room, nil)
	if err != nil {
		return stage{}, err
	}
	st := stage{Figure: fl.backdrop(s, shown, w, room), scene: s, plane: p}
	// The legend's room goes to what is drawn on top.
	for i := range st.Lines {
		st.Lines[i].Name = ""
	}
	if st.walls = len(st.Lines); p.isLine() {
		if v.Fitted() {
			shown.window.half.Y = 0 // the curves choose the height
		}
		st.onCurve = fl.asCurves(st.Figure, s, shown)
	}
	return st, nil
}

// place returns where x is drawn, given the value of φ there.
func (st stage) place(x []float64, merit float64) figure.Point {
	if st.onCurve != nil {
		return st.onCurve(x, sense(st.plane.problem)*merit)
	}
	return st.plane.project(x)
}

// spanning gives the graphs in one variable another vertical axis.
func (st stage) spanning(y figure.Axis) {
	ground := figure.Figure{X: st.X, Y: y, Region: st.Region, Lines: st.Lines[:st.walls]}
	stretch(&ground)
	st.Y = ground.Y
}

// markOptimum adds the known solution, if there is one.
func (st stage) markOptimum() {
	if x := st.scene.solution(); x != nil {
		at := st.place(x, sense(st.plane.problem)*st.scene.Optimum.F)
		st.Marks = append(st.Marks, figure.Mark{At: at, Shape: figure.Star, Ink: theme.Optimum, Name: "x*"})
	}
}

func (st stage) shows(p figure.Point) bool {
	return figure.Window{X: st.X, Y: st.Y}.Unit(p).Inside()
}

// around returns a window for points that may fill a small part of home, or leave
// it. Its size and place come in steps, so that it seldom moves with a slider.
func around(home window, points []figure.Point) window {
	points = slices.DeleteFunc(slices.Clone(points), func(p figure.Point) bool { return !home.scaled(3).box().holds(p) })
	if len(points) == 0 {
		return home
	}
	tight := box{points[0], points[0]}.with(points...).window(home.aspect)
	share := max(tight.half.X/home.half.X, tight.half.Y/home.half.Y)
	if share > 0.4 || share == 0 {
		return home.reaching(points)
	}
	least := max(resolution(tight.center.X)/home.half.X, resolution(tight.center.Y)/home.half.Y)
	w := home.scaled(math.Pow(1.5, math.Ceil(math.Log(max(1.45*share, least))/math.Log(1.5))))
	snap := func(at, half float64) float64 { return math.Round(4*at/half) * half / 4 }
	w.center = figure.Point{X: snap(tight.center.X, w.half.X), Y: snap(tight.center.Y, w.half.Y)}
	return w
}
