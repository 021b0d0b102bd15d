// Package cli is the penaltylab command: its flags, its subcommands, one file
// each, and its exit statuses. Results go to standard output, messages to
// standard error.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"
	"unicode"

	"github.com/charmbracelet/x/term"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/term/tty"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// The exit statuses.
const (
	exitDone        = 0
	exitUnsolved    = 1 // also for a fault of the program itself
	exitBadInput    = 2
	exitInterrupted = 130 // what shells report for ctrl+c
)

// errUnsolved ends a command that has reported a run without a solution.
var errUnsolved = errors.New("the run did not converge")

// Main runs the command with the given arguments and returns its exit status.
func Main(args []string) int {
	if cmd := asSolver(args); cmd != nil {
		return execute(cmd, args)
	}
	return execute(newRoot(), args)
}

func newRoot() *cobra.Command {
	root := newExplore()
	root.AddCommand(newList(), newSolve(), newPaper(), newCompare(), newSweep(), newPath(), newPlot(), newLesson())
	root.Version = version()
	root.SetVersionTemplate("{{.Name}} {{.Version}}\n")
	root.Flags().Bool("version", false, "print the version") // cobra's own would take -v, which looks like --v
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SuggestionsMinimumDistance = 2
	root.SetUsageTemplate(strings.ReplaceAll(root.UsageTemplate(), ".FlagUsages ", ".FlagUsagesWrapped 80 "))
	root.SetFlagErrorFunc(usageError)
	return root
}

// refuseUnknownShell makes a wrong shell an error. Cobra would print its help with
// exit status 0, and the user's shell would then run that text.
func refuseUnknownShell(root *cobra.Command) {
	root.InitDefaultCompletionCmd()
	if cmd, _, err := root.Find([]string{"completion"}); err == nil && cmd != root {
		cmd.Args = cobra.ArbitraryArgs
		cmd.RunE = func(cmd *cobra.Command, _ []string) error {
			return usageError(cmd, errors.New("name a shell: bash, zsh, fish or powershell"))
		}
	}
}

func execute(root *cobra.Command, args []string) (status int) {
	stderr := root.ErrOrStderr()
	defer func() {
		if fault := recover(); fault != nil {
			complain(stderr, fmt.Sprintf("%s: internal error: %v\nThis is a fault in the program, not in your input. Please report it with the command that you ran.", cmdline.Program, fault))
			status = exitUnsolved
		}
	}()
	refuseUnknownShell(root)
	root.SetArgs(append([]string{}, args...)) // given nil, cobra would read os.Args
	var inFile *nlp.Error
	var ended tty.Ended
	switch err := root.Execute(); {
	case err == nil:
		return exitDone
	case errors.Is(err, errUnsolved):
		return exitUnsolved
	case errors.Is(err, context.Canceled):
		complain(stderr, cmdline.Program+": interrupted")
		return exitInterrupted
	case errors.As(err, &ended):
		complain(stderr, cmdline.Program+": "+err.Error())
		return ended.Status()
	case errors.As(err, &inFile):
		complain(stderr, err.Error()) // it begins with file:line:column, which editors can follow
	default:
		complain(stderr, cmdline.Program+": "+err.Error())
	}
	return exitBadInput
}

// complain prints a message, which may quote arguments, without control characters.
func complain(w io.Writer, message string) {
	fmt.Fprintln(w, strings.Map(func(r rune) rune {
		if r != '\n' && (unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)) {
			return unicode.ReplacementChar
		}
		return r
	}, message))
}

func usageError(cmd *cobra.Command, err error) error {
	if invalid := new(pflag.InvalidValueError); errors.As(err, &invalid) {
		if _, ours := invalid.GetFlag().Value.(*formatFlag); ours {
			return invalid.Unwrap() // it names the flag already
		}
	}
	hint := ""
	switch text := err.Error(); {
	case cmd.Flags().Lookup("format") != nil && (strings.HasPrefix(text, "unknown shorthand flag: 'o'") || strings.HasPrefix(text, "unknown flag: --out")):
		hint = "The report goes to standard output. To save it, write --format csv > FILE.\n"
	case strings.HasPrefix(text, "unknown shorthand flag"):
		hint = "A flag takes two dashes, as in --v 1/2, and a point has no spaces, as in --start 1,-2.\n"
	}
	return fmt.Errorf("%w\n%sSee %s --help", err, hint, cmd.CommandPath())
}

// version is what the Go tool recorded when it built the program.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "v0.0.0-devel"
}

// isTerminal reports whether a command's input or output is a terminal.
func isTerminal[Stream any](stream Stream) bool {
	file, ok := any(stream).(*os.File)
	return ok && term.IsTerminal(file.Fd())
}
