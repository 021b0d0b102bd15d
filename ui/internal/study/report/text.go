package report

import (
	"bytes"
	"encoding/csv"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// lineWidth is where paragraphs wrap on a terminal.
const lineWidth = 79

func writePlain(out *bytes.Buffer, t Table) {
	var blocks []string
	if heading := strings.TrimSpace(wrap(t.Title) + "\n" + wrap(t.Subtitle)); heading != "" {
		blocks = append(blocks, heading)
	}
	if len(t.Rows) > 0 {
		g := t.spell(style{format: Plain, text: strings.TrimSpace, number: strings.TrimSpace})
		g.alignPoints()
		g.align(0)
		lines := make([]string, len(g.rows))
		for i, row := range g.rows {
			lines[i] = strings.TrimRight(strings.Join(row, "  "), " ")
		}
		blocks = append(blocks, strings.Join(lines, "\n"))
	}
	for _, note := range t.Notes {
		blocks = append(blocks, wrap(note))
	}
	out.WriteString(strings.Join(blocks, "\n\n") + "\n")
}

// wrap breaks a paragraph at spaces only, so that 1e-8 stays whole.
func wrap(paragraph string) string {
	var out strings.Builder
	used := 0
	for _, word := range strings.Fields(oneLine(paragraph)) {
		width := ansi.StringWidth(word)
		switch {
		case used == 0:
		case used+1+width > lineWidth:
			out.WriteByte('\n')
			used = 0
		default:
			out.WriteByte(' ')
			used++
		}
		out.WriteString(word)
		used += width
	}
	return out.String()
}

// align pads each column to one width, numbers to the right and text to the left.
func (g grid) align(least int) {
	for j, numeric := range g.numeric {
		width := least
		for _, row := range g.rows {
			width = max(width, ansi.StringWidth(row[j]))
		}
		for _, row := range g.rows {
			if padding := strings.Repeat(" ", width-ansi.StringWidth(row[j])); numeric {
				row[j] = padding + row[j]
			} else {
				row[j] += padding
			}
		}
	}
}

func writeMarkdown(out *bytes.Buffer, t Table) {
	var blocks []string
	if t.Title != "" {
		blocks = append(blocks, "### "+markdownText(oneLine(t.Title)))
	}
	if t.Subtitle != "" {
		blocks = append(blocks, markdownParagraph(t.Subtitle))
	}
	if len(t.Rows) > 0 {
		g := t.spell(style{format: Markdown, text: markdownText, number: strings.TrimSpace})
		g.align(3)
		rule := make([]string, len(g.numeric))
		for j, numeric := range g.numeric {
			if rule[j] = strings.Repeat("-", ansi.StringWidth(g.rows[0][j])); numeric {
				rule[j] = rule[j][1:] + ":"
			}
		}
		var lines []string
		for _, row := range append([][]string{g.rows[0], rule}, g.rows[1:]...) {
			lines = append(lines, "| "+strings.Join(row, " | ")+" |")
		}
		blocks = append(blocks, strings.Join(lines, "\n"))
	}
	for _, note := range t.Notes {
		blocks = append(blocks, markdownParagraph(note))
	}
	out.WriteString(strings.Join(blocks, "\n\n") + "\n")
}

var (
	// markup matches what could begin emphasis, code, a link, HTML, mathematics or a new cell.
	markup   = regexp.MustCompile("[\\\\`*_{}\\[\\]<>#|~&$@^]|://")
	webHost  = regexp.MustCompile(`(?i)(www)\.`)
	listMark = regexp.MustCompile(`^(\d*)([-+=.)])`)
)

func markdownText(text string) string {
	return webHost.ReplaceAllString(markup.ReplaceAllString(strings.TrimSpace(text), `\$0`), `$1\.`)
}

func markdownParagraph(text string) string {
	return listMark.ReplaceAllString(markdownText(oneLine(text)), `$1\$2`)
}

func writeCSV(w io.Writer, t Table) error {
	return csv.NewWriter(w).WriteAll(t.spell(style{format: CSV, text: csvText}).rows)
}

// formulaStart matches where a spreadsheet would begin a formula. Some split a
// line at semicolons rather than commas.
var formulaStart = regexp.MustCompile(`(^|;)([ "]*[=+\-@＝＋－＠])`)

func csvText(text string) string { return formulaStart.ReplaceAllString(text, "$1'$2") }

// csvNumber keeps every digit. A number that is not finite leaves the cell empty,
// like null in JSON.
func csvNumber(x float64) string {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return ""
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}
