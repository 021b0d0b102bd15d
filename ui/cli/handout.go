package cli

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
	"github.com/penaltylab/penaltylab/ui/internal/safefile"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/lesson"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
	"github.com/penaltylab/penaltylab/ui/internal/study/slides"
)

// handOut fills in the lesson's numbers, and prints it or writes it to a PDF file.
func handOut(cmd *cobra.Command, tour *lesson.Lesson, worksheet, printed bool, path string) error {
	if path != "" && !strings.EqualFold(filepath.Ext(path), ".pdf") {
		return usageError(cmd, fmt.Errorf("cannot write %q: a lesson's file ends in .pdf, and --print gives Markdown", path))
	}
	work := startWork(cmd, "solving")
	tour, err := tour.Fill(work.ctx)
	if work.stop(); err != nil {
		return err
	}
	if worksheet {
		tour = tour.Worksheet()
	}
	if printed {
		err = tour.Print(cmd.OutOrStdout())
	}
	if err != nil || path == "" {
		return err
	}
	blocks, err := lessonBlocks(cmd, tour, worksheet)
	if err != nil {
		return err
	}
	texts := []string{tour.Title}
	for _, block := range blocks {
		texts = append(texts, block.Text)
	}
	if lacking := paint.Lacking(texts...); lacking != "" {
		cmd.PrintErrln(lacking)
	}
	return safefile.Write(path, func(w io.Writer) error { return paint.WriteDocument(w, tour.Title, blocks) })
}

// lessonBlocks sets each page's text, and below it what the explorer shows there, if that is new.
func lessonBlocks(cmd *cobra.Command, tour *lesson.Lesson, worksheet bool) ([]paint.Block, error) {
	blocks, shown := []paint.Block{{Kind: paint.Aside, Text: tour.Summary}}, ""
	for _, page := range tour.Pages {
		if !page.Has(lesson.Answer) {
			blocks = append(blocks, paint.Block{Kind: paint.Heading, Text: fmt.Sprintf("%d. %s", page.Step, page.Title)})
		}
		for _, paragraph := range page.Paragraphs {
			blocks = append(blocks, paint.Block{Text: paragraph.Labelled()})
		}
		if line := page.State.CommandLine(); line != shown {
			picture, err := illustrate(cmd, page.State)
			if err != nil {
				return nil, fmt.Errorf("step %d, %s: %w", page.Step, page.Title, err)
			}
			if worksheet && len(picture) > 0 && picture[0].Figures != nil {
				picture[0].Text = "" // a caption would give answers away
			}
			blocks, shown = append(append(blocks, picture...), paint.Block{Kind: paint.Code, Text: line}), line
		}
		if worksheet && page.Asks() {
			blocks = append(blocks, paint.Block{Kind: paint.Blank})
		}
	}
	return blocks, nil
}

// illustrate returns the figures of a state's screen, or the theorem that it shows.
func illustrate(cmd *cobra.Command, state cmdline.State) ([]paint.Block, error) {
	figure, panel := state.Screen, state.View.Panel
	switch {
	case figure == "paper":
		return nil, nil
	case figure == "theory":
		return quoteTheory(cmd, state)
	case figure != "run":
	case state.View.InnerStep != nil && state.K >= 0:
		figure = "inner"
	case panel == "errors" || panel == "multipliers":
		figure = panel
	default:
		figure = "map"
	}
	// These screens show one picture at a time, and the step speaks of that.
	if panels := slides.Panels(figure); (figure == "penalty" || figure == "path") && !slices.Contains(panels, panel) {
		front := *state.View
		front.Panel, state.View = panels[0], &front
	}
	page, err := compose(cmd, figure, state)
	return []paint.Block{{Text: page.Caption, Figures: page.Figures, Problem: page.Problem}}, err
}

func quoteTheory(cmd *cobra.Command, state cmdline.State) ([]paint.Block, error) {
	work := startWork(cmd, "checking")
	defer work.stop()
	run, err := solver.Solve(work.ctx, state.File.Problem, state.Params)
	if err != nil || state.K < 0 || len(run.Iterations) == 0 {
		return nil, err
	}
	checked, err := report.Check(work.ctx, state.File, run, min(state.K, len(run.Iterations)-1))
	if err != nil || state.View.Result >= len(checked.Checks()) {
		return nil, err
	}
	check := checked.Checks()[state.View.Result]
	text := fmt.Sprintf("%s. %s.\nAt k = %d, %s. %s", check.Name, check.Statement, checked.K, checked.Finding(check), check.Remark)
	return []paint.Block{{Kind: paint.Aside, Text: text}}, nil
}
