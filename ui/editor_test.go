package ui

import (
	"os"
	"strings"
	"testing"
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

func TestPickerOpensAPreset(t *testing.T) {
	explore(t, "").press("down", "down", "down", "right").shows("table10a").press("enter").shows("Example 3.4", "table10a", "1/3")
	explore(t, "3.1 --k 1").press("o", "down", "esc").isAt(1).shows("Example 3.1")
}

func TestBrowsing(t *testing.T) {
	inFolder(t, "a.nlp", strings.Replace(homework, "<=", "<", 1), "b.nlp", "minimize (x\n")
	d := explore(t, "").press("f", "down").shows("a.nlp", "Homework", "Note:")
	d.press("down").shows("Line 1").press("enter").shows("Edit ", "! 1 minimize (x")
	d.press("esc", "up", "enter").shows("Homework", "Note:", "Parameters")
	d.press("o", "/", "nowhere", "enter").shows("! ").press("esc", "esc").shows("Parameters")
}

func TestEditorMarksErrorsAndApplies(t *testing.T) {
	inFolder(t, "my.nlp", homework)
	d := explore(t, "my.nlp --v 1/2 --k end").press("i", "down", "end", "+(").shows("! 2", "Line 2", "not saved")
	d.press("ctrl+r").shows("mend that first", "Edit my.nlp")
	d.press("end", "7)").shows("✓ 1 variable (x) and 1 constraint")
	d.press("ctrl+r").shows("(not saved)", "1/2", "Converged")
	if f := d.session.run.Best.F; f < 7.999 || f > 8.001 {
		t.Errorf("f = %v, want 8", f)
	}
	holds(t, "my.nlp", homework)
	d.press("i", "ctrl+s", "esc").hides("not saved")
	holds(t, "my.nlp", strings.Replace(homework, "^2", "^2+(7)", 1))
}

func TestUnsavedWorkIsNeverDroppedUnasked(t *testing.T) {
	d := explore(t, "3.1").press("i", "end", "!", "esc").shows("neither applied nor saved")
	d.press("esc", "ctrl+c").shows("Unsaved work").press("n", "esc", "a").shows("Example 3.1!")
	d.press("o", "down", "enter").shows("Unsaved work").press("n", "esc").shows("Example 3.1!")
	if d.press("q", "enter", "n"); d.quit {
		t.Fatal("quit without a yes")
	}
	if d.press("q", "y"); !d.quit {
		t.Fatal("did not quit after a yes")
	}
}

func TestSavingAsksBeforeItOverwrites(t *testing.T) {
	inFolder(t, "my.nlp", homework, "other.nlp", "precious")
	d := explore(t, "my.nlp").press("i", "ctrl+o", "other.nlp", "enter").shows("exists already").press("n")
	holds(t, "other.nlp", "precious")

	write(t, "my.nlp", "newer")
	d.press("ctrl+s").shows("changed by another program").press("esc")
	holds(t, "my.nlp", "newer")

	d.press("ctrl+o", "no/such/folder.nlp", "enter").shows("! ", "Edit my.nlp")
	d.press("ctrl+o", "other.nlp", "enter", "y").shows("Saved other.nlp")
	holds(t, "other.nlp", homework)
}

func TestSlidersAreKeptAsAPreset(t *testing.T) {
	inFolder(t)
	d := explore(t, "3.1 --v 0.4 --start 0,2").press("i", "ctrl+p", "lecture", "enter", "ctrl+s", "enter", "esc").shows("lecture").hides("lecture*")
	reopened := explore(t, "problem.nlp --preset lecture")
	if d.frame() != reopened.frame() {
		t.Errorf("saved:\n%s\nreopened:\n%s", d.frame(), reopened.frame())
	}
}

func TestEditorLosesNothing(t *testing.T) {
	long := "# " + strings.Repeat("long ", 400) + "\n" + homework + strings.Repeat("# a comment\n", 300)
	inFolder(t, "long.nlp", long, "huge.nlp", homework+strings.Repeat("\n", 10000))
	d := explore(t, "long.nlp").press("i", "enter").paste("# one\r\n# two\r\n").press("ctrl+s")
	holds(t, "long.nlp", "\n# one\n# two\n"+long)
	d.paste(strings.Repeat("#\n", 10000)).shows("nothing was added").hides("not saved")
	explore(t, "huge.nlp").press("i").shows("at most 10000 lines", "Parameters")
}
