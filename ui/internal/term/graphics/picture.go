// Package graphics shows real pictures among the text of a Bubble Tea program,
// by kitty's graphics protocol or as sixels.
//
// Bubble Tea writes every line that has changed, which would cut stripes into a
// picture. So a picture takes two roads. Its [Picture.Lines] are a hole of
// placeholder cells, which can be framed, cut and covered like any text. A
// [Screen] finds what is left of each hole in the finished frame, makes the
// renderer's output skip those cells, and sends the pixels that belong there.
package graphics

import (
	"fmt"
	"image"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"weak"

	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// Each line of a hole is a tag of no width, which names the picture and the row,
// and then a private character for each column. Cutting a line keeps its tags,
// so every cell that is left still tells which part of which picture it is.
const (
	rowTag      = "\x1b_row;" // then the picture's number, a semicolon and the row
	endOfTag    = "\x1b\\"
	firstColumn = '\U00100000'
	lastColumn  = '\U0010fffd'
)

// A Picture is an image that is ready to be sent to a terminal.
type Picture struct {
	image *image.Paletted
	way   theme.Pictures
	cell  image.Point // in pixels
	size  image.Point // in cells
	lines []string

	mutex sync.Mutex
	parts map[image.Rectangle]*part
}

// pictures finds a picture by the number in its tags, for as long as anyone holds it.
var (
	pictures   sync.Map // int → weak.Pointer[Picture]
	lastNumber atomic.Int64
)

// Encode prepares an image, which must not change afterwards, for a terminal that
// shows pixels. It takes milliseconds, so call it where the image is painted.
func Encode(img *image.Paletted, terminal theme.Options) *Picture {
	cell, number := terminal.Cell, int(lastNumber.Add(1))
	p := &Picture{
		image: img, way: terminal.Pictures, cell: cell,
		size:  image.Pt(img.Rect.Dx()/cell.X, img.Rect.Dy()/cell.Y),
		parts: map[image.Rectangle]*part{},
	}
	var columns strings.Builder
	for x := range p.size.X {
		columns.WriteRune(firstColumn + rune(x))
	}
	for y := range p.size.Y {
		p.lines = append(p.lines, fmt.Sprint(rowTag, number, ";", y, endOfTag, columns.String()))
	}
	for _, tile := range p.tiles(image.Rectangle{Max: p.size}) {
		p.part(tile)
	}
	pictures.Store(number, weak.Make(p))
	runtime.AddCleanup(p, func(number int) { pictures.Delete(number) }, number)
	return p
}

// Lines returns the hole that stands for the picture in a frame. Hold on to the
// picture for as long as its lines are in use.
func (p *Picture) Lines() []string { return append([]string(nil), p.lines...) }

func lookUp(number int) *Picture {
	if p, ok := pictures.Load(number); ok {
		return p.(weak.Pointer[Picture]).Value()
	}
	return nil
}

// part returns the encoded pixels of a block of cells.
func (p *Picture) part(cells image.Rectangle) *part {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.parts[cells] == nil {
		pixels := image.Rect(cells.Min.X*p.cell.X, cells.Min.Y*p.cell.Y, cells.Max.X*p.cell.X, cells.Max.Y*p.cell.Y)
		p.parts[cells] = newPart(p.image.SubImage(pixels.Add(p.image.Rect.Min)).(*image.Paletted), p.way)
	}
	return p.parts[cells]
}

// tiles cuts a block of cells into those that can be sent in one piece.
func (p *Picture) tiles(cells image.Rectangle) []image.Rectangle {
	if p.way != theme.Sixel {
		return []image.Rectangle{cells}
	}
	// Six rows are a whole number of bands, so the tiles meet without a seam.
	step := image.Pt(max(largestSixel/p.cell.X, 1), max(largestSixel/p.cell.Y/band, 1)*band)
	var tiles []image.Rectangle
	for y := cells.Min.Y; y < cells.Max.Y; y += step.Y {
		for x := cells.Min.X; x < cells.Max.X; x += step.X {
			tiles = append(tiles, image.Rect(x, y, x+step.X, y+step.Y).Intersect(cells))
		}
	}
	return tiles
}
