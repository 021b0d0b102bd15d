package tty

import (
	"cmp"
	"image"
	"image/color"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// The questions. A terminal answers those that it knows, in order.
const (
	askPaper = ansi.RequestBackgroundColor
	// askWidth writes two characters that East Asian settings make wide, and asks where the cursor is.
	askWidth   = ansi.CursorHomePosition + "ε─\x1b[6n\r" + ansi.EraseLineRight
	askKitty   = "\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\"
	askColours = "\x1b[?1;1;0S" // how many a sixel may have
	askCell    = "\x1b[16t"
	// askKind is known to nearly all terminals, so it comes last and its answer marks the end.
	askKind = ansi.RequestPrimaryDeviceAttributes
)

// facts is what a terminal has told of itself.
type facts struct {
	paper        color.RGBA // zero until told
	wide         bool       // lines and Greek letters do not take one cell each
	kitty, sixel bool
	fewColours   bool // for sixels
	complete     bool // it has answered [askKind], and so all that it will
	// The size of a cell in pixels, by the terminal's answer and by the window's size.
	toldCell, windowCell image.Point
}

// cell returns the size of a cell, or zero. A window's size may include its margins, so an answer comes first.
func (f facts) cell() image.Point {
	plausible := func(cell image.Point) image.Point {
		if cell.In(image.Rect(3, 6, 100, 200)) {
			return cell
		}
		return image.Point{}
	}
	return cmp.Or(plausible(f.toldCell), plausible(f.windowCell))
}

// shows reports whether the terminal has claimed a way to show pictures. All have cells.
func (f facts) shows(way theme.Pictures) bool {
	return !way.Pixels() || way == theme.Kitty && f.kitty || way == theme.Sixel && f.sixel
}

// An answer is a whole escape sequence from the terminal that is no key and no mouse.
type answer string

var (
	paperAnswer   = regexp.MustCompile(`^\x1b\]11;(rgba?:[[:xdigit:]]{1,4}(?:/[[:xdigit:]]{1,4}){2,3}|#[[:xdigit:]]{6})(?:\a|\x1b\\)$`)
	cursorAnswer  = regexp.MustCompile(`^\x1b\[1;(\d+)R$`)
	coloursAnswer = regexp.MustCompile(`^\x1b\[\?1;0;(\d+)S$`)
	cellAnswer    = regexp.MustCompile(`^\x1b\[6;(\d+);(\d+)t$`)
	kindAnswer    = regexp.MustCompile(`^\x1b\[\?([\d;]*)c$`)
)

const kittyAnswer = "\x1b_Gi=31;OK\x1b\\"

// learn takes from an answer what it can understand.
func (f *facts) learn(a answer) {
	var found []string
	is := func(form *regexp.Regexp) bool {
		found = form.FindStringSubmatch(string(a))
		return found != nil
	}
	number := func(i int) int {
		n, _ := strconv.Atoi(found[i])
		return n
	}
	switch {
	case a == kittyAnswer:
		f.kitty = true
	case is(paperAnswer):
		f.paper = readColour(found[1])
	case is(cursorAnswer) && !f.complete: // later it is F3 with ctrl or alt
		f.wide = f.wide || number(1) > 3 && number(1) <= 6 // 6 is for a terminal that shows each byte
	case is(coloursAnswer):
		f.fewColours = number(1) < 256
	case is(cellAnswer):
		f.toldCell = image.Pt(number(2), number(1))
	case is(kindAnswer):
		f.complete = true
		f.sixel = slices.Contains(strings.Split(found[1], ";")[1:], "4") // the first number is the model
	}
}

// readColour reads #rrggbb, or rgb:r/g/b with one to four digits for each.
func readColour(text string) color.RGBA {
	_, list, slashed := strings.Cut(text, ":")
	channels := strings.Split(list, "/")
	if !slashed {
		channels = []string{text[1:3], text[3:5], text[5:]}
	}
	level := func(digits string) uint8 {
		n, _ := strconv.ParseUint((digits + digits)[:2], 16, 8)
		return uint8(n)
	}
	return color.RGBA{R: level(channels[0]), G: level(channels[1]), B: level(channels[2]), A: 0xff}
}
