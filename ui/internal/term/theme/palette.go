package theme

import (
	"cmp"
	imagecolor "image/color"
	"math"
	"strconv"

	"github.com/charmbracelet/lipgloss"
	"github.com/lucasb-eyer/go-colorful"
	"github.com/muesli/termenv"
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
	Highlight // a background: the selected row
	Black     // on a light cell of a heat map
	White     // on a dark one

	firstSeries
	firstHeat  = firstSeries + SeriesCount
	firstDepth = firstHeat + HeatCount
	firstWash  = firstDepth + 2*depthCount
	firstTint  = firstWash + firstHeat
	inkCount   = firstTint + TintCount
)

// The number of distinct inks that [Series], [Heat] and [Tint] give.
const (
	SeriesCount = 8
	HeatCount   = 16
	TintCount   = 6
)

const depthCount = 24

// Series returns the ink of curve i among several. The inks repeat after [SeriesCount].
func Series(i int) Ink { return firstSeries + Ink(uint(i)%SeriesCount) }

// Heat returns the ink at t, from 0 to 1, of a ramp whose lightness rises with t.
func Heat(t float64) Ink { return firstHeat + step(t, HeatCount) }

// Depth returns the ink at t of a ramp that begins near the background at 0 and
// stands out most at 1: blue on the feasible set, and grey outside.
func Depth(t float64, feasible bool) Ink {
	if feasible {
		return firstDepth + depthCount + step(t, depthCount)
	}
	return firstDepth + step(t, depthCount)
}

// Tint returns ground i among several that differ in hue, and on which lines can be seen.
func Tint(i int) Ink { return firstTint + Ink(uint(i)%TintCount) }

// Subdued returns a ground, or if that is a strong one of [Depth], the strongest on which every ink can be read.
func Subdued(ground Ink) Ink {
	if ground < firstDepth || ground >= firstWash {
		return ground
	}
	return min(ground, Depth(0.42, ground >= firstDepth+depthCount))
}

func step(t, count float64) Ink {
	if math.IsNaN(t) {
		return 0
	}
	return Ink(min(max(t*count, 0), count-1))
}

// WashOpacity is the share of an ink in its [Wash].
const WashOpacity = 0.42

// Wash returns an ink thinned with the background, on which lines can be seen.
func Wash(ink Ink) Ink {
	if ink >= firstHeat {
		return ink
	}
	return firstWash + ink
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
	dark = withGrounds(darkGrounds, palette{
		Muted:     color("#9aa3b2", "247", "7"),
		Faint:     color("#687286", "242", "8"),
		Accent:    color("#56b4e9", "74", "14"),
		Good:      color("#2fc79b", "43", "10"),
		Warning:   color("#f0c742", "221", "11"),
		Bad:       color("#ff7a45", "209", "9"),
		Boundary:  color("#56b4e9", "74", "14"),
		Path:      color("#ffab2e", "214", "11"),
		Optimum:   color("#f29fd0", "218", "13"),
		Region:    color("#173a5a", "17", "4"),
		Highlight: color("#2b3a52", "238", ""),

		firstSeries: color("#ffab2e", "214", "11"),
		color("#56b4e9", "74", "14"),
		color("#2fc79b", "43", "10"),
		color("#f29fd0", "218", "13"),
		color("#ff7a45", "202", "9"),
		color("#8c96ff", "105", "12"),
		color("#f0e442", "227", "3"),
		color("#c5cad3", "251", "7"),

		firstTint: color("#12875f", "29", ""), color("#2864ad", "25", ""), color("#9a3f80", "89", ""),
		color("#7d7418", "58", ""), color("#5f4cc0", "55", ""), color("#94432c", "88", ""),
	})
	light = withGrounds(lightGrounds, palette{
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
		Highlight: color("#dbe5f3", "254", ""),

		firstSeries: color("#c85000", "166", "1"),
		color("#0067a5", "25", "4"),
		color("#008763", "29", "2"),
		color("#b2488c", "132", "5"),
		color("#9c7400", "136", "13"),
		color("#2596c4", "32", "6"),
		color("#5a3fc0", "56", "12"),
		color("#444b55", "238", "0"),

		firstTint: color("#7fd9b0", "79", ""), color("#9cc8f4", "117", ""), color("#f2b0da", "218", ""),
		color("#ebe07e", "186", ""), color("#c2b5f6", "147", ""), color("#f7bda2", "216", ""),
	})
)

// grounds gives the usual background and text, and the stops of the ramps of [Depth].
// Of 256 colours the nearest would stray in hue, so the blues and the washes of hues are listed.
type grounds struct {
	paper, text string
	grey        [2]string
	blue        [3]string
	blue256     []string
	wash256     map[Ink]string
}

var (
	darkGrounds = grounds{
		"#18181b", "#e6e9ef", [2]string{"#1c1d22", "#9499a9"}, [3]string{"#0a1f48", "#1d68bd", "#8fdcff"},
		[]string{"17", "18", "25", "26", "33", "39", "81", "123"},
		map[Ink]string{Optimum: "53", Path: "94", Good: "22", Bad: "52", Accent: "24", Boundary: "24"},
	}
	lightGrounds = grounds{
		"#ffffff", "#1b1f27", [2]string{"#fafafb", "#9398a5"}, [3]string{"#e6f3fe", "#7cbcf2", "#1763b8"},
		[]string{"195", "153", "117", "75", "39", "33", "26", "25"},
		map[Ink]string{Optimum: "225", Path: "223", Good: "158", Bad: "217", Accent: "153", Boundary: "153"},
	}
)

func mix(from, to string, t float64) lipgloss.CompleteColor {
	a, _ := colorful.Hex(from) // the palette is well formed
	b, _ := colorful.Hex(to)
	c := a.BlendRgb(b, t)
	code, _ := termenv.ANSI256.FromColor(c).(termenv.ANSI256Color)
	return color(c.Hex(), strconv.Itoa(int(code)), "")
}

// withGrounds adds the ramps and washes. That of heat is viridis, whose 16-colour values
// run blue, cyan, green, yellow; a heat map adds shade glyphs there, since terminals differ on those hues.
func withGrounds(g grounds, p palette) palette {
	for i := range Ink(depthCount) {
		t := float64(i) / (depthCount - 1)
		half := min(int(2*t), 1)
		grey, blue := mix(g.grey[0], g.grey[1], t), mix(g.blue[half], g.blue[half+1], 2*t-float64(half))
		green, _ := strconv.ParseUint(grey.TrueColor[3:5], 16, 8)
		grey.ANSI256, blue.ANSI256 = strconv.Itoa(232+min(int(green-3)/10, 23)), g.blue256[int(i)*len(g.blue256)/depthCount]
		p[firstDepth+i], p[firstDepth+depthCount+i] = grey, blue
	}
	for ink := range firstHeat {
		p[Wash(ink)] = mix(g.paper, cmp.Or(p[ink].TrueColor, g.text), WashOpacity)
		p[Wash(ink)].ANSI256 = cmp.Or(g.wash256[ink], p[Wash(ink)].ANSI256)
	}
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

// Paper returns the usual background of a light or dark page.
func Paper(onLight bool) imagecolor.RGBA {
	if onLight {
		return parse(lightGrounds.paper)
	}
	return parse(darkGrounds.paper)
}

// RGB returns an ink's colour on a light or dark page.
func RGB(ink Ink, onLight bool) imagecolor.RGBA {
	if onLight {
		return parse(cmp.Or(light[ink].TrueColor, lightGrounds.text))
	}
	return parse(cmp.Or(dark[ink].TrueColor, darkGrounds.text))
}

// Ground returns an ink's colour as a background, where [Plain] is the paper.
func (t *Theme) Ground(ink Ink) imagecolor.RGBA {
	if ink == Plain {
		return Paper(t.Light)
	}
	return RGB(ink, t.Light)
}

func parse(hex string) imagecolor.RGBA {
	n, _ := strconv.ParseUint(hex[1:], 16, 24)
	return imagecolor.RGBA{R: uint8(n >> 16), G: uint8(n >> 8), B: uint8(n), A: 0xff}
}

// lightness runs from 0 for black to 1 for white.
func (t *Theme) lightness(ink Ink) float64 {
	c := RGB(ink, t.Light)
	return (0.3*float64(c.R) + 0.59*float64(c.G) + 0.11*float64(c.B)) / 255
}

// Against returns [Black] or [White], whichever is easier to read on a ground.
func (t *Theme) Against(ground Ink) Ink {
	if t.lightness(ground) < 0.47 {
		return White
	}
	return Black
}

// On returns an ink, or [Plain] if that would be lost on a ground of [Depth].
func (t *Theme) On(ground, ink Ink) Ink {
	blue := ground >= firstDepth+depthCount && ground < firstWash || ground >= firstTint
	cool := ink == Boundary || ink == Accent || ink == Muted || ink == Faint || ink == Series(1)
	if cool && ground != Plain && (blue || math.Abs(t.lightness(ink)-t.lightness(ground)) < 0.15) {
		return Plain
	}
	return ink
}

// Legible returns an ink for words that belong to a line in the given ink.
func Legible(ink Ink) Ink {
	if ink == Faint {
		return Muted
	}
	return ink
}
