package graphics

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image"
	"image/png"
	"slices"
	"sync"

	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// kittyChunk is the most bytes that one of kitty's commands may carry.
const kittyChunk = 4096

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
