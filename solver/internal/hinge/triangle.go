package hinge

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Triangle is a lower triangular matrix, packed by rows. Unlike mat.Cholesky it
// can gain and lose a row, and it never allocates once it has been full size.
// A factor holds the reciprocals of its diagonal: divisions would stall each substitution.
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

// SetFactor makes the matrix a diagonal factor, whose n entries are given.
func (t *Triangle) SetFactor(n int, entry func(i int) float64) {
	t.Reset(n)
	for i := range n {
		t.Row(i)[i] = 1 / entry(i)
	}
}

// Row returns the i+1 entries of row i, for reading and writing.
func (t *Triangle) Row(i int) []float64 {
	first := i * (i + 1) >> 1
	return t.data[first : first+i+1]
}

// Copy makes the matrix equal to from.
func (t *Triangle) Copy(from *Triangle) {
	t.n, t.diagonal, t.data = from.n, from.diagonal, append(t.data[:0], from.data...)
}

// AddDiagonal adds a to the entry (i, i).
func (t *Triangle) AddDiagonal(i int, a float64) { t.data[i*(i+3)>>1] += a }

// AddOuter adds weight·a·aᵀ.
func (t *Triangle) AddOuter(weight float64, a Sparse) {
	values := a.Value[:len(a.Index)]
	for k, i := range a.Index {
		row, scaled := t.data[i*(i+1)>>1:], weight*values[k]
		for l, j := range a.Index[:k+1] {
			row[j] += scaled * values[l]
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
		if first := leadingZeros(row[:i]); first < i {
			pivot, t.diagonal = pivot-t.substitute(row[first:i], first), false
		}
		if !(pivot > 0 && pivot <= math.MaxFloat64) {
			return false
		}
		row[i] = 1 / math.Sqrt(pivot)
	}
	return true
}

// Solve replaces b by (L·Lᵀ)⁻¹b.
func (t *Triangle) Solve(b []float64) {
	t.forward(b)
	t.backward(b)
}

// forward replaces b by L⁻¹b, and returns the square of its length.
func (t *Triangle) forward(b []float64) float64 {
	first := leadingZeros(b) // they stay zero, which makes bounds cheap
	if t.diagonal {
		t.backward(b)
		return dot(b, b)
	}
	return t.substitute(b[first:], first)
}

func leadingZeros(b []float64) int {
	for i, a := range b {
		if a != 0 {
			return i
		}
	}
	return len(b)
}

// substitute is forward for the block of L that begins at (first, first).
func (t *Triangle) substitute(b []float64, first int) (square float64) {
	data, at := t.data, first*(first+3)>>1
	for i, a := range b {
		row := data[at : at+i+1]
		at += first + i + 1
		if i < shortVector {
			a -= shortDot(b[:i], row)
		} else {
			a -= floats.Dot(b[:i], row[:i])
		}
		a *= row[i]
		b[i], square = a, square+a*a
	}
	return square
}

// backward replaces b by L⁻ᵀb.
func (t *Triangle) backward(b []float64) {
	data, end := t.data, len(b)*(len(b)+1)>>1
	for i := len(b) - 1; i >= 0; i-- {
		row := data[end-i-1 : end]
		end -= i + 1
		b[i] *= row[i]
		switch a := -b[i]; {
		case t.diagonal:
		case i < shortVector:
			shortAdd(b[:i], a, row)
		default:
			floats.AddScaled(b[:i], a, row[:i])
		}
	}
}

// grow appends a row.
func (t *Triangle) grow(row []float64, diagonal float64) {
	t.data = append(append(t.data, row...), 1/diagonal)
	t.n++
}

// remove takes row and column p out of L·Lᵀ. Givens rotations restore the shape.
func (t *Triangle) remove(p int) {
	for j := p; j < t.n-1; j++ {
		next := t.Row(j + 1)
		next[j+1] = 1 / next[j+1]
		r := math.Hypot(next[j], next[j+1])
		cos, sin := next[j]/r, next[j+1]/r
		for i := j + 1; i < t.n; i++ {
			row := t.Row(i)
			row[j], row[j+1] = cos*row[j]+sin*row[j+1], cos*row[j+1]-sin*row[j]
		}
		next[j] = 1 / r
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
	return shortDot(a, b)
}

func addScaled(dst []float64, alpha float64, x []float64) {
	if len(x) >= shortVector {
		floats.AddScaled(dst, alpha, x)
		return
	}
	shortAdd(dst, alpha, x)
}

func shortDot(a, b []float64) (sum float64) {
	b = b[:len(a)]
	for i, v := range a {
		sum += v * b[i]
	}
	return sum
}

func shortAdd(dst []float64, alpha float64, x []float64) {
	for i, v := range x[:len(dst)] {
		dst[i] += alpha * v
	}
}
