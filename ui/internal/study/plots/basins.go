package plots

import (
	"cmp"
	"context"
	"fmt"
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
	run, err := solver.Minimize(ctx, s.Run.Problem, params)
	if err != nil || len(run.Iterations) == 0 {
		return nil, ctx.Err()
	}
	return &run.Iterations[0], nil
}

// paint colours a map by basin, and marks the wells. The deepest get a hue and a
// letter, from A on, and the others greys.
func (c *catchment) paint(fig *figure.Figure, place placer) {
	order := make([]int, len(c.wells))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(c.wells[i].merit, c.wells[j].merit) })
	heat := &figure.Heat{Cols: c.cols, Rows: c.rows, Backdrop: true, Categories: make([]figure.Category, len(order))}
	ranks, sign := make([]int, len(order)), sense(c.field.problem)
	var greys [4][]well
	for rank, i := range order {
		w := c.wells[i]
		mark, category := minimumMark(place(w.x, sign*w.merit)), figure.Category{Letter: ' '}
		if rank < theme.TintCount {
			mark.Label, mark.Name = string(rune('A'+rank)), ""
			category = figure.Category{Name: mark.Label + ": " + number.Short(w.merit, 3), Ink: theme.Tint(rank), Letter: rune('a' + rank)}
		} else {
			grey := farthest(greys[:], w)
			if category.Ink = theme.Depth(0.04+0.11*float64(grey), false); rank < mostMarked {
				greys[grey] = append(greys[grey], w)
			}
		}
		if ranks[i], heat.Categories[rank] = rank, category; rank < mostMarked {
			fig.Marks = slices.Insert(fig.Marks, 0, mark)
		}
	}
	best := 0
	for _, i := range c.reached {
		cell := figure.Cell{Known: i != nowhere}
		if cell.Known {
			if cell.Value = float64(ranks[i]); ranks[i] == 0 {
				best++
			}
		}
		heat.Cells = append(heat.Cells, cell)
	}
	fig.Heat, fig.Region, fig.Relief, fig.Title = heat, nil, nil, "Basins of "+c.scene.phi()
	if best > 0 {
		fig.Title += fmt.Sprintf(": %s%% reach A", number.Short(math.Round(1000*float64(best)/float64(len(c.reached)))/10, 3))
	}
	fig.Lines = slices.DeleteFunc(fig.Lines, func(l figure.Line) bool { return l.Detail })
	for i := range fig.Lines {
		if line := &fig.Lines[i]; line.Edge || line.Ink == theme.Good {
			line.Edge, line.Ink = false, theme.Plain
		}
	}
}

// farthest returns the group whose nearest member is farthest from w, so that neighbours come to differ.
func farthest(groups [][]well, w well) (group int) {
	most := -1.0
	for i, members := range groups {
		nearest := math.Inf(1)
		for _, other := range members {
			nearest = min(nearest, floats.Distance(other.x, w.x, 2))
		}
		if nearest > most {
			group, most = i, nearest
		}
	}
	return group
}

// BasinsCaption explains a map of basins.
func BasinsCaption(s Scene) string {
	return fmt.Sprintf("Each start has the colour of the minimum of %s that a local descent reaches from it. "+
		"A is the deepest; the key gives the values.", s.phi())
}
