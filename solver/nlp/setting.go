package nlp

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
)

// Settings lists the names that [Set] and [Get] know. Set them in this order: q
// and N drop a schedule, and a penalty changes the method.
func Settings() []string {
	var names []string
	for _, parameter := range solver.Parameters() {
		names = append(names, parameter.Name)
	}
	return append(names, "schedule", "start", "penalty", "method", "inner", "search", "max-outer")
}

// settingAliases holds the paper's symbols and other natural spellings, in lower case.
var settingAliases = map[string]string{
	"n": "N", "ν": "v", "q0": "q", "q₀": "q", "q_0": "q", "η": "eta", "tolerance": "tol", "max_outer": "max-outer",
	"ε": "eps", "ε0": "eps", "ε₀": "eps", "eps0": "eps", "eps_0": "eps", "epsilon": "eps",
}

func settingName(name string) string {
	name = strings.ToLower(strings.TrimSpace(name))
	if usual, ok := settingAliases[name]; ok {
		return usual
	}
	return name
}

// Set changes the setting called name to what text says: a number or a formula
// such as "2/3", a point such as "1,1", or a choice such as "bfgs". An empty start
// means the problem's own, and a schedule or penalty may be empty or "none". On error
// params stays as it was, and the message names the setting and what it needs.
func Set(params *solver.Params, name, text string) error {
	name, text = settingName(name), strings.TrimSpace(printable(text))
	for _, parameter := range solver.Parameters() {
		if parameter.Name == name {
			value, err := readNumber(text)
			if err != nil {
				return fmt.Errorf("%s = %q: %s; it needs a number with %s", name, clip(text), err.Message, parameter.Range())
			}
			return parameter.Set(params, value)
		}
	}
	switch name {
	case "start":
		return setStart(params, text)
	case "schedule":
		return setSchedule(params, text)
	case "penalty":
		return setPenalty(params, text)
	}
	// The value is tried on the defaults, so that only its own fault is reported.
	trial := solver.Defaults()
	trial.Penalty = params.Penalty
	if err := setChoice(&trial, name, text); err != nil {
		return err
	}
	if err := trial.Validate(); err != nil {
		return err
	}
	return setChoice(params, name, text)
}

func setChoice(params *solver.Params, name, text string) error {
	switch choice := clip(strings.ToLower(text)); name {
	case "method":
		params.Method = solver.Method(choice)
	case "inner":
		params.Inner = solver.Inner(choice)
	case "search":
		params.Search = solver.Search(choice)
	case "max-outer":
		value, err := readNumber(text)
		if err != nil || value != math.Trunc(value) || math.Abs(value) > math.MaxInt32 {
			return fmt.Errorf("max-outer = %q: it needs a whole number from 1 to 10000", clip(text))
		}
		params.MaxOuter = int(value)
	default:
		return fmt.Errorf("%q is not a setting: choose from %s", clip(printable(name)), strings.Join(Settings(), ", "))
	}
	return nil
}

func setStart(params *solver.Params, text string) error {
	start, err := readList(text)
	if err != nil {
		return fmt.Errorf("start = %q: %s; it needs a number for each variable, with commas between, such as 1,-0.5", clip(text), err.Message)
	}
	params.Start = start
	return nil
}

func setSchedule(params *solver.Params, text string) error {
	if strings.EqualFold(text, "none") {
		text = ""
	}
	schedule, err := readList(text)
	if err != nil {
		return fmt.Errorf("schedule = %q: %s; it needs a weight q for each iteration, with commas between, such as 0.1,1,10", clip(text), err.Message)
	}
	trial := solver.Defaults()
	trial.Schedule = schedule
	if err := trial.Validate(); err != nil {
		return err
	}
	params.Schedule = schedule
	return nil
}

// setPenalty also chooses the method own, or for no formula leaves it.
func setPenalty(params *solver.Params, text string) error {
	if text == "" || strings.EqualFold(text, "none") {
		if params.Penalty = nil; params.Method == solver.Own {
			params.Method = solver.Defaults().Method
		}
		return nil
	}
	penalty, err := ParsePenalty(text)
	if fault := new(Error); errors.As(err, &fault) {
		return fmt.Errorf("penalty = %q: %s. %s", clip(text), fault.Message, strings.TrimSuffix(fault.Mend, "."))
	}
	trial := solver.Defaults()
	trial.Method, trial.Penalty = solver.Own, penalty
	if err := trial.Validate(); err != nil {
		return err
	}
	params.Method, params.Penalty = solver.Own, penalty
	return nil
}

// readList reads numbers with commas between, and returns nil for no text.
func readList(text string) ([]float64, *Error) {
	if text == "" {
		return nil, nil
	}
	p := textParser(text)
	values := p.tuple()
	p.finish("")
	return values, p.err
}

func textParser(text string) *parser {
	p := newParser("", text)
	p.read(token{}, scan(text))
	return p
}

func readNumber(text string) (float64, *Error) {
	p := textParser(text)
	if p.peek().kind == kindEnd {
		return 0, &Error{Message: "the value is missing"}
	}
	value := p.number()
	if p.atDecimalComma() {
		return 0, &Error{Message: "decimals are written with a point"}
	}
	p.finish("")
	return value, p.err
}

// Get returns the setting called name as short text that [Set] reads back
// exactly. It is empty for an unknown name, for the problem's own start, and for
// a schedule or penalty that is not in use.
func Get(params solver.Params, name string) string {
	name = settingName(name)
	for _, parameter := range solver.Parameters() {
		if parameter.Name == name {
			if name == "v" && params.V == 0.5 {
				return "1/2" // beside 1/3 and 2/3, as in the paper
			}
			return exactText(parameter.Get(params))
		}
	}
	switch name {
	case "start":
		return listText(params.Start)
	case "schedule":
		return listText(params.Schedule)
	case "penalty":
		if params.Uses(name) {
			return params.Penalty.String()
		}
	case "method":
		return string(params.Method)
	case "inner":
		return string(params.Inner)
	case "search":
		return string(params.Search)
	case "max-outer":
		return strconv.Itoa(params.MaxOuter)
	}
	return ""
}

func listText(values []float64) string {
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = exactText(value)
	}
	return strings.Join(texts, ",")
}

var shortExponent = strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-").Replace

// exactText writes value as a decimal, or as a fraction where the decimal is long.
func exactText(value float64) string {
	text := shortExponent(strconv.FormatFloat(value, 'g', -1, 64))
	for below := 3.0; below < 100 && len(text) > 12; below++ {
		if above := math.Round(value * below); above/below == value && math.Abs(above) < 1e6 {
			return fmt.Sprintf("%.0f/%.0f", above, below)
		}
	}
	return text
}
