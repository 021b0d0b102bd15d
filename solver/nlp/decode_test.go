package nlp_test

import (
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/solver/nlp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestDecodeEncodings(t *testing.T) {
	const want = "Größe – 1\nmin 2×x² \n"
	for name, enc := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 with a mark": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "bare UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "bare UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			data, err := enc.NewEncoder().Bytes([]byte("Größe\u00a0– 1" + lineEnd + "min\t2×x² " + lineEnd))
			if err != nil {
				t.Fatal(err)
			}
			if got, err := nlp.Decode("f", data); got != want {
				t.Errorf("%s with %q: got %q, %v", name, lineEnd, got, err)
			}
		}
	}
}

func TestCodePages(t *testing.T) {
	for _, c := range []struct {
		enc        encoding.Encoding
		text, note string
	}{
		{simplifiedchinese.GBK, "# 篱笆问题\nmin x s.t. x ≥ 1", "GBK"},
		{simplifiedchinese.GBK, "max 长*宽 s.t. 长 + 宽 ≤ 4", "GBK"},
		{simplifiedchinese.GBK, "min x s.t. x ≥ 1", "GBK"},
		{korean.EUCKR, "# 울타리의 넓이\nmin x s.t. x ≥ 1", "CP949"},
		{korean.EUCKR, "# 과제 3\nmin x", "CP949"},
		{korean.EUCKR, "min x s.t. x ≤ 1", "CP949"},
		{traditionalchinese.Big5, "# 最佳化問題\nmin x", "Big5"},
		{traditionalchinese.Big5, "# 最佳化作業\nmin x", "Big5"},
		{traditionalchinese.Big5, "# 圍欄問題\nmin x", "Big5"},
		{korean.EUCKR, "min x² + y²", "CP949"},
		{simplifiedchinese.GBK, "min 2×x", "GBK"},
		{japanese.ShiftJIS, "# 最適化の問題\nmin x", "Shift JIS"},
		{charmap.Windows1251, "# Задача о заборе\nmin x", "Windows-1251"},
		{charmap.Windows1252, "# Größe à côté, ação — “x”\nmin x²·y + ½×y", "Windows-1252"},
		{charmap.Windows1252, "# Übung à côté — “x”\nmin x² + 2×y", ""},
	} {
		data, err := c.enc.NewEncoder().String(c.text)
		if err != nil {
			t.Fatal(err)
		}
		f, err := nlp.Parse("f", []byte(data))
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
		} else if notes := strings.Join(f.Notes, ""); f.Source != c.text || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%q is read as %q: %s", c.text, f.Source, notes)
		}
	}
}

func TestOneBadByteSpoilsNoFormula(t *testing.T) {
	if f := parse(t, "# caf\xe9\nmin x² − 1"); f.Title != "caf�" || f.Objective != "x² − 1" {
		t.Errorf("got %q and %q", f.Title, f.Objective)
	}
}

func TestControlCharacters(t *testing.T) {
	f := parse(t, "# \x1b[2Jred\u009b\u202e\x07\nmin x\u200b1\x1a")
	if f.Title != "�[2Jred��" || f.Objective != "x1" {
		t.Errorf("got %q and %q", f.Title, f.Objective)
	}
	_, err := nlp.Parse("a\x1bb", []byte("min x\x1b[2J"))
	if err == nil || !strings.HasPrefix(err.Error(), "a�b:1:6: this is a control character") || strings.Contains(err.Error(), "\x1b") {
		t.Errorf("got %q", err)
	}
}

func TestColourCodesAreDropped(t *testing.T) {
	if got, err := nlp.Decode("f", []byte("\x1b[1;32m## Step\x1b[0m\nmin \x1b[38:5:4mx\x1b[m")); got != "## Step\nmin x" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestDecodeRefusesOtherFiles(t *testing.T) {
	for _, data := range []string{"PK\x03\x04\x14\x00\x06word/document.xml", "%PDF-1.7", `{\rtf1 min x}`} {
		if _, err := nlp.Decode("f", []byte(data)); err == nil || !strings.Contains(err.Error(), "not a plain text file") {
			t.Errorf("%q: got %v", data, err)
		}
	}
}
