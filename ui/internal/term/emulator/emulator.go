// Package emulator is a terminal for tests. It turns what a program writes back
// into text and pixels, and is as unforgiving as the real ones: text wipes out the
// sixels beneath it, and a picture of kitty's stays until it is deleted.
package emulator

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
	"github.com/mattn/go-sixel"
)

// A Terminal is safe for concurrent use.
type Terminal struct {
	mutex      sync.Mutex
	size, cell image.Point
	cursor     image.Point
	text       [][]string
	sixels     *image.RGBA
	placed     []placement
	upload     map[string]string // the keys and, under "", the data of an unfinished picture
	modes      map[string]bool
	unread     string
	received   int
	pictures   int
	asked      int
	faults     []string
}

type placement struct {
	id    string
	image image.Image
	at    image.Point
}

// New returns a blank terminal of so many cells, each of so many pixels.
func New(size, cell image.Point) *Terminal {
	t := &Terminal{cell: cell, modes: map[string]bool{}}
	t.Resize(size)
	return t
}

// Resize changes the size, and loses the text and the sixels.
func (t *Terminal) Resize(size image.Point) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.size, t.cursor, t.text = size, image.Point{}, make([][]string, size.Y)
	for y := range t.text {
		t.text[y] = slices.Repeat([]string{" "}, size.X)
	}
	t.sixels = image.NewRGBA(t.pixels(image.Rectangle{Max: size}))
}

func (t *Terminal) pixels(cells image.Rectangle) image.Rectangle {
	return image.Rect(cells.Min.X*t.cell.X, cells.Min.Y*t.cell.Y, cells.Max.X*t.cell.X, cells.Max.Y*t.cell.Y)
}

var control = regexp.MustCompile(`^\x1b\[([0-?]*)[ -/]*([@-~])`)

// Write takes a program's output, which may be split anywhere.
func (t *Terminal) Write(p []byte) (int, error) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.received += len(p)
	t.unread += string(p)
	for t.unread != "" {
		n := t.next(t.unread)
		if n == 0 {
			break
		}
		t.unread = t.unread[n:]
	}
	return len(p), nil
}

// next acts on the start of s and returns its length, or 0 if it is unfinished.
func (t *Terminal) next(s string) int {
	switch {
	case s == "\x1b", !utf8.FullRuneInString(s):
		return 0
	case strings.HasPrefix(s, "\x1b["):
		found := control.FindStringSubmatch(s[:min(len(s), 200)])
		if found == nil {
			return 0
		}
		t.control(found[1], found[2])
		return len(found[0])
	case strings.HasPrefix(s, "\x1b]"):
		if strings.HasPrefix(s, ansi.RequestBackgroundColor) {
			t.asked++
		}
		return strings.IndexByte(s, '\a') + 1
	case s[0] == '\x1b':
		body, _, whole := strings.Cut(s, "\x1b\\")
		if !whole {
			return 0
		}
		t.picture(body)
		return len(body) + 2
	case s[0] == '\r':
		t.cursor.X = 0
	case s[0] == '\n':
		t.down(1)
	default:
		_, n := utf8.DecodeRuneInString(s)
		glyph, width := s[:n], ansi.StringWidth(s[:n])
		if t.cursor.X+max(width, 1) > t.size.X {
			t.fault("%q lies past the edge", glyph)
			return len(glyph)
		}
		t.wipe(t.cursor.Y, t.cursor.X, t.cursor.X+width)
		t.text[t.cursor.Y][t.cursor.X] = glyph
		t.cursor.X += width
		return len(glyph)
	}
	return 1
}

func (t *Terminal) fault(format string, args ...any) {
	t.faults = append(t.faults, fmt.Sprintf(format, args...))
}

func (t *Terminal) down(rows int) {
	if t.cursor.Y += rows; t.cursor.Y >= t.size.Y {
		t.cursor.Y = t.size.Y - 1
		t.fault("the screen has scrolled")
	}
}

func (t *Terminal) control(parameters, final string) {
	first, second, _ := strings.Cut(parameters, ";")
	count := func(text string) int {
		n, _ := strconv.Atoi(text)
		return max(n, 1)
	}
	x, y := min(t.cursor.X, t.size.X-1), t.cursor.Y
	switch final {
	case "H":
		t.cursor = image.Pt(min(count(second), t.size.X)-1, min(count(first), t.size.Y)-1)
	case "C":
		t.cursor.X = min(x+count(first), t.size.X-1)
	case "X":
		t.wipe(y, x, x+count(first))
	case "K", "J":
		if parameters == "2" {
			x = 0
		}
		for row := range t.size.Y {
			if row == y {
				t.wipe(y, x, t.size.X)
			} else if final == "J" && (row > y || parameters == "2") {
				t.wipe(row, 0, t.size.X)
			}
		}
	case "h", "l":
		t.modes[parameters] = final == "h"
	}
}

func (t *Terminal) wipe(y, from, to int) {
	to = min(to, t.size.X)
	for x := from; x < to; x++ {
		t.text[y][x] = " "
	}
	draw.Draw(t.sixels, t.pixels(image.Rect(from, y, to, y+1)), image.Transparent, image.Point{}, draw.Src)
}

func (t *Terminal) picture(body string) {
	at := t.pixels(image.Rectangle{Min: t.cursor, Max: t.cursor}).Min
	if command, ok := strings.CutPrefix(body, "\x1b_G"); ok {
		t.kitty(command, at)
		return
	}
	var img image.Image
	if err := sixel.NewDecoder(strings.NewReader(body + "\x1b\\")).Decode(&img); err != nil || img == nil {
		t.fault("%.20q is no sixel: %v", body, err)
		return
	}
	size := img.Bounds().Size()
	if size.X > 1000 || size.Y > 1000 {
		t.fault("xterm would cut off a sixel of %v", size)
	}
	draw.Draw(t.sixels, img.Bounds().Add(at), img, image.Point{}, draw.Over)
	t.pictures++
	t.down((size.Y + t.cell.Y - 1) / t.cell.Y)
}

func (t *Terminal) kitty(command string, at image.Point) {
	list, data, _ := strings.Cut(command, ";")
	if len(data) > 4096 {
		t.fault("a chunk of %d bytes", len(data))
	}
	if t.upload == nil {
		t.upload = map[string]string{}
	}
	keys := t.upload
	for pair := range strings.SplitSeq(list, ",") {
		key, value, _ := strings.Cut(pair, "=")
		keys[key] = value
	}
	if keys[""] += data; keys["m"] == "1" {
		return
	}
	t.upload = nil
	t.placed = slices.DeleteFunc(t.placed, func(p placement) bool { return p.id == keys["i"] })
	if keys["a"] != "T" {
		return
	}
	file, _ := base64.StdEncoding.DecodeString(keys[""])
	img, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		t.fault("kitty cannot read a picture: %v", err)
		return
	}
	if size := img.Bounds().Size(); keys["c"] != strconv.Itoa(size.X/t.cell.X) || keys["r"] != strconv.Itoa(size.Y/t.cell.Y) {
		t.fault("%v pixels are stretched over %s×%s cells", size, keys["c"], keys["r"])
	}
	t.placed = append(t.placed, placement{keys["i"], img, at})
	t.pictures++
}

// A Snapshot is the state of a terminal at one moment.
type Snapshot struct {
	Text   string      // the rows, without spaces at their ends
	Pixels *image.RGBA // transparent where there is no picture
	// Modes holds those that are set, such as "?1049" for the alternate screen.
	Modes []string
	// Received counts bytes, and Pictures the sixels and kitty pictures among them.
	Received, Pictures int
	// Asked counts the questions about the background.
	Asked  int
	Faults []string
}

// Snapshot returns what the terminal shows.
func (t *Terminal) Snapshot() Snapshot {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	s := Snapshot{Pixels: image.NewRGBA(t.sixels.Rect), Received: t.received, Pictures: t.pictures, Asked: t.asked, Faults: slices.Clone(t.faults)}
	for _, row := range t.text {
		s.Text += strings.TrimRight(strings.Join(row, ""), " ") + "\n"
	}
	copy(s.Pixels.Pix, t.sixels.Pix)
	for _, p := range t.placed {
		draw.Draw(s.Pixels, p.image.Bounds().Add(p.at), p.image, image.Point{}, draw.Over)
	}
	for mode, set := range t.modes {
		if set {
			s.Modes = append(s.Modes, mode)
		}
	}
	slices.Sort(s.Modes)
	return s
}

// Painted returns the smallest block of pixels that holds all pictures.
func (s Snapshot) Painted() (block image.Rectangle) {
	for i := 3; i < len(s.Pixels.Pix); i += 4 {
		if s.Pixels.Pix[i] != 0 {
			x, y := i%s.Pixels.Stride/4, i/s.Pixels.Stride
			block = block.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	return block
}
