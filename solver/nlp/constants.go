package nlp

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
)

// Constant is a single number that the text names, as in "let a = 3". A number that is
// computed from other constants is not one.
type Constant struct {
	Name string
	// Value is the one in force, and Written the one in the text.
	Value, Written float64
	// Whole is set for a number that counts, as n does in 1..n.
	Whole bool
	// Help is the comment on the line that defines it.
	Help string
}

// Span returns a range round the written value that is worth exploring.
func (c Constant) Span() (low, high float64) {
	switch {
	case c.Whole:
		return min(1, c.Written), min(max(2*c.Written, c.Written+4), math.MaxFloat64)
	case c.Written == 0:
		return -1, 1
	}
	// It stops short of 0, by which a formula may divide.
	near, far := c.Written/10, math.Copysign(min(2*math.Abs(c.Written), math.MaxFloat64), c.Written)
	return min(near, far), max(near, far)
}

// Text returns the value as short text that [Constant.SetText] reads back exactly.
func (c Constant) Text() string { return exactText(c.Value) }

// SetText gives c the value of a number or a formula such as "2/3", if it may have that value.
func (c *Constant) SetText(text string) error {
	changed := *c
	var mistake *Error
	if changed.Value, mistake = readNumber(printable(text)); mistake != nil {
		return fmt.Errorf("%s needs a number: %s", c.Name, mistake.Message)
	}
	err := changed.check()
	if err == nil {
		*c = changed
	}
	return err
}

func (c Constant) check() error {
	switch {
	case math.IsNaN(c.Value) || math.IsInf(c.Value, 0):
		return fmt.Errorf("%s needs a finite number", c.Name)
	case c.Whole && c.Value != math.Trunc(c.Value):
		return fmt.Errorf("%s = %s: it needs a whole number", c.Name, c.Text())
	}
	return nil
}

// Constant finds a constant by its name, in any spelling that a formula may use. The
// error lists those that there are.
func (f *File) Constant(name string) (Constant, error) {
	name = strings.TrimSpace(printable(name))
	if tokens := scan(name); len(tokens) == 1 {
		name = tokens[0].text
	}
	if i := slices.IndexFunc(f.Constants, func(c Constant) bool { return c.Name == name }); i >= 0 {
		return f.Constants[i], nil
	}
	var names []string
	for _, c := range f.Constants[:min(len(f.Constants), 13)] {
		names = append(names, c.Name)
	}
	what := "is not a constant"
	if f.Problem != nil && slices.Contains(f.Problem.Variables, name) {
		what = "is a variable, not a constant"
	} else if f.computed[name] {
		what = "is a list or is computed from other names, and cannot be set"
	}
	if len(names) == 0 {
		return Constant{}, fmt.Errorf("%q %s: %s has no constants; a line such as \"let a = 3\" makes one", clip(name), what, f.Name)
	}
	if len(names) > 12 {
		names = append(names[:12], "...")
	}
	return Constant{}, fmt.Errorf("%q %s: the constants of %s are %s", clip(name), what, f.Name, strings.Join(names, ", "))
}

// AsWritten returns the problem with the values in its text. It is the same pointer for
// all that [File.With] has made of one file.
func (f *File) AsWritten() *File { return cmp.Or(f.asWritten, f) }

// With returns the same text read with other values of some constants. The rest keep the
// values that they have in f. All else follows: the variables, constraints and start, and
// the optimum, which is dropped unless its formula names every constant that has changed.
func (f *File) With(values map[string]float64) (*File, error) {
	settings := map[string]float64{}
	maps.Copy(settings, f.settings)
	var changes []string
	for _, name := range slices.Sorted(maps.Keys(values)) {
		c, err := f.Constant(name)
		if err != nil {
			return nil, err
		}
		c.Value = values[name]
		if err := c.check(); err != nil {
			return nil, err
		}
		if delete(settings, c.Name); c.Value != c.Written {
			settings[c.Name], changes = c.Value, append(changes, c.Name+" = "+c.Text())
		}
	}
	if maps.Equal(settings, f.settings) {
		return f, nil
	}
	if len(settings) == 0 {
		return f.AsWritten(), nil
	}
	changed, err := read(f.text, settings)
	if err != nil {
		return nil, fmt.Errorf("with %s: %w", strings.Join(changes, ", "), err)
	}
	changed.asWritten = f.AsWritten()
	return changed, nil
}

// Set is [File.With] for assignments as people type them: "a=3" or "a = 1/3, b = 2".
func (f *File) Set(assignments string) (*File, error) {
	values, err := f.readAssignments(assignments)
	if err != nil {
		return nil, err
	}
	return f.With(values)
}

func (f *File) readAssignments(assignments string) (map[string]float64, error) {
	values := map[string]float64{}
	for assignment := range strings.SplitSeq(assignments, ",") {
		name, text, ok := strings.Cut(assignment, "=")
		if !ok {
			return nil, errors.New("it needs a constant, = and a number, as in a=3 or a=0.5,b=2")
		}
		c, err := f.Constant(name)
		if err != nil {
			return nil, err
		}
		if err := c.SetText(text); err != nil {
			return nil, err
		}
		values[c.Name] = c.Value
	}
	return values, nil
}

// listConstants fills in what the file says of its definitions.
func (p *parser) listConstants(f *File) {
	if p.err != nil {
		return
	}
	f.computed = maps.Clone(p.lists)
	for _, d := range p.defined {
		value, constant := p.graph.Number(d.expr)
		if !d.done || !constant || d.element || d.parameters != nil || len(d.uses) > 0 {
			f.computed[d.name.text] = true
			continue
		}
		line, _, _ := strings.Cut(p.source[d.name.to:min(len(p.source), int(d.name.to)+400)], "\n")
		_, help, _ := strings.Cut(line, "#")
		f.Constants = append(f.Constants, Constant{d.name.text, value, d.written, d.whole && d.written == math.Trunc(d.written), strings.TrimSpace(help)})
	}
	for _, tokens := range p.stated {
		if name := tokens[0].text; f.computed[name] || p.definitions[name] == nil {
			f.Definitions = append(f.Definitions, p.display(tokens))
		}
	}
}
