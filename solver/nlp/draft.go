package nlp

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/penaltylab/penaltylab/solver/internal/formula"
)

// side is a formula together with its tidy text.
type side struct {
	expr formula.Expr
	text string
	// bare is set for a single name.
	bare bool
}

// factor returns the text in brackets, unless it is a single name or number.
func (s side) factor() string {
	if s.bare || numberLength(s.text) == len(s.text) {
		return s.text
	}
	return "(" + s.text + ")"
}

// term returns the text in a form that more may be added to.
func (s side) term() string {
	if strings.Contains(s.text, "if ") {
		return s.factor()
	}
	return s.text
}

// row is one constraint: expr ≤ 0, or expr = 0.
type row struct {
	expr        formula.Expr
	equality    bool
	label, text string
}

// writtenRow is a constraint as written. It is the row of that number, or with −1, several.
type writtenRow struct {
	label, text string
	row         int
}

// draft is the problem as read so far.
type draft struct {
	objective side
	// objectiveName is the z of "maximize z = …".
	objectiveName token
	rows          []row
	written       []writtenRow
	size          int // of the rows' text
}

// writeRows lists the rows from the given one on as written.
func (s *draft) writeRows(from int) {
	for i := max(from, 0); i < len(s.rows); i++ {
		s.written = append(s.written, writtenRow{text: s.rows[i].text, row: i})
	}
}

func (p *parser) side() side {
	from, vectors := p.at, p.vectorsMet()
	expr := p.sum()
	tokens := p.tokens[from:p.at]
	if p.vectorsMet() > vectors {
		return side{expr, p.component.name, true}
	}
	return side{expr, p.display(tokens), len(tokens) == 1 && tokens[0].isName()}
}

func (p *parser) addRow(s *draft, at token, label string, left side, relation string, right side) {
	values, indices, indexed := p.tupleInUse()
	s.size += len(left.text) + len(right.text)
	switch {
	case p.err != nil, p.idle > 0:
		return
	case p.family != nil && p.family.again && !indexed: // the first of "x + y <= 1, z_i >= 0 for i in V"
		return
	case len(s.rows) == MaxConstraints:
		p.fail(at, fmt.Sprintf("the problem has more than the limit of %d constraints", MaxConstraints), "Use fewer constraints. Each side of a range counts as one.")
		return
	case s.size > 8*MaxSize:
		p.fail(at, "written out for each variable, the constraints are far beyond the limit of 1 MB", "Give the long formula a variable of its own, defined by an equality.")
		return
	}
	text := left.text + " " + displayed(relation) + " " + right.text
	if indexed {
		if text += " for " + indices; label != "" {
			label += "[" + values + "]"
		}
	}
	if relation == ">=" {
		left, right = right, left
	}
	expr := p.finite(at, p.graph.Sub(left.expr, right.expr))
	if len(p.defined) > 0 { // a named formula is computed anew in each row that uses it
		p.spend(at, p.graph.Size(expr))
	}
	if _, constant := p.graph.Number(expr); constant {
		p.note(fmt.Sprintf("The constraint %s depends on no variable.", clip(text)))
	}
	s.rows = append(s.rows, row{expr, relation == "=", label, text})
}

// tupleInUse spells the family's present tuple as "1,2" and as "i = 1, j = 2", and reports
// whether the constraint has used it.
func (p *parser) tupleInUse() (values, indices string, used bool) {
	if p.family == nil {
		return "", "", false
	}
	var numbers, equations []string
	for _, b := range p.bound.all() {
		used, numbers = used || b.used, append(numbers, strconv.Itoa(b.value))
		equations = append(equations, cmp.Or(b.name, "i")+" = "+strconv.Itoa(b.value))
	}
	return strings.Join(numbers, ","), strings.Join(equations, ", "), used
}

// names returns the rows' labels, made distinct from each other and from the
// names g1, g2, … of the rows that have none.
func (s *draft) names() []string {
	uses := map[string]int{}
	for i, r := range s.rows {
		if r.label == "" {
			r.label = fmt.Sprintf("g%d", i+1)
		}
		uses[r.label]++
	}
	names := make([]string, len(s.rows))
	last := map[string]int{}
	for i, r := range s.rows {
		name := r.label
		for name != "" && (uses[name] > 1 || name != r.label && uses[name] > 0) {
			last[r.label]++
			name = fmt.Sprintf("%s.%d", r.label, last[r.label])
		}
		names[i] = name
	}
	return names
}
