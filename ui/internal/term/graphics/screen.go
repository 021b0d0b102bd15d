package graphics

import (
	"bytes"
	"fmt"
	"image"
	"io"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/charmbracelet/x/ansi"
)

// sceneTag tells Write which of the composed frames the renderer has chosen.
const sceneTag = "\x1b_scene;"

// How Bubble Tea begins a frame, and a frame of which it writes every line.
const (
	anyFrame   = ansi.CursorHomePosition
	wholeFrame = anyFrame + "\r"
)

// retry is how often a picture that is held back is offered again.
const retry = 4 * time.Millisecond

// A Pacer keeps pictures from piling up on the way to a slow terminal.
type Pacer interface {
	// Behind reports whether the terminal is still busy with earlier pictures.
	Behind() bool
	// Receipt returns what to send after pictures, to learn when they have arrived.
	Receipt() string
}

// A Screen stands on both sides of Bubble Tea's renderer: frames pass through
// [Screen.Compose] on their way in, and through [Screen.Write] on their way out.
type Screen struct {
	out   io.Writer
	pacer Pacer

	// Composing has its own lock, so that it never waits for the terminal.
	composing sync.Mutex
	scenes    [][]piece // from the one on show to the newest
	first     int       // the number of scenes[0]

	writing  sync.Mutex
	wanted   []piece
	shown    []shown
	lastID   uint32
	retrying bool // a picture is held back
}

// shown is a part that the terminal holds.
type shown struct {
	*part
	place image.Rectangle
	id    uint32
}

// NewScreen returns a screen that writes to a terminal.
func NewScreen(out io.Writer, pacer Pacer) *Screen {
	// Kitty's ids are shared with whatever else has run in the window.
	return &Screen{out: out, pacer: pacer, scenes: [][]piece{nil}, lastID: rand.Uint32N(1 << 30)}
}

// Compose returns what to give the renderer for a frame that fills a window with
// cells of the given size in pixels. Pictures stay off its last row.
func (s *Screen) Compose(frame string, cell image.Point) string {
	lines := strings.Split(frame, "\n")
	last := len(lines) - 1
	found := survey{cell: cell, rows: last}
	for y, line := range lines {
		lines[y] = found.line(line, y)
	}
	s.composing.Lock()
	defer s.composing.Unlock()
	if pieces := found.pieces(); !slices.Equal(pieces, s.scenes[len(s.scenes)-1]) {
		s.scenes = append(s.scenes, pieces)
	}
	lines[last] = fmt.Sprint(sceneTag, s.first+len(s.scenes)-1, endOfTag, lines[last])
	return strings.Join(lines, "\n")
}

// scene returns the pieces of a scene, and forgets the scenes before it.
func (s *Screen) scene(number int) []piece {
	s.composing.Lock()
	defer s.composing.Unlock()
	passed := min(max(number-s.first, 0), len(s.scenes)-1)
	s.scenes, s.first = slices.Delete(s.scenes, 0, passed), s.first+passed
	return s.scenes[0]
}

// Write takes the renderer's output, which comes in whole frames and sequences.
func (s *Screen) Write(p []byte) (int, error) {
	s.writing.Lock()
	defer s.writing.Unlock()
	text := string(p)
	var err error
	switch {
	case text == ansi.ResetModeAltScreenSaveCursor, text == ansi.EraseEntireScreen:
		s.wanted = nil
		err = s.update(text, false)
	case strings.HasPrefix(text, anyFrame):
		if before, rest, tagged := strings.Cut(text, sceneTag); tagged {
			tag, after, _ := strings.Cut(rest, endOfTag)
			number, _ := strconv.Atoi(tag)
			text, s.wanted = before+after, s.scene(number)
		}
		// The renderer starts afresh after a resize, which may have moved or cut the pictures.
		err = s.update(jumpHoles(text), strings.HasPrefix(text, wholeFrame))
	default:
		_, err = s.out.Write(p)
	}
	return len(p), err
}

// catchUp sends the pictures that were held back, if the terminal is ready for them.
func (s *Screen) catchUp() {
	s.writing.Lock()
	defer s.writing.Unlock()
	s.retrying = false
	_ = s.update("", false) // a terminal that is gone is noticed by its reader
}

// update sends text and whatever turns the shown pictures into the wanted ones, in one write.
func (s *Screen) update(text string, afresh bool) error {
	var before, after bytes.Buffer
	old, behind, sent := s.shown, s.pacer.Behind(), false
	s.shown = nil
	for _, p := range s.wanted {
		next := shown{part: p.picture.part(p.cells), place: p.place()}
		i := slices.IndexFunc(old, func(o shown) bool { return o.place == next.place })
		switch {
		case i < 0 || afresh:
			erase(&before, next.place)
		case behind || bytes.Equal(old[i].data, next.data):
			if !s.retrying && !bytes.Equal(old[i].data, next.data) {
				s.retrying = true
				time.AfterFunc(retry, s.catchUp)
			}
			s.shown, old = append(s.shown, old[i]), slices.Delete(old, i, i+1)
			continue
		}
		s.lastID++
		next.id, sent = s.lastID, true
		after.WriteString(moveTo(next.place.Min))
		next.send(&after, next.place.Size(), next.id)
		s.shown = append(s.shown, next)
	}
	// A picture that takes the place of another is drawn over it, so nothing flickers.
	for _, o := range old {
		if !slices.ContainsFunc(s.shown, func(n shown) bool { return n.place == o.place }) {
			erase(&before, o.place)
		}
		if text == ansi.ResetModeAltScreenSaveCursor {
			o.remove(&before, o.id) // each of kitty's two screens has its own pictures
		} else {
			o.remove(&after, o.id)
		}
	}
	if before.Len()+after.Len() > 0 {
		text = ansi.SetModeSynchronizedOutput + before.String() + text + after.String() + ansi.ResetModeSynchronizedOutput
	}
	if sent {
		text += s.pacer.Receipt()
	}
	if text == "" {
		return nil
	}
	_, err := io.WriteString(s.out, text)
	return err
}

func moveTo(cell image.Point) string { return ansi.CursorPosition(cell.X+1, cell.Y+1) }

// erase blanks a block of cells, and with them any sixel there.
func erase(out *bytes.Buffer, block image.Rectangle) {
	for y := block.Min.Y; y < block.Max.Y; y++ {
		out.WriteString(moveTo(image.Pt(block.Min.X, y)) + ansi.EraseCharacter(block.Dx()))
	}
}

// jumpHoles turns each run of skips into a move of the cursor.
func jumpHoles(text string) string {
	var out strings.Builder
	for {
		start := strings.Index(text, skip)
		if start < 0 {
			return out.String() + text
		}
		rest := strings.TrimLeft(text[start:], skip)
		out.WriteString(text[:start] + ansi.CursorForward((len(text)-start-len(rest))/len(skip)))
		text = rest
	}
}
