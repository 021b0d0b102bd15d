// Package paint writes figures as SVG, PNG or PDF pages, sized for slides.
package paint

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/draw/typeface"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// Format is a kind of file, named by its extension.
type Format string

// The formats.
const (
	SVG Format = "svg"
	PNG Format = "png"
	PDF Format = "pdf"
)

// Formats lists the formats.
func Formats() []Format { return []Format{SVG, PNG, PDF} }

// FormatOf returns the format that a file's name asks for.
func FormatOf(path string) (Format, error) {
	format := Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")))
	if !slices.Contains(Formats(), format) {
		return "", fmt.Errorf("the name %q does not say which kind of picture to write: end it in .svg, .png or .pdf", path)
	}
	return format, nil
}

// Canvas returns a blank page in the format.
func (f Format) Canvas(width, height vg.Length) (vg.CanvasWriterTo, error) {
	switch f {
	case SVG:
		return vgsvg.New(width, height), nil
	case PNG:
		return vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(144))}, nil
	case PDF:
		return vgpdf.New(width, height), nil
	}
	return nil, fmt.Errorf("the picture format %q is not known: choose from svg, png, pdf", f)
}

// Page is one figure, or several in two columns.
type Page struct {
	// Title goes above the figures and Caption below. Either may be empty.
	Title, Caption string
	Figures        []*figure.Figure
}

// A page has the shape of a slide. Lengths are in points.
const (
	pageWidth, pageHeight vg.Length = 960, 540
	margin                vg.Length = 18
	titleSize             vg.Length = 21
	captionSize           vg.Length = 14
	mostCaptionLines                = 4
)

// Room returns about the plotting area that each of count figures gets on a page.
func Room(count int) figure.Room {
	const dot, furnitureWidth, furnitureHeight = 1.6, 70, 110
	cols, rows := arrange(count)
	return figure.Room{
		Width:  int(((pageWidth-margin)/vg.Length(cols) - margin - furnitureWidth) / dot),
		Height: int(((pageHeight-2*margin-titleSize)/vg.Length(rows) - furnitureHeight) / dot),
	}
}

func arrange(count int) (cols, rows int) { return min(max(count, 1), 2), max((count+1)/2, 1) }

// Write draws a page on white.
func Write(w io.Writer, format Format, page Page) error {
	if len(page.Figures) == 0 || slices.Contains(page.Figures, nil) {
		return errors.New("there is no figure to write")
	}
	canvas, err := format.Canvas(pageWidth, pageHeight)
	if err != nil {
		return err
	}
	face, err := typeface.Parse(dejavusans.TTF)
	if err != nil {
		return err
	}
	p := painter{canvas, face}
	p.fill(theme.White, rect(0, 0, pageWidth, pageHeight).Path())
	body := p.drawHeadings(page)
	cols, rows := arrange(len(page.Figures))
	width, height := (body.Size().X+margin)/vg.Length(cols), body.Size().Y/vg.Length(rows)
	size := vg.Length(16 - 2*min(rows, 3))
	for i, fig := range page.Figures {
		left, top := body.Min.X+vg.Length(i%cols)*width, body.Max.Y-vg.Length(i/cols)*height
		(&panel{painter: p, figure: fig, size: size}).draw(rect(left, top-height, width-margin, height))
	}
	_, err = canvas.WriteTo(w)
	return err
}

// drawHeadings writes the title and the caption, and returns the room between them.
func (p painter) drawHeadings(page Page) vg.Rectangle {
	body := rect(margin, margin/2, pageWidth-2*margin, pageHeight-1.2*margin)
	if page.Title != "" {
		title := p.shorten(page.Title, titleSize, body.Size().X)
		p.write(title, titleSize, theme.Plain, vg.Point{X: margin, Y: body.Max.Y - titleSize/2}, 0)
		body.Max.Y -= 1.4 * titleSize
	}
	for _, line := range slices.Backward(p.wrap(page.Caption, captionSize, body.Size().X, mostCaptionLines)) {
		p.write(line, captionSize, theme.Plain, vg.Point{X: margin, Y: body.Min.Y + captionSize}, 0)
		body.Min.Y += 1.5 * captionSize
	}
	if page.Caption != "" {
		body.Min.Y += captionSize / 2
	}
	return body
}
