package plots

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/study/balance"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// drawCones draws the cone of the active gradients at the solution. Where that misses
// −∇f, it adds the cone of the pulls' gradients at x_k, which is seen to degenerate.
func (st stage) drawCones() {
	s := st.scene
	x := s.destination()
	if x == nil {
		return
	}
	apex := st.place(x, sense(s.Run.Problem)*s.Run.Problem.Objective.Value(x))
	passing := s.passingCone()
	if passing == nil {
		st.drawCone(apex, balance.Cone(s.Run.Problem, x), "cone at x*", figure.Style{Ink: theme.Optimum, Weight: figure.Normal})
		return
	}
	// The gradients are named once, and the legend has room for one cone.
	first := len(st.Lines)
	st.drawCone(apex, balance.Cone(s.Run.Problem, x), "", figure.Style{Ink: theme.Optimum, Weight: figure.Normal, Dash: figure.Dashed})
	for i := first; i < len(st.Lines); i++ {
		st.Lines[i].Label = ""
	}
	if at := st.plane.project(s.point().X); st.shows(at) {
		st.drawCone(at, passing, "cone at x_k", figure.Style{Ink: theme.Optimum, Weight: figure.Normal})
	}
}

// passingCone returns the gradients of the constraints that pull at x_k, if they
// balance −∇f there although those at the solution cannot.
func (s Scene) passingCone() (normals []balance.Normal) {
	forces := s.forces()
	if len(forces.Push) < 2 || len(forces.Pulls) < 2 || !forces.Balanced() || s.arrived() || !s.lacksMultipliers() {
		return nil
	}
	for _, pull := range forces.Pulls {
		gradient := floats.ScaleTo(make([]float64, len(pull.Force)), -1, pull.Force)
		normals = append(normals, balance.Normal{Constraint: pull.Constraint, Gradient: gradient, Reversed: pull.Multiplier < 0})
	}
	return normals
}

// drawCone shades the cone that some gradients span, and names its edges.
func (st stage) drawCone(apex figure.Point, normals []balance.Normal, name string, style figure.Style) {
	type edge struct {
		angle float64
		name  string
	}
	var edges []edge
	for _, normal := range normals {
		if a := st.seen(normal.Gradient); a.length() > 1e-9*balance.Size(normal.Gradient) {
			name := "∇" + st.scene.Run.Problem.ConstraintName(normal.Constraint)
			if normal.Reversed {
				name = ""
			}
			edges = append(edges, edge{math.Atan2(a.y, a.x), name})
		}
	}
	if len(edges) == 0 {
		return
	}
	// The cone is what the widest gap between the gradients leaves over.
	slices.SortFunc(edges, func(a, b edge) int { return int(math.Copysign(1, a.angle-b.angle)) })
	first, gap := 0, edges[0].angle+2*math.Pi-edges[len(edges)-1].angle
	for i := 1; i < len(edges); i++ {
		if between := edges[i].angle - edges[i-1].angle; between > gap {
			first, gap = i, between
		}
	}
	const hair = 1e-6
	toward := func(angle float64) vector { return vector{math.Cos(angle), math.Sin(angle)} }
	begin, opening := edges[first].angle, 2*math.Pi-gap
	sides := []edge{edges[first], edges[(first+len(edges)-1)%len(edges)]}
	flat := !slices.ContainsFunc(edges, func(e edge) bool { return math.Abs(math.Sin(e.angle-begin)) > hair })
	switch {
	case opening < hair:
		sides = sides[:1]
	case opening > math.Pi+hair:
		sides, opening = nil, 2*math.Pi
	}
	if !flat {
		outline := figure.Path{apex}
		for i := range 9 {
			outline = append(outline, st.from(apex, 12*st.radius(), toward(begin+opening*float64(i)/8)))
		}
		st.Areas, name = append(st.Areas, figure.Area{Ink: theme.Optimum, Name: name, Outline: outline}), ""
	}
	for _, side := range sides {
		a := toward(side.angle)
		end := st.from(apex, 1.12*st.headroom(apex, a), a)
		st.Lines = append(st.Lines, figure.Line{Style: style, Name: name, Label: side.name, Paths: []figure.Path{{apex, end}}})
	}
}
