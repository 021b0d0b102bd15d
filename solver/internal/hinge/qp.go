package hinge

import (
	"cmp"
	"math"
	"slices"
)

// QP solves the subproblem by an active-set method on the multipliers. With
// B = L·Lᵀ and w_i = L⁻¹a_i, the step is d = L⁻ᵀz, z = −L⁻¹c − Σ λ_i·w_i. A
// multiplier is either held at a bound of its hinge or free; the free ones
// solve (WᵀW + diag(Compliance))·Δλ = misfit.
//
// Fill B, factorize it, and call Solve. The zero value is ready for use.
type QP struct {
	B     Triangle
	Terms []Term
	// D is the step that Solve found.
	D []float64

	z       []float64
	members []member
	free    []int     // the free terms, in the order of gram's rows
	columns []float64 // the w_i computed so far
	gram    Triangle  // Cholesky factor of WᵀW + diag(Compliance) over the free terms

	bids   []bid   // the best at the last pricing of all terms
	enough float64 // the price above which one of them serves again

	change, coupling, work []float64
}

// bid is a term with the square of the distance by which the step misses it.
type bid struct {
	term  int
	price float64
}

// member is what the method knows of one term.
type member struct {
	column   int     // one past the end of w_i in columns; 0 until it is needed
	size     float64 // ‖w_i‖²
	from, to int     // w_i is 0 outside these places; that of a bound may have just one
	norm     float64 // ‖a_i‖², or 0 until it is needed
	free     bool
	barred   bool // rounding has made it useless to free this term
}

// Reserve takes the memory for n variables and as many free terms, in pieces from take.
func (qp *QP) Reserve(n int, take func(size int) []float64) {
	for _, vector := range []*[]float64{&qp.D, &qp.z, &qp.work, &qp.change, &qp.coupling} {
		*vector = take(n)
	}
	qp.columns, qp.B.data, qp.gram.data = take(n*n), take(n*(n+1)/2), take(n*(n+1)/2)
	qp.free, qp.bids = make([]int, 0, n), make([]bid, 0, len(qp.Terms))
}

// Solve finds D and each term's Lambda for the gradient c.
func (qp *QP) Solve(c []float64) {
	qp.z, qp.work = append(qp.z[:0], c...), slices.Grow(qp.work[:0], len(c))[:len(c)]
	qp.members = qp.members[:0]
	qp.enrol()
	qp.free, qp.columns, qp.bids = qp.free[:0], qp.columns[:0], qp.bids[:0]
	qp.gram.Reset(0)

	for i := range qp.Terms {
		t := &qp.Terms[i]
		t.Lambda = t.Clamp(t.Lambda)
		if t.Lambda > t.Lo && t.Lambda < t.Hi && !qp.release(i, false) {
			t.Lambda = t.Lo
		}
		if t.Lambda != 0 {
			for k, j := range t.A.Index {
				qp.z[j] += t.Lambda * t.A.Value[k]
			}
		}
	}
	qp.B.forward(qp.z)
	for j := range qp.z {
		qp.z[j] = -qp.z[j]
	}
	qp.D = append(qp.D[:0], qp.z...)
	qp.B.backward(qp.D)
	qp.pivot()
}

// enrol makes members of the terms that are new.
func (qp *QP) enrol() {
	qp.members = append(qp.members, make([]member, len(qp.Terms)-len(qp.members))...)
}

// Resolve continues from the last solution after some terms' U have changed, or
// terms with no multiplier have been added.
func (qp *QP) Resolve() {
	qp.enrol()
	for i := range qp.members {
		qp.members[i].barred = false
	}
	qp.pivot()
}

// pivot frees and holds terms until none wants to change.
func (qp *QP) pivot() {
	rough := false
	for range 20 + 4*len(qp.Terms) {
		qp.settle(rough)
		i := qp.worstHeld()
		if i < 0 && !rough {
			return
		}
		if rough = false; i < 0 {
			continue
		}
		// Along a dependent term the multipliers can grow without moving d. A
		// misfit that is mere rounding must not set that off.
		t := &qp.Terms[i]
		errors := math.Abs(qp.misfit(t)) / qp.tolerance(t)
		if !qp.release(i, errors > 64) {
			qp.members[i].barred = true
			continue
		}
		// Among many free terms, rounding errors are left for a later pivot to remove.
		rough = len(qp.free) > 32 && errors > 1e6
	}
}

// Curvature returns dᵀBd.
func (qp *QP) Curvature() float64 { return dot(qp.z, qp.z) }

// misfit is the dual gradient: how far the step puts u from where the hinge has slope Lambda.
func (qp *QP) misfit(t *Term) float64 {
	return (t.U - t.Knee) + t.A.Dot(qp.D) - t.Compliance*t.Lambda
}

// tolerance is the rounding error in a term's misfit.
func (qp *QP) tolerance(t *Term) float64 {
	size := math.Abs(t.Knee) + math.Abs(t.Compliance*t.Lambda)
	for k, j := range t.A.Index {
		size += math.Abs(t.A.Value[k] * qp.D[j])
	}
	return t.Noise/8 + 1e-15*size
}

// worstHeld returns a held term whose multiplier much wants to leave its bound, or −1.
// Pricing all terms costs far more than a pivot once they are many. So it looks first
// among those that came out best last time.
func (qp *QP) worstHeld() int {
	const shortlist = 40
	dearer := func(a, b bid) int { return cmp.Compare(b.price, a.price) }
	reach := dot(qp.D, qp.D)
	if len(qp.Terms) > 4*shortlist && len(qp.bids) > 0 {
		for k, b := range qp.bids {
			qp.bids[k].price = qp.price(b.term, reach)
		}
		if best := slices.MinFunc(qp.bids, dearer); best.price > qp.enough {
			return best.term
		}
	}
	qp.bids = qp.bids[:0]
	for i, m := range qp.members {
		if m.free {
			continue
		}
		if price := qp.price(i, reach); price > 0 {
			qp.bids = append(qp.bids, bid{i, price})
		}
	}
	if len(qp.bids) == 0 {
		return -1
	}
	if len(qp.bids) > shortlist {
		slices.SortFunc(qp.bids, dearer)
		qp.bids = qp.bids[:shortlist]
	}
	best := slices.MinFunc(qp.bids, dearer)
	qp.enough = best.price / 4
	return best.term
}

// price returns that of term i's bid, or 0. reach is ‖D‖², which bounds the tolerance at less cost.
func (qp *QP) price(i int, reach float64) float64 {
	t, m := &qp.Terms[i], &qp.members[i]
	if m.free || m.barred || t.Lo >= t.Hi {
		return 0
	}
	pull := qp.misfit(t)
	if t.Lambda >= t.Hi {
		pull = -pull
	}
	if !(pull > 0) {
		return 0
	}
	if m.norm == 0 {
		m.norm = dot(t.A.Value, t.A.Value)
	}
	if plain := 8*t.Noise + 1e-9*(math.Abs(t.Knee)+math.Abs(t.Compliance*t.Lambda)+math.Sqrt(m.norm*reach)); pull <= plain && pull <= qp.tolerance(t) {
		return 0
	}
	return max(pull*pull/m.norm, 1e-300)
}

// settle moves the free multipliers until their misfits vanish, holding those
// that reach a bound. Further passes remove the rounding error of the first.
// A rough settling makes just one, and at first heeds only the newest term's misfit.
func (qp *QP) settle(rough bool) {
	first := 0
	if rough {
		first = len(qp.free) - 1
	}
	for passes := 0; passes < 3 && len(qp.free) > 0; first = 0 {
		qp.change = append(qp.change[:0], make([]float64, first)...)
		settled := !rough
		for _, i := range qp.free[first:] {
			t := &qp.Terms[i]
			misfit := qp.misfit(t)
			settled = settled && math.Abs(misfit) <= qp.tolerance(t)
			qp.change = append(qp.change, misfit)
		}
		if settled {
			return
		}
		qp.gram.Solve(qp.change)

		length, blocker, bound := qp.ratioTest()
		qp.move(length)
		if blocker < 0 {
			if passes++; rough {
				return
			}
			continue
		}
		i := qp.free[blocker]
		qp.Terms[i].Lambda = bound
		qp.members[i].free, qp.members[i].barred = false, length == 0 && blocker == len(qp.free)-1
		qp.free = slices.Delete(qp.free, blocker, blocker+1)
		qp.gram.remove(blocker)
	}
}

// ratioTest returns the share of change that keeps all multipliers within their
// bounds, and which free term then stands at which bound (−1 for none).
func (qp *QP) ratioTest() (length float64, blocker int, bound float64) {
	length, blocker = 1, -1
	for k, i := range qp.free {
		t, change := &qp.Terms[i], qp.change[k]
		limit := t.Hi
		if change < 0 {
			limit = t.Lo
		}
		if room := math.Abs(limit - t.Lambda); room < length*math.Abs(change) {
			length, blocker, bound = room/math.Abs(change), k, limit
		}
	}
	return length, blocker, bound
}

// move adds length·change to the free multipliers. It updates z and D rather
// than recomputing them, so that a small correction has a small error.
func (qp *QP) move(length float64) {
	clear(qp.work)
	for k, i := range qp.free {
		t := &qp.Terms[i]
		t.Lambda = t.Clamp(t.Lambda + length*qp.change[k])
		part, w := qp.overlap(qp.work, i)
		addScaled(part, -length*qp.change[k], w)
	}
	shortAdd(qp.z, 1, qp.work)
	qp.B.backward(qp.work)
	shortAdd(qp.D, 1, qp.work)
}

// release frees term i. It declines, unless forced, when the term depends on
// the free ones.
func (qp *QP) release(i int, force bool) bool {
	t, m := &qp.Terms[i], &qp.members[i]
	if m.column == 0 {
		qp.columns = append(qp.columns, make([]float64, len(qp.z))...)
		m.column = len(qp.columns)
		w := qp.columns[m.column-len(qp.z):]
		for k, j := range t.A.Index {
			w[j] = t.A.Value[k]
		}
		m.size, m.to = qp.B.forward(w), len(w)
		if len(t.A.Index) == 1 && qp.B.diagonal {
			m.from, m.to = t.A.Index[0], t.A.Index[0]+1
		}
	}
	w, size := qp.columns[m.column-len(qp.z):m.column], m.size
	qp.coupling = qp.coupling[:0]
	for _, k := range qp.free {
		qp.coupling = append(qp.coupling, dot(qp.overlap(w, k)))
	}
	pivot := size - qp.gram.forward(qp.coupling)
	if pivot < 1e-6*size {
		pivot = qp.remainder(w)
	}
	pivot += t.Compliance
	if floor := max(1e-22*size, 1e-280); !(pivot > floor) {
		if !force {
			return false
		}
		pivot = floor
	}
	qp.gram.grow(qp.coupling, math.Sqrt(pivot))
	qp.free = append(qp.free, i)
	m.free = true
	return true
}

// remainder returns ‖w‖² − ‖coupling‖² without the cancellation: it is the
// squared length of what is left of w after fitting it by the free columns.
func (qp *QP) remainder(w []float64) float64 {
	qp.change = append(qp.change[:0], qp.coupling...)
	qp.gram.backward(qp.change)
	copy(qp.work, w)
	sum := 0.0
	for k, i := range qp.free {
		part, free := qp.overlap(qp.work, i)
		addScaled(part, -qp.change[k], free)
		sum += qp.Terms[i].Compliance * qp.change[k] * qp.change[k]
	}
	return sum + dot(qp.work, qp.work)
}

// overlap returns the stretch of x and of w_i in which w_i may differ from 0. Only
// terms that were released have a w_i.
func (qp *QP) overlap(x []float64, i int) (part, w []float64) {
	m := &qp.members[i]
	return x[m.from:m.to], qp.columns[m.column-len(x):][m.from:m.to]
}
