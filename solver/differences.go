package solver

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// These stand in for derivatives that a Go program does not supply. Unlike
// gonum's diff/fd, they scale the step to x and keep to the function's domain.

// differenceGradient returns central differences of value, or one-sided ones
// where a side has no value. A linear function takes long steps, which are exact.
func differenceGradient(value func(x []float64) float64, linear bool) func(grad, x []float64) {
	relative := 6e-6 // about the cube root of the rounding error
	if linear {
		relative = 1
	}
	return func(grad, x []float64) {
		y := slices.Clone(x)
		for j, at := range x {
			step := relative * max(1, math.Abs(at))
			side := func(to float64) (float64, float64) {
				y[j] = to
				if f := value(y); finite(f) {
					return to, f
				}
				return at, value(x)
			}
			right, above := side(at + step)
			left, below := side(at - step)
			grad[j], y[j] = (above-below)/(right-left), at
		}
	}
}

// differenceHessian returns central differences of gradient.
func differenceHessian(gradient func(grad, x []float64)) func(*mat.SymDense, float64, []float64) {
	return func(hess *mat.SymDense, weight float64, x []float64) {
		y, above, below := slices.Clone(x), make([]float64, len(x)), make([]float64, len(x))
		for j, at := range x {
			step := 1e-4 * max(1, math.Abs(at))
			y[j] = at + step
			gradient(above, y)
			y[j] = at - step
			gradient(below, y)
			y[j] = at
			for k := j; k < len(x); k++ {
				if h := (above[k] - below[k]) / (2 * step); finite(h) {
					hess.SetSym(j, k, hess.At(j, k)+weight*h)
				}
			}
		}
	}
}
