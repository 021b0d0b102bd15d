package cmdline

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/constants"
	"github.com/penaltylab/penaltylab/ui/internal/study/path"
	"github.com/penaltylab/penaltylab/ui/internal/study/sweep"
	"github.com/spf13/pflag"
)

// BeforeFirstStep is the K of a run that has not begun.
const BeforeFirstStep = -1

// FirstScreen is on show unless another is asked for.
const FirstScreen = "run"

// State is what the explorer shows.
type State struct {
	File *nlp.File
	// Origin is the example's name or the file's path. It is [Stdin] or empty for
	// a problem that is in no file.
	Origin string
	// Preset is the preset from which Params began; it is empty if File has none.
	Preset string
	Params solver.Params
	Screen string
	// K is the iteration shown. Past the end of the run it means the last.
	K int
	// View is nil in a state that leaves the screens as they are. [Resolve] always sets it.
	View *View
}

// The explorer's screens tell their names when the program starts.
var (
	screens []string
	panels  = map[string][]string{}
)

// AddScreen makes a screen known to --screen, at an index of [Screens], and its panels to --panel.
func AddScreen(at int, name string, panelNames []string) {
	screens, panels[name] = slices.Insert(screens, at, name), panelNames
}

// Screens names the explorer's screens, in the order of their keys.
func Screens() []string { return screens }

// Panels names a screen's panels, in the order in which tab visits them.
func Panels(screen string) []string { return panels[screen] }

// Choices lists the values of a flag that has only a few, or returns nil.
func Choices(flag string) []string {
	switch flag {
	case "method":
		return texts(solver.Methods())
	case "inner":
		return texts(solver.Inners())
	case "search":
		return texts(solver.Searches())
	case "result":
		return Results()
	case "table":
		return tables()
	case "screen":
		return Screens()
	case "k", "inner-step":
		return []string{"end"}
	case "columns":
		return []string{"paper", "book"}
	case "layer":
		return layers()
	case "x", "y":
		return sweep.Names()
	case "over":
		return path.Names()
	case "color":
		return texts(sweep.Colors())
	case "pin":
		return texts(solver.Methods())
	}
	return nil
}

func texts[T ~string](values []T) []string {
	out := make([]string, len(values))
	for i, value := range values {
		out[i] = string(value)
	}
	return out
}

// AddRunFlags defines --preset and a flag for each of [nlp.Settings]. Their values
// stay text until [Resolve], since they only change what the problem's preset says.
func AddRunFlags(flags *pflag.FlagSet) {
	flags.SortFlags = false
	flags.SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		switch name {
		case "n":
			return "N"
		case "colour":
			return "color"
		}
		return pflag.NormalizedName(name)
	})
	defaults := solver.Defaults()
	add := func(name, usage string) {
		flags.String(name, "", fmt.Sprintf("%s (default %s)", usage, nlp.Get(defaults, name)))
	}
	flags.String("preset", "", "begin from the preset `NAME` (default the problem's first)")
	flags.StringArray("set", nil, "give a constant of the problem another `VALUE`, as in a=3; repeat it, or write a=3,b=4")
	for _, parameter := range solver.Parameters() {
		add(parameter.Name, parameter.Help)
		flags.Lookup(parameter.Name).Value = &numberText{}
	}
	flags.String("schedule", "", "in place of q and N, take q for each iteration from `LIST`, such as 0.1,1,10")
	flags.String("start", "", "start at `POINT`, such as 1,-2 or x=1,y=-2")
	add("method", "penalty `NAME`: "+strings.Join(Choices("method"), ", "))
	flags.String("penalty", "", "minimize f + q*sum p(g) with this `FORMULA` for p(u), which may use eps and v")
	add("inner", "inner solver `NAME`: "+strings.Join(Choices("inner"), " or "))
	add("search", "`KIND` of search: "+strings.Join(Choices("search"), " or "))
	add("max-outer", "stop after `COUNT` outer iterations")
}

// numberText is a flag's text that the help calls a number.
type numberText struct{ text string }

func (n *numberText) String() string        { return n.text }
func (n *numberText) Set(text string) error { n.text = text; return nil }
func (n *numberText) Type() string          { return "NUMBER" }

// AddViewFlags defines the flags that say what the explorer shows of a run.
func AddViewFlags(flags *pflag.FlagSet) {
	flags.String("screen", "", "open the screen `NAME`: "+strings.Join(Screens(), ", "))
	AddStepFlag(flags)
	flags.String("panel", "", "focus the screen's panel `NAME`, such as errors or slope")
	flags.String("slider", "", "select the parameter or constant `NAME`, for the arrow keys to move")
	flags.Bool("enlarge", false, "give that panel the whole screen")
	AddMapFlags(flags)
	flags.String("result", "", "on the Theory screen, show `NAME`: "+strings.Join(Results(), ", "))
	flags.String("table", "", "on the Paper screen, show table `NUMBER`")
	AddColumnsFlag(flags)
	AddPinFlag(flags)
	flags.Bool("all-methods", false, "compare all methods, although there are pins")
	AddSweepFlags(flags)
	AddPathFlag(flags)
	AddForcesFlag(flags)
	AddInnerStepFlag(flags)
}

// AddColumnsFlag defines --columns.
func AddColumnsFlag(flags *pflag.FlagSet) {
	flags.String("columns", "", "the table's `COLUMNS`: paper, or book for the penalty, its sum, the minimized value and the multipliers (default book with a schedule)")
}

// AddStepFlag defines --k.
func AddStepFlag(flags *pflag.FlagSet) {
	flags.String("k", "", "show iteration `K`, counted from 0, or end")
}

// given returns the text of a flag that the user set.
func given(flags *pflag.FlagSet, name string) (string, bool) {
	if flag := flags.Lookup(name); flag != nil && flag.Changed {
		return flag.Value.String(), true
	}
	return "", false
}

// Resolve applies parsed flags to a problem. A flag overrides the preset, which
// overrides the defaults.
func Resolve(flags *pflag.FlagSet, origin string, file *nlp.File) (State, error) {
	preset, _ := given(flags, "preset")
	base, err := PresetSetup(file, preset)
	if err != nil {
		return State{}, err
	}
	if file, err = setConstants(flags, base.File); err != nil {
		return State{}, err
	}
	if !constants.SameShape(file, base.File) {
		base.Params = constants.Fit(base.Params, file)
	}
	s := State{File: file, Origin: origin, Params: base.Params, Screen: FirstScreen, K: BeforeFirstStep}
	for _, known := range file.Presets {
		if preset == "" || strings.EqualFold(known.Name, preset) {
			s.Preset = cmp.Or(s.Preset, known.Name)
		}
	}
	for _, name := range nlp.Settings() {
		if text, ok := given(flags, name); ok {
			if err := Set(&s.Params, file.Problem, name, text); err != nil {
				return State{}, err
			}
		}
	}
	if text, _ := given(flags, "penalty"); strings.TrimSpace(text) != "" && !s.Params.Uses("penalty") {
		return State{}, fmt.Errorf("the method %s has its own penalty: leave out --method, or --penalty", s.Params.Method)
	}
	if err := s.setPlace(flags); err != nil {
		return State{}, err
	}
	if s.View, err = s.readView(flags); err == nil && s.View.InnerStep != nil && s.K < 0 {
		s.K = 0 // there are no inner steps before it
	}
	return s, err
}

// setConstants returns the problem with the constants of --set.
func setConstants(flags *pflag.FlagSet, file *nlp.File) (*nlp.File, error) {
	if _, ok := given(flags, "set"); !ok {
		return file, nil
	}
	// All at once, since the problem may make no sense with only some of them.
	text := strings.Join(flags.Lookup("set").Value.(pflag.SliceValue).GetSlice(), ",")
	file, err := file.Set(text)
	if err != nil {
		return nil, fmt.Errorf("--set %q: %w", text, err)
	}
	return file, nil
}

func (s *State) setPlace(flags *pflag.FlagSet) error {
	screen, err := choice(flags, "screen", Screens())
	if err != nil {
		return err
	}
	s.Screen = cmp.Or(screen, s.Screen)
	text, ok := given(flags, "k")
	switch k, err := strconv.Atoi(text); {
	case !ok:
	case strings.EqualFold(text, "end"):
		s.K = s.Params.MaxOuter - 1
	case err != nil || k < BeforeFirstStep:
		return fmt.Errorf("k = %q: it needs a whole number from 0 up, or end", text)
	default:
		s.K = min(k, s.Params.MaxOuter-1)
	}
	return nil
}

// Set is [nlp.Set] for a known problem: a start must fit it, and may move
// variables by name, as in "x=1,y=2".
func Set(params *solver.Params, problem *solver.Problem, name, text string) error {
	if name != "start" {
		return nlp.Set(params, name, text)
	}
	changed := *params
	var err error
	if strings.Contains(text, "=") {
		changed.Start, err = moveStart(*params, problem, text)
	} else {
		err = nlp.Set(&changed, name, text)
	}
	if err != nil {
		return err
	}
	if changed.Start != nil && len(changed.Start) != len(problem.Start) {
		return fmt.Errorf("start = %q: it needs one value for each variable (%s), which makes %d, not %d",
			text, variableList(problem), len(problem.Start), len(changed.Start))
	}
	*params = changed
	return nil
}

func moveStart(params solver.Params, problem *solver.Problem, text string) ([]float64, error) {
	start := slices.Clone(params.Start)
	if start == nil {
		start = slices.Clone(problem.Start)
	}
	for _, assignment := range splitNames(text) {
		name, value, _ := strings.Cut(assignment, "=")
		j := slices.Index(problem.Variables, strings.TrimSpace(name))
		if j < 0 {
			return nil, fmt.Errorf("start = %q: %q is not one of the variables (%s)", text, strings.TrimSpace(name), variableList(problem))
		}
		if nlp.Set(&params, "start", value) != nil || len(params.Start) != 1 {
			return nil, fmt.Errorf("start = %q: %s needs a number", text, problem.Variables[j])
		}
		start[j] = params.Start[0]
	}
	return start, nil
}

// listedName matches an item of a list of variables, which may hold a comma as in x[1,2].
var listedName = regexp.MustCompile(`(?:\[[^]]*]|[^,])+`)

func splitNames(text string) []string { return listedName.FindAllString(text, -1) }

func variableList(problem *solver.Problem) string {
	if n := len(problem.Variables); n > 8 {
		return strings.Join(problem.Variables[:4], ", ") + ", ..., " + problem.Variables[n-1]
	}
	return strings.Join(problem.Variables, ", ")
}
