package wall

// A slab hands out slices from large blocks. A small problem is solved in less
// time than the system takes to supply memory for a hundred separate slices.
type slab[T int | float64 | []float64] struct {
	free  []T
	block int // the length of the next block
}

// take returns n zeros that nothing else refers to.
func (s *slab[T]) take(n int) []T {
	if n > len(s.free) {
		s.free = make([]T, max(n, s.block))
	}
	part := s.free[:n:n]
	s.free = s.free[n:]
	return part
}

func (s *slab[T]) clone(from []T) []T {
	to := s.take(len(from))
	copy(to, from)
	return to
}
