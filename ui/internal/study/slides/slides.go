// Package slides composes the slides that can be exported: the figures of a
// screen, with a title and a caption that lets them stand alone.
package slides

import (
	"context"
	"fmt"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
	"github.com/penaltylab/penaltylab/ui/internal/draw/plots"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
	"github.com/penaltylab/penaltylab/ui/internal/study/sweep"
)

// Map returns the map of a run.
func Map(ctx context.Context, file *nlp.File, scene plots.Scene, view plots.View) (paint.Page, error) {
	view.Cursor = nil
	fig, err := new(plots.Mapper).Map(ctx, scene, view, paint.Room(1))
	return paint.Page{Title: file.Title, Caption: caption(scene), Figures: []*figure.Figure{fig}}, err
}

// Errors returns the error chart of a run, up to the selected iteration.
func Errors(file *nlp.File, scene plots.Scene) paint.Page {
	return paint.Page{Title: file.Title, Caption: caption(scene), Figures: []*figure.Figure{plots.Errors(scene.UpTo(scene.K))}}
}

// Penalty returns the four views of the penalty.
func Penalty(file *nlp.File, scene plots.Scene) paint.Page {
	views := plots.Penalty(scene)
	return paint.Page{Title: file.Title, Caption: caption(scene) + " " + plots.PenaltyCaption(scene), Figures: views[:]}
}

// caption states a run's settings and how far it has got.
func caption(scene plots.Scene) string {
	run := scene.Run
	settings := compare.Shared([]solver.Params{run.Params})
	switch last := len(run.Iterations) - 1; {
	case run.Done() && last < 0:
		return settings + ". " + run.Message
	case run.Done() && scene.K >= last:
		return fmt.Sprintf("%s. At k = %d: %s.", settings, last, run.Status)
	case scene.K < 0:
		return settings + ". Before the first step."
	}
	return fmt.Sprintf("%s. At k = %d.", settings, scene.K)
}

// Comparison returns the paths and the errors of several runs, side by side.
func Comparison(ctx context.Context, file *nlp.File, entries []compare.Entry, view plots.View) (paint.Page, error) {
	sentences := []string{compare.Shared(compare.Params(entries)) + "."}
	for _, e := range entries {
		if e.Run != nil && e.Run.Status != solver.Converged {
			sentences = append(sentences, fmt.Sprintf("%s: %s.", e.Name, e.Verdict()))
		}
	}
	overlay := plots.Overlay(entries, file.Optimum)
	paths, err := new(plots.Mapper).Paths(ctx, overlay, view, paint.Room(2))
	return paint.Page{Title: file.Title, Caption: strings.Join(sentences, " "), Figures: []*figure.Figure{paths, overlay.Errors()}}, err
}

// Sweep returns the heat map of a sweep.
func Sweep(g *sweep.Grid, color sweep.Color) paint.Page {
	settings := compare.Shared([]solver.Params{g.Base}, g.X.Name, g.Y.Name)
	sentences := append([]string{settings + ".", "Runs: " + g.Tally() + "."}, g.Remarks(color)...)
	return paint.Page{Title: g.File.Title, Caption: strings.Join(sentences, " "), Figures: []*figure.Figure{plots.HeatMap(g, color).Figure()}}
}
