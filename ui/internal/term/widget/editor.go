package widget

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textarea"
	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

const (
	// maxLines is where textarea begins to drop text without a word.
	maxLines = 10000
	// unwrapped is a width at which textarea never folds a line.
	unwrapped = 1 << 21
)

var errTooLong = fmt.Errorf("the editor holds at most %d lines", maxLines)

// Place is a position in a text. Both numbers count from 1; the zero Place is nowhere.
type Place struct{ Line, Column int }

// Editor edits a text of many lines. A textarea holds the text and obeys the
// keys, but Editor draws it, because a textarea cannot mark an error.
type Editor struct {
	area   textarea.Model
	rows   Scroll
	left   int // cells scrolled off to the left
	gutter int // cells before the text
	past   history
}

// NewEditor returns an editor that holds all of text, or an error.
func NewEditor(text string) (*Editor, error) {
	area := textarea.New()
	area.CharLimit, area.MaxHeight, area.MaxWidth = 0, 0, 0
	area.KeyMap.Paste.SetEnabled(false) // it would run a clipboard program; terminals paste by themselves
	area.KeyMap.WordForward.SetKeys("alt+right", "ctrl+right", "alt+f")
	area.KeyMap.WordBackward.SetEnabled(false) // see wordLeft
	area.Cursor.SetMode(cursor.CursorStatic)
	area.SetWidth(unwrapped)
	area.Focus()
	e := &Editor{area: area}
	err := e.SetText(text)
	e.MoveTo(Place{1, 1})
	e.past = history{}
	return e, err
}

// Text returns the whole text.
func (e *Editor) Text() string { return e.area.Value() }

// SetText replaces the text, unless it is too long.
func (e *Editor) SetText(text string) error {
	if strings.Count(text, "\n") >= maxLines {
		return errTooLong
	}
	defer e.record(e.version(), false)
	e.area.SetValue(text)
	return nil
}

// Cursor returns where the next character will go.
func (e *Editor) Cursor() Place {
	info := e.area.LineInfo()
	return Place{e.area.Line() + 1, info.StartColumn + info.ColumnOffset + 1}
}

// MoveTo puts the cursor as near to a place as the text allows.
func (e *Editor) MoveTo(to Place) {
	for range to.Line - 1 - e.area.Line() {
		e.area.CursorDown()
	}
	for range e.area.Line() - (to.Line - 1) {
		e.area.CursorUp()
	}
	e.area.SetCursor(to.Column - 1)
}

// MoveLines moves the cursor down by n lines.
func (e *Editor) MoveLines(n int) {
	at := e.Cursor()
	e.MoveTo(Place{at.Line + n, at.Column})
}

// Click puts the cursor on a cell of the last drawing.
func (e *Editor) Click(x, y int) {
	lines := strings.Split(e.Text(), "\n")
	row := Clamp(e.rows.first+y, 0, len(lines)-1)
	before := ansi.Truncate(lines[row], max(0, x-e.gutter+e.left), "")
	e.MoveTo(Place{row + 1, len([]rune(before)) + 1})
}

// Press obeys a key or a paste. It refuses whole what would not fit.
func (e *Editor) Press(msg tea.KeyMsg) error {
	added := 0
	switch name := msg.String(); {
	case msg.Paste:
		text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(msg.Runes))
		msg.Runes, added = []rune(text), strings.Count(text, "\n")
	case name == "enter" || name == "ctrl+j":
		msg, added = tea.KeyMsg{Type: tea.KeyEnter}, 1
	case name == "tab":
		msg = tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("  ")}
	case name == "pgup":
		e.MoveLines(-e.rows.shown)
	case name == "pgdown":
		e.MoveLines(e.rows.shown)
	case name == "alt+left" || name == "ctrl+left" || name == "alt+b":
		e.wordLeft()
		return nil
	}
	if e.area.LineCount()+added > maxLines {
		return errTooLong
	}
	defer e.record(e.version(), !msg.Paste && !msg.Alt && (msg.Type == tea.KeyRunes || msg.Type == tea.KeyBackspace))
	e.area, _ = e.area.Update(msg) // with a steady cursor it has no command to run
	return nil
}

// wordLeft stands in for textarea's own, which never returns when nothing but
// spaces comes before the cursor.
func (e *Editor) wordLeft() {
	at := e.Cursor()
	line := []rune(strings.Split(e.Text(), "\n")[at.Line-1])
	before := strings.TrimRight(string(line[:at.Column-1]), " ")
	e.area.SetCursor(len([]rune(before[:strings.LastIndex(before, " ")+1])))
}

// Draw returns the lines around the cursor, numbered, with a fault marked.
func (e *Editor) Draw(th *theme.Theme, size Size, fault Place) Content {
	lines, at := strings.Split(e.Text(), "\n"), e.Cursor()
	digits := max(2, len(strconv.Itoa(len(lines))))
	e.gutter = digits + 2
	w := size.W - e.gutter
	e.rows.Fit(len(lines), size.H)
	e.rows.Reveal(at.Line - 1)
	x := Width(string([]rune(lines[at.Line-1])[:at.Column-1]))
	if e.left = Clamp(e.left, x-w+3, x-2); x < w-2 {
		e.left = 0
	}

	var drawn []string
	for row, end := e.rows.Range(); row < end; row++ {
		number := th.Muted.Render(fmt.Sprintf(" %*d ", digits, row+1))
		cursorAt, faultAt := -1, -1
		if row+1 == at.Line {
			cursorAt = at.Column - 1
		}
		if row+1 == fault.Line {
			number, faultAt = th.Bad.Bold(true).Render(fmt.Sprintf("!%*d ", digits, row+1)), fault.Column-1
		}
		text := markLine(th, lines[row], cursorAt, faultAt)
		if e.left > 0 {
			text = ansi.TruncateLeft(text, e.left+1, "…")
		}
		drawn = append(drawn, number+Shorten(text, w))
	}
	return Content{Lines: drawn, Scroll: e.rows}
}

// markLine shows the cursor and the fault at their runes; −1 is for neither.
func markLine(th *theme.Theme, line string, cursorAt, faultAt int) string {
	var b strings.Builder
	runes := []rune(Printable(line))
	if max(cursorAt, faultAt) >= len(runes) {
		runes = append(runes, ' ')
	}
	for i, r := range runes {
		switch i {
		case cursorAt:
			b.WriteString(th.Text.Reverse(true).Render(string(r)))
		case min(faultAt, len(runes)-1):
			b.WriteString(th.Bad.Bold(true).Underline(true).Render(string(r)))
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}
