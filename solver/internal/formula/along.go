package formula

// jet is a value with its first and second derivative by one variable.
type jet struct{ value, first, second float64 }

// Along returns the value at x, and the first and second derivative by x[0] alone.
// It takes one forward sweep, in which the other variables count as constants.
func (t *Tape) Along(x []float64) (value, first, second float64) {
	jets := make([]jet, 0, 32) // on the stack, for all but long formulas
	for i := range t.steps {
		var y jet
		switch s := &t.steps[i]; s.op {
		case opConstant:
			y.value = s.c
		case opVariable:
			if y.value = x[s.a]; s.a == 0 {
				y.first = 1
			}
		case opSum:
			for _, term := range s.terms {
				part := jets[term.part]
				y = jet{y.value + term.weight*part.value, y.first + term.weight*part.first, y.second + term.weight*part.second}
			}
			y.value += s.c
		default:
			y = s.chained(jets[s.a], jets[s.b])
		}
		jets = append(jets, y)
	}
	y := jets[len(jets)-1]
	return y.value, y.first, y.second
}

// chained applies the operation and the chain rule.
func (o *operation) chained(a, b jet) jet {
	y := jet{value: o.value(a.value, b.value, 0)}
	if a.first == 0 && a.second == 0 && b.first == 0 && b.second == 0 {
		return y
	}
	var d partials
	o.differentiate(&d, a.value, b.value, y.value, 0)
	y.first = times(d.a, a.first) + times(d.b, b.first)
	y.second = times(d.a, a.second) + times(d.b, b.second) +
		times(times(d.aa, a.first), a.first) + 2*times(times(d.ab, a.first), b.first) + times(times(d.bb, b.first), b.first)
	return y
}
