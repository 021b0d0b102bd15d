package nlp

import "slices"

// listItems returns the rows of a list, or nil if the cursor reads none.
//
//	list = "[" row { ";" row } "]" | "[" list { "," list } "]", in brackets of any kind
//	row  = sum { "," sum } | number { number }
func listItems(c cursor) (rows [][]cursor) {
	tokens := c.tokens[c.at:]
	if !tokens[0].opens() {
		return nil
	}
	n := bracketLength(tokens)
	transposed := len(tokens) == n+2 && tokens[n].is("^") && tokens[n+1].text == "T" || len(tokens) == n+1 && tokens[n].is("'")
	if n < len(tokens) && !transposed || n < 3 || !tokens[n-1].closes() {
		return nil
	}
	inside := tokens[1 : n-1]
	spaced := isSpaced(tokens)
	var row []cursor
	from, depth := 0, 0
	cut := func(to int) {
		item := c
		item.limit(c.at + 1 + to)
		item.at += 1 + from
		if from == to {
			return // a comma or a semicolon at the end
		}
		if inner := nestedList(item); inner != nil {
			rows = append(rows, inner)
		} else {
			row = append(row, item)
		}
	}
	for i, t := range inside {
		switch depth += t.nesting(); {
		case depth == 0 && t.is(",", ";"):
			if cut(i); t.is(";") && row != nil {
				rows, row = append(rows, row), nil
			}
			from = i + 1
		case spaced && i > from && inside[i-1].kind == kindNumber && inside[i-1].to < t.from && (t.kind == kindNumber || i+1 < len(inside) && t.to == inside[i+1].from):
			if cut(i); t.leads {
				rows, row = append(rows, row), nil
			}
			from = i
		}
	}
	if from == 0 && !tokens[0].is("[") {
		return nil // one formula in brackets
	}
	if cut(len(inside)); row != nil {
		rows = append(rows, row)
	}
	if transposed && len(rows) > 1 && len(rows[0]) > 1 {
		return nil
	}
	return rows
}

// isSpaced reports whether a list is of plain numbers without commas, as in MATLAB.
func isSpaced(list []token) bool {
	return list[0].is("[") && !slices.ContainsFunc(list[1:], func(t token) bool { return t.kind != kindNumber && !t.is("-", "+", ";", "]", "'") })
}

// nestedList returns the items of a row that has brackets of its own.
func nestedList(c cursor) []cursor {
	if tokens := c.tokens[c.at:]; len(tokens) > 1 && !tokens[1].opens() && isTuple(tokens) {
		if rows := listItems(c); len(rows) == 1 {
			return rows[0]
		}
	}
	return nil
}
