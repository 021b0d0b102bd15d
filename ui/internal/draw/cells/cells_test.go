package cells

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

var plain = theme.New(theme.Options{Profile: termenv.Ascii})

// hostile returns a figure with every part, made of the worst numbers and words.
func hostile(random *rand.Rand) *figure.Figure {
	numbers := []float64{0, 0.3, 0.5, 1, -1, 7, 1e-300, 1e300, -math.MaxFloat64, math.Inf(1), math.NaN()}
	number := func() float64 { return numbers[random.IntN(1+random.IntN(len(numbers)))] }
	point := func() figure.Point { return figure.Point{X: number(), Y: number()} }
	words := []string{"", "g1", "漢字の名前", "e\u0301", "\x1b[31m\n", "👩‍🔬", strings.Repeat("long ", 40)}
	word := func() string { return words[random.IntN(len(words))] }
	axis := func() figure.Axis {
		return figure.Axis{Label: word(), Min: number(), Max: number(), Log: random.IntN(4) == 0, Floor: random.IntN(2) == 0, Whole: random.IntN(2) == 0}
	}
	cursor := point()
	f := &figure.Figure{Note: word(), X: axis(), Y: axis(), Aspect: number(), Cursor: &cursor}
	f.Region = &figure.Region{Name: word(), Grid: figure.Grid{Min: point(), Max: point(), Cols: 2, Rows: 2, Values: []float64{number(), number(), -1, 0}}}
	for i := range 4 {
		style := figure.Style{Ink: theme.Series(i), Weight: figure.Weight(i % 3), Dash: figure.Dash(i % 3), Shape: figure.Shape(i)}
		f.Lines = append(f.Lines, figure.Line{Style: style, Name: word(), Label: word(), Paths: []figure.Path{nil, {point(), point(), point()}}})
		f.Marks = append(f.Marks, figure.Mark{At: point(), Shape: figure.Shape(i), Name: word(), Label: word()})
	}
	if random.IntN(3) == 0 {
		f.Heat = &figure.Heat{Cols: 2, Rows: 1, Scale: axis(), Cells: []figure.Cell{{Value: number(), Known: true}, {}}}
		if random.IntN(2) == 0 {
			f.Heat.Categories = []figure.Category{{Name: word(), Ink: theme.Good, Letter: '漢'}}
		}
	}
	return f
}

func TestEveryFigureFillsItsSizeExactly(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	themes := []*theme.Theme{plain, theme.New(theme.Options{}), theme.New(theme.Options{Profile: termenv.ANSI, ASCII: true})}
	for trial := range 2500 {
		width, height, th := 1+random.IntN(70), 1+random.IntN(24), themes[trial%len(themes)]
		picture := Draw(hostile(random), width, height, th)
		lines := picture.Lines()
		wrong := func(line string) bool {
			return ansi.StringWidth(line) != width || strings.ContainsFunc(ansi.Strip(line), func(r rune) bool {
				return unicode.IsControl(r) || th.ASCII && r > unicode.MaxASCII
			})
		}
		if len(lines) != height || slices.ContainsFunc(lines, wrong) {
			t.Fatalf("trial %d is not %d×%d printable cells:\n%s", trial, width, height, picture)
		}
	}
}

func square() *figure.Figure {
	return &figure.Figure{X: figure.Axis{Min: -2, Max: 2}, Y: figure.Axis{Min: -2, Max: 2}, Aspect: 1}
}

// find returns the cells whose character matches.
func find(p *Picture, matches func(rune) bool) (cols, rows []int) {
	for row, line := range p.Lines() {
		for col, r := range []rune(ansi.Strip(line)) {
			if matches(r) {
				cols, rows = append(cols, col), append(rows, row)
			}
		}
	}
	return cols, rows
}

func TestCirclesLookRound(t *testing.T) {
	f := square()
	var circle figure.Path
	for degrees := range 361 {
		sin, cos := math.Sincos(float64(degrees) * math.Pi / 180)
		circle = append(circle, figure.Point{X: cos / 2, Y: sin / 2})
	}
	f.Lines = []figure.Line{{Style: figure.Style{Weight: figure.Normal}, Paths: []figure.Path{circle}}}
	for _, size := range [][2]int{{120, 30}, {60, 50}} {
		cols, rows := find(Draw(f, size[0], size[1], plain), func(r rune) bool { return r>>8 == 0x28 })
		if width, height := slices.Max(cols)-slices.Min(cols), slices.Max(rows)-slices.Min(rows); abs(width-2*height) > 2 {
			t.Errorf("at %v the circle spans %d×%d cells", size, width, height)
		}
	}
}

func TestACellLeadsBackToItsPoint(t *testing.T) {
	f, at := square(), figure.Point{X: 1, Y: -0.5}
	f.Marks = []figure.Mark{{At: at, Shape: figure.Star}}
	picture := Draw(f, 50, 20, plain)
	cols, rows := find(picture, func(r rune) bool { return r == '★' })
	if got, ok := picture.Point(cols[0], rows[0]); !ok || got != at {
		t.Errorf("the star's cell is %v, want %v", got, at)
	}
	if _, ok := picture.Point(0, 0); ok {
		t.Error("the numbers of the axis count as data")
	}
	want, _ := picture.Point(cols[0]+1, 0)
	if got := picture.Move(at, 1, -99); got != want {
		t.Errorf("the cursor moves to %v, want %v", got, want)
	}
}

func TestLabelsOfOnePlaceDoNotOverlap(t *testing.T) {
	f, labels := square(), []string{"one", "two", "three", "four"}
	for _, label := range labels {
		f.Marks = append(f.Marks, figure.Mark{Shape: figure.Disc, Label: label})
	}
	got := ansi.Strip(Draw(f, 50, 20, plain).String())
	for _, label := range append(labels, "●") {
		if !strings.Contains(got, label) {
			t.Errorf("%s is hidden in\n%s", label, got)
		}
	}
}

func TestHeatIsOrderedWithoutColour(t *testing.T) {
	f := &figure.Figure{Heat: &figure.Heat{Cols: 6, Rows: 1, Scale: figure.Axis{Max: 3}}}
	for _, value := range []float64{0, 1, 2, 3, math.NaN()} {
		f.Heat.Cells = append(f.Heat.Cells, figure.Cell{Value: value, Known: true})
	}
	if got := ansi.Strip(Draw(f, 6, 1, plain).String()); got != "░▒▓█× " {
		t.Errorf("got %q", got)
	}
}

func TestMarksKeepTheirCellEvenWhenTheyCrowd(t *testing.T) {
	f, at := square(), figure.Point{X: 1, Y: -0.5}
	for i := range 4 {
		f.Marks = append(f.Marks, figure.Mark{At: at.Add(figure.Point{X: 1e-6 * float64(i)}), Shape: figure.Disc, Label: "k"})
	}
	picture := Draw(f, 50, 15, plain)
	cols, rows := find(picture, func(r rune) bool { return r == '●' })
	if got, _ := picture.Point(cols[0], rows[0]); len(cols) != 1 || got != at {
		t.Errorf("the marks are at columns %v, the first of which is %v", cols, got)
	}
}

func TestTicksAreEvenlySpaced(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for range 400 {
		axis := func() figure.Axis { return figure.Axis{Min: -3 * random.Float64(), Max: 0.1 + 5*random.Float64()} }
		picture := Draw(&figure.Figure{X: axis(), Y: axis(), Aspect: float64(random.IntN(2))}, 40+random.IntN(60), 16+random.IntN(20), plain)
		cols, _ := find(picture, func(r rune) bool { return r == '┬' })
		_, rows := find(picture, func(r rune) bool { return r == '┤' })
		for _, places := range [][]int{cols, rows} {
			for i := 2; i < len(places); i++ {
				if places[i]-places[i-1] != places[1]-places[0] {
					t.Fatalf("the ticks lie at %v in\n%s", places, picture)
				}
			}
		}
	}
}
