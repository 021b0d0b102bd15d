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

// guessCodePage chooses the encoding of text that is not Unicode. Unless it is plainly
// Western, a note names the guess.
func guessCodePage(data []byte) (enc encoding.Encoding, note string) {
	enc, name := charmap.Windows1252, "Windows-1252 (Western)"
	if looksWestern(data) {
		return enc, ""
	}
	best := 0.0
	for _, page := range codePages {
		text, _ := page.encoding.NewDecoder().Bytes(data)
		score, n := 0.0, 0.0
		for _, r := range string(text) {
			switch {
			case r < utf8.RuneSelf:
				continue
			case r == utf8.RuneError:
				score -= 5
			case strings.ContainsRune(page.common, r), strings.ContainsRune("≤≥≦≧，。：（）", r):
				score += 3
			case unicode.Is(page.script, r) && !(page.script == unicode.Cyrillic && unicode.IsUpper(r)):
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
	return enc, "The file is not UTF-8, and is read as " + name + ". If its words look wrong, save it as UTF-8."
}

// looksWestern reports whether, in Windows-1252, all that is not ASCII is signs of
// mathematics or print, or a few accented letters in a Latin word.
func looksWestern(data []byte) bool {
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
				return false
			}
		}
		rule := len(bytes.Trim(run, "\x96\x97")) == 0
		if len(run) > 3 && !rule || letters > 1 && !latin(from-1) && !latin(to) {
			return false
		}
		from = to
	}
	return true
}
