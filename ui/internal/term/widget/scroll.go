package widget

// Scroll is a window onto a list that may be longer than its panel.
type Scroll struct {
	first, shown, total int
}

// Fit tells the window how many items there are and how many can be shown.
func (s *Scroll) Fit(total, room int) {
	s.total, s.shown = total, Clamp(room, 0, total)
	s.Move(0)
}

// Move scrolls by n items, as far as the list allows.
func (s *Scroll) Move(n int) { s.first = Clamp(s.first+n, 0, s.total-s.shown) }

// Reveal scrolls just enough to show item i.
func (s *Scroll) Reveal(i int) { s.Move(Clamp(s.first, i-s.shown+1, i) - s.first) }

// Range returns the items in view: from first up to but not including end.
func (s Scroll) Range() (first, end int) { return s.first, s.first + s.shown }

// Hidden returns the number of items out of view.
func (s Scroll) Hidden() int { return s.total - s.shown }

// Window fits the scroll to lines and returns those in view.
func (s *Scroll) Window(lines []string, room int) []string {
	s.Fit(len(lines), room)
	first, end := s.Range()
	return lines[first:end]
}

// bar returns the scroll bar's glyph on row y of h, or "" where it has none.
func (s Scroll) bar(y, h int) string {
	switch _, end := s.Range(); {
	case y == h-1 && end < s.total:
		return "▼"
	case y == 0 && s.first > 0:
		return "▲"
	}
	return ""
}
