package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/lesson"
	"github.com/spf13/cobra"
)

func newLesson() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lesson [NAME|FILE]",
		Short: "Take a guided tour, or list the lessons",
		Long: `Take a guided tour of the explorer. NAME is a built-in lesson's name or number, and
FILE is a lesson of your own in Markdown. Without either, list the lessons.`,
		Example: `  penaltylab lesson                    list the lessons
  penaltylab lesson quadratic          take the first
  penaltylab lesson week3.md --print   check your own, and print its steps
  penaltylab lesson forces --no-answers -o sheet.pdf`,
		ValidArgsFunction: cobra.FixedCompletions(examples.LessonNames(), cobra.ShellCompDirectiveDefault),
	}
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if len(args) > 1 {
			return usageError(cmd, fmt.Errorf("one lesson at a time: %q is one word too many", args[1]))
		}
		return nil
	}
	printed := cmd.Flags().Bool("print", false, "print the steps with their set-ups, and do not open the explorer")
	output := cmd.Flags().StringP("output", "o", "", "write the lesson with its figures to `FILE`, which ends in .pdf")
	worksheet := cmd.Flags().Bool("no-answers", false, "leave out the answers and hints, to make a worksheet")
	opts := takesLook(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 && (*output != "" || *worksheet) {
			return usageError(cmd, errors.New("name the lesson to hand out, as in: lesson quadratic -o handout.pdf"))
		} else if len(args) == 0 {
			return listLessons(cmd.OutOrStdout())
		}
		tour, err := lesson.Open(args[0])
		switch {
		case err != nil:
			return err
		case *printed || *output != "":
			return handOut(cmd, tour, *worksheet, *printed, *output)
		case *worksheet:
			return usageError(cmd, errors.New("--no-answers makes a worksheet: add --print or -o FILE.pdf"))
		}
		opts.Lesson = args[0]
		return explore(cmd, *opts)
	}
	return cmd
}

func listLessons(w io.Writer) error {
	var text strings.Builder
	for i, name := range examples.LessonNames() {
		tour, err := lesson.Open(name)
		if err != nil {
			return err
		}
		fmt.Fprintf(&text, "%2d  %-10s  %s\n%16s%s\n", i+1, name, tour.Title, "", tour.Summary)
	}
	_, err := fmt.Fprintf(w, "%s\nTake one with: %s lesson NAME\n", &text, cmdline.Program)
	return err
}
