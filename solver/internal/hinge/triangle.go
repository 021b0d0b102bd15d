package hinge

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Triangle is a lower triangular matrix, packed by rows. Unlike mat.Cholesky it
// can gain and lose a row, and it never allocates once it has been full size.
type Triangle struct {
	n    int
	data []float64
	// diagonal is set if Factorize found nothing else, as for a linear or separable problem.
	diagonal bool
}

// Reset makes the matrix n×n and zero.
func (t *Triangle) Reset(n int) {
	t.n, t.diagonal = n, false
	t.data = append(t.data[:0], make([]float64, n*(n+1)/2)...)
}

// Row returns the i+1 entries of row i, for reading and writing.
func (t *Triangle) Row(i int) []float64 {
	first := i * (i + 1) / 2
	return t.data[first : first+i+1]
}

// AddOuter adds weight·a·aᵀ.
func (t *Triangle) AddOuter(weight float64, a Sparse) {
	for k, i := range a.Index {
		row, scaled := t.Row(i), weight*a.Value[k]
		for l, j := range a.Index[:k+1] {
			row[j] += scaled * a.Value[l]
		}
	}
}

// Factorize replaces the lower half of a symmetric matrix by its Cholesky
// factor L. It reports false when the matrix is not positive definite.
func (t *Triangle) Factorize() bool {
	t.diagonal = true
	for i := range t.n {
		row := t.Row(i)
		pivot := row[i]
		if slices.ContainsFunc(row[:i], func(a float64) bool { return a != 0 }) {
			t.forward(row[:i])
			pivot, t.diagonal = pivot-dot(row[:i], row[:i]), false
		}
		if !(pivot > 0) || math.IsInf(pivot, 0) {
			return false
		}
		row[i] = math.Sqrt(pivot)
	}
	return true
}

// Solve replaces b by (L·Lᵀ)⁻¹b.
func (t *Triangle) Solve(b []float64) {
	t.forward(b)
	t.backward(b)
}

// forward replaces b by L⁻¹b, using the first len(b) rows.
func (t *Triangle) forward(b []float64) {
	if t.diagonal {
		t.backward(b)
		return
	}
	first := 0 // leading zeros stay zero, which makes bounds cheap
	for first < len(b) && b[first] == 0 {
		first++
	}
	for i := first; i < len(b); i++ {
		row := t.Row(i)
		b[i] = (b[i] - dot(row[first:i], b[first:i])) / row[i]
	}
}

// backward replaces b by L⁻ᵀb.
func (t *Triangle) backward(b []float64) {
	for i := len(b) - 1; i >= 0; i-- {
		row := t.Row(i)
		if b[i] /= row[i]; !t.diagonal {
			addScaled(b[:i], -b[i], row[:i])
		}
	}
}

// grow appends a row.
func (t *Triangle) grow(row []float64, diagonal float64) {
	t.data = append(append(t.data, row...), diagonal)
	t.n++
}

// remove takes row and column p out of L·Lᵀ. Givens rotations restore the shape.
func (t *Triangle) remove(p int) {
	for j := p; j < t.n-1; j++ {
		next := t.Row(j + 1)
		r := math.Hypot(next[j], next[j+1])
		cos, sin := next[j]/r, next[j+1]/r
		for i := j + 1; i < t.n; i++ {
			row := t.Row(i)
			row[j], row[j+1] = cos*row[j]+sin*row[j+1], cos*row[j+1]-sin*row[j]
		}
		copy(t.Row(j), next)
	}
	t.n--
	t.data = t.data[:t.n*(t.n+1)/2]
}

// shortVector is the length below which a plain loop beats a call to gonum's assembly.
const shortVector = 12

func dot(a, b []float64) float64 {
	if len(a) >= shortVector {
		return floats.Dot(a, b)
	}
	sum := 0.0
	for i, v := range a {
		sum += v * b[i]
	}
	return sum
}

func addScaled(dst []float64, alpha float64, x []float64) {
	if len(x) >= shortVector {
		floats.AddScaled(dst, alpha, x)
		return
	}
	for i, v := range x {
		dst[i] += alpha * v
	}
}
