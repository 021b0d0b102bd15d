package editor_test

import (
	"os"
	"strings"
	"testing"

	_ "github.com/penaltylab/penaltylab/ui" // the root
	"github.com/penaltylab/penaltylab/ui/internal/uitest"
)

const homework = "# Homework\nminimize (x - 2)^2\nsubject to\n  x <= 1\n"

// inFolder makes a new folder the working one, and writes files in it: a name, its text, and so on.
func inFolder(t *testing.T, files ...string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for i := 0; i < len(files); i += 2 {
		write(t, files[i], files[i+1])
	}
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func holds(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Fatalf("%s holds %.200q (%v), want %.200q", path, got, err, want)
	}
}

func TestBrowsing(t *testing.T) {
	inFolder(t, "a.nlp", strings.Replace(homework, "<=", "<", 1), "b.nlp", "minimize (x\n")
	d := uitest.Explore(t, "").Press("f", "down").Shows("a.nlp", "Homework", "Note:")
	d.Press("down").Shows("Line 1").Press("enter").Shows("Edit ", "! 1 minimize (x")
	d.Press("esc", "up", "enter").Shows("Homework", "Note:", "Parameters")
	d.Press("o", "/", "nowhere", "enter").Shows("! ").Press("esc", "esc").Shows("Parameters")
}

func TestEditorMarksErrorsAndApplies(t *testing.T) {
	inFolder(t, "my.nlp", homework)
	d := uitest.Explore(t, "my.nlp --v 1/2 --k end").Press("i", "down", "end", "+(").Shows("! 2", "Line 2", "not saved")
	d.Press("ctrl+r").Shows("mend that first", "Edit my.nlp")
	d.Press("end", "7)").Shows("✓ 1 variable (x) and 1 constraint")
	d.Press("ctrl+r").Shows("(not saved)", "1/2", "Converged")
	if f := d.State().Run.Best.F; f < 7.999 || f > 8.001 {
		t.Errorf("f = %v, want 8", f)
	}
	holds(t, "my.nlp", homework)
	d.Press("i", "ctrl+s", "esc").Hides("not saved")
	holds(t, "my.nlp", strings.Replace(homework, "^2", "^2+(7)", 1))
}

func TestUnsavedWorkIsNeverDroppedUnasked(t *testing.T) {
	d := uitest.Explore(t, "3.1").Press("i", "end", "!", "esc").Shows("neither applied nor saved")
	d.Press("esc", "ctrl+c").Shows("Unsaved work").Press("n", "esc", "a").Shows("Example 3.1!")
	d.Press("o", "down", "enter").Shows("Unsaved work").Press("n", "esc").Shows("Example 3.1!")
	if d.Press("q", "enter", "n"); d.Quit {
		t.Fatal("quit without a yes")
	}
	if d.Press("q", "y"); !d.Quit {
		t.Fatal("did not quit after a yes")
	}
}

func TestSavingAsksBeforeItOverwrites(t *testing.T) {
	inFolder(t, "my.nlp", homework, "other.nlp", "precious")
	d := uitest.Explore(t, "my.nlp").Press("i", "ctrl+o", "other.nlp", "enter").Shows("exists already").Press("n")
	holds(t, "other.nlp", "precious")

	write(t, "my.nlp", "newer")
	d.Press("ctrl+s").Shows("changed by another program").Press("esc")
	holds(t, "my.nlp", "newer")

	d.Press("ctrl+o", "no/such/folder.nlp", "enter").Shows("! ", "Edit my.nlp")
	d.Press("ctrl+o", "other.nlp", "enter", "y").Shows("Saved other.nlp")
	holds(t, "other.nlp", homework)
}

func TestSlidersAreKeptAsAPreset(t *testing.T) {
	inFolder(t)
	d := uitest.Explore(t, "3.1 --v 0.4 --start 0,2").Press("i", "ctrl+p", "lecture", "enter", "ctrl+s", "enter", "esc").Shows("lecture").Hides("lecture*")
	reopened := uitest.Explore(t, "problem.nlp --preset lecture")
	if d.Frame() != reopened.Frame() {
		t.Errorf("saved:\n%s\nreopened:\n%s", d.Frame(), reopened.Frame())
	}
}

func TestEditorLosesNothing(t *testing.T) {
	long := "# " + strings.Repeat("long ", 400) + "\n" + homework + strings.Repeat("# a comment\n", 300)
	inFolder(t, "long.nlp", long, "huge.nlp", homework+strings.Repeat("\n", 10000))
	d := uitest.Explore(t, "long.nlp").Press("i", "enter").Paste("# one\r\n# two\r\n").Press("ctrl+s")
	holds(t, "long.nlp", "\n# one\n# two\n"+long)
	d.Paste(strings.Repeat("#\n", 10000)).Shows("nothing was added").Hides("not saved")
	uitest.Explore(t, "huge.nlp").Press("i").Shows("at most 10000 lines", "Parameters")
}

func TestUndoAndRedo(t *testing.T) {
	inFolder(t, "a.nlp", homework)
	d := uitest.Explore(t, "a.nlp").Press("i", "ctrl+z").Shows("nothing to undo")
	d.Press("end", "1", "2").Paste("\nlet a = 3").Press("backspace").Shows("Homework12", "let a =")
	d.Press("ctrl+z").Shows("let a = 3").Press("ctrl+z").Hides("let a").Shows("Homework12")
	d.Press("ctrl+z").Hides("Homework1").Hides("not saved").Shows("line 1, column 11")
	d.Press("ctrl+y", "ctrl+y").Shows("let a = 3").Press("5", "ctrl+y").Shows("nothing to redo", "Constants: a = 35")
	d.Press("ctrl+p", "enter").Shows("preset mine").Press("ctrl+z").Hides("preset mine").Press("ctrl+s")
	holds(t, "a.nlp", strings.Replace(homework, "Homework", "Homework12\nlet a = 35", 1))
}

func TestAModelIsTranslatedAndNeverOverwritten(t *testing.T) {
	const model = "g3 1 1 0\n 1 0 1 0 0\n 0 1\n 0 0\n 0 1 0\n 0 0 0 1\n 0 0 0 0 0\n 0 1\n 0 0\n 0 0 0 0 0\nO0 0\no5\nv0\nn2\nb\n2 3\nG0 1\n0 0\n"
	inFolder(t, "a.nl", model, "a.col", "width\n", "b.nl", model[:90])
	d := uitest.Explore(t, "").Press("f", "down", "down", "enter").Shows("b.nl").Hides("Edit ")
	d.Press("up").Shows("width").Press("enter", "e").Shows("Converged")
	d.Press("i").Shows("minimize width^2").Paste("# Mine\n").Press("ctrl+s").Shows("Save as")
	d.Paste("a.nl").Press("enter").Shows("is for a .nl file").Press("esc", "ctrl+s", "enter").Shows("Saved")
	holds(t, "a.nl", model)
	uitest.Explore(t, "a.nlp").Shows("Mine", "width")
}
