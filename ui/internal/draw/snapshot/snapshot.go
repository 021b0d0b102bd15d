// Package snapshot draws a finished terminal frame as a picture, for the README.
package snapshot

import (
	"image/color"
	"io"
	"math"

	"codeberg.org/go-fonts/dejavu/dejavusansmono"
	"codeberg.org/go-fonts/dejavu/dejavusansmonobold"
	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/cellbuf"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"

	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
	"github.com/penaltylab/penaltylab/ui/internal/draw/typeface"
)

// Lengths are in points. At this size the font's box-drawing characters just meet.
const cellWidth, cellHeight, fontSize, baseline, margin vg.Length = 7, 14, 11.9, 3.3, 10

var (
	darkGround = color.RGBA{R: 0x16, G: 0x18, B: 0x1d, A: 0xff}
	lightText  = color.RGBA{R: 0xe6, G: 0xe9, B: 0xef, A: 0xff}
)

// Write draws a frame, escape sequences included, as a dark terminal shows it.
func Write(w io.Writer, _ paint.Format, frame string) error {
	cols, rows := lipgloss.Size(frame)
	screen := cellbuf.NewBuffer(cols, rows)
	cellbuf.SetContent(screen, frame)
	size := vg.Point{X: vg.Length(cols)*cellWidth + 2*margin, Y: vg.Length(rows)*cellHeight + 2*margin}
	canvas := vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(size.X, size.Y), vgimg.UseDPI(144))}
	regular, err := typeface.Parse(dejavusansmono.TTF)
	if err != nil {
		return err
	}
	bold, err := typeface.Parse(dejavusansmonobold.TTF)
	if err != nil {
		return err
	}
	fill := func(c color.Color, path vg.Path) {
		if len(path) > 0 {
			canvas.SetColor(c)
			canvas.Fill(path)
		}
	}
	fill(darkGround, vg.Rectangle{Max: size}.Path())
	for n := range cols * rows {
		cell := screen.Cell(n%cols, n/cols)
		corner := vg.Point{X: margin + vg.Length(n%cols)*cellWidth, Y: size.Y - margin - vg.Length(n/cols+1)*cellHeight}
		text, ground := colors(cell.Style)
		if ground != darkGround {
			fill(ground, vg.Rectangle{Min: corner, Max: corner.Add(vg.Point{X: cellWidth, Y: cellHeight})}.Path())
		}
		face := regular
		if cell.Style.Attrs&cellbuf.BoldAttr != 0 {
			face = bold
		}
		if cell.Rune >= 0x2800 && cell.Rune <= 0x28ff {
			fill(text, braille(cell.Rune, corner))
		} else {
			fill(text, face.Outline(cell.String(), fontSize, corner.Add(vg.Point{Y: baseline})))
		}
	}
	_, err = canvas.WriteTo(w)
	return err
}

func colors(style cellbuf.Style) (text, ground color.Color) {
	text, ground = lightText, darkGround
	if style.Fg != nil {
		text = style.Fg
	}
	if style.Bg != nil {
		ground = style.Bg
	}
	if style.Attrs&cellbuf.ReverseAttr != 0 {
		return ground, text
	}
	return text, ground
}

// braille draws the dots of a character, which the font lacks.
func braille(r rune, corner vg.Point) vg.Path {
	const radius = 1.2
	var path vg.Path
	for bit, place := range []vg.Point{{X: 0, Y: 3}, {X: 0, Y: 2}, {X: 0, Y: 1}, {X: 1, Y: 3}, {X: 1, Y: 2}, {X: 1, Y: 1}, {X: 0, Y: 0}, {X: 1, Y: 0}} {
		if r>>bit&1 == 1 {
			center := corner.Add(place.Add(vg.Point{X: 0.5, Y: 0.5}).Scale(cellWidth / 2))
			path.Move(center.Add(vg.Point{X: radius}))
			path.Arc(center, radius, 0, 2*math.Pi)
		}
	}
	return path
}
