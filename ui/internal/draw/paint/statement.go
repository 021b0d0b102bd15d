package paint

import (
	"strings"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// A Clause is a part of a problem's statement, such as "subject to" and the constraints.
type Clause struct {
	Lead     string
	Formulas []string
}

// joined lists the formulas, so that lines break between them rather than within them.
func (c Clause) joined() string {
	const longestTied = 30
	formulas := make([]string, len(c.Formulas))
	for i, formula := range c.Formulas {
		if formulas[i] = strings.Replace(formula, ": ", ":\u00a0", 1); len([]rune(formula)) <= longestTied {
			formulas[i] = strings.ReplaceAll(formula, " ", "\u00a0")
		}
	}
	return strings.Join(formulas, ",   ")
}

// runOn writes a statement as one paragraph.
func runOn(clauses []Clause) string {
	var parts []string
	for _, c := range clauses {
		parts = append(parts, c.Lead, c.joined())
	}
	return strings.Join(parts, "   ")
}

// state writes a statement down a column, and returns where it ends. Each formula
// has its own line if there is room. Otherwise they run on, in smaller type if need be.
func (p painter) state(clauses []Clause, column box) float64 {
	var lines [][]string
	room, indent := 0, 0.8*p.em
	fits := func(formulas func(Clause) []string) bool {
		room, lines = int(column.height()/(leading*p.em)), make([][]string, len(clauses))
		count := len(clauses)
		for i, c := range clauses {
			for _, formula := range formulas(c) {
				lines[i] = append(lines[i], p.wrap(formula, column.width()-indent, room)...)
			}
			count += len(lines[i])
		}
		return count <= room
	}
	joined := func(c Clause) []string { return []string{c.joined()} }
	if !fits(func(c Clause) []string { return c.Formulas }) && !fits(joined) {
		p.em *= 0.8
		fits(joined)
	}
	top := column.max.Y
	for i, c := range clauses {
		// A clause that must be cut short leaves each of the later ones its share.
		later := 0
		for _, other := range lines[i+1:] {
			later += 1 + min(len(other), room/len(clauses))
		}
		if most := max(room-1-later, 1); len(lines[i]) > most {
			lines[i] = append(lines[i][:most-1], p.shorten(lines[i][most-1]+" …", column.width()-indent))
		}
		p.write(c.Lead, theme.Muted, figure.Point{X: column.min.X, Y: top - leading*p.em/2}, 0)
		top, room = p.prose(lines[i], theme.Plain, column.min.X+indent, top-leading*p.em), room-1-len(lines[i])
	}
	return top
}
