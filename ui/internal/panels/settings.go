package panels

import (
	"fmt"
	"reflect"
	"slices"
	"sync"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/session"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// A setting is one row of the panel of parameters, as it stands in one state.
type setting struct {
	name, label string // for a flag, and as the paper prints it
	text, about string
	// step moves to the next value, or to the one before. It is nil if values can only be typed.
	step  func(by int, fine bool) view.Request
	enter func() view.Request

	// A number has a slider, which stands at value and calls set.
	slider *widget.Slider
	value  float64
	set    func(float64) view.Request
	// A constant of the problem has its name here.
	constant string
	// indent is the cell at which all sliders begin.
	indent int
}

// shown returns the label, or the name where a Greek letter cannot be shown.
func (set setting) shown(th *theme.Theme) string {
	if th.ASCII && set.constant == "" {
		return set.name
	}
	return set.label
}

// settings lists the rows: first those that are always in view, and then the rare
// ones. A parameter that no method on show uses has none.
func settings(s view.State) (main, rare []setting) {
	methods := solver.Methods()
	if s.Params.Penalty != nil {
		methods = append(methods, solver.Own)
	}
	main = []setting{choiceSetting(s, "method", methods, s.Params.Method.Summary())}
	rare = constantSettings(s)
	first := min(len(rare), mostInView)
	main, rare = append(main, rare[:first]...), rare[first:]
	for i, parameter := range solver.Parameters() {
		if parameter.Name == "tol" {
			rare = append(rare, parameterSetting(s, parameter, &parameterSliders()[i]))
		} else if uses(s, parameter.Name) {
			main = append(main, parameterSetting(s, parameter, &parameterSliders()[i]))
		}
	}
	rare = append(rare,
		presetSetting(s),
		choiceSetting(s, "inner", solver.Inners(), "how each step minimizes φ. newton is accurate; bfgs is the paper's way, and may stall."),
		choiceSetting(s, "search", solver.Searches(), "local starts each step from the last point; global also tries points spread over the bounds."),
		typedSetting(s, "start", number.Point(startOf(s), 3), "the first point: a value for each of "+VariableList(s.File)+"."),
		typedSetting(s, "max-outer", nlp.Get(s.Params, "max-outer"), "the number of iterations after which the run gives up."),
	)
	for _, typed := range []setting{scheduleSetting(s), penaltySetting(s)} {
		if typed.text != "" {
			main = append(main, typed)
		} else {
			typed.text = "none"
			rare = append(rare, typed)
		}
	}
	return main, rare
}

// uses reports whether a setting matters to any method on show.
func uses(s view.State, name string) bool {
	return !slices.Contains(s.Ignored, name) && slices.ContainsFunc(s.Methods, func(m solver.Method) bool {
		s.Params.Method = m
		return s.Params.Uses(name)
	})
}

// parameterSliders has a slider for each of [solver.Parameters].
var parameterSliders = sync.OnceValue(func() (sliders []widget.Slider) {
	for _, parameter := range solver.Parameters() {
		if parameter.Log {
			sliders = append(sliders, widget.LogSlider(parameter.Low, parameter.High))
		} else {
			sliders = append(sliders, widget.LinearSlider(parameter.Low, parameter.High, 1.0/3, 2.0/3))
		}
	}
	return sliders
})

// sliding gives a row its slider.
func (set setting) sliding(slider *widget.Slider, value float64, change func(float64) view.Request) setting {
	set.slider, set.value, set.text = slider, value, widget.FirstFit(valueWidth, set.text, number.Fit(value, valueWidth))
	set.set = func(to float64) view.Request {
		if to == value {
			return nil
		}
		return change(to)
	}
	set.step = func(by int, fine bool) view.Request { return set.set(slider.Step(value, by, fine)) }
	return set
}

func parameterSetting(s view.State, parameter solver.Parameter, slider *widget.Slider) setting {
	value, about := parameter.Get(s.Params), "the "+parameter.Help+"."
	row := setting{name: parameter.Name, label: parameter.Symbol, text: valueText(parameter, value), about: about, enter: func() view.Request {
		return askValue(s, parameter.Name, fmt.Sprintf("%s is %s It needs %s. Write it like 0.5, 2/3 or 1e-6.", parameter.Symbol, about, parameter.Range()))
	}}
	return row.sliding(slider, value, func(to float64) view.Request {
		if err := parameter.Set(&s.Params, to); err != nil {
			return view.Complain(err)
		}
		return view.SetParams(s.Params)
	})
}

// valueText writes v as a fraction where the paper would, and the other parameters as decimals.
func valueText(parameter solver.Parameter, value float64) string {
	if parameter.Name == "v" {
		return number.Fraction(value)
	}
	return number.Short(value, 4)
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

func typedSetting(s view.State, name, text, about string) setting {
	return setting{name: name, label: name, text: text, about: about, enter: func() view.Request { return askValue(s, name, "Type "+about) }}
}

func choiceSetting[T ~string](s view.State, name string, choices []T, about string) setting {
	present := nlp.Get(s.Params, name)
	step := func(by int, _ bool) view.Request {
		if err := nlp.Set(&s.Params, name, string(widget.Cycle(choices, T(present), by))); err != nil {
			return view.Complain(err)
		}
		return view.SetParams(s.Params)
	}
	return setting{name: name, label: name, text: present, about: about, step: step, enter: func() view.Request { return step(1, false) }}
}

func presetSetting(s view.State) setting {
	set := setting{
		name: "preset", label: "preset", text: s.Preset,
		about: "values that come with the problem. A * says that you have changed them; enter restores them.",
		step: func(by int, _ bool) view.Request {
			return view.SetPreset(widget.Cycle(session.PresetNames(s.File), s.Preset, by))
		},
		enter: view.Always(view.SetPreset(s.Preset)),
	}
	file := s.Setup().File
	moved := slices.ContainsFunc(file.Constants, func(c nlp.Constant) bool { return c.Value != file.PresetValue(s.Preset, c) })
	if params, err := file.Params(s.Preset); s.Preset == "" {
		set.text, set.about = "none", "this problem comes with none. Enter restores the default values."
	} else if err != nil || moved || !reflect.DeepEqual(params, s.Params) {
		set.text += "*"
	}
	return set
}

func startOf(s view.State) []float64 {
	if s.Params.Start != nil {
		return s.Params.Start
	}
	return s.File.Problem.Start
}
