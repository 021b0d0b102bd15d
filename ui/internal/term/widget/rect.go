// Package widget holds the parts from which the explorer's screens are built:
// frames, sliders, tables and a text editor. They know nothing of the solver.
// Each draws itself as lines of styled text, measured with x/ansi alone.
package widget

// Size is an extent in terminal cells.
type Size struct{ W, H int }

// Rect is a block of cells. X and Y count from the window's top left corner.
type Rect struct {
	X, Y int
	Size
}

// Contains reports whether the cell (x, y) lies in r.
func (r Rect) Contains(x, y int) bool {
	return x >= r.X && x < r.X+r.W && y >= r.Y && y < r.Y+r.H
}

// CutLeft splits off w columns, or as many as there are.
func (r Rect) CutLeft(w int) (left, rest Rect) {
	w = Clamp(w, 0, r.W)
	return Rect{r.X, r.Y, Size{w, r.H}}, Rect{r.X + w, r.Y, Size{r.W - w, r.H}}
}

// CutRight splits off w columns, or as many as there are.
func (r Rect) CutRight(w int) (right, rest Rect) {
	rest, right = r.CutLeft(r.W - w)
	return right, rest
}

// CutTop splits off h rows, or as many as there are.
func (r Rect) CutTop(h int) (top, rest Rect) {
	h = Clamp(h, 0, r.H)
	return Rect{r.X, r.Y, Size{r.W, h}}, Rect{r.X, r.Y + h, Size{r.W, r.H - h}}
}

// CutBottom splits off h rows, or as many as there are.
func (r Rect) CutBottom(h int) (bottom, rest Rect) {
	rest, bottom = r.CutTop(r.H - h)
	return bottom, rest
}

// Center returns a block of at most w×h cells in the middle of r.
func (r Rect) Center(w, h int) Rect {
	w, h = Clamp(w, 0, r.W), Clamp(h, 0, r.H)
	return Rect{r.X + (r.W-w)/2, r.Y + (r.H-h)/2, Size{w, h}}
}

// Clamp returns the number nearest to n from low to high. Low wins if they cross.
func Clamp(n, low, high int) int { return max(low, min(n, high)) }
