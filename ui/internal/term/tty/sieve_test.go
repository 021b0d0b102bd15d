package tty

import (
	"image"
	"image/color"
	"slices"
	"strings"
	"testing"
)

// What xterm and kitty answer, and what other terminals might.
var (
	xtermSays = []answer{"\x1b]11;rgb:1818/1818/1b1b\a", "\x1b[?1;0;256S", "\x1b[1;3R", "\x1b[?63;1;2;4;6;9;15;16;22;28c"}
	kittySays = []answer{"\x1b]11;rgb:ffff/ffff/ffff\x1b\\", kittyAnswer, "\x1b[6;23;11t", "\x1b[1;3R", "\x1b[?62;c"}
	oddSays   = []answer{"\x1b_Gi=31;ENOTSUPPORTED:no query\x1b\\", "\x1bP>|odd 1.0\x1b\\", "\x1b_quit\x1b\\", "\x1b]11;néant\a",
		"\x1b[?2026;2$y", "\x1b[>0;1;2c", "\x1b[6;0;0t", "\x1b[6;99999999999999999999;7t", "\x1b[24;80R", "\x1b[?c", "\x1b[?4c"}
)

func join(answers []answer) string {
	var all string
	for _, a := range answers {
		all += string(a)
	}
	return all
}

// sift feeds the pieces as separate reads. If slow, each wait runs out.
func sift(due, slow bool, pieces ...string) *sieve {
	s := &sieve{}
	for i, piece := range pieces {
		s.feed([]byte(piece), slow, due)
		if _, unsure := s.unsure(len(piece) == 1, due); unsure && (slow || i == len(pieces)-1) {
			s.lapse()
		}
	}
	return s
}

func eachSplit(input string, try func(pieces ...string)) {
	for i := range len(input) {
		try(input[:i], input[i:])
	}
	var single []string
	for i := range len(input) {
		single = append(single, input[i:i+1])
	}
	try(single...)
}

func TestAnswersNeverPassForKeysHoweverSplit(t *testing.T) {
	keys := []string{"n", "\x1b[C", "é", "\x1b[<0;10;5M", "\x1bOP", "\x1b[200~]11;\x1b[201~", "\x1bx", "\x1b[M !!", "\x1b[1;2D", "\x1b[7$", "\x1b"}
	for _, says := range [][]answer{xtermSays, kittySays, oddSays} {
		var input, typed string
		for i, a := range says {
			input, typed = input+keys[i]+string(a), typed+keys[i]
		}
		eachSplit(input, func(pieces ...string) {
			if s := sift(true, false, pieces...); string(s.keys) != typed || !slices.Equal(s.answers, says) {
				t.Fatalf("%q gave the keys %q and the answers %q", pieces, s.keys, s.answers)
			}
		})
	}
}

func TestALateAnswerLeavesNoCharacters(t *testing.T) {
	for _, a := range slices.Concat(xtermSays, kittySays, []answer{"\x1b[<0;10;5M"}) {
		for i := 1; i < len(a); i++ {
			s := sift(false, true, string(a[:i]), string(a[i:]), "n")
			want := "n"
			switch {
			case i <= 2:
				want = string(a[:i]) + "n" // Esc or alt+[, which could not be told from the key
			case a[2] == '<':
				want = string(a) + "n"
			}
			if string(s.keys) != want || a[2] != '<' && !slices.Equal(s.answers, []answer{a}) {
				t.Errorf("%q split at %d gave the keys %q and the answers %q", a, i, s.keys, s.answers)
			}
		}
	}
}

func TestALoneEscWaitsOnlyWhileAnAnswerIsDue(t *testing.T) {
	s := &sieve{}
	s.feed([]byte{esc}, true, false)
	if wait, unsure := s.unsure(true, false); wait != 0 || !unsure {
		t.Errorf("it waits %v", wait)
	}
	if wait, _ := s.unsure(true, true); wait != dueWait {
		t.Errorf("it waits %v", wait)
	}
}

func TestTypingThatResemblesAnAnswerArrives(t *testing.T) {
	for _, pieces := range [][]string{
		{"\x1b", "]", "1", "1", "n"}, {"\x1b", "[", "?", "q"}, {"\x1b", "[", "2", "n"}, {"\x1b", "P", "1"}, {"\x1b", "_", "G"},
		{"\x1b]n"}, {"\x1bP"}, {"\x1b\x1b"}, {"\x1b", "\x1b", "\x1b[A"}, {"\x1b[\x03"}, {"\x1bé"}, {"\x1b", "O", "k"}, {"\xc3n"},
	} {
		if s := sift(false, true, pieces...); string(s.keys) != strings.Join(pieces, "") {
			t.Errorf("%q gave %q", pieces, s.keys)
		}
	}
}

func TestAnAnswerWithoutEndDoesNotTakeTheKeyboard(t *testing.T) {
	for _, cut := range []string{"\x1b]11;rgb:ff", "\x1bP>|odd", "\x1b_Gi=31;", "\x1b[?62;4", "\x1bP1" + strings.Repeat("x", 3*longest)} {
		if s := sift(false, true, cut, "q"); string(s.keys) != "q" {
			t.Errorf("after %.20q came %q", cut, s.keys)
		}
		if s := sift(true, false, cut+"\x03"); string(s.keys) != "\x03" {
			t.Errorf("after %.20q came %q", cut, s.keys)
		}
	}
}

func TestWhatIsLearnt(t *testing.T) {
	for _, c := range []struct {
		says []answer
		want facts
	}{
		{xtermSays, facts{paper: color.RGBA{0x18, 0x18, 0x1b, 0xff}, sixel: true}},
		{kittySays, facts{paper: color.RGBA{0xff, 0xff, 0xff, 0xff}, kitty: true, toldCell: image.Pt(11, 23)}},
		{[]answer{"\x1b]11;rgba:f/80/123/0\a", "\x1b[?1;0;16S", "\x1b[1;5R"}, facts{paper: color.RGBA{0xff, 0x80, 0x12, 0xff}, fewColours: true, wide: true}},
		{[]answer{"\x1b]11;#102030\a"}, facts{paper: color.RGBA{0x10, 0x20, 0x30, 0xff}}},
		{oddSays, facts{}},
		{[]answer{"\x1b[?62c", "\x1b[1;5R"}, facts{}}, // ctrl+F3
	} {
		var got facts
		for _, a := range c.says {
			got.learn(a)
		}
		if got.toldCell, got.complete = got.cell(), false; got != c.want {
			t.Errorf("%q: got %+v, want %+v", c.says, got, c.want)
		}
	}
}
