package cmdline

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
	"github.com/penaltylab/penaltylab/ui/internal/study/constants"
	"github.com/penaltylab/penaltylab/ui/internal/study/plots"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
	"github.com/penaltylab/penaltylab/ui/internal/study/sweep"
)

// View is what the screens show besides the run. The zero View is how they begin.
type View struct {
	// Panel has the focus. It is one of the screen's [Panels], or empty for the first.
	Panel    string
	Enlarged bool
	// Slider is one of [Adjustable], to be selected. It only prepares the hand, so no command line records it.
	Slider string

	Layer plots.Layer
	// Across and Up are the variables on the map's axes, as in [plots.View].
	Across, Up int
	// Follow shows the map around x_k, at the scale of ε_k.
	Follow bool
	// Window is the part of the plane that a zoom or pan chose, as in [plots.View.Window].
	Window []float64
	// Surface shows the map in perspective, after the steps of [plots.View.Turn].
	Surface bool
	Turn    [2]int
	// Basins colours each start by the minimum that it reaches.
	Basins bool

	// Columns are those of the table of iterations.
	Columns report.Columns

	// Result indexes [Results].
	Result int
	// Table is the number of the paper's table on show, or 0 for that of the preset.
	Table int

	// Pins are the runs to compare, unless there are none or AllMethods is set.
	Pins       []compare.Setup
	AllMethods bool

	Sweep sweep.Plan
	Color sweep.Color

	// Over is the axis of the path, or zero for the usual one.
	Over sweep.Axis
	// Forces adds the balance of forces to the map.
	Forces bool
	// InnerStep is nil unless the run is seen from inside Step 2. Past the end it means the last.
	InnerStep *int
}

// Map returns the look of the map.
func (v View) Map() plots.View {
	look := plots.View{Layer: v.Layer, Across: v.Across, Up: v.Up, Surface: v.Surface, Basins: v.Basins}.Turn(v.Turn[0], v.Turn[1])
	if v.Follow {
		return look.Focus()
	}
	return look.Within(v.Window)
}

// Paths returns the look of a map of several runs, which has no one x_k to follow.
func (v View) Paths() plots.View { return plots.View{Across: v.Across, Up: v.Up}.Within(v.Window) }

// SetMap is the inverse of [View.Map].
func (v *View) SetMap(look plots.View) {
	v.Layer, v.Across, v.Up, v.Follow, v.Window = look.Layer, look.Across, look.Up, look.Focused(), look.Window()
	v.Surface, v.Basins = look.Surface, look.Basins
	v.Turn[0], v.Turn[1] = look.Turned()
}

// Results names the entries of the Theory screen.
func Results() []string {
	return []string{"1.1", "1.2", "1.3", "corollary", "feasibility", "1.4", "2.1", "second-order", "sets"}
}

// Adjustable names the settings of a run and the constants of its problem.
func Adjustable(file *nlp.File) []string {
	names := slices.Clone(nlp.Settings())
	for _, c := range file.Constants {
		names = append(names, constants.Name(c))
	}
	return names
}

// tables names the paper's tables.
func tables() []string { return strings.Fields("1 2 3 4 5 6 7 8 9 10") }

// layers names each [plots.Layer].
func layers() []string { return []string{"phi", "unsmoothed", "f"} }

// AddMapFlags defines --layer, --slice, --follow and --window.
func AddMapFlags(flags *pflag.FlagSet) {
	flags.String("layer", "", "on the map, draw the contours of `NAME`: "+strings.Join(layers(), ", "))
	flags.String("slice", "", "put two `VARIABLES` on the map's axes, such as x1,x3")
	flags.Bool("follow", false, "zoom the map onto x_k, at the scale of the smoothing")
	flags.String("window", "", "zoom the map onto `LIMITS`: left,right,bottom,top")
	flags.Bool("surface", false, "show the map as a surface, in perspective")
	flags.Bool("basins", false, "colour each start on the map by the minimum that it reaches")
	flags.String("turn", "", "turn the surface by `STEPS` to the right and up, such as 2,-1")
}

// AddPinFlag defines --pin.
func AddPinFlag(flags *pflag.FlagSet) {
	flags.StringArray("pin", nil, "compare the run with these `CHANGES`, such as v=1/3,q=5, a method or a preset; repeat it for each run")
}

// AddSweepFlags defines --x, --y and --color.
func AddSweepFlags(flags *pflag.FlagSet) {
	flags.String("x", "", "sweep `AXIS` across: one of "+strings.Join(sweep.Names(), ", ")+" or a constant, also with its range and count, as in q=0.01:100:20")
	flags.String("y", "", "sweep `AXIS` upwards")
	flags.String("color", "", "show the sweep's `OUTCOME`: "+strings.Join(Choices("color"), ", "))
}

// choice returns the value of a flag that must be one of choices, or "" if it is not set.
func choice(flags *pflag.FlagSet, name string, choices []string) (string, error) {
	text, ok := given(flags, name)
	if ok && !slices.Contains(choices, strings.ToLower(text)) {
		return "", fmt.Errorf("%s = %q is not known: choose from %s", name, text, strings.Join(choices, ", "))
	}
	return strings.ToLower(text), nil
}

func switched(flags *pflag.FlagSet, name string) bool {
	text, _ := given(flags, name)
	return text == "true"
}

// readView reads whichever flags of a view the command has.
func (s State) readView(flags *pflag.FlagSet) (v *View, err error) {
	v = &View{Enlarged: switched(flags, "enlarge"), Follow: switched(flags, "follow"), AllMethods: switched(flags, "all-methods")}
	if flags.Lookup("screen") != nil { // without screens, --panel is the command's own
		if v.Panel, err = choice(flags, "panel", Panels(s.Screen)); err != nil {
			return nil, fmt.Errorf("on the %s screen, %w", s.Screen, err)
		}
	}
	if v.Slider, _ = given(flags, "slider"); v.Slider != "" && !slices.Contains(Adjustable(s.File), v.Slider) {
		return nil, fmt.Errorf("slider = %q is not known: choose from %s", v.Slider, strings.Join(Adjustable(s.File), ", "))
	}
	if err := v.readMap(flags, s.File.Problem); err != nil {
		return nil, err
	}
	result, err := choice(flags, "result", Results())
	if err != nil {
		return nil, err
	}
	table, err := choice(flags, "table", tables())
	if err != nil {
		return nil, err
	}
	columns, err := choice(flags, "columns", Choices("columns"))
	if err != nil {
		return nil, err
	}
	v.Columns = report.Columns(columns)
	v.Result, v.Table = max(slices.Index(Results(), result), 0), slices.Index(tables(), table)+1
	if v.Pins, err = s.readPins(flags); err != nil {
		return nil, err
	}
	if err := v.readWhy(flags, s.File); err != nil {
		return nil, err
	}
	return v, v.readSweep(flags, s.File, s.Params.Method)
}

func (v *View) readMap(flags *pflag.FlagSet, problem *solver.Problem) error {
	layer, err := choice(flags, "layer", layers())
	v.Layer = plots.Layer(max(slices.Index(layers(), layer), 0))
	if text, ok := given(flags, "window"); ok {
		corners := solver.Defaults() // a start is a list of numbers too
		bad := nlp.Set(&corners, "start", text) != nil
		if v.Window = corners.Start; bad || (plots.View{}).Within(v.Window).Fitted() {
			return fmt.Errorf("window = %q: it needs four numbers, left,right,bottom,top, with left < right and bottom < top", text)
		}
		if len(problem.Start) > 2 {
			v.Up = 1 // limits that were saved without a slice are those of the first two variables
		}
	}
	if v.Surface, v.Basins = switched(flags, "surface"), switched(flags, "basins"); v.Surface && v.Basins {
		return errors.New("--basins colours the flat map, so it cannot go with --surface")
	}
	if text, ok := given(flags, "turn"); ok {
		right, up, both := strings.Cut(text, ",")
		if !both {
			up = "0"
		}
		for i, steps := range []string{right, up} {
			n, bad := strconv.ParseInt(strings.TrimSpace(steps), 10, 16)
			if v.Turn[i] = int(n); bad != nil {
				return fmt.Errorf("turn = %q: it needs small whole numbers of steps, to the right and up, such as 2,-1", text)
			}
		}
	}
	if text, ok := given(flags, "slice"); ok {
		names := append(splitNames(text), "", "")
		v.Across, v.Up = slices.Index(problem.Variables, strings.TrimSpace(names[0])), slices.Index(problem.Variables, strings.TrimSpace(names[1]))
		if len(names) != 4 || v.Across < 0 || v.Up < 0 || v.Across == v.Up {
			return fmt.Errorf("slice = %q: it needs two different variables with a comma between, and the problem has %s", text, variableList(problem))
		}
	}
	return err
}

func (v *View) readSweep(flags *pflag.FlagSet, file *nlp.File, method solver.Method) error {
	color, err := choice(flags, "color", Choices("color"))
	if err != nil {
		return err
	}
	v.Color = sweep.Color(color)
	for i, axis := range []*sweep.Axis{&v.Sweep.X, &v.Sweep.Y} {
		name := []string{"x", "y"}[i]
		if text, ok := given(flags, name); ok {
			if *axis, err = sweep.ParseAxis(text, file.Constants...); err != nil {
				return fmt.Errorf("--%s %q: %w", name, text, err)
			}
		}
	}
	return v.Sweep.For(method).Check()
}

// viewArgs returns the flags for whatever differs from the zero View.
func (s State) viewArgs() (args []string) {
	v, problem := s.View, s.File.Problem
	if v == nil {
		return nil
	}
	add := func(wanted bool, words ...string) {
		if wanted {
			args = append(args, words...)
		}
	}
	add(v.Panel != "", "--panel", v.Panel)
	add(v.Enlarged, "--enlarge")
	add(v.Layer != plots.Smooth, "--layer", layers()[v.Layer])
	across, up := v.Map().Axes(problem)
	usualAcross, usualUp := plots.View{}.Axes(problem)
	if v.Window != nil {
		usualAcross, usualUp = 0, min(1, len(problem.Start)-1)
	}
	add(across != usualAcross || up != usualUp, "--slice", problem.VariableName(across)+","+problem.VariableName(up))
	add(v.Follow, "--follow")
	add(v.Window != nil, "--window", nlp.Get(solver.Params{Start: v.Window}, "start"))
	add(v.Columns != "", "--columns", string(v.Columns))
	add(v.Surface, "--surface")
	add(v.Basins, "--basins")
	add(v.Turn != [2]int{}, "--turn", fmt.Sprintf("%d,%d", v.Turn[0], v.Turn[1]))
	add(v.Result > 0, "--result", Results()[v.Result])
	add(v.Table > 0, "--table", strconv.Itoa(v.Table))
	for _, pin := range v.Pins {
		args = append(args, "--pin", s.pinText(pin))
	}
	add(v.AllMethods, "--all-methods")
	add(v.Sweep.X.Name != "", "--x", v.Sweep.X.String())
	add(v.Sweep.Y.Name != "", "--y", v.Sweep.Y.String())
	add(v.Color != "", "--color", string(v.Color))
	return append(args, v.whyArgs()...)
}
