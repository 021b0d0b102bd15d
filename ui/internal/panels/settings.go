package panels

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/session"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// A setting is one row of the panel of parameters.
type setting struct {
	label       string
	text, about func(s view.State) string
	// step moves to the next value, or to the one before. It is nil if values can only be typed.
	step  func(s view.State, by int, fine bool) view.Request
	enter func(s view.State) view.Request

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

func (set setting) ignored(s view.State) bool {
	return set.slider != nil && !slices.ContainsFunc(s.Methods, func(m solver.Method) bool { return m.Uses(set.parameter.Name) })
}

func settings() []setting {
	var all []setting
	for _, parameter := range solver.Parameters() {
		all = append(all, numberSetting(parameter))
	}
	return append(all,
		presetSetting(),
		choiceSetting("method", solver.Methods(), func(s view.State) string { return s.Params.Method.Summary() }),
		choiceSetting("inner", solver.Inners(),
			fixed("how each step minimizes φ. newton is accurate; bfgs is the paper's way, and may stall.")),
		choiceSetting("search", solver.Searches(),
			fixed("local starts each step from the last point; global also tries points spread over the bounds.")),
		typedSetting("start", func(s view.State) string { return number.Point(startOf(s), 3) },
			func(s view.State) string { return "the first point: a value for each of " + VariableList(s.File) + "." }),
		typedSetting("max-outer", func(s view.State) string { return nlp.Get(s.Params, "max-outer") },
			fixed("the number of iterations after which the run gives up.")),
	)
}

func fixed(text string) func(view.State) string { return func(view.State) string { return text } }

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
		text: func(s view.State) string {
			value := parameter.Get(s.Params)
			return widget.FirstFit(valueWidth, valueText(parameter, value), number.Fit(value, valueWidth))
		},
		step: func(s view.State, by int, fine bool) view.Request {
			return setNumber(s, parameter, slider.Step(parameter.Get(s.Params), by, fine))
		},
		enter: func(s view.State) view.Request {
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

func setNumber(s view.State, parameter solver.Parameter, value float64) view.Request {
	if value == parameter.Get(s.Params) {
		return nil
	}
	if err := parameter.Set(&s.Params, value); err != nil {
		return view.Complain(err)
	}
	return view.SetParams(s.Params)
}

// askValue has the user type the setting that package nlp calls name.
func askValue(s view.State, name, text string) view.Request {
	shown := s.Params
	shown.Start = startOf(s)
	present := nlp.Get(shown, name)
	return view.Ask{Title: name, Text: text, Present: present, Accept: func(typed string) (view.Request, error) {
		params := s.Params
		if typed == present {
			return nil, nil
		}
		err := cmdline.Set(&params, s.File.Problem, name, typed)
		return view.SetParams(params), err
	}}
}

func typedSetting(name string, text, about func(view.State) string) setting {
	return setting{label: name, text: text, about: about, enter: func(s view.State) view.Request {
		return askValue(s, name, "Type "+about(s))
	}}
}

func choiceSetting[T ~string](name string, choices []T, about func(view.State) string) setting {
	step := func(s view.State, by int, _ bool) view.Request {
		if err := nlp.Set(&s.Params, name, string(widget.Cycle(choices, T(nlp.Get(s.Params, name)), by))); err != nil {
			return view.Complain(err)
		}
		return view.SetParams(s.Params)
	}
	return setting{
		label: name, about: about, step: step,
		text:  func(s view.State) string { return nlp.Get(s.Params, name) },
		enter: func(s view.State) view.Request { return step(s, 1, false) },
	}
}

func presetSetting() setting {
	return setting{
		label: "preset",
		about: func(s view.State) string {
			if s.Preset == "" {
				return "this problem comes with none. Enter restores the default values."
			}
			return "values that come with the problem. A * says that you have changed them; enter restores them."
		},
		text: func(s view.State) string {
			params, err := s.File.Params(s.Preset)
			switch changed := err != nil || !reflect.DeepEqual(params, s.Params); {
			case s.Preset == "":
				return "none"
			case changed:
				return s.Preset + "*"
			}
			return s.Preset
		},
		step: func(s view.State, by int, _ bool) view.Request {
			return view.SetPreset(widget.Cycle(session.PresetNames(s.File), s.Preset, by))
		},
		enter: func(s view.State) view.Request { return view.SetPreset(s.Preset) },
	}
}

func startOf(s view.State) []float64 {
	if s.Params.Start != nil {
		return s.Params.Start
	}
	return s.File.Problem.Start
}
