package lessons_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/examples"
	_ "github.com/penaltylab/penaltylab/ui" // the root
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/study/lesson"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/uitest"
)

func TestEveryLessonCanBeWalkedByKeys(t *testing.T) {
	d := uitest.Explore(t, "").Press("L")
	for _, name := range examples.LessonNames() {
		l, err := lesson.Open(name)
		if err == nil {
			l, err = l.Fill(t.Context())
		}
		if err != nil {
			t.Fatal(err)
		}
		d.Press("enter") // the menu offers each lesson after the one before
		for i, page := range l.Pages {
			d.Sound()
			d.Shows(page.Title)
			for _, paragraph := range page.Paragraphs {
				if !strings.Contains(d.Prose(), paragraph.Text) {
					t.Fatalf("%s, page %d, does not show %q at once:\n%s", name, i, paragraph.Text, d.Frame())
				}
			}
			// Three lines of text leave the picture its 15 rows.
			if _, y := d.Find(" back  > "); y < 19 {
				t.Fatalf("%s has a page of more than three lines:\n%s", name, d.Frame())
			}
			if slider := page.State.View.Slider; slider != "" && !page.State.Params.Uses(slider) {
				t.Errorf("%s, page %d, selects %s, which the method ignores", name, i, slider)
			}
			if page.Asks() {
				d.Shows("> reveal").Hides("Answer:")
			}
			want := page.State
			if got := d.Snapshot(); got.Screen != want.Screen || panels.DescribeParams(got.Params) != panels.DescribeParams(want.Params) || got.K != min(want.K, d.Last()) {
				t.Fatalf("%s, page %d: %s, want %s", name, i, got.CommandLine(), want.CommandLine())
			}
			d.Press(">")
		}
		d.Shows("That was the last step")
	}
}

const twoSteps = "## The gap\n    penaltylab 3.1 --k 0\nOne.\n## A tug of war\n    penaltylab --k end --panel errors --enlarge\nTwo."

func TestATurnRestoresWhatTheStudentTouched(t *testing.T) {
	d := lessonOf(t, twoSteps).Shows("0.00162")
	d.Press("right", "down", "n", "n", "2").Hides("Constraints").Shows("1/2 The gap")
	d.Press("pgdown").Shows("2/2 A tug of war").Hides("Parameters")
	d.Press("<").Shows("▸v", "2/3", "1/2 The gap").IsAt(0)
	d.Click(d.Find("> next")).Shows("2/2")
	d.Press("<", "L", "enter").Hides("1/2 The gap").Shows("0.00162")
}

func TestAStepSelectsTheSliderThatMatters(t *testing.T) {
	d := lessonOf(t, "## One\n    penaltylab line --slider eps\nOne.\n## Two\nGoal: shrink. {{? factor < 0.5 by N}}").Shows("▸ε₀")
	d.Press(">").Shows("▸N", "Not yet").Press("left", "left", "left", "left").Shows("Goal reached")
}

func TestALessonFileWithLongText(t *testing.T) {
	path := filepath.Join(t.TempDir(), "long.md")
	text := "## One\n    penaltylab line\n" + strings.Repeat("Some words. ", 40) + "The end.\n## Two\nMore."
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	d := uitest.Explore(t, "3.1").Press("L", "up", "enter", path+"x", "enter").Shows("no such file")
	d.Press("backspace", "enter").Shows("1/2 One", "> read on").Hides("The end.")
	d.Press(">").Shows("The end.", "> next").Press(">").Shows("2/2 Two", "> finish")
}

func TestALessonAsksBeforeItDropsAnEdit(t *testing.T) {
	d := lessonOf(t, twoSteps).Press("i", "#", "ctrl+r", ">").Shows("Unsaved work")
	d.Press("n").Shows("1/2 The gap", "(not saved)").Press(">", "y").Shows("2/2").Hides("(not saved)")
}

func lessonOf(t *testing.T, text string) *uitest.Driver {
	t.Helper()
	path := filepath.Join(t.TempDir(), "lesson.md")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return uitest.Lesson(t, path, uitest.Colourless)
}

func TestAQuestionIsAnsweredInTheExplorer(t *testing.T) {
	d := lessonOf(t, "## One\n    penaltylab line --method quadratic --q 2\nQuestion: where is x at q = {{= q}}? {{? x[--k 0]}}\nHint: Set the slope to zero.")
	d.Shows("where is x at q = 2?", "Press A to answer").Hides("slope to zero")
	d.Press("A", "many", "enter").Shows("type one number").Press("esc")
	d.Press("A", "1/2", "enter").Shows("Not yet. Set the slope to zero.")
	d.Press("right", "n").Shows("slope to zero") // the hint stays, and the sliders do not move the answer
	d.Press("A", "2/3", "enter").Shows("✓ Right").Press(">").Shows("Answer: 2/3.")
}

func TestAGoalIsJudgedAsTheSlidersMove(t *testing.T) {
	d := lessonOf(t, "## One\n    penaltylab line --method l1\nGoal: one step. {{? iterations = 1 by q}}\nHint: Pass the multiplier.")
	d.Shows("Not yet: iterations = 2.").Press("A").Shows("Pass the multiplier.")
	d.Press("enter", "3", "enter").Shows("✓ Goal reached.")
	d.Press("enter", "0.1", "enter").Shows("Not yet: iterations = 4.")
}

func TestANumberThatTheRunLacksIsReported(t *testing.T) {
	lessonOf(t, "## One\n    penaltylab line --method l1 --k 0\nIt is {{= bound}}.").Shows("line 3: bound has no value").Sound()
}

func TestAnsweringTooLateSaysSo(t *testing.T) {
	uitest.Lesson(t, "forces", theme.Options{}).Press(">", ">", "A").Shows("The answer is on show").Press("<", "A").Shows("Your answer")
}
