package cli

import (
	"fmt"

	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
	"github.com/penaltylab/penaltylab/ui/internal/study/sweep"
	"github.com/spf13/cobra"
)

func newSweep() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sweep PROBLEM",
		Short: "Solve a problem over a grid of two parameters",
		Long: `Solve a problem for every pair of values of two parameters, on all cores.

An axis is NAME=FROM:TO:COUNT. v and the problem's constants take even steps, and
the others even ratios. A constant that is named like a parameter is set.NAME.
Without --x and --y the axes are eta and N, or q and N for a method that has no
eta. A constant given alone is all that varies. A sweep may have at most 250,000
cells.

The table has a row for each cell. With --color it shows that one outcome, laid
out as the grid. The exit status is 0 if the sweep ran, and 2 for bad input.`,
		Example: `  penaltylab sweep 3.2 --x q=0.01:100:20 --y v=0.1:0.9:20 --format csv
  penaltylab sweep 3.1 --x q=0.01:100:5 --y N=2:32:5 --color iterations`,
	}
	takesProblem(cmd, cmdline.AddSweepFlags)
	format := takesFormat(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		state, err := openProblem(cmd, args)
		if err != nil {
			return err
		}
		state.View.Sweep = state.View.Sweep.Alone(state.Params)
		grid, err := fillSweep(cmd, state)
		if err != nil {
			return err
		}
		if *format == report.CSV || *format == report.JSON { // these have no place for them
			for _, remark := range grid.Remarks("") {
				complain(cmd.ErrOrStderr(), "note: "+remark)
			}
		}
		return report.WriteSweep(cmd.OutOrStdout(), *format, grid, state.View.Color)
	}
	return cmd
}

func fillSweep(cmd *cobra.Command, state cmdline.State) (*sweep.Grid, error) {
	grid := sweep.New(state.File, state.Params, state.View.Sweep)
	work := startWork(cmd, "sweeping")
	defer work.stop()
	return grid, grid.Fill(work.ctx, func(done int) { work.say(fmt.Sprintf("sweeping: %d of %d cells", done, grid.Size())) })
}
