package paint

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

func written(t *testing.T, format Format, page Page) *bytes.Buffer {
	t.Helper()
	var file bytes.Buffer
	if err := Write(&file, format, page); err != nil {
		t.Fatal(err)
	}
	return &file
}

// awkward has every part of a figure, with words that look like markup and numbers that cannot be drawn.
func awkward() Page {
	text := `</text><script>alert("ε")</script>` + strings.Repeat(" & 漢", 200)
	nan, path := math.NaN(), figure.Path{{X: 1, Y: 0}, {X: 2, Y: 1e300}, {X: math.Inf(1)}, {X: 3, Y: 2}}
	return Page{Title: text, Caption: text, Problem: []Clause{{"minimize", []string{text}}, {"subject to", []string{text, text}}}, Figures: []*figure.Figure{
		{
			Title: text, Note: text, X: figure.Axis{Label: text, Max: 4}, Y: figure.Axis{Label: text, Log: true},
			Lines: []figure.Line{{Style: figure.Style{Shape: figure.Disc}, Name: text, Label: text, Paths: []figure.Path{path}}},
			Marks: []figure.Mark{{At: figure.Point{X: 1, Y: 2}, Shape: figure.Star, Label: text}, {At: figure.Point{X: nan}}},
		},
		{Heat: &figure.Heat{Cols: 2, Rows: 1, Cells: []figure.Cell{{Value: nan, Known: true}, {}}}},
		{X: figure.Axis{Min: nan}, Region: &figure.Region{Grid: figure.Grid{Cols: 2, Rows: 2, Values: []float64{-1, nan, 1, 0}}}},
	}}
}

func TestTextInSVGNeverBecomesMarkup(t *testing.T) {
	file := written(t, SVG, awkward())
	if text := file.String(); strings.Contains(text, "NaN") || strings.Contains(text, "Inf") {
		t.Error("the file holds a number that is not finite")
	}
	for decoder := xml.NewDecoder(file); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return
		} else if err != nil {
			t.Fatal(err)
		}
		if element, ok := token.(xml.StartElement); ok && !slices.Contains([]string{"svg", "title", "desc", "g", "path", "clipPath", "text"}, element.Name.Local) {
			t.Fatalf("the file holds <%s>", element.Name.Local)
		}
	}
}

func TestPDFIsComplete(t *testing.T) {
	if text := written(t, PDF, awkward()).String(); !strings.HasPrefix(text, "%PDF") || !strings.HasSuffix(text, "%%EOF\n") {
		t.Error("the file lacks its beginning or its end")
	}
}

func TestPNGShadesTheRegion(t *testing.T) {
	leftHalf := figure.Grid{Max: figure.Point{X: 1, Y: 1}, Cols: 2, Rows: 2, Values: []float64{-1, 1, -1, 1}}
	fig := &figure.Figure{X: figure.Axis{Max: 1}, Y: figure.Axis{Max: 1}, Region: &figure.Region{Grid: leftHalf}}
	picture, err := png.Decode(written(t, PNG, Page{Figures: []*figure.Figure{fig}}))
	if err != nil {
		t.Fatal(err)
	}
	for x, ink := range map[int]theme.Ink{900: theme.Region, 1700: theme.White} {
		if got, want := picture.At(x, 450), theme.RGB(ink, true); got != want {
			t.Errorf("the pixel at %d is %v, want %v", x, got, want)
		}
	}
}

func TestTypeset(t *testing.T) {
	for number, want := range map[string]string{"1e-8": "10⁻⁸", "-2e10": "−2·10¹⁰", "-0.5": "−0.5", "-1e-4": "−10⁻⁴"} {
		if got := typeset(number); got != want {
			t.Errorf("%s is set as %s, want %s", number, got, want)
		}
	}
}

func TestFormatOf(t *testing.T) {
	if format, err := FormatOf("slides/Map.PDF"); format != PDF || err != nil {
		t.Errorf("got %q, %v", format, err)
	}
	if _, err := FormatOf("map.jpg"); err == nil || !strings.Contains(err.Error(), ".svg, .png or .pdf") {
		t.Errorf("got %v", err)
	}
}
