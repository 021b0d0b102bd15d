package ui

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/exp/golden"

	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/uitest"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

func TestBothScreensFitBesideALesson(t *testing.T) {
	uitest.Explore(t, "3.1 --screen compare --pin v=1/3 --pin v=1/2").Resize(80, 18).Shows("Paths", "v=1/3", "v=2/3", "converged").Press("g").Shows("over k")
	uitest.Explore(t, "3.1 --screen sweep --x eta=0.01:0.5:4 --y N=2:20:4").Resize(80, 18).Shows("N·η^v = 1", "across", "▸v", "converged after")
}

func TestASCIISpellsOutTheFigures(t *testing.T) {
	ascii := theme.Options{ASCII: true}
	uitest.Drive(t, uitest.Line(t, "3.1"), ascii).Resize(160, 48).Shows("phi0").Hides("F0")
	uitest.Drive(t, uitest.Line(t, "3.1 --screen sweep --x eta=0.01:0.5:4 --y N=2:20:4"), ascii).Shows("N*eta^v = 1", "over eta and N").Sound()
}

func TestALessonFitsEveryWindow(t *testing.T) {
	d := uitest.Lesson(t, "stall", theme.Options{ASCII: true})
	for i := range 250 {
		d.Size = widget.Size{W: 1 + i, H: 1 + i*37%70}
		root(d).window = d.Size
		d.Sound()
	}
	d.Resize(80, 20).Shows("needs 72x21")
}

// effort finds counts of inner steps and evaluations, in a row of Compare or in a sentence.
var effort = regexp.MustCompile(`( \d+ +\d+)(?: +\S+){4} +(?:converged|iteration-limit)|(\d+) evaluations`)

// withoutEffort hides those counts, since the last line search of a solve ends by rounding.
func withoutEffort(frame string) string {
	digits := regexp.MustCompile(`\d`)
	return effort.ReplaceAllStringFunc(frame, func(found string) string {
		groups := effort.FindStringSubmatch(found)
		counts := groups[1] + groups[2]
		return digits.ReplaceAllString(counts, "#") + found[len(counts):]
	})
}

// TestGolden compares whole frames. After a change that is meant, look at the
// difference and run: go test ./ui -run Golden -update
//
// Each run stops well above the level of rounding, where processors differ.
func TestGolden(t *testing.T) {
	for _, view := range []struct{ name, line, keys string }{
		{"picker", "", ""},
		{"run", "3.1 --k 1", ""},
		{"penalty", "3.1 --screen penalty --v 1/3 --k 0", ""},
		{"compare", "3.1 --screen compare --max-outer 2", "down"},
		{"pins", "3.1 --screen compare --tol 1e-4 --pin v=3/4 --pin N=10", ""},
		{"sweep", "3.1 --screen sweep --x eta=0.001:0.5:8 --y N=2:64:6 --tol 1e-8", ""},
		{"editor", "3.1", "i down down down end +"},
	} {
		for _, size := range []widget.Size{{W: 80, H: 24}, {W: 120, H: 36}} {
			t.Run(fmt.Sprintf("%s-%dx%d", view.name, size.W, size.H), func(t *testing.T) {
				d := uitest.Explore(t, view.line).Resize(size.W, size.H).Press(strings.Fields(view.keys)...)
				golden.RequireEqual(t, []byte(withoutEffort(d.Frame())+"\n"))
			})
		}
	}
}

func TestPanelsTileTheWindowAtEverySize(t *testing.T) {
	t.Parallel()
	for _, name := range cmdline.Screens() {
		d := uitest.Explore(t, "3.1 --k 1 --screen "+name)
		for w := minWidth; w <= 250; w++ {
			for h := minHeight + w%3; h <= 70; h += 3 {
				root(d).window = widget.Size{W: w, H: h}
				body, all := root(d).regions().body, root(d).layout()
				for i, p := range all {
					r := p.Rect
					overlaps := func(q view.Placed) bool {
						return r.X < q.Rect.X+q.Rect.W && q.Rect.X < r.X+r.W && r.Y < q.Rect.Y+q.Rect.H && q.Rect.Y < r.Y+r.H
					}
					if p.Inside().H < 1 || !body.Contains(r.X, r.Y) || !body.Contains(r.X+r.W-1, r.Y+r.H-1) || slices.ContainsFunc(all[:i], overlaps) {
						t.Fatalf("%s at %v: %T lies at %v", name, d.Size, p.Panel, r)
					}
				}
			}
		}
	}
}

func TestNoFrameExceedsTheWindow(t *testing.T) {
	t.Parallel()
	drivers := []*uitest.Driver{uitest.Explore(t, ""), uitest.Explore(t, "3.4").Press("i"), uitest.Explore(t, "3.4").Press("?"), uitest.Explore(t, "3.4").Press("enter")}
	for _, name := range cmdline.Screens() {
		drivers = append(drivers, uitest.Explore(t, "3.4 --k 1 --screen "+name))
	}
	for _, d := range drivers {
		// Every width and every height comes up, in changing pairs.
		for i := range 250 {
			d.Size = widget.Size{W: 1 + i, H: 1 + i*37%70}
			root(d).window = d.Size
			d.Sound()
		}
		d.Resize(250, 70).Sound()
		d.Resize(minWidth, minHeight).Sound()
		d.Resize(60, 10).Shows("needs 72×18")
	}
}

func TestASCIIKeepsFormulasTrue(t *testing.T) {
	uitest.Drive(t, uitest.Line(t, "3.1"), theme.Options{ASCII: true}).Resize(120, 36).Shows("x1^2 + x2^2 - 5 <= 0", "eps", "bound x0.93").Sound()
	uitest.Drive(t, cmdline.State{}, theme.Options{ASCII: true}).Shows("Browse files...").Press("enter", "nnn").Shows("start", "<= eps").Hides("starto").Hides("ostart")
}

func TestTheMainPictureHasRoom(t *testing.T) {
	for name, picture := range map[string]string{"run": "map", "penalty": "penalty", "compare": "paths", "sweep": "map", "path": "map"} {
		for _, flags := range []string{"3.1 --k 1", "3.4 --k end --all-methods", "line --pin l1 --pin quadratic"} {
			line := flags + " --x q=1:2:2 --y N=2:3:2 --screen " + name
			path := filepath.Join(t.TempDir(), "lesson.md")
			if err := os.WriteFile(path, []byte("## One\n    penaltylab "+line+"\n"+strings.Repeat("Some words. ", 50)), 0o600); err != nil {
				t.Fatal(err)
			}
			for _, d := range []*uitest.Driver{uitest.Explore(t, line), uitest.Lesson(t, path, uitest.Colourless)} {
				all, main := root(d).layout(), d.Screen().Panels()[slices.Index(cmdline.Panels(name), picture)]
				i := slices.IndexFunc(all, func(p view.Placed) bool { return p.Panel == main })
				if i < 0 || all[i].Inside().W < 50 || all[i].Inside().H < 15 {
					t.Errorf("%s:\n%s", line, d.Frame())
				}
				if name == "run" {
					d.Shows("▸v", " q₀ ", " ε₀ ", " η ", " N ", "Constraints", "bound")
				}
			}
		}
	}
}

func TestAxesHoldStillWhileASliderMoves(t *testing.T) {
	// Without colours the ticks are text: those of y at the left of the picture, and those of x in its frame.
	ticks := regexp.MustCompile(`\S+┤|└.*`)
	for _, line := range []string{"3.1 --k 1", "3.1 --k end", "3.3 --k 0", "line --k 1", "3.1 --screen penalty --k 0", "3.1 --screen compare"} {
		for slider, name := range []string{"v", "q", "eps"} {
			d := uitest.Explore(t, line)
			if strings.Contains(line, "compare") {
				d.Press("tab")
			}
			d.Press(slices.Repeat([]string{"down"}, slider)...)
			before := ticks.FindAllString(d.Frame(), -1)
			if after := ticks.FindAllString(d.Press("left", "left").Frame(), -1); len(before) < 3 || !slices.Equal(before, after) {
				t.Errorf("%s: %s moved the ticks from %q to %q", line, name, before, after)
			}
		}
	}
}

func TestThePaperHasATabOnlyBesideItsOwnExamples(t *testing.T) {
	uitest.Explore(t, "3.2").Shows("6 Paper")
	uitest.Explore(t, "can").Hides("Paper").Press("6").Shows("6 Paper", "Table 1")
}
