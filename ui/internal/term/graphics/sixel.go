package graphics

import (
	"fmt"
	"image"
	"strconv"
)

const (
	band         = 6    // the height of a sixel, in pixels
	largestSixel = 1000 // xterm cuts off what is wider or higher
)

// toSixel encodes an image band by band, each band in one pass of the pen for each
// of its colours. It visits each column once, where general encoders visit it once
// for each colour, and so takes a third of their time on a plot.
//
// It leaves out a last band that is not whole, which would erase text in the row below.
func toSixel(img *image.Paletted) []byte {
	width, height := img.Rect.Dx(), img.Rect.Dy()/band*band
	// With the 1, a terminal does not clear the area first, which would flicker.
	out := fmt.Appendf(make([]byte, 0, width*height/4), "\x1bP0;1;0q\"1;1;%d;%d", width, height)
	for i, c := range img.Palette {
		r, g, b, _ := c.RGBA()
		percent := func(level uint32) uint32 { return (level*100 + 0x7fff) / 0xffff }
		out = fmt.Appendf(out, "#%d;2;%d;%d;%d", i, percent(r), percent(g), percent(b))
	}
	pens := make([]pen, len(img.Palette))
	columns := make([][band]uint8, width)
	for top := 0; top < height; top += band {
		if top > 0 {
			out = append(out, '-') // down to the next band
		}
		for y := range band {
			for x, colour := range img.Pix[(top+y)*img.Stride:][:width] {
				columns[x][y] = colour
			}
		}
		for from, to := 0, 1; from < width; from, to = to, to+1 {
			for to < width && columns[to] == columns[from] {
				to++
			}
			strike(pens, columns[from], from, to)
		}
		for colour := range pens {
			if p := &pens[colour]; p.end > 0 {
				out = append(strconv.AppendInt(append(out, '#'), int64(colour), 10), p.finish()...)
			}
		}
	}
	return append(out, endOfTag...)
}

// strike has each colour of a column drawn by its pen, over a stretch of equal columns.
func strike(pens []pen, column [band]uint8, from, to int) {
	var done byte
	for y, colour := range column {
		if done>>y&1 != 0 {
			continue
		}
		var dots byte
		for below := y; below < band; below++ {
			if column[below] == colour {
				dots |= 1 << below
			}
		}
		done |= dots
		pens[colour].draw(dots, from, to)
	}
}

// A pen writes the sixels of one colour in one band, from left to right.
type pen struct {
	text       []byte
	dots       byte // a bit for each pixel of the stretch that is not yet written
	start, end int  // of that stretch
}

func (p *pen) draw(dots byte, from, to int) {
	if dots != p.dots || from != p.end {
		p.repeat(p.dots, p.end-p.start)
		p.repeat(0, from-p.end)
		p.dots, p.start = dots, from
	}
	p.end = to
}

func (p *pen) repeat(dots byte, n int) {
	if n > 3 {
		p.text, n = strconv.AppendInt(append(p.text, '!'), int64(n), 10), 1
	}
	for range n {
		p.text = append(p.text, '?'+dots)
	}
}

// finish returns the text, which ends back at the left edge, and readies the pen for the next band.
func (p *pen) finish() []byte {
	p.repeat(p.dots, p.end-p.start)
	text := p.text
	*p = pen{text: text[:0]}
	return append(text, '$')
}
