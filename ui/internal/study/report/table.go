// Package report writes results for people and for programs. A [Table] is built
// once, as plain data, and written as text, CSV, Markdown or LaTeX; a [Run] is the
// JSON object of one run. In every format a user's text stays text.
package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Format names a way to write a report.
type Format string

// The formats.
const (
	Plain    Format = "table"
	JSON     Format = "json"
	CSV      Format = "csv"
	Markdown Format = "markdown"
	LaTeX    Format = "latex"
)

// Formats names the formats, the default first.
func Formats() []string {
	return []string{string(Plain), string(JSON), string(CSV), string(Markdown), string(LaTeX)}
}

// ParseFormat reads the name of a format or its usual file extension.
func ParseFormat(name string) (Format, error) {
	for _, known := range Formats() {
		if f := Format(known); strings.EqualFold(name, known) || strings.EqualFold("."+name, f.Extension()) {
			return f, nil
		}
	}
	return "", fmt.Errorf("format = %q is not known: choose from %s", name, strings.Join(Formats(), ", "))
}

// Extension returns the usual ending of a file in the format, such as ".tex".
func (f Format) Extension() string {
	switch f {
	case Plain:
		return ".txt"
	case Markdown:
		return ".md"
	case LaTeX:
		return ".tex"
	}
	return "." + string(f)
}

// Table is a titled grid with paragraphs below it. Any part may be empty.
type Table struct {
	Title, Subtitle string
	Columns         []Column
	// Rows has one cell for each column.
	Rows  [][]Cell
	Notes []string
}

// Column heads one cell of each row.
type Column struct {
	Name string
	// Math replaces Name in LaTeX, between dollar signs. It is written as it is, so
	// it must never hold a user's text.
	Math string
	// Parts names the elements of a column of [Vector] cells. LaTeX shows a vector in
	// brackets, as the paper does; the other formats give each part a column.
	Parts []string
	// Digits is the number of significant digits for people; 0 means 7.
	Digits int
	// Hide lists the formats that leave the column out.
	Hide []Format
}

// Cell is a text, a number or a vector. The zero Cell is empty.
type Cell struct {
	text    string
	numbers []float64
	whole   bool
}

// Text returns a cell of text, which may come from a user.
func Text(text string) Cell { return Cell{text: text} }

// Number returns a cell with one number. NaN means that there is none.
func Number(x float64) Cell { return Cell{numbers: []float64{x}} }

// Count returns a cell with a whole number, which is never rounded.
func Count(n int) Cell { return Cell{numbers: []float64{float64(n)}, whole: true} }

// Vector returns a cell for a column with Parts.
func Vector(x []float64) Cell { return Cell{numbers: x} }

// Write writes a report: data as JSON, or the tables in any other format. A CSV
// file holds one grid, so it takes the first table only.
func Write[T any](w io.Writer, format Format, data T, tables ...Table) error {
	if format != JSON {
		return WriteTables(w, format, tables...)
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(data)
}

// WriteTables is [Write] for a report that has no JSON form.
func WriteTables(w io.Writer, format Format, tables ...Table) error {
	var out bytes.Buffer
	switch format {
	case Plain:
		writeEach(&out, tables, writePlain)
	case Markdown:
		writeEach(&out, tables, writeMarkdown)
	case LaTeX:
		out.WriteString(latexPreamble)
		writeEach(&out, tables, writeLaTeX)
		out.WriteString("\\end{document}\n")
	case CSV:
		if len(tables) > 0 {
			return writeCSV(w, tables[0])
		}
	default:
		return fmt.Errorf("a table cannot be written as %s", format)
	}
	_, err := out.WriteTo(w)
	return err
}

func writeEach(out *bytes.Buffer, tables []Table, write func(*bytes.Buffer, Table)) {
	for i, t := range tables {
		if i > 0 {
			out.WriteByte('\n')
		}
		write(out, t)
	}
}

// style is how one format spells the contents of cells.
type style struct {
	format Format
	text   func(string) string
	// number sets a number that is rounded for people. CSV rounds none.
	number func(string) string
	// vector joins the parts of a vector. If it is nil, each gets its own column.
	vector func(parts []string) string
}

// grid is a table spelled out for one format, with its header as the first row.
type grid struct {
	rows    [][]string
	numeric []bool // by column
}

func (t Table) spell(s style) grid {
	g := grid{rows: make([][]string, 1+len(t.Rows))}
	for j, column := range t.Columns {
		if slices.Contains(column.Hide, s.format) {
			continue
		}
		header := column.header(s)
		g.rows[0] = append(g.rows[0], header...)
		numeric, round := true, t.rounder(j)
		for i, row := range t.Rows {
			numeric = numeric && row[j].text == ""
			texts := make([]string, len(header))
			copy(texts, row[j].spell(s, column, round))
			g.rows[i+1] = append(g.rows[i+1], texts...)
		}
		for range header {
			g.numeric = append(g.numeric, numeric)
		}
	}
	return g
}

func (c Column) header(s style) []string {
	switch {
	case s.format == LaTeX && c.Math != "":
		return []string{"$" + c.Math + "$"}
	case c.Parts == nil || s.vector != nil:
		return []string{s.text(oneLine(c.Name))}
	}
	header := make([]string, len(c.Parts))
	for i, part := range c.Parts {
		header[i] = s.text(oneLine(part))
	}
	return header
}

func (c Cell) spell(s style, column Column, round func(float64) string) []string {
	if c.numbers == nil {
		return []string{s.text(oneLine(c.text))}
	}
	texts := make([]string, len(c.numbers))
	for i, x := range c.numbers {
		switch {
		case c.whole:
			texts[i] = strconv.Itoa(int(x))
		case s.format == CSV:
			texts[i] = csvNumber(x)
		default:
			texts[i] = s.number(round(x))
		}
	}
	if column.Parts != nil && s.vector != nil {
		return []string{s.vector(texts)}
	}
	return texts
}

// oneLine keeps line breaks and terminal commands out of a cell or a paragraph.
func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.In(r, unicode.Zl, unicode.Zp, unicode.Bidi_Control) {
			return ' '
		}
		return r
	}, text)
}
