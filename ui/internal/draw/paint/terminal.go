package paint

import (
	"image"
	"image/color"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
)

// Terminal describes a terminal that shows pixels.
type Terminal struct {
	// Cell is the size of a character's cell, in pixels.
	Cell  image.Point
	Light bool
	// Ground is the background. If it is nil or transparent, the usual one is taken.
	Ground color.Color
}

// Picture is a figure in pixels.
type Picture struct {
	// Image has at most 256 colours, all opaque. The first is the background.
	Image *image.Paletted
	figure.Frame
}

// em returns the size of the terminal's font: in most, a cell is 0.6 by 1.2 of it.
func (t Terminal) em() float64 {
	return max(min(float64(t.Cell.X)/0.6, float64(t.Cell.Y)/rowHeight), 1)
}

// Room returns about the plotting area of a figure drawn over cols×rows cells.
func (t Terminal) Room(cols, rows int) figure.Room {
	return roomIn(float64(cols*t.Cell.X)/t.em(), float64(rows*t.Cell.Y)/t.em(), 2/0.6)
}

// Draw paints f over exactly cols×rows cells, with text as large as the
// terminal's own. It leaves the title to the caller.
func (t Terminal) Draw(f *figure.Figure, cols, rows int) *Picture {
	colors := schemeOn(t.Light)
	if t.Ground != nil {
		if ground := color.NRGBAModel.Convert(t.Ground).(color.NRGBA); ground.A == 255 {
			colors.paper = ground
		}
	}
	width, height := max(cols*t.Cell.X, 1), max(rows*t.Cell.Y, 1)
	r := newRaster(width, height, 1, colors.paper)
	p := painter{r, colors, t.em()}.drawFigure(f, rect(0, 0, float64(width), float64(height)))
	picture := &Picture{Image: r.finish()}
	if x, y := float64(t.Cell.X), float64(t.Cell.Y); f.Floor == nil {
		picture.Frame = figure.Frame{
			Window: p.window,
			Left:   p.area.min.X / x, Top: (float64(height) - p.area.max.Y) / y, Cols: p.area.width() / x, Rows: p.area.height() / y,
		}
	}
	return picture
}
