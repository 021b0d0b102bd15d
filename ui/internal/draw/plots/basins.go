package plots

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/study/parallel"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// A well is a local minimum of φ_k.
type well struct {
	x     []float64
	merit float64
}

// catchment says, for a lattice of starts over a field, which well the inner solver reaches.
type catchment struct {
	field      *field
	scene      Scene
	cols, rows int
	// reached holds an index into wells, or one of the constants below.
	reached []int
	wells   []well
	work    float64 // done so far, in values of functions and their derivatives
}

const unknown, nowhere = -2, -1

// mostWork is some tenths of a second. A lattice stays coarser where finer would cost more.
const mostWork = 6e6

// newCatchment tries every eighth start, and then halves the step three times.
// A new start needs a solve only if its neighbours reach different wells.
func newCatchment(ctx context.Context, fl *field, s Scene, room figure.Room) (*catchment, error) {
	const coarsest, mostAcross = 8, 200
	spacing := max(1, float64(room.Width)/mostAcross)
	if size := float64(len(fl.held) * (fl.m + 1)); size > 100 { // even the first starts would be too many
		spacing = max(spacing, float64(room.Width)*math.Min(math.Sqrt(size)/1000, 0.05))
	}
	nodes := func(dots int) int { return coarsest*max(int(float64(dots)/spacing/coarsest+0.5), 1) + 1 }
	c := &catchment{field: fl, scene: s, cols: nodes(room.Width), rows: nodes(room.Height)}
	if fl.isLine() {
		c.rows = 1
	}
	c.reached = slices.Repeat([]int{unknown}, c.cols*c.rows)
	for step, before := coarsest, 0.0; step > 0; step /= 2 {
		// The borders get twice as many starts at each step.
		affordable := c.work+2*(c.work-before) < mostWork
		before = c.work
		if err := c.solve(ctx, c.refine(step, step == coarsest, affordable)); err != nil {
			return nil, err
		}
	}
	return c, nil
}

// refine fills in the starts at a step from those at twice that, and returns the ones in doubt.
func (c *catchment) refine(step int, first, affordable bool) (doubtful []int) {
	for row := 0; row < c.rows; row += step {
		for col := 0; col < c.cols; col += step {
			n, across, up := row*c.cols+col, col%(2*step), row%(2*step)*c.cols
			if c.reached[n] != unknown {
				continue
			}
			if !first {
				a, b, d, e := c.reached[n-up-across], c.reached[n-up+across], c.reached[n+up-across], c.reached[n+up+across]
				if a == b && b == d && d == e || !affordable {
					c.reached[n] = a
					continue
				}
			}
			doubtful = append(doubtful, n)
		}
	}
	return doubtful
}

// solve descends from some starts on all cores, and sorts the ends into wells in a fixed order.
func (c *catchment) solve(ctx context.Context, starts []int) error {
	fl, ends := c.field, make([]*solver.Iteration, len(starts))
	err := parallel.Each(ctx, len(starts), func(ctx context.Context, i int) (err error) {
		x, b := slices.Clone(fl.held), fl.box
		x[fl.up] = b.min.Y + (b.max.Y-b.min.Y)*(float64(starts[i]/c.cols)+0.5)/float64(c.rows)
		x[fl.across] = b.min.X + (b.max.X-b.min.X)*(float64(starts[i]%c.cols)+0.5)/float64(c.cols)
		ends[i], err = descend(ctx, c.scene, x)
		return err
	})
	if err != nil {
		return err
	}
	near := (fl.box.max.X - fl.box.min.X) / 200
	for i, end := range ends {
		c.reached[starts[i]] = nowhere
		if end == nil || end.RanAway || !figure.Finite(end.Merit) {
			continue
		}
		c.work += float64((end.InnerIterations + 1) * len(end.X) * len(end.X) * (fl.m + 1))
		j := slices.IndexFunc(c.wells, func(w well) bool { return floats.Distance(w.x, end.X, math.Inf(1)) <= near })
		if j < 0 {
			j, c.wells = len(c.wells), append(c.wells, well{end.X, end.Merit})
		} else if end.Merit < c.wells[j].merit {
			c.wells[j] = well{end.X, end.Merit}
		}
		c.reached[starts[i]] = j
	}
	return nil
}

// descend minimizes φ_k locally from x. It returns nil where that cannot begin.
func descend(ctx context.Context, s Scene, x []float64) (*solver.Iteration, error) {
	params, merit := s.Run.Params, s.merit()
	params.Q, params.Eps, params.Start, params.Schedule, params.Search = merit.Q, merit.Eps, x, nil, solver.Local
	run, err := solver.NewRun(s.Run.Problem, params)
	if err == nil {
		run, err = run.Step(ctx)
	}
	if err != nil || len(run.Iterations) == 0 {
		return nil, ctx.Err()
	}
	return &run.Iterations[0], nil
}

// basinInks go to the deepest wells, in order. The rest share two greys.
var basinInks = []theme.Ink{theme.Series(2), theme.Series(1), theme.Series(3), theme.Series(6), theme.Series(5), theme.Series(4)}

// paint colours a map by basin, and marks the wells: A is the deepest.
func (c *catchment) paint(fig *figure.Figure, place placer) {
	order := make([]int, len(c.wells))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(c.wells[i].merit, c.wells[j].merit) })
	heat := &figure.Heat{Cols: c.cols, Rows: c.rows, Backdrop: true, Categories: make([]figure.Category, len(order))}
	ranks, sign := make([]int, len(order)), sense(c.field.problem)
	for rank, i := range order {
		w := c.wells[i]
		category := figure.Category{Ink: theme.Depth(0.15+0.15*float64(rank%3), false), Letter: ' '}
		mark := minimumMark(place(w.x, sign*w.merit))
		if rank < len(basinInks) {
			mark.Label, mark.Name = string(rune('A'+rank)), ""
			category = figure.Category{Name: mark.Label + ": " + number.Short(w.merit, 3), Ink: theme.Wash(basinInks[rank]), Letter: rune('a' + rank)}
		}
		ranks[i], heat.Categories[rank] = rank, category
		fig.Marks = slices.Insert(fig.Marks, 0, mark)
	}
	for _, i := range c.reached {
		cell := figure.Cell{Known: i != nowhere}
		if cell.Known {
			cell.Value = float64(ranks[i])
		}
		heat.Cells = append(heat.Cells, cell)
	}
	fig.Heat, fig.Region, fig.Title = heat, nil, "Basins of "+c.scene.phi()
	for i := range fig.Lines {
		if line := &fig.Lines[i]; line.Edge {
			line.Edge, line.Ink = false, theme.Plain
		}
	}
}

func minimumMark(at figure.Point) figure.Mark {
	return figure.Mark{At: at, Shape: figure.Dot, Ink: theme.Plain, Name: "minimum"}
}
