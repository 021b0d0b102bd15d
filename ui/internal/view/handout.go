package view

import (
	"context"
	"io"

	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
)

// A Handout is something on a screen that can be taken away as a file.
type Handout struct {
	Label string
	Stem  string // the suggested name of the file, without its ending
	// Endings lists the formats, as ".csv".
	Endings []string
	// Write runs in the background, so it may use only what never changes.
	Write func(ctx context.Context, w io.Writer, ending string) error
}

// A Caveat is returned in place of an error, and says what is amiss in a file that is nevertheless written.
type Caveat string

func (c Caveat) Error() string { return string(c) }

// TableHandout offers a table in the formats of the commands.
func TableHandout(label, stem string, write func(context.Context, io.Writer, report.Format) error) Handout {
	return Handout{label, stem, []string{".csv", ".md", ".json", ".tex", ".txt"}, func(ctx context.Context, w io.Writer, ending string) error {
		format, err := report.ParseFormat(ending[1:])
		if err != nil {
			return err
		}
		return write(ctx, w, format)
	}}
}

// FigureHandout offers a page of figures.
func FigureHandout(label, stem string, compose func(context.Context) (paint.Page, error)) Handout {
	return Handout{label, stem, []string{".svg", ".png", ".pdf"}, func(ctx context.Context, w io.Writer, ending string) error {
		page, err := compose(ctx)
		if err != nil {
			return err
		}
		if err = paint.Write(w, paint.Format(ending[1:]), page); err == nil && page.Lacking() != "" {
			return Caveat(page.Lacking())
		}
		return err
	}}
}
