package ampl

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
)

// Options are what a modelling system asks of the solver.
type Options struct {
	Params solver.Params
	// Verbose asks for the table of iterations.
	Verbose bool
}

// phrase is "name value" or "name=value", with the value in quotes if it has spaces.
var phrase = regexp.MustCompile(`^\s*([^\s=]+)\s*=?\s*(?:"([^"]*)"|'([^']*)'|(\S*))`)

// ReadOptions applies the phrases in the solver's environment variable to the
// defaults, and then those among its arguments.
func ReadOptions(environment string, args []string) (Options, error) {
	o := Options{Params: solver.Defaults()}
	if err := o.read(environment); err != nil {
		return o, err
	}
	args = slices.Clone(args)
	for i, arg := range args {
		// An argument is one phrase whatever spaces it has.
		if name, value, ok := strings.Cut(arg, "="); ok && value != "" && !strings.ContainsAny(value, `"'`) {
			args[i] = name + `="` + value + `"`
		}
	}
	return o, o.read(strings.Join(args, " "))
}

func (o *Options) read(text string) error {
	for strings.TrimSpace(text) != "" {
		found := phrase.FindStringSubmatch(text)
		if found == nil {
			return fmt.Errorf("an option's name is missing before %q", clip(text))
		}
		if err := o.set(found[1], found[2]+found[3]+found[4]); err != nil {
			return err
		}
		text = text[len(found[0]):]
	}
	return nil
}

func (o *Options) set(name, value string) error {
	switch strings.ToLower(name) {
	case "outlev":
		if value != "0" && value != "1" {
			return fmt.Errorf("outlev = %q: it needs 0 or 1", clip(value))
		}
		o.Verbose = value == "1"
		return nil
	case "wantsol": // every such solver takes it, and under -AMPL it has no effect
		return nil
	}
	return nlp.Set(&o.Params, name, value)
}

// Keywords lists the options with their defaults, a line for each.
func Keywords() string {
	var text strings.Builder
	for _, name := range nlp.Settings() {
		fmt.Fprintln(&text, strings.TrimSpace(fmt.Sprintf("%-10s %s", strings.ReplaceAll(name, "-", "_"), nlp.Get(solver.Defaults(), name))))
	}
	return text.String() + "outlev     0\n"
}
