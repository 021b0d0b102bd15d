package paint

import (
	"image"
	"image/color"
	"image/gif"
	"io"
	"iter"
	"slices"
	"time"
)

// Frame is a page of an animation, and the time for which it stays.
type Frame struct {
	Page
	Stay time.Duration
}

// Animate writes frames as a GIF of 1280×720 pixels that repeats. It stops at the first error.
func Animate(w io.Writer, frames iter.Seq2[Frame, error]) error {
	var film gif.GIF
	var captionLines int
	var before *image.Paletted
	for frame, err := range frames {
		if err != nil {
			return err
		} else if frame.empty() {
			return errNoFigure
		}
		// The figures keep their place while the caption changes, which gets lines to spare.
		if film.Image == nil {
			captionLines = len(painter{em: captionSize}.caption(frame.Page, slideBody(), 0))
			if captionLines++; len(frame.Figures) == 1 { // its lines are short
				captionLines += 3
			}
		}
		now := pixelsOf(frame.Page, captionLines, 4.0/3)
		film.Image, before = append(film.Image, changes(before, now)), now
		film.Disposal = append(film.Disposal, gif.DisposalNone)
		film.Delay = append(film.Delay, int(frame.Stay/(10*time.Millisecond)))
	}
	if film.Image == nil {
		return errNoFigure
	}
	return gif.EncodeAll(w, &film)
}

// changes returns a frame that is transparent wherever it repeats the one before, which takes far less room.
func changes(before, now *image.Paletted) *image.Paletted {
	if before == nil || len(now.Palette) == 256 {
		return now
	}
	changed, unchanged := image.NewPaletted(now.Rect, append(slices.Clone(now.Palette), color.RGBA{})), uint8(len(now.Palette))
	var same [256]int // for each colour before, its index now
	for i, c := range before.Palette {
		same[i] = slices.Index(now.Palette, c)
	}
	for n, index := range now.Pix {
		if changed.Pix[n] = index; same[before.Pix[n]] == int(index) {
			changed.Pix[n] = unchanged
		}
	}
	return changed
}
