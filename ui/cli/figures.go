package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/plots"
	"github.com/penaltylab/penaltylab/ui/internal/study/slides"
)

var figures = []string{"map", "error", "penalty", "compare", "sweep", "multipliers", "inner", "path", "surface", "basins"}

// A subject is a figure whose solving is done, to be shown still or in motion.
type subject struct {
	page func() (paint.Page, error)
	film func() slides.Film
}

// compose does the solving that a figure needs, and returns its page.
func compose(cmd *cobra.Command, figure string, state cmdline.State) (paint.Page, error) {
	s, err := prepare(cmd, figure, state)
	if err != nil {
		return paint.Page{}, err
	}
	return s.page()
}

func prepare(cmd *cobra.Command, figure string, state cmdline.State) (subject, error) {
	ctx, file := cmd.Context(), state.File
	switch figure {
	case "compare":
		entries, err := solveAll(cmd, state)
		return subject{
			func() (paint.Page, error) {
				return slides.Comparison(ctx, file, entries, state.View.Paths(), state.View.Panel)
			},
			func() slides.Film {
				return slides.ComparisonFilm(ctx, file, entries, state.View.Paths(), state.View.Panel)
			},
		}, err
	case "sweep":
		grid, err := fillSweep(cmd, state)
		return subject{
			func() (paint.Page, error) { return slides.Sweep(grid, state.View.Color), nil },
			func() slides.Film { return slides.SweepFilm(ctx, grid, state.View.Color) },
		}, err
	case "path":
		return preparePath(cmd, state)
	case "map", "surface", "basins", "error", "errors", "penalty", "multipliers", "inner":
		scene, err := solveUpTo(cmd, state)
		if err != nil {
			return subject{}, err
		}
		return prepareRun(ctx, figure, state, scene)
	}
	return subject{}, fmt.Errorf("figure = %q is not known: choose from %s", figure, strings.Join(figures, ", "))
}

// solveUpTo returns the run at the state's k, or at its end if that comes first.
func solveUpTo(cmd *cobra.Command, state cmdline.State) (plots.Scene, error) {
	work := startWork(cmd, "solving")
	defer work.stop()
	run, err := solver.NewRun(state.File.Problem, state.Params)
	// The cone of forces stands at the solution, so that needs the whole run.
	for err == nil && !run.Done() && (len(run.Iterations) <= state.K || state.View.Forces) {
		work.say(fmt.Sprintf("solving: k = %d", len(run.Iterations)))
		run, err = run.Step(work.ctx)
	}
	if err != nil {
		return plots.Scene{}, err
	}
	return plots.Scene{Run: run, K: min(state.K, len(run.Iterations)-1), Optimum: state.File.Optimum}, nil
}

func prepareRun(ctx context.Context, figure string, state cmdline.State, scene plots.Scene) (subject, error) {
	file, look := state.File, state.View.Map()
	if figure == "surface" || figure == "basins" {
		look.Surface, look.Basins = figure == "surface", figure == "basins"
	}
	charted := func(chart func(*nlp.File, plots.Scene) paint.Page) func(plots.Scene) (paint.Page, error) {
		return func(at plots.Scene) (paint.Page, error) { return chart(file, at), ctx.Err() }
	}
	over, page := slides.ChartOverK, charted(slides.Errors)
	switch {
	case figure == "inner":
		return prepareInner(ctx, state, scene)
	case figure == "multipliers":
		page = charted(slides.Multipliers)
	case figure == "penalty":
		over, page = slides.OverK, func(at plots.Scene) (paint.Page, error) { return slides.Penalty(file, at, state.View.Panel), ctx.Err() }
	case figure == "map" && state.View.Forces:
		over, page = slides.OverK, func(at plots.Scene) (paint.Page, error) { return slides.Forces(ctx, file, at, look) }
	case look.Basins && (figure == "map" || figure == "basins"):
		over, page = slides.OverK, func(at plots.Scene) (paint.Page, error) { return slides.Map(ctx, file, at, look) }
	case figure == "map" || figure == "surface":
		return subject{
			func() (paint.Page, error) { return slides.Map(ctx, file, scene, look) },
			func() slides.Film { return slides.MapFilm(ctx, file, scene, look) },
		}, nil
	}
	return subject{func() (paint.Page, error) { return page(scene) }, func() slides.Film { return over(ctx, scene, page) }}, nil
}

func prepareInner(ctx context.Context, state cmdline.State, scene plots.Scene) (subject, error) {
	if scene.K < 0 {
		return subject{}, errors.New(cmp.Or(scene.Run.Message, "there are no inner steps before the first iteration: give --k from 0 up"))
	}
	in, err := plots.StepInto(ctx, scene)
	in.J = cmdline.LastInnerStep
	if step := state.View.InnerStep; step != nil {
		in.J = *step
	}
	return subject{
		func() (paint.Page, error) { return slides.Inner(ctx, state.File, in, state.View.Map()) },
		func() slides.Film { return slides.InnerFilm(ctx, state.File, in, state.View.Map()) },
	}, err
}

// preparePath marks the point of the path at which the flags put its parameter.
func preparePath(cmd *cobra.Command, state cmdline.State) (subject, error) {
	p, err := followPath(cmd, state)
	if err != nil {
		return subject{}, err
	}
	here, err := p.At(cmd.Context(), p.Over.Get(state.File, state.Params))
	along := plots.Along{Path: p, Here: here, Forces: state.View.Forces}
	return subject{
		func() (paint.Page, error) {
			return slides.Path(cmd.Context(), along, state.View.Map(), state.View.Panel)
		},
		func() slides.Film { return slides.PathFilm(cmd.Context(), along, state.View.Map(), state.View.Panel) },
	}, err
}
