package plots

import (
	"slices"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// asCurves turns the backdrop of a problem in one variable into the graphs of f
// and φ. For a maximum it draws −φ, which lies on f where x is feasible.
func (fl *field) asCurves(fig *figure.Figure, s Scene, v View) placer {
	sign := sense(fl.problem)
	graph := func(l Layer, style figure.Style) figure.Line {
		value, name := s.layer(l)
		if sign < 0 && l != Objective {
			name = "−" + name
		}
		path := make(figure.Path, fl.f.Cols)
		for n := range path {
			path[n] = figure.Point{X: fl.f.Node(n).X, Y: sign * value(fl.f.Values[n], fl.rows(n))}
		}
		return figure.Line{Style: style, Name: name, Paths: []figure.Path{path}}
	}
	curves := []figure.Line{graph(Objective, figure.Style{Ink: theme.Muted, Weight: figure.Normal, Dash: figure.Dashed})}
	fig.Title = "Graph of f"
	if v.Layer != Objective {
		curves = append(curves, graph(v.Layer, chosenStyle))
		fig.Title = "Graphs of f and " + curves[1].Name
	}
	if v.Layer == Smooth && v.focused && s.smoothed() {
		curves = append(curves, graph(Unsmoothed, referenceStyle))
	}

	// The whole problem is framed by f alone, which no slider moves.
	framed := curves[:1]
	if !v.Fitted() {
		framed = curves
	}
	var values []float64
	for _, curve := range framed {
		values = append(values, heights(curve.Paths...)...)
	}
	low, high := withoutPoles(sorted(values))
	if v.Fitted() {
		low, high = min(low, low+sign*(high-low)/4), max(high, high+sign*(high-low)/4)
	}
	fig.Y = figure.Padded("", low, high)
	// A window's own height holds, unless the curves miss it.
	if b := v.window.box(); v.pinned && slices.ContainsFunc(values, func(y float64) bool { return y > b.min.Y && y < b.max.Y }) {
		fig.Y = figure.Axis{Min: b.min.Y, Max: b.max.Y}
	}
	stretch(fig)
	fig.Lines = append(fig.Lines, curves...)
	return func(x []float64, height float64) figure.Point { return figure.Point{X: x[0], Y: height} }
}

// withoutPoles returns the range of sorted values, less any that shoot far beyond the rest.
func withoutPoles(sorted []float64) (low, high float64) {
	bottom, top := quantile(sorted, 0.15), quantile(sorted, 0.85)
	reach := 1.5 * (top - bottom)
	if reach == 0 {
		return quantile(sorted, 0), quantile(sorted, 1)
	}
	return max(quantile(sorted, 0), bottom-reach), min(quantile(sorted, 1), top+reach)
}

// stretch draws the region and boundaries of a line out to the figure's height.
func stretch(fig *figure.Figure) {
	fig.Y = fig.Window(1, 1).Y
	if fig.Region != nil {
		fig.Region.Grid.Min.Y, fig.Region.Grid.Max.Y = fig.Y.Min, fig.Y.Max
	}
	for i := range fig.Lines {
		line := &fig.Lines[i]
		line.Paths = slices.Clone(line.Paths)
		for j, path := range line.Paths {
			line.Paths[j] = figure.Upright(path[0].X, fig.Y)[0]
		}
	}
}
