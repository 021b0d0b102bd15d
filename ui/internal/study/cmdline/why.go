package cmdline

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/path"
	"github.com/penaltylab/penaltylab/ui/internal/study/sweep"
	"github.com/spf13/pflag"
)

// The flags of the three pictures that show why a method works.

// LastInnerStep is the InnerStep that is past the end of any inner solve.
const LastInnerStep = math.MaxInt32

// AddPathFlag defines --over.
func AddPathFlag(flags *pflag.FlagSet) {
	flags.String("over", "", "follow the path over `AXIS`: one of "+strings.Join(path.Names(), ", ")+
		" or a constant, also with its range and count (default "+View{}.PathAxis().String()+")")
}

// AddForcesFlag defines --forces.
func AddForcesFlag(flags *pflag.FlagSet) {
	flags.Bool("forces", false, "on the map, draw the forces that balance at x_k")
}

// AddInnerStepFlag defines --inner-step.
func AddInnerStepFlag(flags *pflag.FlagSet) {
	flags.String("inner-step", "", "show step `J` of the inner solver in iteration K, counted from 0, or end")
}

// PathAxis returns the axis over which the path is followed.
func (v View) PathAxis() sweep.Axis { return cmp.Or(v.Over, path.Over("q")) }

func (v *View) readWhy(flags *pflag.FlagSet, file *nlp.File) (err error) {
	v.Forces = switched(flags, "forces")
	if text, ok := given(flags, "inner-step"); ok {
		step, err := strconv.Atoi(text)
		if strings.EqualFold(text, "end") {
			step = LastInnerStep
		} else if err != nil || step < 0 {
			return fmt.Errorf("inner-step = %q: it needs a whole number from 0 up, or end", text)
		}
		v.InnerStep = &step
	}
	if text, ok := given(flags, "over"); ok {
		if v.Over, err = path.ParseAxis(text, file.Constants...); err != nil {
			return fmt.Errorf("--over %q: %w", text, err)
		}
	}
	return nil
}

func (v View) whyArgs() (args []string) {
	if v.Forces {
		args = append(args, "--forces")
	}
	if v.InnerStep != nil && *v.InnerStep == LastInnerStep {
		args = append(args, "--inner-step", "end")
	} else if v.InnerStep != nil {
		args = append(args, "--inner-step", strconv.Itoa(*v.InnerStep))
	}
	if v.Over.Name != "" {
		args = append(args, "--over", v.Over.String())
	}
	return args
}
