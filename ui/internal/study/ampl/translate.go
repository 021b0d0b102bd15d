package ampl

import (
	"fmt"
	"math"
	"strings"
)

// translation is a problem as a text in the problem language.
type translation struct {
	strings.Builder
	// names holds the variables' names, and then those of the defined variables.
	names []string
	rows  []row
	notes []string
}

// row ties a constraint of the text to the constraint of the .nl file whose body it holds.
type row struct {
	constraint int
	// slope is the derivative of the row's g by that body, at x.
	slope func(x []float64) float64
}

func translate(p *problem, given Names) *translation {
	t := &translation{}
	variables := namer{}
	t.names = append(variables.name(given.Columns, len(p.bounds), 0, "x", &t.notes), variables.name("", len(p.defined), 0, "d", &t.notes)...)
	labels := variables.name(given.Rows, len(p.sides), len(p.objectives), "c", &t.notes)

	objective := body{nonlinear: number(0)}
	if len(p.objectives) > 0 {
		objective = p.objectives[0]
	}
	if len(p.objectives) > 1 {
		t.notes = append(t.notes, fmt.Sprintf("The model has %d objectives, and the first is taken.", len(p.objectives)))
	}
	if objective.maximize {
		t.line("maximize ", objective.whole())
	} else {
		t.line("minimize ", objective.whole())
	}

	heading := "subject to\n"
	constrain := func(label string, e *expression) {
		t.line(heading+"  "+label+": ", e)
		heading = ""
	}
	for i, side := range p.sides {
		conditions := side.conditions(p.constraints[i].whole())
		if side.partner > 0 {
			conditions = p.bounds[side.partner-1].complement(side.partner-1, p.constraints[i].whole())
		}
		for _, c := range conditions {
			label := labels[i]
			if len(conditions) > 1 {
				label = variables.fresh(label + c.suffix)
			}
			constrain(label, c.expression)
			t.rows = append(t.rows, row{i, c.slope})
		}
	}
	for j, bound := range p.bounds {
		for _, c := range bound.conditions(variable(j)) {
			constrain(variables.fresh(t.names[j]+c.suffix), c.expression)
		}
	}

	for _, i := range p.order {
		t.line("let "+t.names[len(p.bounds)+i]+" = ", p.defined[i].whole())
	}

	// The start names every variable, which fixes their order and ends all doubt about a name.
	separator := "start "
	for j, x := range p.start {
		t.WriteString(separator + t.names[j] + " = ")
		number(x).write(&t.Builder, nil)
		separator = ", "
	}
	t.WriteString("\n")
	return t
}

func (t *translation) line(lead string, e *expression) {
	t.WriteString(lead)
	e.write(&t.Builder, t.names)
	t.WriteString("\n")
}

func (b body) whole() *expression { return sum(b.nonlinear, sum(b.linear...)) }

// condition is one line among the constraints.
type condition struct {
	*expression
	// suffix tells it from the others of the same constraint.
	suffix string
	slope  func(x []float64) float64
}

func compare(e *expression, symbol string, value float64, suffix string) condition {
	slope := 1.0
	if symbol == ">=" {
		slope = -1
	}
	return condition{infix(e, " "+symbol+" ", number(value), levelRelation), suffix, func([]float64) float64 { return slope }}
}

// conditions keep e within the interval.
func (in interval) conditions(e *expression) []condition {
	if in.low == in.high {
		return []condition{compare(e, "=", in.low, "_fixed")}
	}
	var all []condition
	if !math.IsInf(in.low, 0) {
		all = append(all, compare(e, ">=", in.low, "_low"))
	}
	if !math.IsInf(in.high, 0) {
		all = append(all, compare(e, "<=", in.high, "_high"))
	}
	return all
}

// complement lets e be positive only where x_j is at the low end of the interval,
// and negative only where it is at the high end.
func (in interval) complement(j int, e *expression) []condition {
	if math.IsInf(in.low, 0) && math.IsInf(in.high, 0) {
		return []condition{compare(e, "=", 0, "")}
	}
	end := func(bound float64, without, suffix string) condition {
		if math.IsInf(bound, 0) {
			return compare(e, without, 0, suffix)
		}
		c := compare(times(minus(variable(j), number(bound)), e), "<=", 0, suffix)
		c.slope = func(x []float64) float64 { return x[j] - bound }
		return c
	}
	return []condition{end(in.low, "<=", "_low"), end(in.high, ">=", "_high")}
}
