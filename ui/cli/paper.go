package cli

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/ui/internal/study/published"
	"github.com/spf13/cobra"
)

func newPaper() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "paper [TABLE...]",
		Short: "Print the paper's tables beside what we compute now",
		Long: `Print the paper's tables beside what we compute now.

Each published row is compared with runs of both inner solvers at the paper's
settings. Where a row differs, the evidence for the reason follows the table.
TABLE is a number from 1 to 10; without one, all tables are printed.`,
		Example: `  penaltylab paper
  penaltylab paper 7 8 9
  penaltylab paper 3 --format latex > table3.tex`,
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	format := takesFormat(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		printed, err := chooseTables(args)
		if err != nil {
			return err
		}
		work := startWork(cmd, "solving the paper's examples")
		tables, err := published.CompareAll(work.ctx, printed)
		if work.stop(); err != nil {
			return err
		}
		return published.Write(cmd.OutOrStdout(), *format, tables)
	}
	return cmd
}

// chooseTables returns the tables with the given numbers, in the paper's order, or else all.
func chooseTables(args []string) ([]examples.Table, error) {
	all, err := examples.Tables()
	if err != nil || len(args) == 0 {
		return all, err
	}
	wanted := map[int]bool{}
	for _, arg := range args {
		n, err := strconv.Atoi(arg)
		if err != nil || n < 1 || n > len(all) {
			return nil, fmt.Errorf("the paper has no table %q: choose a number from 1 to %d", arg, len(all))
		}
		wanted[n] = true
	}
	return slices.DeleteFunc(all, func(t examples.Table) bool { return !wanted[t.Number] }), nil
}
