package plots

import (
	"cmp"
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/study/sweep"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// SweepAxis is a parameter's values, from first to last in even steps, or in
// even ratios if Log is set.
type SweepAxis struct {
	Parameter solver.Parameter
	Values    []float64
	Log       bool
	// Constant is set if it is one of the problem's, and no parameter.
	Constant bool
}

// set puts a value of the axis in params, and reports whether it is in range.
func (a SweepAxis) set(params *solver.Params, value float64) bool {
	return a.Constant || a.Parameter.Set(params, value) == nil
}

// Sweep is one outcome of many runs, over a grid of two parameters.
type Sweep struct {
	X, Y SweepAxis
	// Params gives the parameters that are not swept.
	Params solver.Params
	// Name says what the cells hold, such as "outer iterations".
	Name string
	// Cells holds the outcome for X.Values[i] and Y.Values[j] at j*len(X.Values)+i.
	Cells []figure.Cell
	// Log colours by the logarithm; zeros take the lowest colour.
	Log bool
	// Verdicts says that the cells come from [Verdict].
	Verdicts bool
}

// HeatMap returns one outcome of the cells that g has by now.
func HeatMap(g *sweep.Grid, color sweep.Color) Sweep {
	s := Axes(g)
	s.Name, s.Cells, s.Verdicts = g.Title(color), make([]figure.Cell, g.Size()), color == sweep.Verdict
	measure := g.Measure(color)
	g.Each(func(i, j int, c *sweep.Cell) {
		cell := figure.Cell{Value: measure(c), Known: true}
		if s.Verdicts {
			cell = Verdict(c.Status)
		}
		s.Cells[j*len(g.Xs)+i] = cell
	})
	// On an even scale, a few costly runs would leave one colour for all the rest.
	scale := s.scale()
	s.Log = color == sweep.Error || color == sweep.Bound || !s.Verdicts && color != sweep.Value && scale.Max > 10*max(scale.Min, 1)
	return s
}

// Axes returns a heat map of g without its cells, which is enough to place a cursor.
func Axes(g *sweep.Grid) Sweep {
	x, y := g.X.Parameter(), g.Y.Parameter()
	return Sweep{X: SweepAxis{x, g.Xs, x.Log, g.X.Constant != ""}, Y: SweepAxis{y, g.Ys, y.Log, g.Y.Constant != ""}, Params: g.Base}
}

var verdicts = []figure.Category{
	{Name: string(solver.Converged), Ink: theme.Series(1), Letter: '·'},
	{Name: string(solver.Stalled), Ink: theme.Series(3), Letter: 's'},
	{Name: string(solver.Infeasible), Ink: theme.Series(6), Letter: 'i'},
	{Name: string(solver.Unbounded), Ink: theme.Series(2), Letter: 'u'},
	{Name: string(solver.Undefined), Ink: theme.Series(7), Letter: '?'},
	{Name: string(solver.IterationLimit), Ink: theme.Series(0), Letter: 'L'},
	{Name: string(solver.ScheduleDone), Ink: theme.Series(4), Letter: 'd'},
}

// Verdict returns the cell that stands for a status.
func Verdict(status solver.Status) figure.Cell {
	i := slices.IndexFunc(verdicts, func(c figure.Category) bool { return c.Name == string(status) })
	return figure.Cell{Value: float64(i), Known: i >= 0}
}

// Figure draws the heat map, with the curve N·η^v = 1 where it crosses. A cell
// that is not yet known borrows the colour of a coarser one that is.
func (s Sweep) Figure() *figure.Figure {
	fig := &figure.Figure{Title: s.Name + " over " + s.X.Parameter.Symbol + " and " + s.Y.Parameter.Symbol}
	cols, rows := len(s.X.Values), len(s.Y.Values)
	if cols == 0 || rows == 0 || len(s.Cells) != cols*rows {
		return fig
	}
	fig.X, fig.Y = s.X.axis(), s.Y.axis()
	heat := &figure.Heat{Cols: cols, Rows: rows, Cells: make([]figure.Cell, len(s.Cells)), Scale: s.scale()}
	for j := range rows {
		for i := range cols {
			heat.Cells[s.Y.place(j)*cols+s.X.place(i)] = s.preview(i, j)
		}
	}
	if s.Verdicts {
		keepOccurring(heat)
	}
	fig.Heat = heat
	if curve := s.threshold(fig); len(curve) > 0 {
		fig.Lines = []figure.Line{{Style: figure.Style{Weight: figure.Bold}, Name: "N·η^v = 1", Paths: curve}}
	}
	return fig
}

// Point returns the middle of a cell, for [figure.Figure.Cursor].
func (s Sweep) Point(i, j int) figure.Point { return figure.Point{X: s.X.Values[i], Y: s.Y.Values[j]} }

// Cell returns the indices of the cell that is nearest to p.
func (s Sweep) Cell(p figure.Point) (i, j int) { return s.X.index(p.X), s.Y.index(p.Y) }

func (a SweepAxis) index(value float64) int {
	n := len(a.Values)
	return a.place(min(max(int(a.axis().Unit(value)*float64(n)), 0), n-1))
}

// place turns an index into a position on the rising axis, and back.
func (a SweepAxis) place(i int) int {
	if last := len(a.Values) - 1; a.Values[0] > a.Values[last] {
		return last - i
	}
	return i
}

// axis reaches half a cell beyond the first and last values.
func (a SweepAxis) axis() figure.Axis {
	axis := figure.Axis{Label: a.Parameter.Symbol, Min: slices.Min(a.Values), Max: slices.Max(a.Values), Log: a.Log}
	if axis.Min == axis.Max {
		reach := cmp.Or(math.Abs(axis.Min)/10, 1)
		axis.Min, axis.Max = axis.Min-reach, axis.Max+reach
		return axis
	}
	half := 0.5 / float64(len(a.Values)-1)
	axis.Min, axis.Max = axis.Value(-half), axis.Value(1+half)
	return axis
}

// preview returns a cell, or the nearest known one on a grid 2, 4, 8, … times as coarse.
func (s Sweep) preview(i, j int) figure.Cell {
	for stride := 1; ; stride *= 2 {
		i, j = i-i%stride, j-j%stride
		if c := s.Cells[j*len(s.X.Values)+i]; c.Known || i+j == 0 {
			return c
		}
	}
}

func (s Sweep) scale() figure.Axis {
	scale := figure.Axis{Label: s.Name, Min: math.Inf(1), Max: math.Inf(-1), Log: s.Log}
	for _, c := range s.Cells {
		switch {
		case !c.Known || !figure.Finite(c.Value):
		case s.Log && c.Value <= 0:
			scale.Floor = true
		default:
			scale.Min, scale.Max = min(scale.Min, c.Value), max(scale.Max, c.Value)
		}
	}
	// A bound that has grown to 1e80 would leave one colour for all that matter.
	if most := 1e6 * max(scale.Min, 1); s.Log && scale.Max > most {
		scale.Min, scale.Max, scale.Label = max(scale.Min, 1e-18*most), most, s.Name+", capped"
	}
	return scale
}

// keepOccurring gives the heat map those verdicts that it holds, to keep its legend short.
func keepOccurring(heat *figure.Heat) {
	cells := slices.Clone(heat.Cells)
	heat.Categories = []figure.Category{}
	for i, verdict := range verdicts {
		cell := figure.Cell{Value: float64(i), Known: true}
		if !slices.Contains(cells, cell) {
			continue
		}
		for n := range cells {
			if cells[n] == cell {
				heat.Cells[n].Value = float64(len(heat.Categories))
			}
		}
		heat.Categories = append(heat.Categories, verdict)
	}
}

// threshold traces N·η^v = 1, which parts the settings where Theorem 1.1's bound
// shrinks from those where it grows.
func (s Sweep) threshold(fig *figure.Figure) []figure.Path {
	if s.Params.Method != solver.Smoothed {
		return nil
	}
	const nodes = 65
	value := func(unit figure.Point) figure.Point {
		return figure.Point{X: fig.X.Value(unit.X), Y: fig.Y.Value(unit.Y)}
	}
	grid := figure.Grid{Max: figure.Point{X: 1, Y: 1}, Cols: nodes, Rows: nodes, Values: make([]float64, nodes*nodes)}
	for n := range grid.Values {
		params, p := s.Params, value(grid.Node(n))
		grid.Values[n] = math.NaN() // the outer half cells may leave a parameter's range
		if s.X.set(&params, p.X) && s.Y.set(&params, p.Y) {
			grid.Values[n] = math.Log(params.BoundFactor())
		}
	}
	paths := grid.Contour(0, grid.Linear)
	for _, path := range paths {
		for i := range path {
			path[i] = value(path[i])
		}
	}
	return paths
}
