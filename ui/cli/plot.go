package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
	"github.com/penaltylab/penaltylab/ui/internal/draw/plots"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/safefile"
	"github.com/penaltylab/penaltylab/ui/internal/study/slides"
	"github.com/spf13/cobra"
)

var figures = []string{"map", "error", "penalty", "compare", "sweep", "multipliers", "inner", "path"}

func newPlot() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "plot PROBLEM -o FILE",
		Short: "Draw a figure of the explorer as SVG, PNG or PDF",
		Long: `Draw a figure of the explorer on a page the shape of a slide. The ending of FILE
chooses SVG, PNG or PDF. A file of that name is replaced.

  map          contours, the feasible set and the iterates; --k, --layer, --slice,
               --follow, and --forces for the balance of forces at x_k
  error        the bound, the gap, the violation and the error in f, over k; --k
  penalty      the penalty, its slope, the gap, and phi along a line; --k
  compare      paths and errors of all methods, or of the pins; --pin, --slice
  sweep        a heat map over two parameters; --x, --y, --color
  multipliers  the estimates of the multipliers, over k; --k
  inner        one step of the inner solver; --k, --inner-step
  path         the minimizer as q, eps or v varies; --over, --forces

Without --k, penalty and inner show the first iteration, and the others the whole run.`,
		Example: `  penaltylab plot 3.1 --figure map --k 2 -o map.svg
  penaltylab plot 3.1 --figure penalty --v 1/3 -o dip.pdf
  penaltylab plot 3.1 --forces --k 2 -o forces.svg
  penaltylab plot circle --method l1 --inner bfgs --inner-step end -o stuck.png
  penaltylab plot 3.2 --figure compare --pin v=1/3 --pin v=2/3 -o orders.png
  penaltylab plot 3.2 --figure sweep --x eta --y N --color bound -o bound.pdf`,
	}
	name := cmd.Flags().String("figure", "", "draw `NAME`: "+strings.Join(figures, ", ")+" (default map, or what the other flags imply)")
	path := cmd.Flags().StringP("output", "o", "", "write to `FILE`, which ends in .svg, .png or .pdf")
	offer(cmd, "figure", figures)
	_ = cmd.RegisterFlagCompletionFunc("output", cobra.FixedCompletions([]string{"svg", "png", "pdf"}, cobra.ShellCompDirectiveFilterFileExt))
	takesProblem(cmd, cmdline.AddStepFlag, cmdline.AddMapFlags, cmdline.AddPinFlag, cmdline.AddSweepFlags,
		cmdline.AddForcesFlag, cmdline.AddInnerStepFlag, cmdline.AddPathFlag)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		state, err := openProblem(cmd, args)
		if err != nil {
			return err
		}
		if *path == "" {
			return usageError(cmd, errors.New("name the file to write, as in -o figure.svg; it may end in .svg, .png or .pdf"))
		}
		format, err := paint.FormatOf(*path)
		if err != nil {
			return err
		}
		figure := chosenFigure(cmd, *name)
		switch {
		case cmd.Flags().Changed("k"):
		case figure == "penalty" || figure == "inner":
			state.K = 0
		default:
			state.K = state.Params.MaxOuter - 1
		}
		page, err := compose(cmd, figure, state)
		if err != nil {
			return err
		}
		return safefile.Write(*path, func(w io.Writer) error { return paint.Write(w, format, page) })
	}
	return cmd
}

func chosenFigure(cmd *cobra.Command, name string) string {
	switch flags := cmd.Flags(); {
	case flags.Changed("figure"):
		return strings.ToLower(name)
	case flags.Changed("pin"):
		return "compare"
	case slices.ContainsFunc([]string{"x", "y", "color"}, flags.Changed):
		return "sweep"
	case flags.Changed("over"):
		return "path"
	case flags.Changed("inner-step"):
		return "inner"
	}
	return "map"
}

// compose does the solving that a figure needs, and returns its page.
func compose(cmd *cobra.Command, figure string, state cmdline.State) (paint.Page, error) {
	switch figure {
	case "compare":
		entries, err := solveAll(cmd, state)
		if err != nil {
			return paint.Page{}, err
		}
		return slides.Comparison(cmd.Context(), state.File, entries, state.View.Map().Fit())
	case "sweep":
		grid, err := fillSweep(cmd, state)
		if err != nil {
			return paint.Page{}, err
		}
		return slides.Sweep(grid, state.View.Color), nil
	case "path":
		return composePath(cmd, state)
	case "map", "error", "errors", "penalty", "multipliers", "inner":
		return composeRun(cmd, figure, state)
	}
	return paint.Page{}, fmt.Errorf("figure = %q is not known: choose from %s", figure, strings.Join(figures, ", "))
}

func composeRun(cmd *cobra.Command, figure string, state cmdline.State) (paint.Page, error) {
	work := startWork(cmd, "solving")
	defer work.stop()
	run, err := solver.NewRun(state.File.Problem, state.Params)
	// The cone of forces stands at the solution, so that needs the whole run.
	for err == nil && !run.Done() && (len(run.Iterations) <= state.K || state.View.Forces) {
		work.say(fmt.Sprintf("solving: k = %d", len(run.Iterations)))
		run, err = run.Step(work.ctx)
	}
	if err != nil {
		return paint.Page{}, err
	}
	scene := plots.Scene{Run: run, K: min(state.K, len(run.Iterations)-1), Optimum: state.File.Optimum}
	switch {
	case figure == "map" && state.View.Forces:
		return slides.Forces(work.ctx, state.File, scene, state.View.Map())
	case figure == "map":
		return slides.Map(work.ctx, state.File, scene, state.View.Map())
	case figure == "inner":
		return composeInner(work.ctx, state, scene)
	case figure == "multipliers":
		return slides.Multipliers(state.File, scene), nil
	case figure == "penalty":
		return slides.Penalty(state.File, scene), nil
	}
	return slides.Errors(state.File, scene), nil
}

func composeInner(ctx context.Context, state cmdline.State, scene plots.Scene) (paint.Page, error) {
	if scene.K < 0 {
		return paint.Page{}, errors.New(cmp.Or(scene.Run.Message, "there are no inner steps before the first iteration: give --k from 0 up"))
	}
	trace, err := scene.Run.Trace(ctx, scene.K)
	if err != nil {
		return paint.Page{}, err
	}
	in := plots.Inside{Scene: scene, Trace: trace, J: cmdline.LastInnerStep}
	if step := state.View.InnerStep; step != nil {
		in.J = *step
	}
	return slides.Inner(ctx, state.File, in, state.View.Map())
}

// composePath marks the point of the path at which the flags put its parameter.
func composePath(cmd *cobra.Command, state cmdline.State) (paint.Page, error) {
	p, err := followPath(cmd, state)
	if err != nil {
		return paint.Page{}, err
	}
	here, err := p.At(cmd.Context(), p.Over.Parameter().Get(state.Params))
	if err != nil {
		return paint.Page{}, err
	}
	return slides.Path(cmd.Context(), plots.Along{Path: p, Here: here, Forces: state.View.Forces}, state.View.Map())
}
