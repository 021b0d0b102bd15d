package nlp

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// codePages are the encodings in which Windows saves text outside the West. Most bytes are
// valid in several, so each has a few characters that are common in its language's problems.
var codePages = []struct {
	name     string
	encoding encoding.Encoding
	script   *unicode.RangeTable
	common   string
}{
	{"GBK (Chinese)", simplifiedchinese.GBK, unicode.Han,
		"的一是不了在有和中大小上下为个我这以要到用于出成可对生能而最值优化问题目标函数约束条件求解例习作业第章面积体利润本产品量长宽高方程罚点线性非规划变等式圆距离周总费资源"},
	{"CP949 (Korean)", korean.EUCKR, unicode.Hangul,
		"이다는의에을를하가고한지로기서은사도리자대수시인정어일과제문최소적화함약조건목예값변해구면비용익생산량넓길원부등식선형계획법연습숙장거울타"},
	{"Big5 (Chinese)", traditionalchinese.Big5, unicode.Han,
		"的一是不了在有和中大小上下為個我這以要到用於出成可對生能而最值佳化問題目標函數限制條件求解例習作業第章面積體利潤本產品量長寬高方程罰點線性非規劃變等式圓距離"},
	{"Shift JIS (Japanese)", japanese.ShiftJIS, unicode.Han,
		"のにはをたがでてとしれさいるすかなまりもうーンスルトイ最小大適化問題目的関数制約条件例面積利益費用演習課"},
	{"Windows-1251 (Cyrillic)", charmap.Windows1251, unicode.Cyrillic, "оеаинтсрвлкмдпу"},
}

// guessEncoding chooses the encoding of text that is not valid UTF-8, and returns nil for
// damaged UTF-8. A note names the guess, unless it is Western and all but certain.
func guessEncoding(data []byte) (enc encoding.Encoding, note string) {
	enc, name, best := encoding.Encoding(charmap.Windows1252), "Windows-1252 (Western)", 0.0
	switch western, plainly := looksWestern(data); {
	case mostlyUTF8(data):
		enc, name, best = nil, "damaged UTF-8", 1.5
	case plainly:
		return enc, ""
	case western:
		best = 2
	}
	for _, page := range codePages {
		text, _ := page.encoding.NewDecoder().Bytes(data)
		score, n := 0.0, 0.0
		for _, r := range string(text) {
			switch {
			case r < utf8.RuneSelf:
				continue
			case r == utf8.RuneError:
				score -= 5
			case strings.ContainsRune(page.common, r), strings.ContainsRune("≤≥≦≧×²³，。：（）", r):
				score += 3
			case unicode.Is(page.script, r) && !unicode.IsUpper(r):
				score++
			}
			n++
		}
		if page.script == unicode.Cyrillic {
			score -= n / 2 // any bytes are letters here, and half of them common ones
		}
		if score/n > best {
			best, enc, name = score/n, page.encoding, page.name
		}
	}
	return enc, "The file is not valid UTF-8, and is read as " + name + ". If its words look wrong, save it as UTF-8."
}

// looksWestern reports whether, in Windows-1252, all that is not ASCII is signs of
// mathematics or print, or a few accented letters in a Latin word. It is plainly so if
// each stands alone, where the East Asian code pages have pairs.
func looksWestern(data []byte) (western, plainly bool) {
	plainly = true
	const signs = "\x80\x85\x91\x92\x93\x94\x95\x96\x97\xa0\xab\xb0\xb1\xb2\xb3\xb5\xb7\xb9\xbb\xbc\xbd\xbe\xd7\xf7" // €…‘’“”•–— «°±²³µ·¹»¼½¾×÷
	latin := func(i int) bool {
		return i >= 0 && i < len(data) && data[i] < utf8.RuneSelf && unicode.IsLetter(rune(data[i]))
	}
	for from := 0; from < len(data); from++ {
		to := from
		for to < len(data) && data[to] >= utf8.RuneSelf {
			to++
		}
		run, letters := bytes.ReplaceAll(data[from:to], []byte{0xa0}, nil), 0
		for _, b := range run {
			if strings.IndexByte(signs, b) >= 0 {
				continue
			}
			if letters++; len(run) > 1 && !unicode.IsLetter(charmap.Windows1252.DecodeByte(b)) {
				return false, false
			}
		}
		rule := bytes.Count(run, []byte{0x96})+bytes.Count(run, []byte{0x97}) == len(run)
		if len(run) > 3 && !rule || letters > 1 && !latin(from-1) && !latin(to) {
			return false, false
		}
		from, plainly = to, plainly && (len(run) <= 1 || rule)
	}
	return true, plainly
}

// mostlyUTF8 forgives a few bad bytes. Reading such a file as Windows-1252 would
// turn every x² into a new variable; this way the bad bytes become U+FFFD.
func mostlyUTF8(data []byte) bool {
	valid := bytes.ToValidUTF8(data, nil)
	return len(valid)-utf8.RuneCount(valid) > len(data)-len(valid)
}
