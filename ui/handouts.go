package ui

import (
	"context"
	"fmt"
	"io"
	"time"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
	"github.com/penaltylab/penaltylab/ui/internal/study/published"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
	"github.com/penaltylab/penaltylab/ui/internal/study/slides"
)

// What each screen offers for export: the same tables and pages that the commands write.

func (r *runScreen) handouts(s state) []handout {
	look := r.chart.look
	look.Cursor = nil
	return []handout{
		tableHandout("The table of iterations", "run", func(ctx context.Context, w io.Writer, format report.Format) error {
			run, took, err := solveShown(ctx, s)
			if err != nil {
				return err
			}
			return report.WriteRun(w, format, s.file, run, took)
		}),
		figureHandout("The map", "map", func(ctx context.Context) (paint.Page, error) { return slides.Map(ctx, s.file, s.plotted(), look) }),
		figureHandout("The error chart", "errors", func(context.Context) (paint.Page, error) { return slides.Errors(s.file, s.plotted()), nil }),
	}
}

// solveShown solves again up to the table's last row, since the run on show may hold later ones.
func solveShown(ctx context.Context, s state) (*solver.Run, time.Duration, error) {
	began, rows := time.Now(), s.reach+1
	run, err := solver.NewRun(s.run.Problem, s.run.Params)
	if err != nil {
		return nil, 0, err
	}
	if s.run.Done() && rows == len(s.run.Iterations) {
		rows = toEnd // a verdict may come without a further row
	}
	run, err = extend(run, rows)(ctx, func(*solver.Run) {})
	return run, time.Since(began), err
}

func (*penaltyScreen) handouts(s state) []handout {
	return []handout{figureHandout("The four views of the penalty", "penalty", func(context.Context) (paint.Page, error) {
		return slides.Penalty(s.file, s.plotted()), nil
	})}
}

func (t *theoryScreen) handouts(s state) []handout {
	found := t.findings(s)
	if found == nil || found.checked == nil {
		return nil
	}
	label := fmt.Sprintf("The checks at k = %d", found.k)
	return []handout{tableHandout(label, "theory", func(ctx context.Context, w io.Writer, format report.Format) error {
		run, took, err := solveShown(ctx, s)
		if err != nil {
			return err
		}
		data := report.CheckedRun{Run: report.NewRun(s.file.Name, run, took), Theory: found.checked.JSON()}
		return report.Write(w, format, data, found.checked.Tables()...)
	})}
}

func (c *compareScreen) handouts(state) []handout {
	shown, look := c.shown, c.paths.look
	if shown == nil || !shown.complete() {
		return nil
	}
	return []handout{
		tableHandout("The table of runs", "compare", func(_ context.Context, w io.Writer, format report.Format) error {
			return report.WriteComparison(w, format, shown.file, shown.entries)
		}),
		figureHandout("The paths and the errors", "compare", func(ctx context.Context) (paint.Page, error) {
			return slides.Comparison(ctx, shown.file, shown.entries, look)
		}),
	}
}

func (w *sweepScreen) handouts(state) []handout {
	grid, color := w.grid, w.color
	if grid == nil || grid.Done() < grid.Size() {
		return nil
	}
	return []handout{
		tableHandout("The cells of the sweep", "sweep", func(_ context.Context, out io.Writer, format report.Format) error {
			return report.WriteSweep(out, format, grid, color)
		}),
		figureHandout("The heat map", "sweep", func(context.Context) (paint.Page, error) { return slides.Sweep(grid, color), nil }),
	}
}

func (p *paperScreen) handouts(state) []handout {
	if p.table() == nil {
		return nil
	}
	offer := func(label, stem string, tables ...*published.Table) handout {
		return tableHandout(label, stem, func(_ context.Context, w io.Writer, format report.Format) error {
			return published.Write(w, format, tables)
		})
	}
	return []handout{
		offer(fmt.Sprintf("Table %d beside our runs", p.shown+1), fmt.Sprintf("table%d", p.shown+1), p.table()),
		offer("All the tables", "tables", p.tables.value...),
	}
}
