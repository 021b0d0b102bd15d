package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// takesProblem gives cmd the argument PROBLEM, the flags of a run and any further
// ones, with their completions.
func takesProblem(cmd *cobra.Command, further ...func(*pflag.FlagSet)) {
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if len(args) > 1 {
			hint := ""
			if _, err := strconv.ParseFloat(strings.Trim(args[1], ","), 64); err == nil && !cmdline.IsExample(args[1]) {
				hint = "\nA list has commas and no spaces, as in --schedule 1,10,100."
			}
			return usageError(cmd, fmt.Errorf("one problem at a time: %q is one word too many%s", args[1], hint))
		}
		return nil
	}
	cmd.ValidArgsFunction = completeProblem
	cmdline.AddRunFlags(cmd.Flags())
	for _, add := range further {
		add(cmd.Flags())
	}
	_ = cmd.RegisterFlagCompletionFunc("preset", completePreset)
	_ = cmd.RegisterFlagCompletionFunc("panel", completePanel)
	cmd.Flags().VisitAll(func(flag *pflag.Flag) { offer(cmd, flag.Name, cmdline.Choices(flag.Name)) })
}

// offer makes the shell complete a flag with the choices, and never with files.
func offer(cmd *cobra.Command, flag string, choices []string) {
	// The only error is for a flag that has its completion already.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}

// completeProblem offers the examples that fit. If none does, the shell offers files.
func completeProblem(_ *cobra.Command, args []string, prefix string) ([]cobra.Completion, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	var names []cobra.Completion
	for _, name := range examples.Names() {
		if file, err := examples.Load(name); err == nil && strings.HasPrefix(name, prefix) {
			names = append(names, cobra.CompletionWithDesc(name, file.Title))
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}

func completePreset(_ *cobra.Command, args []string, _ string) ([]cobra.Completion, cobra.ShellCompDirective) {
	var names []cobra.Completion
	if len(args) > 0 {
		if file, err := cmdline.Open(args[0], nil); err == nil {
			for _, preset := range file.Presets {
				names = append(names, cobra.CompletionWithDesc(preset.Name, report.Settings(preset.Params)))
			}
		}
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}

func completePanel(cmd *cobra.Command, _ []string, _ string) ([]cobra.Completion, cobra.ShellCompDirective) {
	screen, _ := cmd.Flags().GetString("screen")
	return cmdline.Panels(cmp.Or(screen, cmdline.Screens()[0])), cobra.ShellCompDirectiveNoFileComp
}

// openProblem reads the problem that args name, applies the flags, and prints the file's notes.
func openProblem(cmd *cobra.Command, args []string) (cmdline.State, error) {
	if len(args) == 0 {
		return cmdline.State{}, usageError(cmd, errors.New("name a problem: a file, - for standard input, or one of\n"+strings.Join(examples.Names(), ", ")))
	}
	if args[0] == cmdline.Stdin && isTerminal(cmd.InOrStdin()) {
		complain(cmd.ErrOrStderr(), "Type the problem, then press ctrl+d on an empty line (on Windows, ctrl+z and enter).")
	}
	file, err := cmdline.Open(args[0], cmd.InOrStdin())
	if err != nil {
		return cmdline.State{}, err
	}
	for _, note := range file.Notes {
		complain(cmd.ErrOrStderr(), "note: "+note)
	}
	state, err := cmdline.Resolve(cmd.Flags(), args[0], file)
	if err == nil {
		noteIdle(cmd, "the schedule takes the place of", func(name string) bool { return scheduled(name) && !state.Params.Uses(name) })
	}
	return state, err
}

// noteIdle names the parameters that were given as flags but are idle, after the reason.
func noteIdle(cmd *cobra.Command, reason string, idle func(name string) bool) {
	var flags []string
	for _, parameter := range solver.Parameters() {
		if cmd.Flags().Changed(parameter.Name) && idle(parameter.Name) {
			flags = append(flags, "--"+parameter.Name)
		}
	}
	if flags != nil {
		complain(cmd.ErrOrStderr(), "note: "+reason+" "+strings.Join(flags, ", "))
	}
}

func scheduled(name string) bool { return name == "q" || name == "N" }

// formatFlag is the value of --format.
type formatFlag struct{ report.Format }

func (f *formatFlag) String() string { return string(f.Format) }
func (f *formatFlag) Type() string   { return "NAME" }

func (f *formatFlag) Set(text string) (err error) {
	f.Format, err = report.ParseFormat(text)
	return err
}

// takesFormat gives cmd the flag --format, and returns where its value will be.
func takesFormat(cmd *cobra.Command) *report.Format {
	flag := &formatFlag{report.Plain}
	cmd.Flags().Var(flag, "format", strings.Join(report.Formats(), ", "))
	offer(cmd, "format", report.Formats())
	return &flag.Format
}
