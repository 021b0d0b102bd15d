package slides

import (
	"context"
	"iter"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
	"github.com/penaltylab/penaltylab/ui/internal/study/plots"
	"github.com/penaltylab/penaltylab/ui/internal/study/sweep"
)

// Film yields the frames of an animation, for [paint.Animate].
type Film = iter.Seq2[paint.Frame, error]

const (
	// mostFrames keeps an animation's file and memory small. A longer one skips evenly.
	mostFrames = 80
	// glideFrames lead from one iterate to the next.
	glideFrames = 8

	glideStay = 60 * time.Millisecond
	stepStay  = time.Second
	endStay   = 2500 * time.Millisecond
)

// A shot is a frame that is yet to be composed.
type shot struct {
	compose func() (paint.Page, error)
	stay    time.Duration
}

// film composes shots one at a time, and dwells on the last.
func film(ctx context.Context, shots []shot) Film {
	return func(yield func(paint.Frame, error) bool) {
		count := min(len(shots), mostFrames)
		for i := range count {
			s := shots[i*(len(shots)-1)/max(count-1, 1)]
			if i == count-1 {
				s.stay = endStay
			}
			page, err := s.compose()
			if err == nil {
				err = ctx.Err()
			}
			if !yield(paint.Frame{Page: page, Stay: s.stay}, err) {
				return
			}
		}
	}
}

// counting returns a shot for each number from first to last. Together they last ten seconds at most.
func counting(first, last int, compose func(i int) (paint.Page, error)) (shots []shot) {
	stay := min(stepStay, 10*time.Second/time.Duration(min(max(last-first+1, 1), mostFrames)))
	for i := first; i <= max(last, first); i++ {
		shots = append(shots, shot{func() (paint.Page, error) { return compose(i) }, stay})
	}
	return shots
}

// framedAsLast gives the figures of all shots the axes that they have in the last.
func framedAsLast(shots []shot) []shot {
	last, err := shots[len(shots)-1].compose()
	if err != nil {
		return shots
	}
	for i, s := range shots {
		shots[i].compose = func() (paint.Page, error) {
			page, err := s.compose()
			for j, f := range page.Figures {
				if f != nil && f.Aspect == 0 {
					f.X, f.Y = last.Figures[j].X, last.Figures[j].Y
				}
			}
			return page, err
		}
	}
	return shots
}

// OverK shows a page of the run at each k up to the scene's.
func OverK(ctx context.Context, scene plots.Scene, page func(plots.Scene) (paint.Page, error)) Film {
	return film(ctx, overK(scene, page))
}

// ChartOverK is [OverK] for a chart that grows with k, whose axes must not.
func ChartOverK(ctx context.Context, scene plots.Scene, page func(plots.Scene) (paint.Page, error)) Film {
	return film(ctx, framedAsLast(overK(scene, page)))
}

func overK(scene plots.Scene, page func(plots.Scene) (paint.Page, error)) []shot {
	return counting(min(scene.K, 0), scene.K, func(k int) (paint.Page, error) {
		at := scene
		at.K = k
		return page(at)
	})
}

// MapFilm glides from the start through the iterates, up to the scene's.
func MapFilm(ctx context.Context, file *nlp.File, scene plots.Scene, view plots.View) Film {
	view = held(ctx, file, scene, view)
	take := func(k int, lag float64, stay time.Duration) shot {
		at := scene
		at.K, at.Lag = k, lag
		return shot{func() (paint.Page, error) { return Map(ctx, file, at, view) }, stay}
	}
	shots, from, longest := []shot{take(-1, 0, stepStay)}, scene.Run.Start.X, 0.0
	for k, it := range scene.Run.Iterations[:scene.K+1] {
		// A step that is too short to be seen needs no frames on its way.
		length := floats.Distance(from, it.X, 2)
		if longest, from = max(longest, length), it.X; length > longest/100 && len(shots)+glideFrames+scene.K-k < mostFrames {
			for i := glideFrames; i > 0; i-- {
				shots = append(shots, take(k, float64(i)/(glideFrames+1), glideStay))
			}
		}
		shots = append(shots, take(k, 0, stepStay))
	}
	return film(ctx, shots)
}

// held pins an automatic view of a plane where it ends, so that it does not grow on the way.
func held(ctx context.Context, file *nlp.File, scene plots.Scene, view plots.View) plots.View {
	if page, err := Map(ctx, file, scene, view); err == nil && view.Fitted() && len(scene.Run.Start.X) > 1 {
		return view.Pan(page.Figures[0], 0, 0)
	}
	return view
}

// InnerFilm follows the inner solver up to the step that in shows.
func InnerFilm(ctx context.Context, file *nlp.File, in plots.Inside, view plots.View) Film {
	return film(ctx, counting(0, min(in.J, in.Last()), func(j int) (paint.Page, error) {
		at := in
		at.J = j
		return Inner(ctx, file, at, view)
	}))
}

// PathFilm moves the point along the whole path.
func PathFilm(ctx context.Context, a plots.Along, view plots.View, panel string) Film {
	return film(ctx, counting(0, len(a.Path.Points)-1, func(i int) (paint.Page, error) {
		at := a
		at.Here = a.Path.Points[i]
		return Path(ctx, at, view, panel)
	}))
}

// ComparisonFilm lets several runs advance side by side.
func ComparisonFilm(ctx context.Context, file *nlp.File, entries []compare.Entry, view plots.View, panel string) Film {
	last := 0
	for _, e := range entries {
		last = max(last, len(e.Run.Iterations)-1)
	}
	if page, err := Comparison(ctx, file, entries, view, panel); err == nil && panel != "errors" && len(file.Problem.Start) > 1 {
		view = view.Pan(page.Figures[0], 0, 0)
	}
	return film(ctx, framedAsLast(counting(0, last, func(k int) (paint.Page, error) {
		early := slices.Clone(entries)
		for i, e := range early {
			early[i].Run = plots.Scene{Run: e.Run}.UpTo(k).Run
		}
		page, err := Comparison(ctx, file, early, view, panel)
		page.Caption += atK(k)
		return page, err
	})))
}

// SweepFilm fills in each cell at the k at which its run ends.
func SweepFilm(ctx context.Context, g *sweep.Grid, color sweep.Color) Film {
	counts, last := plots.HeatMap(g, sweep.Iterations).Figure().Heat.Cells, 0
	for _, c := range counts {
		if !math.IsNaN(c.Value) {
			last = max(last, int(c.Value)-1)
		}
	}
	return film(ctx, counting(0, last, func(k int) (paint.Page, error) {
		page := Sweep(g, color)
		for n, c := range counts {
			if c.Value > float64(k+1) {
				page.Figures[0].Heat.Cells[n] = figure.Cell{}
			}
		}
		page.Caption = "The runs that have ended." + atK(k) + " " + page.Caption
		return page, nil
	}))
}
