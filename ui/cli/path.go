package cli

import (
	"errors"

	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/path"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
	"github.com/spf13/cobra"
)

func newPath() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "path PROBLEM",
		Short: "Follow the penalty's minimizer as q, eps, v or a constant varies",
		Long: `Follow the minimizer of the penalty function as q, eps, v or a constant of the
problem varies, each time from the last minimizer. The axis is NAME=FROM:TO:COUNT,
as for sweep.

The report gives the threshold, which is the least q from which the minimizer is
feasible, and the rate, which is the slope of log violation against log parameter
over the last decade. A leap from one well to another is marked as a jump.

The exit status is 0 if there is a path, 1 if the method does not apply to the
problem, and 2 for bad input.`,
		Example: `  penaltylab path 3.1 --method quadratic --over q=0.01:1000:26
  penaltylab path 3.1 --method lower-order --search global --format json
  penaltylab path circle --q 2 --over eps=1:1e-4:9 --format csv
  penaltylab path budget --method l1 --q 10 --over budget=1:10:10`,
	}
	takesProblem(cmd, cmdline.AddPathFlag)
	format := takesFormat(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		state, err := openProblem(cmd, args)
		if err != nil {
			return err
		}
		if cmd.Flags().Changed("schedule") && len(state.Params.Schedule) > 0 && state.View.PathAxis().Name == "q" {
			complain(cmd.ErrOrStderr(), "note: a path takes its weights from --over; solve follows a schedule")
		}
		p, err := followPath(cmd, state)
		if err != nil {
			return err
		}
		if (*format == report.CSV || *format == report.JSON) && p.Still() {
			complain(cmd.ErrOrStderr(), "note: "+p.Sentences()[0])
		}
		return report.WritePath(cmd.OutOrStdout(), *format, p)
	}
	return cmd
}

func followPath(cmd *cobra.Command, state cmdline.State) (*path.Path, error) {
	work := startWork(cmd, "following the path")
	p, err := path.Follow(work.ctx, state.File, state.Params, state.View.PathAxis())
	work.stop()
	if errors.Is(err, path.ErrUndefined) {
		complain(cmd.ErrOrStderr(), cmdline.Program+": "+err.Error())
		return nil, errUnsolved
	}
	return p, err
}
