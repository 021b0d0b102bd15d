package plots

import (
	"context"
	"slices"
	"sync"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
)

// Mapper builds maps, and remembers the last few grids of f and g so that a
// change of parameters is quick. The zero value is ready, and safe for concurrent use.
type Mapper struct {
	homes      recent[homeWindow]
	fields     recent[*field]
	catchments recent[*catchment]
}

type homeWindow struct {
	plane  plane
	points []figure.Point
	window window
}

// recent is a cache of the last few values.
type recent[T any] struct {
	mutex  sync.Mutex
	values []T
}

// get returns the value that matches, or else builds and keeps one.
func (r *recent[T]) get(matches func(T) bool, build func() (T, error)) (T, error) {
	const kept = 3
	r.mutex.Lock()
	values := r.values
	r.mutex.Unlock()
	if i := slices.IndexFunc(values, matches); i >= 0 {
		return values[i], nil
	}
	value, err := build()
	if err == nil {
		r.mutex.Lock()
		r.values = append([]T{value}, r.values[:min(len(r.values), kept-1)]...)
		r.mutex.Unlock()
	}
	return value, err
}

// survey samples the plane through a point, over the window that the view asks
// for. A fitted view also shows the visited points.
func (m *Mapper) survey(ctx context.Context, s Scene, v View, room figure.Room, visited [][]float64) (*field, window, error) {
	p := newPlane(s.Run.Problem, v, s.point().X)
	w := v.window
	if v.focused {
		w = closeUp(s, p)
	} else if !v.pinned {
		home, err := m.home(ctx, s, v)
		if err != nil {
			return nil, window{}, err
		}
		w = home.filling(room).reaching(p.trace(visited))
	}
	if p.isLine() {
		w.center.Y, w.half.Y, w.aspect = 0, 1, 0
	}
	w = w.filling(room).rounded()
	cols, rows := p.gridSize(room)
	fl, err := m.fields.get(
		func(fl *field) bool {
			return fl.equal(p) && fl.box == w.box() && fl.f.Cols == cols && fl.f.Rows == rows
		},
		func() (*field, error) { return p.sample(ctx, w.box(), cols, rows) },
	)
	return fl, w, err
}

func (m *Mapper) home(ctx context.Context, s Scene, v View) (window, error) {
	problem := s.Run.Problem
	if w := s.Written; w != nil && len(w.Problem.Start) == len(problem.Start) {
		problem, s.Optimum = w.Problem, w.Optimum
	}
	known := [][]float64{problem.Start}
	if x := s.solution(); x != nil {
		known = append(known, x)
	}
	p := newPlane(problem, v, known[len(known)-1])
	points := p.trace(known)
	found, err := m.homes.get(
		func(h homeWindow) bool { return h.plane.equal(p) && slices.Equal(h.points, points) },
		func() (homeWindow, error) {
			w, err := p.home(ctx, points)
			return homeWindow{p, points, w}, err
		},
	)
	return found.window, err
}
