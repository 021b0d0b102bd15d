package ui

import (
	"image"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/term/emulator"
	"github.com/penaltylab/penaltylab/ui/internal/term/graphics"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/tty"
	"github.com/penaltylab/penaltylab/ui/internal/uitest"
)

var (
	kitty = theme.Options{Pictures: theme.Kitty, Cell: image.Pt(12, 24)}
	sixel = theme.Options{Pictures: theme.Sixel, Cell: image.Pt(12, 24)}
)

// instant is a terminal that never lags.
type instant struct{}

func (instant) Behind() bool    { return false }
func (instant) Receipt() string { return "" }

// render writes the present frame through a screen, as Bubble Tea would.
func render(d *uitest.Driver, screen *graphics.Screen) {
	frame := screen.Compose(d.View(), d.State().Theme.Cell)
	_, _ = io.WriteString(screen, ansi.CursorHomePosition+strings.ReplaceAll(frame, "\n", "\r\n"))
}

func photograph(d *uitest.Driver) emulator.Snapshot {
	d.Helper()
	terminal := emulator.New(image.Pt(d.Size.W, d.Size.H), d.State().Theme.Cell)
	render(d, graphics.NewScreen(terminal, instant{}))
	s := terminal.Snapshot()
	if len(s.Faults) > 0 {
		d.Fatalf("%q in\n%s", s.Faults, s.Text)
	}
	return s
}

func isBraille(r rune) bool { return r >= '⠁' && r <= '⣿' }

func TestEveryPlotBecomesPixelsWhenTheTerminalAnswers(t *testing.T) {
	t.Parallel()
	lines := []string{""}
	for _, name := range cmdline.Screens() {
		lines = append(lines, "3.1 --k 1 --x q=0.1:10:3 --y v=0.3:0.7:3 --screen "+name)
	}
	for i, line := range lines {
		d := uitest.Explore(t, line).Resize(120, 36)
		plotted := strings.ContainsFunc(d.Frame(), isBraille)
		s := photograph(d.Send(tty.LookMsg([]theme.Options{kitty, sixel}[i%2])).Settle())
		if plotted && s.Pictures == 0 || strings.ContainsFunc(s.Text, isBraille) {
			t.Errorf("%q shows %d pictures in\n%s", line, s.Pictures, s.Text)
		}
	}
}

func TestAClickOnTheStarStartsFromTheOptimum(t *testing.T) {
	d := uitest.Drive(t, uitest.Line(t, "3.1 --panel map --enlarge"), kitty).Resize(100, 30)
	s, ink := photograph(d), theme.RGB(theme.Optimum, false)
	// The topmost pixels in its ink are the star's; the legend's lie below.
	var star image.Rectangle
	for y := range s.Pixels.Rect.Dy() {
		for x := range s.Pixels.Rect.Dx() {
			if s.Pixels.RGBAAt(x, y) == ink && (star.Empty() || y < star.Min.Y+2*kitty.Cell.Y) {
				star = star.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	middle := star.Min.Add(star.Max).Div(2)
	start := d.Click(middle.X/kitty.Cell.X, middle.Y/kitty.Cell.Y).State().Params.Start
	if len(start) != 2 || math.Abs(start[0]-2) > 0.1 || math.Abs(start[1]-1) > 0.15 {
		t.Errorf("a click into %v starts from %v, want about (2, 1)", star, start)
	}
}

func TestAHeldKeyQueuesNoPictures(t *testing.T) {
	d := uitest.Drive(t, uitest.Line(t, "3.1 --k 1 --panel map --enlarge"), kitty)
	terminal := emulator.New(image.Pt(d.Size.W, d.Size.H), kitty.Cell)
	screen := graphics.NewScreen(terminal, instant{})
	render(d, screen)
	for range 20 {
		render(d.Rush("+"), screen)
	}
	for len(d.Pending) > 0 {
		d.RunOne(0)
		render(d, screen)
	}
	if sent := terminal.Snapshot().Pictures - 1; sent < 1 || sent > 2 {
		t.Errorf("%d pictures were sent, want the one under way and the newest", sent)
	}
}

// BenchmarkSliderToPixels measures from a slider key to the bytes of a map of 960×576
// pixels, at the end of the run: the solve, the figure, painting and encoding.
func BenchmarkSliderToPixels(b *testing.B) {
	defer paceCollector()()
	for _, name := range []string{"3.1", "3.3"} {
		for way, look := range map[string]theme.Options{"kitty": kitty, "sixel": sixel} {
			b.Run(name+"/"+way, func(b *testing.B) {
				d := uitest.Drive(b, uitest.Line(b, name+" --k end"), look)
				// The font is chosen to give the map of an 80×24 window at least those pixels.
				painted := photograph(d).Painted()
				cols, rows := painted.Dx()/look.Cell.X, painted.Dy()/look.Cell.Y
				look.Cell = image.Pt((960+cols-1)/cols, (576+rows-1)/rows)
				d.Send(tty.LookMsg(look)).Settle()
				var sent byteCount
				screen := graphics.NewScreen(&sent, instant{})
				for i := 0; b.Loop(); i++ {
					render(d.Press([]string{"right", "left"}[i%2]), screen)
				}
				b.ReportMetric(float64(sent)/1e3/float64(b.N), "kB/op")
			})
		}
	}
}

type byteCount int

func (n *byteCount) Write(p []byte) (int, error) {
	*n += byteCount(len(p))
	return len(p), nil
}
