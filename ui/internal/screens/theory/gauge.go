package theory

import (
	"math"

	"github.com/charmbracelet/lipgloss"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// gauge draws the allowed range in w cells, with a dot for the value. Its ends are
// worded as limits, so that neither is taken for the value. The dot of a value out
// of range lies beyond the range's end.
func gauge(th *theme.Theme, q *solver.Inequality, ink lipgloss.Style, w int) string {
	low, high := "at least "+number.Short(q.Low, 3), "at most "+number.Short(q.High, 3)
	track := max(w-widget.Width(low+high)-6, 3)
	dot := ink.Render("●")
	before, inside, after := "  ", th.Faint.Render(widget.Repeat("─", track)), "  "
	switch share := (q.Value - q.Low) / (q.High - q.Low); {
	case math.IsNaN(share):
	case q.Holds != solver.Met && q.Value < q.Low:
		before = " " + dot
	case q.Holds != solver.Met && q.Value > q.High:
		after = dot + " "
	default:
		at := int(math.Round(min(max(share, 0), 1) * float64(track-1)))
		inside = th.Faint.Render(widget.Repeat("─", at)) + dot + th.Faint.Render(widget.Repeat("─", track-1-at))
	}
	ends := [2]string{"├", "┤"}
	if th.ASCII {
		ends = [2]string{"[", "]"}
	}
	return th.Muted.Render(low) + before + th.Muted.Render(ends[0]) + inside + th.Muted.Render(ends[1]) + after + th.Muted.Render(high)
}
