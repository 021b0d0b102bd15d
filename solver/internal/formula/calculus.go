package formula

import "math"

// domain says for which arguments an elementary function has a value.
type domain uint8

const (
	everywhere domain = iota
	positive          // u ≥ 0, or u > 0
	unit              // −1 ≤ u ≤ 1
	fromOne           // u ≥ 1
)

// elementary is a smooth function of one argument u. Its derivatives may use its value y.
type elementary struct {
	name        string
	value       func(u float64) float64
	derivatives func(u, y float64) (first, second float64)
	domain      domain
	nonNegative bool
}

var elementaries = []elementary{
	{"sqrt", math.Sqrt, func(u, y float64) (float64, float64) { return 0.5 / math.Abs(y), -0.25 / math.Abs(u*y) }, positive, true},
	{"cbrt", math.Cbrt, func(u, y float64) (float64, float64) { return 1 / (3 * y * y), -2 / (9 * u * y * y) }, everywhere, false},
	{"exp", math.Exp, func(_, y float64) (float64, float64) { return y, y }, everywhere, true},
	{"log", math.Log, logarithmDerivatives(1), positive, false},
	{"log2", math.Log2, logarithmDerivatives(math.Log2E), positive, false},
	{"log10", math.Log10, logarithmDerivatives(math.Log10E), positive, false},
	{"sin", math.Sin, func(u, y float64) (float64, float64) { return math.Cos(u), -y }, everywhere, false},
	{"cos", math.Cos, func(u, y float64) (float64, float64) { return -math.Sin(u), -y }, everywhere, false},
	{"tan", math.Tan, func(_, y float64) (float64, float64) { return 1 + y*y, 2 * y * (1 + y*y) }, everywhere, false},
	{"asin", math.Asin, arcDerivatives(1), unit, false},
	{"acos", math.Acos, arcDerivatives(-1), unit, true},
	{"atan", math.Atan, func(u, _ float64) (float64, float64) { d := 1 / (1 + u*u); return d, -2 * u * d * d }, everywhere, false},
	{"sinh", math.Sinh, func(u, y float64) (float64, float64) { return math.Cosh(u), y }, everywhere, false},
	{"cosh", math.Cosh, func(u, y float64) (float64, float64) { return math.Sinh(u), y }, everywhere, true},
	{"tanh", math.Tanh, func(_, y float64) (float64, float64) { return 1 - y*y, -2 * y * (1 - y*y) }, everywhere, false},
	{"asinh", math.Asinh, func(u, _ float64) (float64, float64) { d := 1 / math.Hypot(1, u); return d, -u * d * d * d }, everywhere, false},
	{"acosh", math.Acosh, func(u, _ float64) (float64, float64) { d := 1 / math.Sqrt((u-1)*(u+1)); return d, -u * d * d * d }, fromOne, true},
	{"atanh", math.Atanh, func(u, _ float64) (float64, float64) { d := 1 / ((1 - u) * (1 + u)); return d, 2 * u * d * d }, unit, false},
}

func logarithmDerivatives(scale float64) func(u, y float64) (float64, float64) {
	return func(u, _ float64) (float64, float64) { return scale / math.Abs(u), -scale / (u * u) }
}

func arcDerivatives(sign float64) func(u, y float64) (float64, float64) {
	return func(u, _ float64) (float64, float64) {
		d := sign / math.Sqrt((1-u)*(1+u))
		return d, u * d * d * d
	}
}

// Functions names the functions that [Graph.Call] knows.
func Functions() []string {
	names := make([]string, len(elementaries))
	for i, e := range elementaries {
		names[i] = e.name
	}
	return names
}

// value applies the operation to parts with the values a and b. Kinks are
// rounded over the given width.
func (o *operation) value(a, b, width float64) float64 {
	switch o.op {
	case opSquare:
		return a * a
	case opIntPower:
		return intPower(a, o.c)
	case opPower:
		return power(a, o.c)
	case opTip:
		return power(o.tip(a, width), o.c)
	case opAbs:
		return math.Hypot(a, width)
	case opCall:
		return elementaries[o.fn].value(a)
	case opTest:
		value, _, _ := o.test(a, width)
		return value
	case opWhen:
		if a == 0 {
			return 0
		}
		return a * b
	case opSoftMax:
		return max(a, b) + math.Log1p(math.Exp(-math.Abs(a-b)))
	case opMul:
		return a * b
	case opDiv:
		return a / b
	case opRaise:
		return power(a, b)
	case opMax:
		if width == 0 {
			return max(a, b)
		}
		// (a + b + √((a−b)² + width²))/2, in a form that cancels nothing.
		return max(a, b) + width*width/(2*(math.Hypot(a-b, width)+math.Abs(a-b)))
	}
	return o.c
}

// restricts reports whether the operation has no value for some values of its parts.
func (o *operation) restricts() bool {
	return o.op == opPower || o.op == opRaise || o.op == opDiv || o.op == opIntPower && o.c < 0 ||
		o.op == opCall && elementaries[o.fn].domain != everywhere
}

// power is a^b for a ≥ 0. Unlike math.Pow it never turns NaN into a number.
func power(a, b float64) float64 {
	if !(a >= 0) || math.IsNaN(b) {
		return math.NaN()
	}
	return math.Pow(math.Abs(a), b)
}

// intPower is a^n by repeated squaring.
func intPower(a, n float64) float64 {
	if math.Abs(n) > 64 {
		return math.Pow(a, n)
	}
	result := 1.0
	for k := int(math.Abs(n)); k > 0; k >>= 1 {
		if k&1 == 1 {
			result *= a
		}
		a *= a
	}
	if n < 0 {
		return 1 / result
	}
	return result
}

// partials are an operation's first and second derivatives by its parts a and b.
type partials struct{ a, b, aa, ab, bb float64 }

// differentiate sets d for parts with the values a and b, where the operation has the value y.
func (o *operation) differentiate(d *partials, a, b, y, width float64) {
	switch o.op {
	case opSquare:
		*d = partials{a: 2 * a, aa: 2}
	case opIntPower:
		*d = partials{a: o.c * intPower(a, o.c-1), aa: o.c * (o.c - 1) * intPower(a, o.c-2)}
	case opPower:
		*d = partials{}
		d.a, d.aa = powerDerivatives(a, o.c, y)
	case opTip:
		*d = partials{}
		d.a, d.aa = powerDerivatives(o.tip(a, width), o.c, y)
	case opAbs:
		*d = partials{}
		d.a, d.aa = absDerivatives(a, width)
	case opCall:
		*d = partials{}
		d.a, d.aa = elementaries[o.fn].derivatives(a, y)
	case opTest:
		*d = partials{}
		_, d.a, d.aa = o.test(a, width)
	case opSoftMax:
		byA, byB := 1/(1+math.Exp(b-a)), 1/(1+math.Exp(a-b))
		*d = partials{a: byA, b: byB, aa: byA * byB, ab: -byA * byB, bb: byA * byB}
	case opMul, opWhen:
		*d = partials{a: b, b: a, ab: 1}
	case opDiv:
		r := 1 / b
		*d = partials{a: r, b: -y * r, ab: -r * r, bb: 2 * y * r * r}
	case opRaise:
		log := math.Log(a)
		d.a, d.aa = powerDerivatives(a, b, y)
		d.b = times(y, log)
		d.ab = times(lowerPower(a, b, y), 1+times(b, log))
		d.bb = times(d.b, log)
	case opMax:
		slope, bend := absDerivatives(a-b, width)
		*d = partials{a: (1 + slope) / 2, b: (1 - slope) / 2, aa: bend / 2, ab: -bend / 2, bb: bend / 2}
	}
}

// lowerPower returns a^(b−1), given y = a^b.
func lowerPower(a, b, y float64) float64 {
	if a == 0 || y == 0 {
		return power(a, b-1)
	}
	return y / a
}

func powerDerivatives(a, b, y float64) (first, second float64) {
	lower := lowerPower(a, b, y)
	return times(b, lower), times(b*(b-1), lowerPower(a, b-1, lower))
}

// absDerivatives differentiates √(u² + width²). At a sharp kink it takes the slope 0.
func absDerivatives(u, width float64) (first, second float64) {
	r := math.Hypot(u, width)
	if r == 0 {
		return 0, 0
	}
	return u / r, (width / r) * (width / r) / r
}

// times is a·b with 0·∞ = 0. In the chain rule a zero factor means that nothing
// is passed on, however steep the other link is: x·√x has slope 0 at 0.
func times(a, b float64) float64 {
	if a == 0 || b == 0 {
		return 0
	}
	return a * b
}
