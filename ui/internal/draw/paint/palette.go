package paint

import "image/color"

// palette collects a picture's colours as they are used, up to 256. The colours
// of fills are kept exactly. The blends at edges share the remaining places,
// and must differ the more from those already there, the fewer places are left.
type palette struct {
	colors []color.NRGBA
	exact  map[color.NRGBA]uint8
	// near remembers, for colours cut to 5 bits each of red, green and blue, 1 + their index.
	near [1 << 15]uint16
}

func newPalette(paper color.NRGBA) *palette {
	return &palette{colors: []color.NRGBA{paper}, exact: map[color.NRGBA]uint8{paper: 0}}
}

// index returns the place of an opaque colour.
func (p *palette) index(c color.NRGBA) uint8 {
	i, known := p.exact[c]
	if !known {
		i = p.place(c, 0, 256)
		p.exact[c] = i
	}
	return i
}

// place returns the nearest colour, after adding c if that is farther than the
// square root of tolerance and there are fewer than most.
func (p *palette) place(c color.NRGBA, tolerance, most int) uint8 {
	nearest, least := 0, 1<<30
	for i, other := range p.colors {
		r, g, b := int(c.R)-int(other.R), int(c.G)-int(other.G), int(c.B)-int(other.B)
		if distance := r*r + g*g + b*b; distance < least {
			nearest, least = i, distance
		}
	}
	if least > tolerance && len(p.colors) < most {
		nearest, p.colors = len(p.colors), append(p.colors, c)
	}
	return uint8(nearest)
}

// blend returns the index of c laid over another, on a share of the pixel from 0 to 255.
func (p *palette) blend(under uint8, c color.NRGBA, share uint8) uint8 {
	const keptForFills = 10
	opacity := (int(c.A)*int(share) + 255) >> 8
	if opacity < 12 {
		return under
	}
	old := p.colors[under]
	if old == (color.NRGBA{c.R, c.G, c.B, 255}) {
		return under
	}
	mix := func(a, b uint8) uint8 { return uint8((int(a)*(255-opacity) + int(b)*opacity) / 255) }
	c = color.NRGBA{mix(old.R, c.R), mix(old.G, c.G), mix(old.B, c.B), 255}
	near := &p.near[int(c.R>>3)<<10|int(c.G>>3)<<5|int(c.B>>3)]
	if *near == 0 {
		n := len(p.colors)
		*near = 1 + uint16(p.place(c, 60+n*n*n/12_000, 256-keptForFills))
	}
	return uint8(*near - 1)
}

// A brush lays one colour over others, and remembers the blends.
type brush struct {
	palette *palette
	color   color.NRGBA
	// blends holds 1 + the index that results from each colour and each sixteenth of a pixel.
	blends [256][16]uint16
}

// over returns the index of the brush's colour on a share of a pixel, from 0 to 255.
func (b *brush) over(under, share uint8) uint8 {
	if known := b.blends[under][share>>4]; known != 0 {
		return uint8(known - 1)
	}
	return b.learn(under, share>>4)
}

func (b *brush) learn(under, level uint8) (index uint8) {
	if level == 15 && b.color.A == 255 {
		index = b.palette.index(b.color)
	} else {
		index = b.palette.blend(under, b.color, 17*level)
	}
	b.blends[under][level] = 1 + uint16(index)
	return index
}

func (p *palette) finish() color.Palette {
	colors := make(color.Palette, len(p.colors))
	for i, c := range p.colors {
		colors[i] = color.RGBA(c)
	}
	return colors
}
