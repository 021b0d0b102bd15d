package formula

import (
	"math"
	"slices"
	"sync"

	"github.com/penaltylab/penaltylab/solver"
	"gonum.org/v1/gonum/mat"
)

// Tape is one expression as a list of steps, each of which uses earlier steps
// only. It is safe for concurrent use.
type Tape struct {
	// steps holds nodes whose parts are places on the tape. The variables come
	// first, each with its index in x as a.
	steps     []step
	variables int
	affine    bool
	kinked    bool
	// stored is the total length of the steps' supports.
	stored int
	// workspaces are reused, so that evaluation allocates nothing.
	workspaces sync.Pool
}

type step struct {
	operation
	terms []term
	// support lists, in order, the variables on which the step depends. It is set
	// only where the Hessian needs the step's gradient, which is kept from offset on.
	support []int32
	offset  int32
	affine  bool
}

// Compile lays out e. The variable numbered id becomes x[index[id]].
func (g *Graph) Compile(e Expr, index []int) *Tape {
	order := g.reach(true, e)
	t := &Tape{steps: make([]step, len(order)), affine: g.nodes[e].affine}
	for i, id := range order {
		g.slot[id] = Expr(i + 1)
	}
	for i, id := range order {
		s := step{operation: g.nodes[id].operation, terms: slices.Clone(g.nodes[id].terms), affine: g.nodes[id].affine}
		switch {
		case s.op == opVariable:
			s.a = Expr(index[s.a])
			t.variables++
		case s.op > opSum:
			s.a, s.b = g.slot[s.a]-1, g.slot[s.b]-1
		}
		for k := range s.terms {
			s.terms[k].part = g.slot[s.terms[k].part] - 1
		}
		t.kinked = t.kinked || s.op == opAbs || s.op == opTip || s.op == opMax || s.op == opTest
		t.steps[i] = s
	}
	for _, id := range order {
		g.slot[id] = 0
	}
	t.planHessian()
	return t
}

// Size counts the steps and terms of the tape that e would make.
func (g *Graph) Size(e Expr) (size int) {
	for _, id := range g.reach(true, e) {
		size, g.slot[id] = size+max(1, len(g.nodes[id].terms)), 0
	}
	return size
}

// reach lists and marks the nodes that the roots use: first the variables, then
// the others, each after its parts. It enters what is used only under a condition if
// branches is set. The caller clears the marks in g.slot.
func (g *Graph) reach(branches bool, roots ...Expr) []Expr {
	g.slot = append(g.slot, make([]Expr, len(g.nodes)-len(g.slot))...)
	var found []Expr
	visit := func(e Expr) {
		if g.slot[e] == 0 {
			g.slot[e], found = 1, append(found, e)
		}
	}
	for _, root := range roots {
		visit(root)
	}
	variables := 0
	for i := 0; i < len(found); i++ {
		n := &g.nodes[found[i]]
		if n.op == opWhen && !branches {
			visit(n.a)
			continue
		}
		n.eachPart(n.terms, visit)
		if n.op == opVariable {
			found[variables], found[i] = found[i], found[variables]
			variables++
		}
	}
	slices.Sort(found[variables:])
	return found
}

func (o *operation) eachPart(terms []term, visit func(Expr)) {
	for _, t := range terms {
		visit(t.part)
	}
	if o.op > opSum {
		visit(o.a)
		visit(o.b)
	}
}

// Function returns the tape as the solver wants it.
func (t *Tape) Function() solver.Function {
	f := t.rounded(0)
	if t.kinked {
		f.Rounded = t.rounded
	}
	if t.affine {
		t.makeLinear(&f)
	}
	return f
}

func (t *Tape) rounded(width float64) solver.Function {
	return solver.Function{
		Value:    func(x []float64) float64 { return t.value(x, width) },
		Gradient: func(grad, x []float64) { t.gradient(grad, x, width) },
		AddHessian: func(hess *mat.SymDense, weight float64, x []float64) {
			t.addHessian(hess, weight, x, width)
		},
	}
}

// slopes returns the constant gradient of an affine tape, with indices in x as
// parts, and its value at 0.
func (t *Tape) slopes() (slopes []term, intercept float64) {
	n := 0
	for _, s := range t.steps[:t.variables] {
		n = max(n, int(s.a)+1)
	}
	grad, origin := make([]float64, n), make([]float64, n)
	t.gradient(grad, origin, 0)
	for j, slope := range grad {
		if slope != 0 {
			slopes = append(slopes, term{slope, Expr(j)})
		}
	}
	return slopes, t.value(origin, 0)
}

// makeLinear spares bounds and linear constraints the sweeps over the tape.
func (t *Tape) makeLinear(f *solver.Function) {
	slopes, intercept := t.slopes()
	f.Linear = true
	f.AddHessian = func(*mat.SymDense, float64, []float64) {}
	f.Gradient = func(grad, _ []float64) {
		clear(grad)
		for _, s := range slopes {
			grad[s.part] = s.weight
		}
	}
	// Nested sums stay on the tape: multiplying out 3(x − 1e8) would lose digits.
	if len(t.steps) <= t.variables+1 {
		f.Value = func(x []float64) float64 { return dot(slopes, x) + intercept }
	}
}

// dot rounds each product. Fused into the sum, 0.1·x − 0.1·y would not vanish at
// x = y, and its root might have no value.
func dot(terms []term, values []float64) float64 {
	sum := 0.0
	for _, t := range terms {
		sum += float64(t.weight * values[t.part])
	}
	return sum
}

// workspace holds a tape's numbers at one point. A solver asks for the value, the
// gradient and the Hessian there in turn, so each takes up what the last has left.
type workspace struct {
	values    []float64
	adjoints  []float64 // the derivative of the whole by each step
	partials  []partials
	gradients []term // of the steps that have a support

	width   float64 // NaN until there are values
	swept   bool    // whether the adjoints and partials belong to the values
	chained bool    // whether the gradients of affine steps, which never change, are known
}

func (t *Tape) newWorkspace() *workspace {
	n := len(t.steps)
	all := make([]float64, 2*n)
	return &workspace{
		values: all[:n], adjoints: all[n:], gradients: make([]term, t.stored),
		partials: make([]partials, n-t.variables), width: math.NaN(),
	}
}

// at returns a workspace with the values at x. The caller puts it back in t.workspaces.
func (t *Tape) at(x []float64, width float64) *workspace {
	w, ok := t.workspaces.Get().(*workspace)
	if !ok {
		w = t.newWorkspace()
	}
	same := w.width == width
	for i := 0; same && i < t.variables; i++ {
		same = math.Float64bits(w.values[i]) == math.Float64bits(x[t.steps[i].a])
	}
	if !same {
		t.forward(w.values, x, width)
		w.width, w.swept = width, false
	}
	return w
}

func (t *Tape) value(x []float64, width float64) float64 {
	const short = 24
	if len(t.steps) <= short {
		var values [short]float64
		return t.forward(values[:len(t.steps)], x, width)
	}
	w := t.at(x, width)
	value := w.values[len(t.steps)-1]
	t.workspaces.Put(w)
	return value
}

// forward computes the value of every step and returns the last.
func (t *Tape) forward(values, x []float64, width float64) float64 {
	steps := t.steps[:len(values)]
	for i := range steps[:t.variables] {
		values[i] = x[steps[i].a]
	}
	for i := t.variables; i < len(steps); i++ {
		switch s := &steps[i]; s.op {
		case opSum:
			values[i] = dot(s.terms, values) + s.c
		case opMul, opSquare:
			values[i] = values[s.a] * values[s.b]
		default:
			values[i] = s.value(values[s.a], values[s.b], width)
		}
	}
	return values[len(values)-1]
}

// sweep runs the tape backward for the adjoints, by the chain rule. Where the
// formula has no value, they are NaN.
func (t *Tape) sweep(w *workspace) {
	if w.swept {
		return
	}
	w.swept = true
	n := len(t.steps)
	values, adjoints := w.values[:n], w.adjoints[:n]
	clear(adjoints)
	if adjoints[n-1] = 1; math.IsNaN(values[n-1]) {
		adjoints[n-1] = math.NaN()
	}
	for i := n - 1; i >= t.variables; i-- {
		s, adjoint := &t.steps[i], adjoints[i]
		for _, term := range s.terms {
			adjoints[term.part] += adjoint * term.weight
		}
		if s.op > opSum {
			d := &w.partials[i-t.variables]
			s.differentiate(d, values[s.a], values[s.b], values[i], w.width)
			adjoints[s.a] += times(adjoint, d.a)
			adjoints[s.b] += times(adjoint, d.b)
		}
	}
}

func (t *Tape) gradient(grad, x []float64, width float64) {
	w := t.at(x, width)
	t.sweep(w)
	clear(grad)
	for i, slope := range w.adjoints[:t.variables] {
		grad[t.steps[i].a] = slope
	}
	t.workspaces.Put(w)
}
