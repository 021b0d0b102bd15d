package snapshot

import (
	"bytes"
	"image/color"
	"image/png"
	"testing"

	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
)

func TestCellsKeepTheirPlacesAndColours(t *testing.T) {
	var file bytes.Buffer
	if err := Write(&file, paint.PNG, "\x1b[48;2;0;0;255m \x1b[0m \n \x1b[38;2;255;0;0m█\x1b[0m"); err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		col, row int
		want     color.RGBA
	}{{0, 0, color.RGBA{B: 255, A: 255}}, {1, 0, darkGround}, {1, 1, color.RGBA{R: 255, A: 255}}} {
		// A point is two pixels.
		x, y := int(2*margin+cellWidth)+c.col*int(2*cellWidth), int(2*margin+cellHeight)+c.row*int(2*cellHeight)
		if got := color.RGBAModel.Convert(picture.At(x, y)); got != c.want {
			t.Errorf("cell (%d, %d) is %v, want %v", c.col, c.row, got, c.want)
		}
	}
}
