package paint

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"image"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"codeberg.org/go-fonts/dejavu/dejavusans"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

var unitAxis = figure.Axis{Max: 1}

func TestNoLineStrikesThroughALabel(t *testing.T) {
	f := &figure.Figure{X: unitAxis, Y: unitAxis, Marks: []figure.Mark{{At: figure.Point{X: 0.5, Y: 0.5}, Shape: figure.Dot, Label: "a label"}}}
	for y := 0.0; y < 1; y += 0.03 {
		f.Lines = append(f.Lines, figure.Line{Style: figure.Style{Ink: theme.Path, Weight: figure.Bold}, Paths: figure.Flat(y, f.X)})
	}
	colors := schemeOn(true)
	r := newRaster(600, 400, 1, colors.paper)
	taken := painter{r, colors, 20}.drawFigure(f, rect(0, 0, 600, 400)).taken
	plate, picture := taken[len(taken)-1], r.finish()
	if plate.width() < 60 {
		t.Fatal("the label is left out")
	}
	for x := plate.min.X + 3; x < plate.max.X-3; x++ {
		for y := plate.min.Y + 3; y < plate.max.Y-3; y++ {
			if red, _, blue, _ := picture.At(int(x), 400-int(y)).RGBA(); red > blue+0x1800 {
				t.Fatalf("the line shows at (%g, %g), within the label", x, y)
			}
		}
	}
}

func TestAMarkLiesOnItsPoint(t *testing.T) {
	at, terminal := figure.Point{X: 0.31, Y: 0.77}, Terminal{Cell: image.Pt(12, 24)}
	f := &figure.Figure{X: unitAxis, Y: unitAxis, Marks: []figure.Mark{
		{At: at, Shape: figure.Disc, Ink: theme.Path, Label: " "}, {At: at, Shape: figure.Star, Ink: theme.Optimum},
	}}
	picture := terminal.Draw(f, 50, 15)
	var sum figure.Point
	count := 0.0
	for n, index := range picture.Image.Pix {
		if picture.Image.Palette[index] == theme.RGB(theme.Path, false) {
			sum, count = sum.Add(figure.Point{X: float64(n%600) + 0.5, Y: float64(n/600) + 0.5}), count+1
		}
	}
	want := figure.Point{X: 12 * (picture.Left + at.X*picture.Cols), Y: 24 * (picture.Top + (1-at.Y)*picture.Rows)}
	if got := sum.Scale(1 / count); !(got.Sub(want).Length() < 0.5) {
		t.Errorf("the disc is at pixel %v, want %v", got, want)
	}
}

func TestALongStatementKeepsToItsColumn(t *testing.T) {
	for _, count := range []int{1, 12, 30, 500} {
		var canvas Words
		column := rect(10, 10, 260, 300)
		painter{&canvas, schemeOn(true), 14}.state([]Clause{
			{"minimize", []string{strings.Repeat("x² + ", count)}}, {"subject to", slices.Repeat([]string{"g: x + y ≤ 1"}, count)}, {"where", []string{"a = 1"}},
		}, column)
		for _, word := range canvas {
			if !column.holds(word.box) {
				t.Errorf("with %d constraints, %q leaves the column", count, word.Text)
			}
		}
		if last := canvas[len(canvas)-1].Text; last != "a = 1" {
			t.Errorf("with %d constraints the statement ends in %q", count, last)
		}
	}
}

// misaligned returns the built-in font as a collection, with each table at an odd offset.
func misaligned() []byte {
	font := append([]byte("ttcf\x00\x01\x00\x00\x00\x00\x00\x01\x00\x00\x00\x11\x00"), dejavusans.TTF...)
	const start = 0x11
	for i := range int(binary.BigEndian.Uint16(font[start+4:])) {
		offset := font[start+12+16*i+8:]
		binary.BigEndian.PutUint32(offset, binary.BigEndian.Uint32(offset)+start)
	}
	return font
}

func TestAFontIsFoundInTheFoldersOrItsLackIsTold(t *testing.T) {
	folder := t.TempDir()
	for name, data := range map[string][]byte{"a broken.ttf": []byte("no font"), "cut.otf": dejavusans.TTF[:900], "whole.TTC": misaligned()} {
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	fonts := &library{unread: fontFiles([]string{filepath.Join(folder, "missing"), folder})}
	if g := fonts.glyph('λ'); g == nil || len(g.curves) == 0 || g.family != "DejaVu Sans" {
		t.Errorf("λ is %+v", g)
	}
	if fonts.glyph('漢') != nil {
		t.Error("a font without 漢 gives a glyph for it")
	}
	const unassigned = "\U000E0FFF"
	if got := Lacking("Ελληνικά", unassigned); !strings.Contains(got, "has "+unassigned+",") {
		t.Errorf("got %q", got)
	}
}

func TestChineseStaysText(t *testing.T) {
	page := Page{Title: "运输 <b>", Figures: []*figure.Figure{{Y: figure.Axis{Label: "甲", Max: 1}}}}
	if svg := written(t, SVG, page).String(); !strings.Contains(svg, ">运输 &lt;b&gt;</text>") || !strings.Contains(svg, ">甲</text>") {
		t.Error("the SVG file lacks the words")
	}
	_, stream, _ := bytes.Cut(written(t, PDF, page).Bytes(), []byte("stream\n"))
	unpacked, err := zlib.NewReader(bytes.NewReader(stream))
	if err != nil {
		t.Fatal(err)
	}
	if content, _ := io.ReadAll(unpacked); !bytes.Contains(content, []byte("<FEFF8FD0>")) || !bytes.Contains(content, []byte("<FEFF7532>")) {
		t.Error("the PDF file does not say that its outlines are 运 and 甲")
	}
}
