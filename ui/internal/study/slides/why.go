package slides

import (
	"context"
	"strings"

	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
	"github.com/penaltylab/penaltylab/ui/internal/study/plots"
)

// Forces returns the map with the balance of forces at x_k.
func Forces(ctx context.Context, file *nlp.File, scene plots.Scene, view plots.View) (paint.Page, error) {
	view.Cursor = nil
	fig, err := new(plots.Mapper).Forces(ctx, scene, view, paint.Room(1))
	return page(file, caption(scene)+" "+plots.ForcesCaption(scene), fig), err
}

// Multipliers returns the chart of the multiplier estimates, up to the selected iteration.
func Multipliers(file *nlp.File, scene plots.Scene) paint.Page {
	shown := scene.UpTo(scene.K)
	return page(file, caption(scene)+" "+plots.MultipliersCaption(shown), plots.Multipliers(shown))
}

// Inner returns one inner step: on the map, along its line, and among the others.
func Inner(ctx context.Context, file *nlp.File, in plots.Inside, view plots.View) (paint.Page, error) {
	view.Cursor = nil
	fig, err := new(plots.Mapper).Inner(ctx, in, view, paint.Room(3))
	return page(file, caption(in.Scene)+" "+in.Caption(), fig, in.Line(), in.Progress()), err
}

// Path returns the path on the map, and its five charts.
func Path(ctx context.Context, a plots.Along, view plots.View) (paint.Page, error) {
	view.Cursor = nil
	fig, err := new(plots.Mapper).Path(ctx, a, view, paint.Room(6))
	sentences := append([]string{strings.ReplaceAll(compare.InSymbols(a.Path.Settings()), "₀", "") + "."}, a.Path.Sentences()...)
	return page(a.Path.File, strings.Join(append(sentences, a.Reading()), " "),
		fig, a.Violation(), a.Multipliers(), a.Variables(), a.Values(), a.Condition()), err
}
