package ui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/ui/internal/study/lesson"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// prose returns the frame as running text, so that a wrapped sentence can be found.
func (d *driver) prose() string { return strings.Join(strings.Fields(d.frame()), " ") }

func TestEveryLessonCanBeWalkedByKeys(t *testing.T) {
	d := explore(t, "").press("L")
	for _, name := range examples.LessonNames() {
		l, err := lesson.Open(name)
		if err != nil {
			t.Fatal(err)
		}
		d.press("enter") // the menu offers each lesson after the one before
		for i, page := range l.Pages {
			d.sound()
			d.shows(page.Title)
			for _, paragraph := range page.Paragraphs {
				if !strings.Contains(d.prose(), paragraph.Text) {
					t.Fatalf("%s, page %d, does not show %q at once:\n%s", name, i, paragraph.Text, d.frame())
				}
			}
			if page.Has(lesson.Prediction) {
				d.shows("> reveal").hides("Answer:")
			}
			want := page.State
			if got := d.snapshot(); got.Screen != want.Screen || describeParams(got.Params) != describeParams(want.Params) || got.K != min(want.K, d.last()) {
				t.Fatalf("%s, page %d: %s, want %s", name, i, got.CommandLine(), want.CommandLine())
			}
			d.press(">")
		}
		d.shows("That was the last step")
	}
}

func TestATurnRestoresWhatTheStudentTouched(t *testing.T) {
	d := drive(t, Options{Lesson: "bound"}, colourless).shows("0.00162")
	d.press("right", "n", "n", "2").hides("Iterations").shows("1/4 The gap")
	d.press("pgdown").shows("2/4 A tug of war").hides("Parameters")
	d.press("<").shows("2/3", "1/4 The gap").isAt(0)
	d.click(d.find("> next")).shows("2/4")
	d.press("L", "enter").hides("2/4").shows("0.00162")
}

func TestALessonFileWithLongText(t *testing.T) {
	path := filepath.Join(t.TempDir(), "long.md")
	text := "## One\n    penaltylab line\n" + strings.Repeat("Some words. ", 40) + "The end.\n## Two\nMore."
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	d := explore(t, "3.1").press("L", "8", path+"x", "enter").shows("no such file")
	d.press("backspace", "enter").shows("1/2 One", "> read on").hides("The end.")
	d.press(">").shows("The end.", "> next").press(">").shows("2/2 Two", "> finish")
}

func TestALessonAsksBeforeItDropsAnEdit(t *testing.T) {
	d := drive(t, Options{Lesson: "bound"}, colourless).press("i", "#", "ctrl+r", ">").shows("Unsaved work")
	d.press("n").shows("1/4", "(not saved)").press(">", "y").shows("2/4").hides("(not saved)")
}

func TestALessonFitsEveryWindow(t *testing.T) {
	d := drive(t, Options{Lesson: "stall"}, theme.Options{ASCII: true})
	for i := range 250 {
		d.window.W, d.window.H = 1+i, 1+i*37%70
		d.sound()
	}
	d.resize(80, 20).shows("needs 72x21")
}
