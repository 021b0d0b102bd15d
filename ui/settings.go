package ui

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// A setting is one row of the panel of parameters.
type setting struct {
	label       string
	text, about func(s state) string
	// step moves to the next value, or to the one before. It is nil if values can only be typed.
	step  func(s state, by int, fine bool) request
	enter func(s state) request

	// The six numbers have a slider.
	slider    *widget.Slider
	parameter solver.Parameter
}

// name returns the label, or the flag's name where a Greek letter cannot be shown.
func (set setting) name(th *theme.Theme) string {
	if th.ASCII && set.slider != nil {
		return set.parameter.Name
	}
	return set.label
}

func (set setting) ignored(s state) bool {
	return set.slider != nil && !s.everyMethod && !s.params.Method.Uses(set.parameter.Name)
}

func settings() []setting {
	var all []setting
	for _, parameter := range solver.Parameters() {
		all = append(all, numberSetting(parameter))
	}
	return append(all,
		presetSetting(),
		choiceSetting("method", solver.Methods(), func(s state) string { return s.params.Method.Summary() }),
		choiceSetting("inner", solver.Inners(),
			fixed("how each step minimizes φ. newton is accurate; bfgs is the paper's way, and may stall.")),
		choiceSetting("search", solver.Searches(),
			fixed("local starts each step from the last point; global also tries points spread over the bounds.")),
		typedSetting("start", func(s state) string { return number.Point(startOf(s), 3) },
			func(s state) string { return "the first point: a value for each of " + variableList(s.file) + "." }),
		typedSetting("max-outer", func(s state) string { return nlp.Get(s.params, "max-outer") },
			fixed("the number of iterations after which the run gives up.")),
	)
}

func fixed(text string) func(state) string { return func(state) string { return text } }

func numberSetting(parameter solver.Parameter) setting {
	var slider widget.Slider
	if parameter.Log {
		slider = widget.LogSlider(parameter.Low, parameter.High)
	} else {
		slider = widget.LinearSlider(parameter.Low, parameter.High, 1.0/3, 2.0/3)
	}
	about := "the " + parameter.Help + "."
	return setting{
		label: parameter.Symbol, slider: &slider, parameter: parameter, about: fixed(about),
		text: func(s state) string {
			value := parameter.Get(s.params)
			return widget.FirstFit(valueWidth, valueText(parameter, value), number.Fit(value, valueWidth))
		},
		step: func(s state, by int, fine bool) request {
			return setNumber(s, parameter, slider.Step(parameter.Get(s.params), by, fine))
		},
		enter: func(s state) request {
			text := fmt.Sprintf("%s is %s It needs %s. Write it like 0.5, 2/3 or 1e-6.", parameter.Symbol, about, parameter.Range())
			return askValue(s, parameter.Name, text)
		},
	}
}

// valueText writes v as a fraction where the paper would, and the other parameters as decimals.
func valueText(parameter solver.Parameter, value float64) string {
	if parameter.Name == "v" {
		return number.Fraction(value)
	}
	return number.Short(value, 4)
}

func setNumber(s state, parameter solver.Parameter, value float64) request {
	if value == parameter.Get(s.params) {
		return nil
	}
	if err := parameter.Set(&s.params, value); err != nil {
		return complain(err)
	}
	return setParams(s.params)
}

// askValue has the user type the setting that package nlp calls name.
func askValue(s state, name, text string) request {
	shown := s.params
	shown.Start = startOf(s)
	present := nlp.Get(shown, name)
	return ask(name, text, present, func(typed string) (request, error) {
		params := s.params
		if typed == present {
			return nil, nil
		}
		err := cmdline.Set(&params, s.file.Problem, name, typed)
		return setParams(params), err
	})
}

func typedSetting(name string, text, about func(state) string) setting {
	return setting{label: name, text: text, about: about, enter: func(s state) request {
		return askValue(s, name, "Type "+about(s))
	}}
}

func choiceSetting[T ~string](name string, choices []T, about func(state) string) setting {
	step := func(s state, by int, _ bool) request {
		if err := nlp.Set(&s.params, name, string(cycle(choices, T(nlp.Get(s.params, name)), by))); err != nil {
			return complain(err)
		}
		return setParams(s.params)
	}
	return setting{
		label: name, about: about, step: step,
		text:  func(s state) string { return nlp.Get(s.params, name) },
		enter: func(s state) request { return step(s, 1, false) },
	}
}

func presetSetting() setting {
	return setting{
		label: "preset",
		about: func(s state) string {
			if s.preset == "" {
				return "this problem comes with none. Enter restores the default values."
			}
			return "values that come with the problem. A * says that you have changed them; enter restores them."
		},
		text: func(s state) string {
			params, err := s.file.Params(s.preset)
			switch changed := err != nil || !reflect.DeepEqual(params, s.params); {
			case s.preset == "":
				return "none"
			case changed:
				return s.preset + "*"
			}
			return s.preset
		},
		step:  func(s state, by int, _ bool) request { return setPreset(cycle(presetNames(s.file), s.preset, by)) },
		enter: func(s state) request { return setPreset(s.preset) },
	}
}

// presetNames lists the file's presets, or "" for the defaults if it has none.
func presetNames(file *nlp.File) []string {
	if len(file.Presets) == 0 {
		return []string{""}
	}
	names := make([]string, len(file.Presets))
	for i, preset := range file.Presets {
		names[i] = preset.Name
	}
	return names
}

// cycle returns the choice after the present one, or before it if by is −1.
func cycle[T comparable](choices []T, present T, by int) T {
	return choices[(max(0, slices.Index(choices, present))+by+len(choices))%len(choices)]
}

func startOf(s state) []float64 {
	if s.params.Start != nil {
		return s.params.Start
	}
	return s.file.Problem.Start
}

func variableList(file *nlp.File) string {
	names := make([]string, len(file.Problem.Start))
	for j := range names {
		names[j] = file.Problem.VariableName(j)
	}
	if len(names) > 8 {
		names = slices.Replace(names, 3, len(names)-1, "…")
	}
	return strings.Join(names, ", ")
}

// describeParams lists the numbers that the method uses, and the choices that are not the default.
func describeParams(params solver.Params) string {
	var parts []string
	for _, parameter := range solver.Parameters() {
		if params.Method.Uses(parameter.Name) {
			parts = append(parts, parameter.Symbol+widget.Tie+"="+widget.Tie+valueText(parameter, parameter.Get(params)))
		}
	}
	for _, name := range []string{"method", "inner", "search", "start"} {
		if value := nlp.Get(params, name); value != nlp.Get(solver.Defaults(), name) {
			parts = append(parts, name+widget.Tie+value)
		}
	}
	return strings.Join(parts, ", ")
}
