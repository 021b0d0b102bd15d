package run_test

import (
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/uitest"
)

func TestTheSurfaceTurnsByKeyAndByDrag(t *testing.T) {
	d := uitest.Explore(t, "3.1 --k 2").Press("v").Shows("Surface of φ₂")
	first := d.Frame()
	if d.Press(")").Frame() == first || d.Press("(").Frame() != first {
		t.Error(") does not turn the surface, or ( does not turn it back")
	}
	x, y := d.Find("Surface of")
	d.Click(x, y+3).Point(tea.MouseButtonLeft, tea.MouseActionMotion, x+7, y+4).Press("right")
	if got := d.Snapshot().View.Turn; got != [2]int{3, 1} {
		t.Errorf("the surface has turned by %v", got)
	}
	d.Press("a").Hides("Surface of").Press("v").Shows("Surface of").Press("v").Shows("Contours of")
}

func TestBasinsHaveAKeyAndAFlag(t *testing.T) {
	d := uitest.Explore(t, "3.1 --k 1").Press("B").Shows("Basins of φ₁")
	d.Reopen(d.Snapshot().CommandLine()).Shows("Basins of φ₁").Press("B").Shows("Contours of φ₁")
}
