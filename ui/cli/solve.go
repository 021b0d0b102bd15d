package cli

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/spf13/cobra"
)

func newSolve() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "solve PROBLEM",
		Short: "Solve a problem and print its iterations, multipliers and verdict",
		Long: `Solve a problem and print its iterations, multipliers and verdict.

PROBLEM is a built-in name, a file, or - for standard input. A flag overrides
the preset, which overrides the defaults. Numbers may be fractions. The JSON
also checks the paper's theorems on the last iteration.

The exit status is 0 if the run converged or came to the end of its schedule, 1 if
it did neither, and 2 for bad input.`,
		Example: `  penaltylab solve 3.1
  penaltylab solve 3.2 --preset table4 --format latex > table4.tex
  penaltylab solve homework.nlp --v 1/2 --start -1,2 --format json
  penaltylab solve bazaraa --method quadratic --schedule 0.1,1,10,100,1000
  penaltylab solve 3.1 --penalty 'eps*log(1 + exp(u/eps))'
  echo 'min x^2 + y^2 s.t. x + y >= 2' | penaltylab solve -`,
	}
	takesProblem(cmd, cmdline.AddColumnsFlag)
	traced := cmd.Flags().Bool("trace", false, "also list the inner solver's steps; CSV then lists only those")
	format := takesFormat(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		state, err := openProblem(cmd, args)
		if err != nil {
			return err
		}
		noteIdle(cmd, "the method "+string(state.Params.Method)+" does not use", func(name string) bool { return !scheduled(name) && !state.Params.Uses(name) })
		run, took, err := solve(cmd, state)
		if err != nil {
			return err
		}
		if err := writeSolved(cmd, *format, state, run, took, *traced); err != nil {
			return err
		}
		if *format == report.CSV { // the grid has no place for it
			complain(cmd.ErrOrStderr(), report.Verdict(run))
		}
		if run.Status != solver.Converged && run.Status != solver.ScheduleDone {
			return errUnsolved
		}
		return nil
	}
	return cmd
}

// solve runs to the end, and times the solver alone.
func solve(cmd *cobra.Command, state cmdline.State) (*solver.Run, time.Duration, error) {
	work := startWork(cmd, "solving")
	defer work.stop()
	toEnd := solver.Solve
	if work.watched() {
		toEnd = func(ctx context.Context, problem *solver.Problem, params solver.Params) (*solver.Run, error) {
			run, err := solver.NewRun(problem, params)
			for err == nil && !run.Done() {
				work.say(fmt.Sprintf("solving: k = %d, violation %s", len(run.Iterations), number.Short(run.Best.Violation(), 3)))
				run, err = run.Step(ctx)
			}
			return run, err
		}
	}
	began := time.Now()
	run, err := toEnd(work.ctx, state.File.Problem, state.Params)
	return run, time.Since(began), err
}

// writeSolved writes the report. Only JSON has the theorems' checks, which take
// a few more inner solves.
func writeSolved(cmd *cobra.Command, format report.Format, state cmdline.State, run *solver.Run, took time.Duration, traced bool) (err error) {
	var traces []solver.Trace
	var inner []report.Table
	if traced {
		work := startWork(cmd, "tracing")
		traces, err = report.Traces(work.ctx, run)
		if work.stop(); err != nil {
			return err
		}
		inner = report.TraceTables(format, run, traces)
	}
	file := state.File
	if format != report.JSON {
		return report.WriteTables(cmd.OutOrStdout(), format, slices.Concat(inner, report.RunTables(file, run, state.View.Columns))...)
	}
	data := report.CheckedRun{Run: report.NewRun(file, run, took)}
	data.AddTraces(traces)
	if last := len(run.Iterations) - 1; last >= 0 {
		work := startWork(cmd, "checking the theorems")
		checked, err := report.Check(work.ctx, file, run, last)
		if work.stop(); err != nil {
			return err
		}
		data.Theory = checked.JSON()
	}
	return report.Write(cmd.OutOrStdout(), format, data)
}
