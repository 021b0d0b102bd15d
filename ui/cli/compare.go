package cli

import (
	"fmt"

	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
	"github.com/spf13/cobra"
)

func newCompare() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compare PROBLEM",
		Short: "Solve a problem with every method, and tabulate cost and accuracy",
		Long: `Solve a problem with every method, or with the runs given by --pin, and
tabulate their cost, their accuracy and their verdicts.

A pin changes the run that the other flags describe. The exit status is 0 if the
comparison ran, whatever the verdicts, and 2 for bad input.`,
		Example: `  penaltylab compare 3.1 --q 5 --N 10 --tol 1e-8
  penaltylab compare 3.2 --pin v=1/3 --pin v=1/2 --pin v=2/3
  penaltylab compare 3.1 --pin l1 --pin quadratic,N=100 --format latex`,
	}
	takesProblem(cmd, cmdline.AddPinFlag)
	format := takesFormat(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		state, err := openProblem(cmd, args)
		if err != nil {
			return err
		}
		entries, err := solveAll(cmd, state)
		if err != nil {
			return err
		}
		return report.WriteComparison(cmd.OutOrStdout(), *format, state.File, entries)
	}
	return cmd
}

// solveAll runs the pins, or else every method.
func solveAll(cmd *cobra.Command, state cmdline.State) ([]compare.Entry, error) {
	work := startWork(cmd, "comparing")
	defer work.stop()
	return compare.Solve(work.ctx, compare.Entries(state.Setup(), state.View.Pins), func(entries []compare.Entry) {
		work.say(fmt.Sprintf("comparing: %d of %d runs", compare.Finished(entries), len(entries)))
	})
}
