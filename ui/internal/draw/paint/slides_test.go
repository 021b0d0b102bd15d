package paint_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
	"github.com/penaltylab/penaltylab/ui/internal/study/plots"
	"github.com/penaltylab/penaltylab/ui/internal/study/slides"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestEveryPageStatesItsProblemAndNoWordsCollide(t *testing.T) {
	for i, name := range examples.Names() {
		file := must(examples.Load(name))
		params := must(file.Params(""))
		params.Search, params.MaxOuter = solver.Local, 3
		run := must(solver.Solve(t.Context(), file.Problem, params))
		scene := plots.Scene{Run: run, K: len(run.Iterations) - 1, Optimum: file.Optimum}
		look := []plots.View{{}, plots.View{}.Focus(), plots.View{Surface: true}.Turn(i, 0)}[i%3]
		for _, page := range []paint.Page{
			must(slides.Map(t.Context(), file, scene, look)), slides.Errors(file, scene), slides.Penalty(file, scene, ""), slides.Multipliers(file, scene),
		} {
			words, faults := paint.Faults(page)
			if !slices.ContainsFunc(words, func(w paint.Word) bool { return strings.Contains(w.Text, "imize") }) {
				faults = append(faults, "the problem is not stated")
			}
			if strings.Contains(page.Caption, "eps =") || strings.Contains(page.Caption, "eta =") {
				faults = append(faults, "the caption spells out a Greek letter")
			}
			if faults != nil {
				t.Errorf("%s, %s: %s", name, page.Figures[0].Title, strings.Join(faults, "; "))
			}
		}
	}
}
