package uitest

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"unicode"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/exp/golden"

	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// Frame returns the screen without its styles.
func (d *Driver) Frame() string { return ansi.Strip(d.View()) }

// Prose returns the frame as running text, so that a wrapped sentence can be found.
func (d *Driver) Prose() string { return strings.Join(strings.Fields(d.Frame()), " ") }

// Find returns the cell at which text first appears.
func (d *Driver) Find(text string) (x, y int) {
	d.Helper()
	for y, line := range strings.Split(d.Frame(), "\n") {
		if before, _, found := strings.Cut(line, text); found {
			return ansi.StringWidth(before), y
		}
	}
	d.Fatalf("%q is not on the screen:\n%s", text, d.Frame())
	return 0, 0
}

func (d *Driver) Shows(texts ...string) *Driver {
	d.Helper()
	for _, text := range texts {
		d.Find(text)
	}
	return d
}

func (d *Driver) Hides(text string) *Driver {
	d.Helper()
	if strings.Contains(d.Frame(), text) {
		d.Fatalf("%q is on the screen:\n%s", text, d.Frame())
	}
	return d
}

func (d *Driver) IsAt(k int) *Driver {
	d.Helper()
	if d.State().K != k {
		d.Fatalf("k = %d, want %d:\n%s", d.State().K, k, d.Frame())
	}
	return d
}

// Last returns the number of the run's last iteration so far.
func (d *Driver) Last() int { return len(d.State().Run.Iterations) - 1 }

// Sound checks what must hold for every frame.
func (d *Driver) Sound() {
	d.Helper()
	frame := d.Frame()
	lines := strings.Split(frame, "\n")
	if len(lines) > d.Size.H || widget.Widest(lines) > d.Size.W {
		d.Fatalf("the frame exceeds %v:\n%s", d.Size, frame)
	}
	if strings.Contains(frame+d.Notice(), "internal error") {
		d.Fatalf("a panic at %v: %s\n%s", d.Size, d.Notice(), frame)
	}
	if d.State().Theme.ASCII && strings.ContainsFunc(frame, func(r rune) bool { return r > unicode.MaxASCII }) {
		d.Fatalf("not ASCII:\n%s", frame)
	}
}

// GoldenBodies compares the screen's own area, without the bars around it, at two
// sizes. Of each match of unsteady it keeps only the groups, since rounding errors
// differ between machines.
func GoldenBodies(t *testing.T, line, unsteady string, keys ...string) {
	for _, size := range []widget.Size{{W: 80, H: 24}, {W: 120, H: 36}} {
		t.Run(fmt.Sprintf("%dx%d", size.W, size.H), func(t *testing.T) {
			d := Explore(t, line).Resize(size.W, size.H).Press(keys...)
			text := strings.Join(strings.Split(d.Frame(), "\n")[2:size.H-1], "\n") + "\n"
			golden.RequireEqual(t, []byte(regexp.MustCompile(unsteady).ReplaceAllString(text, "${1}${2}(rounding)")))
		})
	}
}
