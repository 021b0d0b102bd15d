package figure

import "math"

// Frame says where a drawn figure's window lies among a terminal's cells, whose
// columns and rows count from the picture's top left corner. The zero Frame
// holds no cell.
type Frame struct {
	Window Window
	// The edges of a picture in pixels may run through cells.
	Left, Top, Cols, Rows float64
}

// Point returns the roundest point of the data in a cell, and whether the
// cell's middle lies inside the axes.
func (f Frame) Point(col, row int) (Point, bool) {
	unit := func(right, down float64) Point {
		return Point{(float64(col) + right - f.Left) / f.Cols, 1 - (float64(row)+down-f.Top)/f.Rows}
	}
	if !unit(0.5, 0.5).Inside() {
		return Point{}, false
	}
	within := func(inset float64) Point {
		low, high, w := unit(inset, 1-inset).Clamp(), unit(1-inset, inset).Clamp(), f.Window
		return Point{Roundest(w.X.Value(low.X), w.X.Value(high.X)), Roundest(w.Y.Value(low.Y), w.Y.Value(high.Y))}
	}
	// A point on the cell's very edge may belong to its neighbour.
	if c, r := f.cell(f.Window.Unit(within(0))); c == col && r == row {
		return within(0), true
	}
	return within(0.02), true
}

// cell returns the cell of a point in unit coordinates.
func (f Frame) cell(unit Point) (col, row int) {
	return f.nearest(int(f.Left+unit.X*f.Cols), int(f.Top+(1-unit.Y)*f.Rows))
}

// nearest returns the nearest cell inside the axes.
func (f Frame) nearest(col, row int) (int, int) {
	clamp := func(i int, from, length float64) int {
		return min(max(i, int(math.Ceil(from-0.5))), int(math.Floor(from+length-0.5)))
	}
	return clamp(col, f.Left, f.Cols), clamp(row, f.Top, f.Rows)
}

// Move returns the point that lies some cells to the right of from and below it,
// but inside the axes. It serves a keyboard cursor.
func (f Frame) Move(from Point, right, down int) Point {
	unit := f.Window.Unit(from).Clamp()
	if !unit.Finite() {
		unit = Point{0.5, 0.5}
	}
	col, row := f.cell(unit)
	if to, ok := f.Point(f.nearest(col+right, row+down)); ok {
		return to
	}
	return from
}
