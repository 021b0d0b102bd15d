// Package figure describes a plot as plain data, and holds the geometry that its
// two back ends share: axes, ticks, clipping and contour lines. Package cells
// draws a figure in characters, and package paint in pixels or in a file.
package figure

import (
	"cmp"
	"math"

	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// Point is a place in the coordinates of the data.
type Point struct{ X, Y float64 }

// Add returns p + q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns p − q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Scale returns t·p.
func (p Point) Scale(t float64) Point { return Point{t * p.X, t * p.Y} }

// Toward returns the point at a share t of the way from p to q.
func (p Point) Toward(q Point, t float64) Point { return p.Add(q.Sub(p).Scale(t)) }

// Length returns the distance from the origin.
func (p Point) Length() float64 { return math.Hypot(p.X, p.Y) }

// Finite reports whether the point can be drawn.
func (p Point) Finite() bool { return Finite(p.X) && Finite(p.Y) }

// Finite reports whether a is neither infinite nor NaN.
func Finite(a float64) bool { return math.Abs(a) <= math.MaxFloat64 }

// Path is a chain of points. A point that is not finite leaves a gap.
type Path []Point

// Room is the size of a plotting area in dots, of which a terminal's cell is two
// wide. A builder reads the area's shape from it, and how much detail fits.
type Room struct{ Width, Height int }

// Figure is one plot. Later lines and marks lie on top of earlier ones.
type Figure struct {
	// Title goes above the figure; in a terminal that is left to its panel.
	Title string
	// Note is a few words that are shown inside the figure.
	Note string
	X, Y Axis
	// Aspect, unless 0, is the span of Y that must be as long as a unit of X:
	// 1 makes circles round. A back end crops the axes to keep it.
	Aspect float64

	// Floor, unless nil, makes this a view in perspective of another figure. Its
	// lines and marks then include its axes, and its points are not those of the data.
	Floor *Figure

	Heat   *Heat
	Relief *Relief
	Region *Region
	// Facets run from the back to the front.
	Facets []Facet
	Areas  []Area
	Lines  []Line
	Marks  []Mark
	Cursor *Point
}

// Region shades the part of a grid where its values are at most 0.
type Region struct {
	Name string // in the legend
	Grid Grid
}

// Area is a polygon with a translucent fill, such as a cone. It may reach beyond the axes.
type Area struct {
	Ink     theme.Ink
	Name    string // in the legend, unless empty
	Outline Path
}

// Weight says how much a line stands out.
type Weight uint8

// The weights. Where a terminal cell holds lines of two weights, it shows the heavier.
const (
	Quiet Weight = iota
	Normal
	Bold
)

// Dash is a line's pattern.
type Dash uint8

// The patterns.
const (
	Solid Dash = iota
	Dashed
	Dotted
)

// Shape is the outline of a mark.
type Shape uint8

// The shapes. A mark with NoShape is only its label.
const (
	NoShape Shape = iota
	Disc
	Triangle
	Square
	Diamond
	Wedge
	Cross
	Box
	Plus
	Ring
	Star
	Dot
)

// SeriesShape returns the shape that goes with theme.Series(i). Where the inks repeat, each gets another shape.
func SeriesShape(i int) Shape { return Disc + Shape(uint(i+3*(i/theme.SeriesCount))%theme.SeriesCount) }

// Style is the look of a line.
type Style struct {
	Ink    theme.Ink
	Weight Weight
	Dash   Dash
	// Shape, if any, is drawn at the points of the line.
	Shape Shape
	// Head makes an arrow of each piece of the line, and puts the label at its tip.
	Head bool
}

// Line is a curve in any number of pieces.
type Line struct {
	Style
	Name  string // in the legend, unless empty
	Label string // beside the curve, if there is room
	Paths []Path
	// Edge says that the line only sharpens an edge between colours of the ground.
	// Shaded cells leave it out, since its dots would blur that edge.
	Edge bool
	// Detail says that a small picture in cells is clearer without the line.
	Detail bool
}

// Arrow returns a straight arrow.
func Arrow(from, to Point, style Style, label string) Line {
	style.Head = true
	return Line{Style: style, Label: label, Paths: []Path{{from, to}}}
}

// Mark is a single point.
type Mark struct {
	At    Point
	Shape Shape
	Ink   theme.Ink
	Name  string // in the legend, unless empty
	Label string // beside the mark, or in place of one with NoShape, if there is room
	// Side shifts the label of a mark with NoShape by so many halves of its width and height.
	Side Point
}

// Sample says what a legend shows beside a name.
type Sample uint8

// The samples.
const (
	LineSample Sample = iota
	MarkSample
	RegionSample
	AreaSample
)

// Entry is one item of a legend.
type Entry struct {
	Style
	Name   string
	Sample Sample
}

// Legend lists each name once, without the marks that are out of sight.
// A back end that is short of room leaves out the last.
func (f *Figure) Legend() []Entry {
	var entries []Entry
	seen := map[string]bool{"": true}
	add := func(e Entry) {
		if !seen[e.Name] {
			seen[e.Name] = true
			entries = append(entries, e)
		}
	}
	if region := cmp.Or(f.Floor, f).Region; region != nil {
		ink := theme.Region
		if f.Relief != nil || f.Floor != nil {
			ink = theme.Depth(0.6, true)
		}
		add(Entry{Style: Style{Ink: ink}, Name: region.Name, Sample: RegionSample})
	}
	for _, area := range f.Areas {
		add(Entry{Style: Style{Ink: area.Ink}, Name: area.Name, Sample: AreaSample})
	}
	addLines := func(quiet bool) {
		for _, line := range f.Lines {
			if (line.Weight == Quiet) == quiet {
				add(Entry{Style: line.Style, Name: line.Name})
			}
		}
	}
	addLines(false)
	for i := len(f.Marks) - 1; i >= 0; i-- {
		if m := f.Marks[i]; (Window{f.X, f.Y}).Unit(m.At).Inside() {
			add(Entry{Style: Style{Ink: m.Ink, Shape: m.Shape}, Name: m.Name, Sample: MarkSample})
		}
	}
	addLines(true)
	return entries
}

// LegendRows returns how many of a picture's rows of text its legend may take. A
// figure with a fixed aspect gives up entries sooner, since each row lost would crop it.
func (f *Figure) LegendRows(rows int) int {
	if f.Aspect != 0 {
		return 1 + rows/18
	}
	return (rows + 1) / 4
}

// Window is a pair of axes as a back end shows them.
type Window struct{ X, Y Axis }

// Window returns the axes for a plotting area of the given shape: never empty,
// and cropped to keep the figure's Aspect.
func (f *Figure) Window(width, height float64) Window {
	w := Window{f.X.usable(), f.Y.usable()}
	excess := (w.X.Max - w.X.Min) / width * f.Aspect / ((w.Y.Max - w.Y.Min) / height)
	switch {
	case !Finite(excess) || excess <= 0:
	case excess > 1:
		w.X = w.X.crop(1 / excess)
	default:
		w.Y = w.Y.crop(excess)
	}
	return w
}

// Unit places p in the window, whose corners are (0, 0) and (1, 1).
func (w Window) Unit(p Point) Point { return Point{w.X.Unit(p.X), w.Y.Unit(p.Y)} }
