package graphics

import (
	"fmt"
	"image"
	"image/color"
	"io"
	"math/rand/v2"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"github.com/penaltylab/penaltylab/ui/internal/term/emulator"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// A rig is Bubble Tea's own renderer, between a screen and an emulated terminal.
type rig struct {
	*testing.T
	look     theme.Options
	size     image.Point
	terminal *emulator.Terminal
	screen   *Screen
	program  *tea.Program
	behind   atomic.Bool
	frames   int
}

func (r *rig) Behind() bool  { return r.behind.Load() }
func (*rig) Receipt() string { return "" }

// frame is a model that shows the last frame sent to it.
type frame string

func (frame) Init() tea.Cmd  { return nil }
func (f frame) View() string { return string(f) }

func (f frame) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if next, ok := msg.(frame); ok {
		return next, nil
	}
	return f, nil
}

func eachWay(t *testing.T, cell image.Point, test func(*rig)) {
	for name, way := range map[string]theme.Pictures{"kitty": theme.Kitty, "sixel": theme.Sixel} {
		t.Run(name, func(t *testing.T) {
			r := &rig{T: t, look: theme.Options{Pictures: way, Cell: cell}, size: image.Pt(40, 16)}
			r.terminal = emulator.New(r.size, cell)
			r.screen = NewScreen(r.terminal, r)
			r.program = tea.NewProgram(frame(""), tea.WithInput(nil), tea.WithOutput(r.screen), tea.WithAltScreen(), tea.WithFPS(120), tea.WithoutSignalHandler())
			go r.program.Run() //nolint:errcheck // it has neither input nor a terminal to fail
			r.program.Send(tea.WindowSizeMsg{Width: r.size.X, Height: r.size.Y})
			test(r)
			r.program.Quit()
			r.program.Wait()
			if s := r.terminal.Snapshot(); len(s.Faults) > 0 || !s.Painted().Empty() {
				t.Errorf("faults %q; pixels left in %v", s.Faults, s.Painted())
			}
		})
	}
}

// picture returns coloured stripes that differ for each seed.
func (r *rig) picture(cols, rows, seed int) *Picture {
	palette := make(color.Palette, 256)
	for i := range palette {
		palette[i] = color.RGBA{R: uint8(i), G: uint8(i * 37), B: uint8(i * 101), A: 0xff}
	}
	img := image.NewPaletted(image.Rect(0, 0, cols*r.look.Cell.X, rows*r.look.Cell.Y), palette)
	for i := range img.Pix {
		img.Pix[i] = uint8(seed*7 + i%img.Stride/3 + i/img.Stride/2*5)
	}
	return Encode(img, r.look)
}

// A layer is a picture, or else a block of text.
type layer struct {
	at      image.Rectangle
	picture *Picture
}

func (p *Picture) at(x, y int) layer {
	return layer{image.Rectangle{Max: p.size}.Add(image.Pt(x, y)), p}
}

// send shows the layers, beside a counter on every line, and waits for the frame.
func (r *rig) send(layers ...layer) emulator.Snapshot {
	r.Helper()
	r.frames++
	counter := fmt.Sprintf("%03d", r.frames)
	sheet := widget.NewSheet(widget.Size{W: r.size.X, H: r.size.Y})
	for y := range r.size.Y {
		sheet.Paste(widget.Rect{Y: y, Size: widget.Size{W: r.size.X, H: 1}}, "\x1b[1m"+counter+"\x1b[m"+strings.Repeat("·", r.size.X-3))
	}
	for _, l := range layers {
		lines := strings.Split(strings.Repeat(strings.Repeat("#", l.at.Dx())+"\n", l.at.Dy()), "\n")
		if l.picture != nil {
			lines = l.picture.Lines()
		}
		sheet.Paste(widget.Rect{X: l.at.Min.X, Y: l.at.Min.Y, Size: widget.Size{W: l.at.Dx(), H: l.at.Dy()}}, lines...)
	}
	r.program.Send(frame(r.screen.Compose(sheet.String(), r.look.Cell)))
	return r.await(func(s emulator.Snapshot) bool { return strings.HasPrefix(s.Text, counter) })
}

func (r *rig) await(done func(emulator.Snapshot) bool) emulator.Snapshot {
	r.Helper()
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(time.Millisecond) {
		if s := r.terminal.Snapshot(); done(s) {
			return s
		}
	}
	r.Fatalf("the terminal stays at\n%s", r.terminal.Snapshot().Text)
	panic("not reached")
}

// expect compares each cell and pixel with the topmost layer there.
func (r *rig) expect(s emulator.Snapshot, layers ...layer) {
	r.Helper()
	cell, rows := r.look.Cell, strings.Split(s.Text, "\n")
	top := func(x, y int) (found layer) {
		for _, l := range layers {
			if image.Pt(x, y).In(l.at) {
				found = l
			}
		}
		return found
	}
	for y := range s.Pixels.Rect.Dy() {
		text := []rune(rows[y/cell.Y] + strings.Repeat(" ", r.size.X))
		for x := range s.Pixels.Rect.Dx() {
			col, row := x/cell.X, y/cell.Y
			l, got := top(col, row), s.Pixels.RGBAAt(x, y)
			if blank := text[col] == ' '; blank != (l.picture != nil) {
				r.Fatalf("cell (%d, %d) is wrong in\n%s", col, row, s.Text)
			}
			var want color.RGBA
			if l.picture != nil && row < r.size.Y-1 {
				want = l.picture.image.At(x-l.at.Min.X*cell.X, y-l.at.Min.Y*cell.Y).(color.RGBA)
			}
			// A sixel ends with its last whole band.
			below := (y + band - 1) / cell.Y
			short := r.look.Pictures == theme.Sixel && got.A == 0 && (top(col, below) != l || below == r.size.Y-1)
			near := func(a, b uint8) bool { return max(a, b)-min(a, b) <= 2 } // sixel colours are whole percentages
			if same := near(got.R, want.R) && near(got.G, want.G) && near(got.B, want.B) && got.A == want.A; !same && !short {
				r.Fatalf("pixel (%d, %d) is %v, want %v, in\n%s", x, y, got, want, s.Text)
			}
		}
	}
}

func (r *rig) show(layers ...layer) emulator.Snapshot {
	r.Helper()
	s := r.send(layers...)
	r.expect(s, layers...)
	return s
}

func TestAnySuccessionOfPicturesAndDialogs(t *testing.T) {
	eachWay(t, image.Pt(4, 7), func(r *rig) {
		random := rand.New(rand.NewPCG(1, 2))
		layers := make([]layer, 4)
		for step := range 60 {
			x, y := 3+random.IntN(30), random.IntN(14)
			cols, rows := 1+random.IntN(r.size.X-x), 1+random.IntN(r.size.Y-y)
			switch l := &layers[random.IntN(len(layers))]; random.IntN(5) {
			case 0:
				*l = layer{at: image.Rect(x, y, x+cols, y+rows)}
			case 1, 2:
				*l = r.picture(cols, rows, step).at(x, y)
			case 3:
				if !l.at.Empty() {
					l.picture = r.picture(l.at.Dx(), l.at.Dy(), step)
				}
			default:
				*l = layer{}
			}
			r.show(layers...)
		}
	})
}

func TestOnlyWhatChangesIsSent(t *testing.T) {
	eachWay(t, image.Pt(4, 6), func(r *rig) {
		left := r.picture(10, 8, 1).at(4, 1)
		r.show(left, r.picture(10, 8, 2).at(20, 3))
		if s := r.show(left, r.picture(10, 8, 2).at(20, 3)); s.Pictures != 2 {
			r.Errorf("%d pictures were sent, want 2", s.Pictures)
		}
		if s := r.show(left, r.picture(10, 8, 3).at(20, 3)); s.Pictures != 3 {
			r.Errorf("%d pictures were sent, want 3", s.Pictures)
		}
	})
}

func TestASlowTerminalGetsOnlyTheNewestPicture(t *testing.T) {
	eachWay(t, image.Pt(4, 6), func(r *rig) {
		first := r.picture(10, 8, 0).at(4, 1)
		r.show(first)
		r.behind.Store(true)
		var newest layer
		for seed := range 5 {
			newest = r.picture(10, 8, 1+seed).at(4, 1)
			r.expect(r.send(newest), first)
		}
		r.behind.Store(false)
		s := r.await(func(s emulator.Snapshot) bool { return s.Pictures > 1 })
		if r.expect(s, newest); s.Pictures != 2 {
			r.Errorf("%d pictures were sent, want 2", s.Pictures)
		}
	})
}

func TestPicturesComeBackAfterARepaint(t *testing.T) {
	eachWay(t, image.Pt(4, 6), func(r *rig) {
		l := r.picture(10, 8, 0).at(4, 1)
		r.show(l)
		r.terminal.Resize(r.size)
		r.program.Send(tea.WindowSizeMsg{Width: r.size.X, Height: r.size.Y})
		r.show(l)
		r.program.Send(tea.ClearScreen())
		r.show(l)
		// As in a suspension, no frame is drawn between leaving the screen and coming back.
		_, _ = io.WriteString(r.screen, ansi.ResetModeAltScreenSaveCursor)
		_, _ = io.WriteString(r.screen, ansi.SetModeAltScreenSaveCursor)
		r.program.Send(tea.ClearScreen())
		r.show(l)
	})
}

func TestALargePictureHasNoSeams(t *testing.T) {
	eachWay(t, image.Pt(29, 71), func(r *rig) { r.show(r.picture(37, 15, 0).at(3, 0)) })
}

func TestAPictureForAnotherFontIsLeftOut(t *testing.T) {
	eachWay(t, image.Pt(4, 6), func(r *rig) {
		r.look.Cell = image.Pt(8, 12)
		stale := r.picture(10, 8, 0).at(4, 1)
		r.look.Cell = image.Pt(4, 6)
		if s := r.send(stale); s.Pictures > 0 {
			r.Error("it was sent")
		}
	})
}

func TestPicturesThatNobodyHoldsAreFreed(t *testing.T) {
	r := &rig{T: t, look: theme.Options{Pictures: theme.Sixel, Cell: image.Pt(4, 6)}}
	screen, number := NewScreen(io.Discard, r), int(lastNumber.Load())+1
	for seed := range 3 {
		p := r.picture(4, 4, seed)
		_, _ = io.WriteString(screen, anyFrame+screen.Compose(strings.Join(p.Lines(), "\n")+"\n", r.look.Cell))
		runtime.KeepAlive(p)
	}
	if runtime.GC(); lookUp(number) != nil || lookUp(number+2) == nil {
		t.Error("only the picture on show should be left")
	}
	runtime.KeepAlive(screen)
}
