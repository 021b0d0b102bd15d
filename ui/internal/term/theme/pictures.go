package theme

// Pictures is a way to show a figure in a terminal.
type Pictures uint8

// The ways. The first two draw in cells, and the others in pixels.
const (
	Blocks  Pictures = iota // shaded cells, where there are colours enough
	Braille                 // dots alone
	Kitty                   // kitty's graphics protocol
	Sixel
)

// Pixels reports whether figures are real pictures.
func (p Pictures) Pixels() bool { return p == Kitty || p == Sixel }
