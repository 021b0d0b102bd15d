package solver

import "github.com/penaltylab/penaltylab/solver/internal/wall"

// rescaled applies a penalty to the rows (g_i − room[i])/size[i].
type rescaled struct {
	wall.Penalty
	room, size []float64
	u, lambda  []float64
}

// rescale takes a nil room as 0, and a nil size as 1.
func rescale(p wall.Penalty, room, size []float64) *rescaled {
	m := max(len(room), len(size))
	all := make([]float64, 4*m)
	r := &rescaled{p, all[:m], all[m : 2*m], all[2*m : 3*m], all[3*m:]}
	for i := range r.size {
		r.size[i] = 1
	}
	copy(r.room, room)
	copy(r.size, size)
	return r
}

func (p *rescaled) rows(g []float64) []float64 {
	for i := range g {
		p.u[i] = (g[i] - p.room[i]) / p.size[i]
	}
	return p.u
}

func (p *rescaled) Value(g []float64) float64 { return p.Penalty.Value(p.rows(g)) }

func (p *rescaled) Walls(walls []wall.Wall, g, lambda []float64) {
	for i, size := range p.size {
		p.lambda[i] = lambda[i] * size
	}
	p.Penalty.Walls(walls, p.rows(g), p.lambda)
	for i, size := range p.size {
		w := &walls[i]
		w.Knee, w.Compliance, w.Bend = w.Knee*size+p.room[i], w.Compliance*size*size, w.Bend/size/size
		w.Lo, w.Hi = w.Lo/size, w.Hi/size
	}
}
