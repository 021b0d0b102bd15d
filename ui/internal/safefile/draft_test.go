package safefile

import (
	"os"
	"path/filepath"
	"testing"
	"time"
)

func keep(t *testing.T, d Draft) string {
	t.Helper()
	path, err := Keep(d)
	if text, _ := os.ReadFile(path); err != nil || string(text) != d.Text {
		t.Fatalf("%s holds %q, %v", path, text, err)
	}
	return path
}

func TestDraftsComeBackNewestFirstUntilDiscarded(t *testing.T) {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	older := keep(t, Draft{Origin: "3.1", Saved: "min x", Text: "min x² +"})
	if err := os.Chtimes(older, time.Time{}, time.Now().Add(-time.Hour)); err != nil {
		t.Fatal(err)
	}
	newer := keep(t, Draft{Text: "max"})
	drafts := Drafts()
	if len(drafts) != 2 || drafts[0].Path != newer || drafts[1].Origin != "3.1" || drafts[1].Saved != "min x" || drafts[1].Text != "min x² +" {
		t.Fatalf("got %+v", drafts)
	}
	for _, d := range drafts {
		if err := d.Discard(); err != nil {
			t.Error(err)
		}
	}
	if left, _ := os.ReadDir(filepath.Dir(newer)); len(left) > 0 {
		t.Errorf("%v are left", left)
	}
}

func TestABrokenNoteLosesNoText(t *testing.T) {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	if err := os.WriteFile(keep(t, Draft{Origin: "3.1", Text: "min x"})+noteEnding, []byte("{"), 0o600); err != nil {
		t.Fatal(err)
	}
	if drafts := Drafts(); len(drafts) != 1 || drafts[0].Text != "min x" || drafts[0].Origin != "" {
		t.Errorf("got %+v", drafts)
	}
}

func TestWithoutItsFolderTheTextIsStillKept(t *testing.T) {
	file := filepath.Join(t.TempDir(), "no folder")
	if err := os.WriteFile(file, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("XDG_STATE_HOME", file)
	t.Setenv("TMPDIR", filepath.Dir(file))
	keep(t, Draft{Text: "min x"})
}
