package cli

import (
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/penaltylab/penaltylab/ui/internal/safefile"
	"github.com/penaltylab/penaltylab/ui/internal/study/ampl"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
	"github.com/spf13/cobra"
)

// asSolver returns the command for the calls that a modelling system makes, whose
// flags have one dash, and nil for any other arguments.
func asSolver(args []string) *cobra.Command {
	cmd := &cobra.Command{Use: cmdline.Program, DisableFlagParsing: true, SilenceErrors: true, SilenceUsage: true}
	switch {
	case slices.Contains(args, "-AMPL"):
		cmd.RunE = solveStub
	case slices.Equal(args, []string{"-v"}):
		cmd.Run = func(cmd *cobra.Command, _ []string) { fmt.Fprintln(cmd.OutOrStdout(), cmdline.Program, version()) }
	case slices.Equal(args, []string{"-="}):
		cmd.Run = func(cmd *cobra.Command, _ []string) { fmt.Fprint(cmd.OutOrStdout(), ampl.Keywords()) }
	default:
		return nil
	}
	return cmd
}

// solveStub answers STUB.nl with STUB.sol. The verdict goes into that file, since
// a modelling system takes any exit status but 0 for a crash.
func solveStub(cmd *cobra.Command, args []string) error {
	args = slices.DeleteFunc(args, func(arg string) bool { return arg == "-AMPL" || arg == "-s" })
	if len(args) == 0 {
		return fmt.Errorf("name the model: %s STUB -AMPL [OPTION=VALUE ...]", cmdline.Program)
	}
	options, err := ampl.ReadOptions(os.Getenv(cmdline.Program+"_options"), args[1:])
	if err != nil {
		return err
	}
	path := args[0]
	if !ampl.HasExtension(path) {
		path += ".nl"
	}
	data, err := cmdline.ReadFile(path)
	if err != nil {
		return err
	}
	model, err := cmdline.ReadModel(path, data)
	if err != nil {
		return err
	}
	run, took, err := solve(cmd, cmdline.State{File: model.File, Params: options.Params})
	if err != nil {
		return err
	}
	message := cmdline.Program + ": " + report.Verdict(run)
	if err := safefile.Write(ampl.Stub(path)+".sol", func(w io.Writer) error { return model.WriteSolution(w, run, message) }); err != nil {
		return err
	}
	if options.Verbose {
		return report.WriteRun(cmd.OutOrStdout(), report.Plain, model.File, run, took, report.PaperColumns)
	}
	return nil
}
