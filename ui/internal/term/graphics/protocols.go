package graphics

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"slices"
	"sync"

	"github.com/mattn/go-sixel"

	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

const (
	band         = 6    // the height of a sixel, in pixels
	largestSixel = 1000 // xterm cuts off what is wider or higher
	kittyChunk   = 4096 // the most bytes that one of kitty's commands may carry
)

// A part is a block of a picture in the terminal's own format.
type part struct {
	way  theme.Pictures
	data []byte // a whole sixel sequence, or a PNG file in base 64
}

func newPart(img *image.Paletted, way theme.Pictures) *part {
	if way == theme.Sixel {
		return &part{way, toSixel(img)}
	}
	return &part{way, toPNG(img)}
}

// send draws the part from the cursor on. Kitty stretches it over size cells, knows
// it by id from then on, and neither answers (q=2) nor moves the cursor (C=1).
func (p *part) send(out *bytes.Buffer, size image.Point, id uint32) {
	if p.way == theme.Sixel {
		out.Write(p.data)
		return
	}
	keys, left := fmt.Sprintf("a=T,f=100,i=%d,c=%d,r=%d,C=1,", id, size.X, size.Y), len(p.data)
	for chunk := range slices.Chunk(p.data, kittyChunk) {
		left -= len(chunk)
		fmt.Fprintf(out, "\x1b_G%sq=2,m=%d;%s\x1b\\", keys, min(left, 1), chunk)
		keys = ""
	}
}

// remove takes a part off kitty's screen and frees its memory. A sixel goes with its cells.
func (p *part) remove(out *bytes.Buffer, id uint32) {
	if p.way == theme.Kitty {
		fmt.Fprintf(out, "\x1b_Ga=d,d=I,i=%d,q=2\x1b\\", id)
	}
}

var sixelBuffers = sync.Pool{New: func() any {
	b := &sixelBuffer{}
	b.encoder = sixel.NewEncoder(&b.Buffer)
	b.encoder.Transparent = true // or some terminals clear the area first, which flickers
	return b
}}

type sixelBuffer struct {
	bytes.Buffer
	encoder *sixel.Encoder
}

func toSixel(img *image.Paletted) []byte {
	// A last band that reached into the next row would erase the text there.
	whole := *img
	whole.Rect.Max.Y -= whole.Rect.Dy() % band
	// Sixel colours are percentages, which the encoder rounds down.
	whole.Palette = make(color.Palette, len(img.Palette))
	for i, c := range img.Palette {
		r, g, b, _ := c.RGBA()
		raised := func(v uint32) uint16 { return uint16(min(v+0xffff/200, 0xffff)) }
		whole.Palette[i] = color.RGBA64{R: raised(r), G: raised(g), B: raised(b), A: 0xffff}
	}
	b := sixelBuffers.Get().(*sixelBuffer)
	defer sixelBuffers.Put(b)
	b.Reset()
	_ = b.encoder.Encode(&whole) // only its writer could fail
	return bytes.Clone(b.Bytes())
}

// pngBuffers saves setting up a compressor, which takes a megabyte, for each picture.
type pngBuffers struct{ pool sync.Pool }

func (b *pngBuffers) Put(buffer *png.EncoderBuffer) { b.pool.Put(buffer) }

func (b *pngBuffers) Get() *png.EncoderBuffer {
	buffer, _ := b.pool.Get().(*png.EncoderBuffer)
	return buffer
}

var pngEncoder = png.Encoder{CompressionLevel: png.BestSpeed, BufferPool: &pngBuffers{}}

func toPNG(img *image.Paletted) []byte {
	var file bytes.Buffer
	if pngEncoder.Encode(&file, img) != nil {
		return nil // the image is empty
	}
	return base64.StdEncoding.AppendEncode(nil, file.Bytes())
}
