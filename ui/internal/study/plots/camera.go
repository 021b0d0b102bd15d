package plots

import (
	"math"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
)

// spot is a point in the box of a surface: X and Y run from 0 to 1 across the
// map, and z from 0 at the floor to 1 at the ceiling.
type spot struct {
	figure.Point
	z float64
}

func (a spot) toward(b spot, t float64) spot { return spot{a.Toward(b.Point, t), a.z + t*(b.z-a.z)} }

// boxHeight is the height of the box, as a share of its width.
const boxHeight = 0.6

// The surface turns by turnStep degrees, and tilts between lowest and highest.
const (
	turnStep, firstTurn     = 15, -30
	tiltStep, firstTilt     = 8, 42
	lowestTilt, highestTilt = 2, 82
	fewestTilts, mostTilts  = (lowestTilt - firstTilt) / tiltStep, (highestTilt - firstTilt) / tiltStep
)

// camera projects the box in parallel.
type camera struct {
	// right and away are directions on the floor, as the viewer sees them.
	right, away figure.Point
	sin, cos    float64 // of the viewer's elevation
}

func (v View) camera() (c camera) {
	sin, cos := math.Sincos(float64(firstTurn+turnStep*v.turns) * math.Pi / 180)
	c.right, c.away = figure.Point{X: cos, Y: -sin}, figure.Point{X: sin, Y: cos}
	c.sin, c.cos = math.Sincos(float64(firstTilt+tiltStep*v.tilts) * math.Pi / 180)
	return c
}

func dot(a, b figure.Point) float64 { return a.X*b.X + a.Y*b.Y }

var floorMiddle = figure.Point{X: 0.5, Y: 0.5}

func (c camera) onScreen(s spot) figure.Point {
	p := s.Sub(floorMiddle)
	return figure.Point{X: dot(p, c.right), Y: dot(p, c.away)*c.sin + s.z*boxHeight*c.cos}
}

// axes frames the box however it is turned. It fills a wide room by stretching, within limits.
func (c camera) axes(room figure.Room) (x, y figure.Axis) {
	const radius, mostStretch = 0.7, 1.55
	y = figure.Axis{Min: -radius*c.sin - 0.06, Max: 0.85*radius*c.sin + boxHeight*c.cos}
	span, shape := y.Max-y.Min, float64(room.Width)/float64(room.Height)
	half := max(radius+0.17, span*shape/mostStretch/2)
	if spare := 2*half/shape/mostStretch - span; spare > 0 {
		y.Min, y.Max = y.Min-spare/2, y.Max+spare/2
	}
	return figure.Axis{Min: -half, Max: half}, y
}

// hidden reports whether the line of sight from a spot meets the upper side of
// a surface. The lower side is not drawn, so it hides nothing.
func (c camera) hidden(s spot, heights figure.Grid) bool {
	const slack = 0.02
	stride := 1.5 / float64(heights.Cols)
	step, rise := c.away.Scale(-stride), stride*c.sin/c.cos/boxHeight
	under := false
	for s.z < 1 {
		s = spot{s.Add(step), s.z + rise}
		z := heights.At(s.Point)
		if !s.Inside() || under && z < s.z {
			return s.Inside()
		}
		under = under || z > s.z+slack
	}
	return false
}

// light returns how brightly a slope is lit, from 0 to 1, by a lamp over the viewer's left shoulder.
func (c camera) light(slope figure.Point) float64 {
	lamp := c.right.Scale(-0.55).Add(c.away.Scale(-0.45))
	slope = slope.Scale(boxHeight)
	return max((0.7-dot(slope, lamp))/math.Sqrt(1+dot(slope, slope)), 0)
}
