package cmdline

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/spf13/pflag"

	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
	"github.com/penaltylab/penaltylab/ui/internal/study/constants"
)

// Setup returns the problem and the parameters.
func (s State) Setup() compare.Setup { return compare.Setup{File: s.File, Params: s.Params} }

func (s State) readPins(flags *pflag.FlagSet) (pins []compare.Setup, err error) {
	if _, ok := given(flags, "pin"); !ok {
		return nil, nil
	}
	changes := flags.Lookup("pin").Value.(pflag.SliceValue).GetSlice()
	if len(changes) > compare.MostPins {
		return nil, fmt.Errorf("%d pins are too many: at most %d runs can be told apart in one picture", len(changes), compare.MostPins)
	}
	for _, text := range changes {
		pin, err := s.parsePin(text)
		if err != nil {
			return nil, fmt.Errorf("--pin %q: %w", text, err)
		}
		pins = append(pins, pin)
	}
	return pins, nil
}

// assignment matches the "name=" that begins a change. A value may hold commas, as a start does,
// and comparisons, as a penalty does.
var assignment = regexp.MustCompile(`(?:^|[,;\s])[,;\s]*([^,;\s=()<>!]+)\s*=`)

// parsePin applies changes such as "v=1/3,q=5,budget=4" to the state's set-up. They may
// begin with the name of a preset or of a method.
func (s State) parsePin(text string) (pin compare.Setup, err error) {
	// Each change runs from its match to the next.
	matches := append(assignment.FindAllStringSubmatchIndex(text, -1), []int{len(text)})
	pin = s.Setup()
	if word := strings.TrimSpace(text[:matches[0][0]]); word != "" && nlp.Set(&pin.Params, "method", word) != nil {
		if _, err := s.File.Params(word); err != nil {
			return pin, fmt.Errorf("a pin is a list of changes such as v=1/3,q=5, a preset, or a method (%s)", strings.Join(Choices("method"), ", "))
		}
		pin, err = PresetSetup(s.File, word)
	}
	for i := 0; i < len(matches)-1 && err == nil; i++ {
		m := matches[i]
		name, value := text[m[2]:m[3]], strings.TrimSpace(text[m[1]:matches[i+1][0]])
		if c, ok := constants.Named(name, s.File.Constants); ok {
			if pin.File, err = pin.File.Set(c.Name + "=" + value); err == nil {
				pin.Params = constants.Fit(pin.Params, pin.File)
			}
		} else if name == "preset" {
			pin, err = PresetSetup(s.File, value)
		} else {
			err = Set(&pin.Params, pin.File.Problem, name, value)
		}
	}
	return pin, err
}

// PresetSetup returns the constants and the parameters of a preset.
func PresetSetup(file *nlp.File, preset string) (setup compare.Setup, err error) {
	if setup.Params, err = file.Params(preset); err == nil {
		setup.File, err = file.ForPreset(preset)
	}
	return setup, err
}

// pinText is the inverse of parsePin.
func (s State) pinText(pin compare.Setup) string {
	var parts []string
	for _, c := range constants.Differing(pin.File, s.File) {
		parts = append(parts, constants.Name(c)+"="+c.Text())
	}
	for name, text := range changes(constants.Fit(s.Params, pin.File), pin.Params) {
		parts = append(parts, name+"="+text)
	}
	if parts == nil {
		return string(pin.Params.Method)
	}
	return strings.Join(parts, ",")
}
