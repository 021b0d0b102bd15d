package theme

import (
	"math"

	"github.com/charmbracelet/lipgloss"
)

// Ink names a colour by its role, so that one figure suits every background.
type Ink uint8

// The inks. Plain is the terminal's own foreground.
const (
	Plain Ink = iota
	Muted
	Faint // contour lines, borders and the empty part of a slider
	Accent
	Good
	Warning
	Bad
	Boundary  // of a constraint
	Path      // of the iterates
	Optimum   // the known solution
	Region    // a background: the feasible set
	Fringe    // a background: a cell that is half feasible
	Highlight // a background: the selected row
	Black     // on a light cell of a heat map
	White     // on a dark one

	firstSeries
	firstHeat = firstSeries + SeriesCount
	inkCount  = firstHeat + HeatCount
)

// The number of distinct inks that [Series] and [Heat] give.
const (
	SeriesCount = 8
	HeatCount   = 16
)

// Series returns the ink of curve i among several. The inks repeat after [SeriesCount].
func Series(i int) Ink { return firstSeries + Ink(uint(i)%SeriesCount) }

// Heat returns the ink at t, from 0 to 1, of a ramp whose lightness rises with t.
func Heat(t float64) Ink {
	if math.IsNaN(t) {
		t = 0
	}
	return firstHeat + Ink(min(max(t*HeatCount, 0), HeatCount-1))
}

type palette [inkCount]lipgloss.CompleteColor

func color(trueColor, ansi256, ansi string) lipgloss.CompleteColor {
	return lipgloss.CompleteColor{TrueColor: trueColor, ANSI256: ansi256, ANSI: ansi}
}

// The hues follow Okabe and Ito's palette for colour-blind readers, made lighter
// for a dark background and darker for a light one. None of the 16 colours is
// quiet enough for a background, so there the region is drawn with a shade glyph;
// nor can their yellow be read on white.
var (
	dark = withHeat(palette{
		Muted:     color("#9aa3b2", "247", "7"),
		Faint:     color("#687286", "242", "8"),
		Accent:    color("#56b4e9", "74", "14"),
		Good:      color("#2fc79b", "43", "10"),
		Warning:   color("#f0c742", "221", "11"),
		Bad:       color("#ff7a45", "209", "9"),
		Boundary:  color("#56b4e9", "74", "14"),
		Path:      color("#ffab2e", "214", "11"),
		Optimum:   color("#f29fd0", "218", "13"),
		Region:    color("#173347", "236", "4"),
		Fringe:    color("#182836", "235", ""),
		Highlight: color("#2b3a52", "238", ""),

		firstSeries: color("#ffab2e", "214", "11"),
		color("#56b4e9", "74", "14"),
		color("#2fc79b", "43", "10"),
		color("#f29fd0", "218", "13"),
		color("#ff7a45", "202", "9"),
		color("#8c96ff", "105", "12"),
		color("#f0e442", "227", "3"),
		color("#c5cad3", "251", "7"),
	})
	light = withHeat(palette{
		Muted:     color("#5b6472", "241", "8"),
		Faint:     color("#9ba3b0", "248", "8"),
		Accent:    color("#0067a5", "25", "4"),
		Good:      color("#007a59", "29", "2"),
		Warning:   color("#946200", "94", "5"),
		Bad:       color("#bf3f00", "160", "1"),
		Boundary:  color("#0067a5", "25", "4"),
		Path:      color("#c85000", "166", "1"),
		Optimum:   color("#a3307c", "126", "5"),
		Region:    color("#dcedf9", "195", "6"),
		Fringe:    color("#ebf4fb", "195", ""),
		Highlight: color("#dbe5f3", "254", ""),

		firstSeries: color("#c85000", "166", "1"),
		color("#0067a5", "25", "4"),
		color("#008763", "29", "2"),
		color("#b2488c", "132", "5"),
		color("#9c7400", "136", "13"),
		color("#2596c4", "32", "6"),
		color("#5a3fc0", "56", "12"),
		color("#444b55", "238", "0"),
	})
)

// withHeat adds the viridis ramp. Its 16-colour values run blue, cyan, green,
// yellow; a heat map adds shade glyphs there, since terminals differ on those hues.
func withHeat(p palette) palette {
	p[Black], p[White] = color("#000000", "16", ""), color("#ffffff", "231", "")
	copy(p[firstHeat:], []lipgloss.CompleteColor{
		color("#440154", "53", "4"), color("#481a6c", "54", "4"),
		color("#472f7d", "55", "4"), color("#414487", "60", "4"),
		color("#39568c", "61", "6"), color("#31688e", "25", "6"),
		color("#2a788e", "30", "6"), color("#23888e", "31", "6"),
		color("#1f988b", "36", "2"), color("#22a884", "37", "2"),
		color("#35b779", "72", "2"), color("#54c568", "77", "2"),
		color("#7ad151", "113", "3"), color("#a5db36", "149", "3"),
		color("#d2e21b", "184", "3"), color("#fde725", "226", "3"),
	})
	return p
}

// Hex returns an ink as "#rrggbb" for a dark or light page.
func Hex(ink Ink, darkPage bool) string {
	switch {
	case ink == Plain && darkPage:
		return "#e6e9ef"
	case ink == Plain:
		return "#1b1f27"
	case darkPage:
		return dark[ink].TrueColor
	default:
		return light[ink].TrueColor
	}
}

// Against returns [Black] or [White], whichever is easier to read on a ground.
func (t *Theme) Against(ground Ink) Ink {
	if ground >= firstHeat && ground < Heat(0.55) || ground < firstHeat && t.Light {
		return White
	}
	return Black
}

// Legible returns an ink for words that belong to a line in the given ink.
func Legible(ink Ink) Ink {
	if ink == Faint {
		return Muted
	}
	return ink
}
