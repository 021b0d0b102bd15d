package nlp

import (
	"bytes"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

// MaxSize is the largest file, in bytes, that [Decode] and [Parse] accept.
const MaxSize = 1 << 20

// colourCode matches the styling that text copied from a terminal carries along.
var colourCode = regexp.MustCompile(`\x1b\[[0-9;:]*m`)

// Decode turns a text file as people save it (UTF-8, UTF-16, UTF-32 or
// a code page of Windows, with any line ends) into UTF-8 that is safe to show: lines end in
// \n, every kind of space is a plain one, invisible marks and colour codes are gone,
// and other control characters have become U+FFFD. The error is an [*Error].
func Decode(name string, data []byte) (string, error) {
	text, _, err := decode(name, data)
	return text, err
}

// decode also returns a note, if the encoding is a guess.
func decode(name string, data []byte) (text, guess string, err error) {
	if len(data) > MaxSize {
		return "", "", &Error{File: printable(name), Message: "the file is larger than the limit of 1 MB", Mend: "Check that it is the right file, or shorten it."}
	}
	enc, guess := detect(data)
	if enc != nil {
		data, _ = enc.NewDecoder().Bytes(data) // these decoders replace bad bytes and never fail
	}
	text = strings.TrimRight(string(data), "\x00\x1a") // padding, and the end mark of DOS
	if strings.ContainsRune(text, 0) || strings.HasPrefix(text, "%PDF-") || strings.HasPrefix(text, `{\rtf`) {
		return "", "", &Error{File: printable(name), Message: "this is not a plain text file", Mend: "Save it as plain text (UTF-8), or paste the text into a new file."}
	}
	if !strings.ContainsFunc(text, func(r rune) bool { return r != '\n' && (r < ' ' || r > '~') }) {
		return text, guess, nil
	}
	text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n").Replace(text)
	text = colourCode.ReplaceAllLiteralString(text, "")
	return norm.NFC.String(strings.Map(clean, text)), guess, nil
}

// detect returns the encoding of data, or nil for UTF-8, and a note if it is a guess.
func detect(data []byte) (enc encoding.Encoding, note string) {
	marked := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	var zeros [2]int // at even and at odd offsets: without a mark, they betray UTF-16
	for i, b := range bytes.TrimRight(data, "\x00") {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case marked("\xff\xfe\x00\x00"), marked("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), ""
	case marked("\xff\xfe"), marked("\xfe\xff"), zeros[1] > len(data)/4:
		return utf16.UTF16(utf16.LittleEndian, utf16.UseBOM), ""
	case zeros[0] > len(data)/4:
		return utf16.UTF16(utf16.BigEndian, utf16.UseBOM), ""
	case marked("\xef\xbb\xbf"), utf8.Valid(data):
		return nil, ""
	}
	return guessEncoding(data)
}

func clean(r rune) rune {
	switch {
	case r == '\n', r == '\r', r == '\v', r == '\u0085', r == '\u2028', r == '\u2029':
		return '\n'
	case unicode.IsSpace(r):
		return ' '
	case r == '\u2062': // the invisible times of equation editors
		return '*'
	case unicode.Is(unicode.Cf, r):
		return -1
	case unicode.IsControl(r):
		return utf8.RuneError
	}
	return r
}

// printable makes one line that is safe to show.
func printable(text string) string {
	return strings.ReplaceAll(strings.Map(clean, text), "\n", " ")
}
