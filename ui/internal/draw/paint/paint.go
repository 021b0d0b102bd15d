// Package paint draws figures in pixels for a terminal, and as SVG, PNG, PDF and
// GIF files. One painter lays out and draws them all; a format supplies only a canvas.
package paint

import (
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"path/filepath"
	"slices"
	"strings"
)

// Format is a kind of file, named by its extension.
type Format string

// The formats.
const (
	SVG Format = "svg"
	PNG Format = "png"
	PDF Format = "pdf"
	GIF Format = "gif"
)

// FormatOf returns the format that a file's name asks for.
func FormatOf(path string) (Format, error) {
	format := Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")))
	if !slices.Contains([]Format{SVG, PNG, PDF, GIF}, format) {
		return "", fmt.Errorf("the name %q does not say which kind of picture to write: end it in .svg, .png or .pdf, or in .gif for an animation", path)
	}
	return format, nil
}

var errNoFigure = errors.New("there is no figure to write")

// Write draws a page on white.
func Write(w io.Writer, format Format, page Page) error {
	if page.empty() {
		return errNoFigure
	}
	switch format {
	case SVG:
		return writeSVG(w, page)
	case PNG:
		return png.Encode(w, pixelsOf(page, 0, 2))
	case PDF:
		file := newPDF(page.Title, pageWidth, pageHeight)
		file.AddPage()
		drawSlide(file, page, 0)
		return file.Output(w)
	case GIF:
		return Animate(w, func(yield func(Frame, error) bool) { yield(Frame{Page: page}, nil) })
	}
	return fmt.Errorf("the picture format %q is not known: choose from svg, png, pdf, gif", format)
}

// pixelsOf paints a page with some pixels to a point.
func pixelsOf(page Page, captionLines int, scale float64) *image.Paletted {
	r := newRaster(int(pageWidth*scale+0.5), int(pageHeight*scale+0.5), scale, schemeOn(true).paper)
	drawSlide(r, page, captionLines)
	return r.finish()
}
