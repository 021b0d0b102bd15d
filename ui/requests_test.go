package ui

import (
	"reflect"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
	"github.com/penaltylab/penaltylab/ui/internal/uitest"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

func TestGoToKeepsTheProblemUnlessGivenOne(t *testing.T) {
	d := uitest.Explore(t, "3.1 --screen penalty")
	params := d.State().Params
	params.V = 0.5
	d.Send(view.OpenRun(compare.Setup{Params: params})).Settle()
	d.Shows("Example 3.1", "1/2", "Constraints", "Converged")
	d.Send(view.Open{Params: params, Screen: "nowhere"}).Shows(`"nowhere" is not known`, "Converged")
}

func TestTheCommandLineReopensTheView(t *testing.T) {
	for _, keys := range []string{
		"n m ] f tab tab z", "2 g g", "c right c down right c compare a tab ]", "sweep - - [ m m tab", "c compare ] [",
	} {
		d := uitest.Explore(t, "3.2 --tol 1e-6")
		for _, key := range strings.Fields(keys) {
			if key == "compare" || key == "sweep" {
				key = d.KeyFor(key)
			}
			d.Press(key)
		}
		line := d.Snapshot().CommandLine()
		used := uitest.Explore(t, "3.1 --pin l1 --layer f --x v --color bound --panel table --enlarge")
		for _, again := range []*uitest.Driver{uitest.Explore(t, line), used.Reopen(line)} {
			if got := again.Snapshot().CommandLine(); got != line || !reflect.DeepEqual(compare.Params(again.State().Rivals()), compare.Params(d.State().Rivals())) {
				t.Errorf("%s\nreopens as %s", line, got)
			}
		}
	}
	d := uitest.Explore(t, "3.2 --k 1").Press("m", "]", "c", "g")
	if got, want := d.Snapshot().CommandLine(), "penaltylab 3.2 --preset table6 --screen run --k 1 --panel errors --layer unsmoothed --slice x1,x3 --pin smoothed"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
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
		d, clipboard := uitest.Explore(t, c[0]).Press(strings.Fields(c[1])...), new(strings.Builder)
		root(d).terminal = clipboard
		root(d).notice = notice{}
		want := d.Frame()
		d.Press("x", "up", "up", "enter").Shows("Copied")
		if clipboard.String() != ansi.SetSystemClipboard(root(d).parting) {
			t.Errorf("the terminal got %q", clipboard)
		}
		if got := uitest.Explore(t, root(d).parting).Frame(); got != want {
			t.Errorf("%s opens\n%s\nnot\n%s", root(d).parting, got, want)
		}
	}
}

func TestEveryNamedPanelExists(t *testing.T) {
	for _, p := range root(uitest.Explore(t, "3.1")).pages {
		if names := cmdline.Panels(p.Name); names != nil && len(names) != len(p.screen.Panels()) {
			t.Errorf("%s has %d panels, named %v", p.Name, len(p.screen.Panels()), names)
		}
	}
	uitest.Explore(t, "3.1 --k 2 --panel errors").Shows("violation", "bound").Hides("Contours")
	uitest.Explore(t, "3.1 --screen penalty --panel slope").Shows("g gap and bound")
	uitest.Explore(t, "3.2 --layer f --slice x4,x2").Resize(120, 36).Shows("Contours of f", "─ x4")
}
