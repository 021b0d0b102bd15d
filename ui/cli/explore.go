package cli

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/term/tty"
	"github.com/spf13/cobra"
)

func newExplore() *cobra.Command {
	cmd := &cobra.Command{
		Use:   cmdline.Program + " [PROBLEM]",
		Short: "Explore penalty methods for constrained optimization",
		Long: `Explore penalty methods for constrained optimization: step through the smoothed
lower order penalty method of Lian, move its parameters, and watch the result.

PROBLEM is a built-in name, a file, or - for standard input. Without one, the
explorer opens its list of examples. A flag overrides the preset, which
overrides the defaults. Numbers may be fractions.

A file may also be a .nl model. AMPL, Pyomo and JuMP call penaltylab as a solver
with "penaltylab STUB -AMPL", and "penaltylab -=" lists its options.`,
		Example: `  penaltylab                        choose an example
  penaltylab 3.1 --v 1/2 --k 2      open Example 3.1 at iteration 2
  penaltylab homework.nlp           open your own problem
  penaltylab solve 3.1              print a run without the explorer`,
	}
	takesProblem(cmd, cmdline.AddViewFlags)
	opts := takesLook(cmd)
	cmd.Args = cobra.MatchAll(misspeltCommand, cmd.Args)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		state, err := openingState(cmd, args)
		if err != nil {
			return err
		}
		opts.File, opts.Origin, opts.Preset = state.File, state.Origin, state.Preset
		opts.Params, opts.Screen, opts.K, opts.View = state.Params, state.Screen, state.K, state.View
		return explore(cmd, *opts)
	}
	return cmd
}

// takesLook gives cmd the flags for the explorer's appearance, and returns the options that they fill.
func takesLook(cmd *cobra.Command) *ui.Options {
	opts := &ui.Options{}
	cmd.Flags().StringVar(&opts.Theme, "theme", "auto", "colours by `NAME`: "+strings.Join(tty.ThemeNames(), ", "))
	cmd.Flags().StringVar(&opts.Pictures, "pictures", "auto", "`HOW` to show plots: "+strings.Join(tty.PictureNames(), ", "))
	cmd.Flags().BoolVar(&opts.ASCII, "ascii", false, "draw with ASCII characters only")
	cmd.Flags().BoolVar(&opts.NoMouse, "no-mouse", false, "leave the mouse to the terminal")
	offer(cmd, "theme", tty.ThemeNames())
	offer(cmd, "pictures", tty.PictureNames())
	return opts
}

// misspeltCommand objects to a first word that is no problem but resembles a command.
func misspeltCommand(cmd *cobra.Command, args []string) error {
	if len(args) == 0 || len(args[0]) < 3 || cmdline.IsExample(args[0]) {
		return nil
	}
	if _, err := os.Stat(args[0]); errors.Is(err, os.ErrNotExist) {
		if similar := cmd.SuggestionsFor(args[0]); len(similar) > 0 {
			return fmt.Errorf("there is no command, example or file called %q\nDid you mean %s %s? The examples are %s",
				args[0], cmdline.Program, similar[0], strings.Join(examples.Names(), ", "))
		}
	}
	return nil
}

// openingState returns the state in which the explorer opens. Its File is nil for the picker.
func openingState(cmd *cobra.Command, args []string) (cmdline.State, error) {
	switch flags := cmd.Flags(); {
	case len(args) > 0:
	case isTerminal(cmd.OutOrStdout()) && redirected(os.Stdin):
		args = []string{cmdline.Stdin}
	case slices.ContainsFunc(cmdline.Flags(), func(name string) bool { return name != "screen" && flags.Changed(name) }):
		// These flags mean nothing without a problem, and openProblem says so.
	case flags.Changed("screen"):
		args = examples.Names()[:1]
	default:
		return cmdline.State{Params: solver.Defaults(), K: cmdline.BeforeFirstStep}, nil
	}
	return openProblem(cmd, args)
}

// redirected reports whether file is a pipe or a file on disk.
func redirected(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && (info.Mode().IsRegular() || info.Mode()&os.ModeNamedPipe != 0)
}

// explore starts the explorer, if there is a terminal for it.
func explore(cmd *cobra.Command, opts ui.Options) error {
	opts.Theme, opts.Pictures = strings.ToLower(opts.Theme), strings.ToLower(opts.Pictures)
	if err := (tty.Wishes{Theme: opts.Theme, Pictures: opts.Pictures}).Check(); err != nil {
		return err
	}
	if !isTerminal(cmd.OutOrStdout()) || !hasKeyboard(cmd) || os.Getenv("TERM") == "dumb" {
		problem := opts.Origin
		if problem == "" {
			problem = examples.Names()[0]
		}
		return fmt.Errorf("the explorer needs a terminal, and there is none here\nTo print a run instead, use: %s solve %s", cmdline.Program, cmdline.Quote(problem))
	}
	return ui.Run(opts)
}

// hasKeyboard reports whether keys can be read. When the problem came on standard
// input, they come from the controlling terminal.
func hasKeyboard(cmd *cobra.Command) bool {
	if isTerminal(cmd.InOrStdin()) {
		return true
	}
	for _, name := range []string{"/dev/tty", "CONIN$"} {
		if keyboard, err := os.Open(name); err == nil {
			return keyboard.Close() == nil
		}
	}
	return false
}
