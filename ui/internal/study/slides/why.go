package slides

import (
	"context"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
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

// Path returns the path on the map beside two of its charts, or the one picture that panel names.
func Path(ctx context.Context, a plots.Along, view plots.View, panel string) (paint.Page, error) {
	names := []string{"map", "violation", "multipliers"}
	if slices.Contains(Panels("path"), panel) {
		names = []string{panel}
	} else if a.Path.Over.Constant != "" {
		names[1] = "values" // its slope is the multiplier
	}
	sentences := append([]string{strings.ReplaceAll(compare.InSymbols(a.Path.Settings()), "₀", "") + "."}, a.Path.Sentences()...)
	slide := page(a.Path.File, strings.Join(append(sentences, a.Reading()), " "))
	charts := map[string]func() *figure.Figure{
		"violation": a.Violation, "multipliers": a.Multipliers, "x": a.Variables, "values": a.Values, "condition": a.Condition,
	}
	for _, name := range names {
		if chart, ok := charts[name]; ok {
			slide.Figures = append(slide.Figures, chart())
			continue
		}
		view.Cursor = nil
		fig, err := new(plots.Mapper).Path(ctx, a, view, paint.Room(len(names)))
		if err != nil {
			return paint.Page{}, err
		}
		slide.Figures = append(slide.Figures, fig)
	}
	return slide, nil
}
