package cli

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
	"github.com/penaltylab/penaltylab/ui/internal/safefile"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/slides"
	"github.com/spf13/cobra"
)

func newPlot() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "plot PROBLEM -o FILE",
		Short: "Draw a figure of the explorer as SVG, PNG or PDF, or animate it as GIF",
		Long: `Draw a figure of the explorer on a page the shape of a slide. The ending of FILE
chooses SVG, PNG, PDF or GIF. A file of that name is replaced.

  map          contours, the feasible set and the iterates; --k, --layer, --slice,
               --follow, and --forces for the balance of forces at x_k
  surface      the map in perspective, with the wall that the penalty raises; --turn
  basins       each start in the colour of the minimum that it reaches; --k
  error        the bound, the gap, the violation and the error in f, over k; --k
  penalty      the penalty, its slope, the gap, and phi along a line; --k, --panel
  compare      paths and errors of all methods, or of the pins; --pin, --panel
  sweep        a heat map over two parameters; --x, --y, --color
  multipliers  the estimates of the multipliers, over k; --k
  inner        one step of the inner solver; --k, --inner-step
  path         the minimizer as q, eps or v varies; --over, --forces, --panel

Without --k, inner shows the first iteration, as does a still of penalty, and the
others show the whole run. A GIF moves over the inner steps for inner, along the
path for path, and over k for the rest.`,
		Example: `  penaltylab plot 3.1 --figure map --k 2 -o map.svg
  penaltylab plot 3.1 --figure penalty --v 1/3 -o dip.pdf
  penaltylab plot 3.1 --figure surface --k 2 -o wall.gif
  penaltylab plot 3.1 --figure path --method l1 --panel violation -o exact.png
  penaltylab plot 3.1 --forces --k 2 -o forces.svg
  penaltylab plot circle --method l1 --inner bfgs --inner-step end -o stuck.png
  penaltylab plot 3.2 --figure compare --pin v=1/3 --pin v=2/3 -o orders.png
  penaltylab plot 3.2 --figure sweep --x eta --y N --color bound -o bound.pdf`,
	}
	name := cmd.Flags().String("figure", "", "draw `NAME`: "+strings.Join(figures, ", ")+" (default map, or what the other flags imply)")
	path := cmd.Flags().StringP("output", "o", "", "write to `FILE`, which ends in .svg, .png, .pdf or .gif")
	panel := cmd.Flags().String("panel", "", "give the page to one picture `NAME` of penalty, compare or path, such as slope or violation")
	offer(cmd, "figure", figures)
	_ = cmd.RegisterFlagCompletionFunc("panel", func(*cobra.Command, []string, string) ([]cobra.Completion, cobra.ShellCompDirective) {
		return slides.Panels(chosenFigure(cmd, *name)), cobra.ShellCompDirectiveNoFileComp
	})
	_ = cmd.RegisterFlagCompletionFunc("output", cobra.FixedCompletions([]string{"svg", "png", "pdf", "gif"}, cobra.ShellCompDirectiveFilterFileExt))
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
		state.View.Panel = strings.ToLower(*panel)
		if err := checkPanel(figure, state.View.Panel); err != nil {
			return err
		}
		switch {
		case cmd.Flags().Changed("k"):
		case figure == "penalty" && format != paint.GIF || figure == "inner":
			state.K = 0
		default:
			state.K = state.Params.MaxOuter - 1
		}
		s, err := prepare(cmd, figure, state)
		if err != nil {
			return err
		}
		return s.write(cmd, *path, format)
	}
	return cmd
}

func (s subject) write(cmd *cobra.Command, path string, format paint.Format) error {
	page, err := s.page()
	if err != nil {
		return err
	}
	if lacking := page.Lacking(); lacking != "" {
		cmd.PrintErrln(lacking)
	}
	work := startWork(cmd, "drawing")
	defer work.stop()
	return safefile.Write(path, func(w io.Writer) error {
		if format == paint.GIF {
			return paint.Animate(w, s.film())
		}
		return paint.Write(w, format, page)
	})
}

func checkPanel(figure, panel string) error {
	switch panels := slides.Panels(figure); {
	case panel == "" || slices.Contains(panels, panel):
		return nil
	case panels == nil:
		return fmt.Errorf("--panel goes with --figure penalty, compare or path, and this figure is %q", figure)
	default:
		return fmt.Errorf("in the %s figure, panel = %q is not known: choose from %s", figure, panel, strings.Join(panels, ", "))
	}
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
