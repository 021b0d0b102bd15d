package formula

import "github.com/penaltylab/penaltylab/solver"

// The domain is only a help to the solver, so a huge formula gets the first part
// of it rather than a slow solve.
const (
	maxEdges    = 1000
	maxEdgeSize = 200_000 // steps and terms, over all edges
)

// Domain returns distinct functions that are negative where the roots have
// values, such as −u for sqrt(u). Of several bounds on one side of one variable
// it keeps the tightest. The index is that of [Graph.Compile].
func (g *Graph) Domain(roots []Expr, index []int) []solver.Function {
	type side struct {
		variable Expr
		upper    bool
	}
	type bound struct {
		place int
		reach float64 // how far the variable may go toward that side
	}
	var functions []solver.Function
	bounds := map[side]bound{}
	size := 0
	for _, edge := range g.edges(roots) {
		if len(functions) == maxEdges || size > maxEdgeSize {
			break
		}
		t := g.Compile(edge, index)
		for _, s := range t.steps {
			size += 1 + len(s.terms)
		}
		if t.affine {
			if slopes, intercept := t.slopes(); len(slopes) == 1 {
				slope := slopes[0].weight
				key, reach := side{slopes[0].part, slope > 0}, -intercept/max(slope, -slope)
				if old, ok := bounds[key]; ok {
					if reach < old.reach {
						functions[old.place], bounds[key] = t.Function(), bound{old.place, reach}
					}
					continue
				}
				bounds[key] = bound{len(functions), reach}
			}
		}
		functions = append(functions, t.Function())
	}
	return functions
}

// edges lists the expressions that must be negative, inner ones first. It leaves
// out those that can never be positive, as that of sqrt(x² + y²), and those in a
// branch, which need hold only where it is taken.
func (g *Graph) edges(roots []Expr) []Expr {
	used := g.reach(false, roots...)
	clear(g.slot)
	var edges []Expr
	seen := map[Expr]bool{}
	add := func(sign float64, u Expr, c float64) {
		if sign < 0 && c <= 0 && g.nodes[u].nonNegative {
			return
		}
		edge := g.combine(c, term{sign, u})
		if _, constant := g.Number(edge); !constant && !seen[edge] {
			seen[edge], edges = true, append(edges, edge)
		}
	}
	for _, e := range used {
		switch n := g.nodes[e]; {
		case n.op == opPower, n.op == opRaise, n.op == opCall && elementaries[n.fn].domain == positive:
			add(-1, n.a, 0)
		case n.op == opCall && elementaries[n.fn].domain == unit:
			add(1, n.a, -1)
			add(-1, n.a, -1)
		case n.op == opCall && elementaries[n.fn].domain == fromOne:
			add(-1, n.a, 1)
		}
	}
	return edges
}
