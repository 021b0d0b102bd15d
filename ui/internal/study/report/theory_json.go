package report

import "github.com/penaltylab/penaltylab/solver"

// CheckedRun is the JSON object of solve: a run with the checks of its last iteration.
type CheckedRun struct {
	Run
	Theory *Theory `json:"theory"`
}

// Theory is the JSON form of [Checked].
type Theory struct {
	K           int                `json:"k"`
	Checks      checks             `json:"checks"`
	Lambda      Float              `json:"lambda"`
	Constraints []constraintTheory `json:"constraints"`
	Minimizers  []minimizer        `json:"minimizers"`
	IndexSets   indexSets          `json:"index_sets"`
}

type checks struct {
	Theorem11    check `json:"theorem_1_1"`
	Theorem12    check `json:"theorem_1_2"`
	Theorem13    check `json:"theorem_1_3"`
	Corollary11  check `json:"corollary_1_1"`
	Definition11 check `json:"definition_1_1"`
	Theorem14    check `json:"theorem_1_4"`
	Theorem21    check `json:"theorem_2_1"`
	SecondOrder  check `json:"second_order"`
}

type check struct {
	Name       string       `json:"name"`
	Statement  string       `json:"statement"`
	Hypotheses []hypothesis `json:"hypotheses"`
	Inequality *inequality  `json:"inequality"`
	Remark     string       `json:"remark"`
}

type hypothesis struct {
	Claim  string       `json:"claim"`
	Truth  solver.Truth `json:"truth"`
	Reason string       `json:"reason"`
}

type inequality struct {
	Quantity string       `json:"quantity"`
	Low      Float        `json:"low"`
	Value    Float        `json:"value"`
	High     Float        `json:"high"`
	Truth    solver.Truth `json:"truth"`
}

type constraintTheory struct {
	Name       string `json:"name"`
	GapShare   *Float `json:"gap_share"`
	U          Float  `json:"u"`
	Multiplier Float  `json:"multiplier"`
}

type minimizer struct {
	Eps      Float   `json:"eps"`
	X        []Float `json:"x"`
	F        Float   `json:"f"`
	Phi      Float   `json:"phi"`
	Distance Float   `json:"distance"`
}

type indexSets struct {
	Zero     []string `json:"zero"`
	Negative []string `json:"negative"`
	Above    []string `json:"eps_plus"`
	Below    []string `json:"eps_minus"`
}

// JSON returns the JSON form of the checks.
func (c *Checked) JSON() *Theory {
	t := &Theory{
		K: c.K, Lambda: Float(c.Lambda), Constraints: []constraintTheory{}, Minimizers: []minimizer{},
		Checks: checks{
			newCheck(c.Theorem11), newCheck(c.Theorem12), newCheck(c.Theorem13), newCheck(c.Corollary11),
			newCheck(c.Definition11), newCheck(c.Theorem14), newCheck(c.Theorem21), newCheck(c.SecondOrder),
		},
		IndexSets: indexSets{Zero: c.names(c.Sets.Zero), Negative: c.names(c.Sets.Negative)},
	}
	if c.hasEps() {
		t.IndexSets.Above, t.IndexSets.Below = c.names(c.Sets.Above), c.names(c.Sets.Below)
	}
	for i := range c.Run.Problem.Constraints {
		entry := constraintTheory{Name: c.Run.Problem.ConstraintName(i), U: Float(c.U[i]), Multiplier: Float(c.KKT[i])}
		if c.Shares != nil {
			entry.GapShare = (*Float)(&c.Shares[i])
		}
		t.Constraints = append(t.Constraints, entry)
	}
	for _, m := range c.Narrowing {
		t.Minimizers = append(t.Minimizers, minimizer{Float(m.Eps), Floats(m.X), Float(m.F), Float(m.Phi), Float(m.Distance)})
	}
	return t
}

func newCheck(c solver.Check) check {
	out := check{Name: c.Name, Statement: c.Statement, Hypotheses: []hypothesis{}, Remark: c.Remark}
	for _, h := range c.Hypotheses {
		out.Hypotheses = append(out.Hypotheses, hypothesis{h.Claim, h.Truth, h.Reason})
	}
	if q := c.Inequality; q != nil {
		out.Inequality = &inequality{q.Quantity, Float(q.Low), Float(q.Value), Float(q.High), q.Holds}
	}
	return out
}

func (c *Checked) names(indices []int) []string {
	names := make([]string, len(indices))
	for j, i := range indices {
		names[j] = c.Run.Problem.ConstraintName(i)
	}
	return names
}
