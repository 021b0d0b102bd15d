package export_test

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	_ "github.com/penaltylab/penaltylab/ui" // the root
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/uitest"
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
		d := uitest.Explore(t, "3.1 --k 1 --x q=1:10:3 --y v=0.4:0.8:3 --screen "+screen)
		handouts := d.Screen().Handouts(d.State())
		if len(handouts) == 0 && slices.Contains(strings.Fields("run penalty theory compare sweep paper path"), screen) {
			t.Errorf("%s exports nothing", screen)
		}
		for i, h := range handouts {
			for _, ending := range h.Endings {
				path := fmt.Sprint(screen, i, ending)
				d.Press("x", fmt.Sprint(i+1), path, "enter").Shows("Wrote " + path)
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
	d := uitest.Explore(t, "3.1").Press("e", "r", "n", "n", "x", "right", "right", "enter", "enter")
	if err := json.Unmarshal([]byte(contents(t, "run.json")), &run); err != nil {
		t.Fatal(err)
	}
	if run.Status != "running" || len(run.Iterations) != 2 || run.Iterations[1].X[0] != d.State().Point().X[0] {
		t.Errorf("exported %+v", run)
	}
}

func TestExportAsksBeforeItOverwrites(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("run.csv", []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	d := uitest.Explore(t, "3.1 --k 0").Press("x", "enter", "enter").Shows("run.csv exists already").Press("n")
	if got := contents(t, "run.csv"); got != "mine" {
		t.Errorf("after no, the file holds %q", got)
	}
	d.Press("x", "enter", "enter", "y")
	if got := contents(t, "run.csv"); !strings.HasPrefix(got, "k,x1,x2") {
		t.Errorf("after yes, the file holds %q", got)
	}
}

func TestAFailedExportSaysWhyAndLeavesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	d := uitest.Explore(t, "3.1 --k 0")
	d.Press("x", "enter", "nowhere/run.csv", "enter").Shows("there is no folder nowhere").Press("esc")
	d.Press("x", "enter", "run.png", "enter").Shows("cannot be written as .png").Press("esc")
	d.Press("x", "enter", strings.Repeat("n", 300)+".csv", "enter").Shows("cannot write")
	if left, err := os.ReadDir("."); err != nil || len(left) > 0 {
		t.Errorf("left behind: %v, %v", left, err)
	}
}
