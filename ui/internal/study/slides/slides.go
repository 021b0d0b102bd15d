// Package slides composes the slides that can be exported: the figures of a
// screen, with a title and a caption that lets them stand alone.
package slides

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
	"github.com/penaltylab/penaltylab/ui/internal/study/plots"
	"github.com/penaltylab/penaltylab/ui/internal/study/sweep"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
)

// page puts figures under the statement of their problem.
func page(file *nlp.File, caption string, figures ...*figure.Figure) paint.Page {
	return paint.Page{Title: file.Title, Problem: statement(file), Caption: caption, Figures: figures}
}

// Panels names the parts of a figure that can have a page to themselves, as the explorer names them.
func Panels(figure string) []string {
	return map[string][]string{
		"penalty": {"penalty", "slope", "gap", "line"},
		"compare": {"paths", "errors"},
		"path":    {"map", "violation", "multipliers", "x", "values", "condition"},
	}[figure]
}

// statement writes a problem, or as much of it as a page could show.
func statement(file *nlp.File) []paint.Clause {
	const most = 60
	clauses := []paint.Clause{{Lead: "minimize", Formulas: []string{file.Objective}}}
	if file.Problem.Maximize {
		clauses[0].Lead = "maximize"
	}
	list := func(lead string, formulas []string) {
		if len(formulas) > most {
			formulas = append(formulas[:most], "…")
		}
		if len(formulas) > 0 {
			clauses = append(clauses, paint.Clause{Lead: lead, Formulas: formulas})
		}
	}
	var constraints, names []string
	for _, c := range file.Written {
		constraints = append(constraints, strings.TrimPrefix(c.Name+": "+c.Text, ": "))
	}
	for _, c := range file.Constants {
		names = append(names, c.Name+" = "+number.Short(c.Value, 6))
	}
	list("subject to", constraints)
	list("where", append(names, file.Definitions...))
	return clauses
}

// Map returns the map of a run, flat or as a surface.
func Map(ctx context.Context, file *nlp.File, scene plots.Scene, view plots.View) (paint.Page, error) {
	view.Cursor = nil
	fig, err := new(plots.Mapper).Map(ctx, scene, view, paint.Room(1))
	if view.Basins {
		return page(file, caption(scene)+" "+plots.BasinsCaption(scene), fig), err
	}
	return page(file, caption(scene), fig), err
}

// Errors returns the error chart of a run, up to the selected iteration.
func Errors(file *nlp.File, scene plots.Scene) paint.Page {
	return page(file, caption(scene), plots.Errors(scene.UpTo(scene.K)))
}

// Penalty returns the four views of the penalty, or the one that panel names.
func Penalty(file *nlp.File, scene plots.Scene, panel string) paint.Page {
	views := plots.Penalty(scene)
	shown := views[:]
	if i := slices.Index(Panels("penalty"), panel); i >= 0 {
		shown = views[i : i+1]
	}
	return page(file, caption(scene)+" "+plots.PenaltyCaption(scene), shown...)
}

// caption states a run's settings and how far it has got.
func caption(scene plots.Scene) string {
	run := scene.Run
	settings := compare.InSymbols(compare.Shared([]solver.Params{run.Params}))
	switch last := len(run.Iterations) - 1; {
	case run.Done() && last < 0:
		return settings + ". " + run.Message
	case scene.Lag > 0:
		return fmt.Sprintf("%s. On the way to k = %d.", settings, scene.K)
	case run.Status == solver.ScheduleDone && scene.K >= last:
		return fmt.Sprintf("%s. At k = %d, where the schedule ends.", settings, last)
	case run.Done() && scene.K >= last:
		return fmt.Sprintf("%s. At k = %d: %s.", settings, last, run.Status)
	case scene.K < 0:
		return settings + ". Before the first step."
	}
	return settings + "." + atK(scene.K)
}

func atK(k int) string { return fmt.Sprintf(" At k = %d.", k) }

// Comparison returns the paths and the errors of several runs side by side, or the one that panel names.
func Comparison(ctx context.Context, file *nlp.File, entries []compare.Entry, view plots.View, panel string) (paint.Page, error) {
	sentences := []string{compare.InSymbols(compare.Shared(compare.Params(entries))) + "."}
	for _, e := range entries {
		if e.Run != nil && e.Run.Done() && e.Run.Status != solver.Converged {
			sentences = append(sentences, fmt.Sprintf("%s: %s.", compare.InSymbols(e.Name), e.Verdict()))
		}
	}
	overlay, caption := plots.Overlay(entries), strings.Join(sentences, " ")
	switch panel {
	case "errors":
		return page(file, caption, overlay.Errors()), nil
	case "paths":
		paths, err := new(plots.Mapper).Paths(ctx, overlay, view, paint.Room(1))
		return page(file, caption, paths), err
	}
	paths, err := new(plots.Mapper).Paths(ctx, overlay, view, paint.Room(2))
	if err == nil { // the chart's legend serves both
		for i := range paths.Lines {
			paths.Lines[i].Name = ""
		}
	}
	return page(file, caption, paths, overlay.Errors()), err
}

// Sweep returns the heat map of a sweep.
func Sweep(g *sweep.Grid, color sweep.Color) paint.Page {
	settings := compare.InSymbols(compare.Shared([]solver.Params{g.Base}, g.X.Name, g.Y.Name))
	sentences := append([]string{settings + ".", "Runs: " + g.Tally() + "."}, g.Remarks(color)...)
	return page(g.File, strings.Join(sentences, " "), plots.HeatMap(g, color).Figure())
}
