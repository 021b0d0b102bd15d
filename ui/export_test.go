package ui

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
)

func contents(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestEveryScreenExportsInEveryFormat(t *testing.T) {
	t.Chdir(t.TempDir())
	marks := map[string]string{".csv": ",", ".md": "| ", ".json": `"format"`, ".tex": `\begin{document}`, ".txt": "\n", ".svg": "<svg", ".png": "\x89PNG", ".pdf": "%PDF"}
	for _, screen := range cmdline.Screens() {
		d := explore(t, "3.1 --k 1 --x q=1:10:3 --y v=0.4:0.8:3 --screen "+screen)
		handouts := d.page.screen.handouts(d.state())
		if len(handouts) == 0 {
			t.Errorf("%s exports nothing", screen)
		}
		for i, h := range handouts {
			for _, ending := range h.endings {
				path := fmt.Sprint(screen, i, ending)
				d.press("x", fmt.Sprint(i+1), path, "enter").shows("Wrote " + path)
				if !strings.Contains(contents(t, path), marks[ending]) {
					t.Errorf("%s lacks %q", path, marks[ending])
				}
			}
		}
	}
}

func TestTheExportedTableIsTheOneOnShow(t *testing.T) {
	t.Chdir(t.TempDir())
	var run struct {
		Status     string
		Iterations []struct{ X []float64 }
	}
	d := explore(t, "3.1").press("e", "r", "n", "n", "x", "right", "right", "enter", "enter")
	if err := json.Unmarshal([]byte(contents(t, "run.json")), &run); err != nil {
		t.Fatal(err)
	}
	if run.Status != "running" || len(run.Iterations) != 2 || run.Iterations[1].X[0] != d.state().point().X[0] {
		t.Errorf("exported %+v", run)
	}
}

func TestExportAsksBeforeItOverwrites(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("run.csv", []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	d := explore(t, "3.1 --k 0").press("x", "enter", "enter").shows("run.csv exists already").press("n")
	if got := contents(t, "run.csv"); got != "mine" {
		t.Errorf("after no, the file holds %q", got)
	}
	d.press("x", "enter", "enter", "y")
	if got := contents(t, "run.csv"); !strings.HasPrefix(got, "k,x1,x2") {
		t.Errorf("after yes, the file holds %q", got)
	}
}

func TestAFailedExportSaysWhyAndLeavesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	d := explore(t, "3.1 --k 0")
	d.press("x", "enter", "nowhere/run.csv", "enter").shows("there is no folder nowhere").press("esc")
	d.press("x", "enter", "run.png", "enter").shows("cannot be written as .png").press("esc")
	d.press("x", "enter", strings.Repeat("n", 300)+".csv", "enter").shows("cannot write")
	if left, err := os.ReadDir("."); err != nil || len(left) > 0 {
		t.Errorf("left behind: %v, %v", left, err)
	}
}

func TestTheExportedCommandLineReopensTheSameFrame(t *testing.T) {
	for _, c := range [][2]string{
		{"3.1", "right down left up n n m + +"},
		{"3.2", "n n ] tab shift+right z"},
		{"line", "n -"},
		{"3.2", "n 3 g g g"},
		{"3.1", "6 right right"},
		{"3.1", "c right c 4"},
	} {
		d, clipboard := explore(t, c[0]).press(strings.Fields(c[1])...), new(strings.Builder)
		d.terminal = clipboard
		d.notice = notice{}
		want := d.frame()
		d.press("x", "up", "up", "enter").shows("Copied")
		if clipboard.String() != ansi.SetSystemClipboard(d.parting) {
			t.Errorf("the terminal got %q", clipboard)
		}
		if got := explore(t, d.parting).frame(); got != want {
			t.Errorf("%s opens\n%s\nnot\n%s", d.parting, got, want)
		}
	}
}
