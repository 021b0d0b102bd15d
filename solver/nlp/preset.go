package nlp

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/penaltylab/penaltylab/solver"
)

// Preset is a named choice of parameters. What it leaves out has the default value.
type Preset struct {
	Name   string
	Params solver.Params
	// Constants replace the values in the text; see [File.ForPreset].
	Constants map[string]float64

	from, to int // its place in the source
}

// preset = "preset" name ":" setting { "," setting }
// setting = [ "set" ] name "=" value, where "set" tells a constant q from the weight q
func (p *parser) preset(f *File, s section, variables []string) Preset {
	const form = "Write a preset as: preset gentle: v = 1/2, q = 0.1"
	tokens := p.asList(s)
	p.read(s.keyword, tokens)
	preset := Preset{Params: solver.Defaults(), from: int(s.keyword.from), to: int(p.end.to)}
	for p.more() && !p.peek().is(":", "=") {
		p.take()
	}
	if p.at == 0 || !p.accept(":") {
		p.fail(s.keyword, "a preset needs a name and a colon", form)
		return preset
	}
	preset.Name = strings.Join(strings.Fields(p.source[tokens[0].from:p.look(-2).to]), " ")
	var given []assignment
	has := func(name string) bool {
		return slices.ContainsFunc(given, func(a assignment) bool { return a.name == name })
	}
	for p.more() {
		if p.atConstantSetting() {
			p.constantSetting(f, &preset)
			continue
		}
		a := assignment{key: p.peek()}
		a.name = settingName(p.textUntil(func() bool { return p.peek().is("=", ",", ";") }))
		if !p.accept("=") {
			p.fail(a.key, "a setting needs a name, = and a value", form)
		}
		if has(a.name) {
			p.fail(a.key, a.name+" is set twice in this preset", "Keep one of the two.")
		}
		a.first = p.peek()
		a.text = p.settingValue()
		given = append(given, a)
		p.accept(",", ";")
	}
	slices.SortStableFunc(given, func(a, b assignment) int { return slices.Index(Settings(), a.name) - slices.Index(Settings(), b.name) })
	if len(preset.Constants) > 0 || len(p.settings) > 0 {
		variables = nil // they may be others under this preset
	}
	for _, a := range given {
		p.assign(&preset.Params, a, variables)
	}
	if preset.Params.Penalty != nil && preset.Params.Method != solver.Own {
		p.fail(s.keyword, fmt.Sprintf("the method %s has its own penalty", preset.Params.Method), "Leave out method, or penalty.")
	}
	return preset
}

// assignment is one "name = text" of a preset, with the first token of each.
type assignment struct {
	name, text string
	key, first token
}

// atConstantSetting reports whether a constant comes next. The name of a constant yields
// to that of a setting, but not to another spelling of it: n is not N.
func (p *parser) atConstantSetting() bool {
	if p.peek().isWord("set", "let") && p.look(1).isName() {
		p.take()
		return true
	}
	return p.isDefined(p.peek().text) && p.look(1).is("=") && !slices.Contains(Settings(), p.peek().text)
}

func (p *parser) constantSetting(f *File, preset *Preset) {
	name := p.take()
	p.expect("=")
	first := p.peek()
	values, err := f.readAssignments(name.text + "=" + p.settingValue())
	if _, twice := preset.Constants[name.text]; twice {
		p.fail(name, clip(name.text)+" is set twice in this preset", "Keep one of the two.")
	} else if err != nil {
		p.fail(first, err.Error(), "Correct the setting, or leave it out to take the value in the text.")
	}
	if p.accept(",", ";"); preset.Constants == nil {
		preset.Constants = map[string]float64{}
	}
	maps.Copy(preset.Constants, values)
}

// settingValue reads up to the comma before the next name.
func (p *parser) settingValue() string {
	depth := 0
	return p.textUntil(func() bool {
		depth += p.peek().nesting()
		return depth <= 0 && p.peek().is(",", ";") && p.look(1).kind == kindName
	})
}

func (p *parser) assign(params *solver.Params, a assignment, variables []string) {
	mend := "Correct the setting, or leave it out to take the default."
	if !slices.Contains(Settings(), a.name) {
		a.first, mend = a.key, `Correct the name. If this is a constraint, write "subject to" before it.`
	}
	if err := Set(params, a.name, a.text); err != nil {
		p.fail(a.first, err.Error(), mend)
	} else if a.name == "start" && variables != nil {
		p.arrange(point{at: a.first, values: params.Start}, variables)
	}
}

// textUntil takes tokens until stop holds, and returns their source without comments.
func (p *parser) textUntil(stop func() bool) string {
	from := p.at
	for p.more() && !stop() {
		p.take()
	}
	return p.textOf(p.tokens[from:p.at])
}

func (f *File) findPreset(name string) int {
	return slices.IndexFunc(f.Presets, func(p Preset) bool { return strings.EqualFold(p.Name, name) })
}

// Params returns the parameters of the named preset. The name "" means the first
// preset, or the defaults if the file has none.
func (f *File) Params(preset string) (solver.Params, error) {
	i := f.findPreset(preset)
	switch {
	case preset == "" && len(f.Presets) == 0:
		return solver.Defaults(), nil
	case preset == "":
		i = 0
	case len(f.Presets) == 0:
		return solver.Params{}, fmt.Errorf("preset %q is not known: %s has no presets", clip(preset), f.Name)
	case i < 0:
		names := make([]string, len(f.Presets))
		for i, known := range f.Presets {
			names[i] = known.Name
		}
		return solver.Params{}, fmt.Errorf("preset %q is not known: %s has %s", clip(preset), f.Name, strings.Join(names, ", "))
	}
	params := f.Presets[i].Params
	params.Start, params.Schedule = slices.Clone(params.Start), slices.Clone(params.Schedule)
	return params, nil
}

// PresetValue returns the value of a constant under a preset. An unknown name means the first preset.
func (f *File) PresetValue(preset string, c Constant) float64 {
	if len(f.Presets) > 0 {
		if value, ok := f.Presets[max(f.findPreset(preset), 0)].Constants[c.Name]; ok {
			return value
		}
	}
	return c.Written
}

// ForPreset returns the problem with every constant at its [File.PresetValue].
func (f *File) ForPreset(preset string) (*File, error) {
	values := map[string]float64{}
	for _, c := range f.Constants {
		if value := f.PresetValue(preset, c); value != c.Value {
			values[c.Name] = value
		}
	}
	return f.With(values)
}

// WithPreset returns the source with the named preset replaced, or added at the end.
// The preset also sets the constants that have been changed.
func (f *File) WithPreset(name string, params solver.Params) (string, error) {
	name = strings.Join(strings.Fields(name), " ")
	strange := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("-_. ", r)
	}
	if name == "" || strings.ContainsFunc(name, strange) {
		return "", fmt.Errorf("%q cannot name a preset: use letters, digits, spaces, - _ and full stops", clip(name))
	}
	if err := params.Validate(); err != nil {
		return "", err
	}
	line := presetLine(name, params)
	for _, c := range f.Constants {
		if c.Value != c.Written {
			line += ", set " + c.Name + " = " + c.Text()
		}
	}
	source := strings.TrimRight(f.Source, " \n") + "\n" + line + "\n"
	if i := f.findPreset(name); i >= 0 {
		source = f.Source[:f.Presets[i].from] + line + f.Source[f.Presets[i].to:]
	}
	if _, err := Parse(f.Name, []byte(source)); err != nil {
		return "", err
	}
	return source, nil
}

// presetLine states the six numbers, and the other settings that are not the default.
func presetLine(name string, params solver.Params) string {
	var settings []string
	for i, setting := range Settings() {
		text := Get(params, setting)
		if i >= len(solver.Parameters()) && text == Get(solver.Defaults(), setting) {
			continue
		}
		if setting == "start" || setting == "schedule" {
			text = "(" + strings.ReplaceAll(text, ",", ", ") + ")"
		}
		settings = append(settings, setting+" = "+text)
	}
	return "preset " + name + ": " + strings.Join(settings, ", ")
}
