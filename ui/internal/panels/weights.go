package panels

import (
	"fmt"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// Formula returns the function that each step of the run on show minimizes.
func Formula(s view.State) string {
	formula := s.Run.Params.Formula()
	if s.Run.Problem.Maximize {
		return strings.Replace(formula, "f", "(−f)", 1)
	}
	return formula
}

func scheduleSetting(s view.State) setting {
	return typedSetting(s, "schedule", nlp.Get(s.Params, "schedule"), "q for each iteration, such as 0.1, 1, 10, in place of q₀ and N. The word none brings those back.")
}

func penaltySetting(s view.State) setting {
	return setting{
		name: "penalty", label: "p(u)", text: nlp.Get(s.Params, "penalty"), enter: func() view.Request { return AskPenalty(s) },
		about: "a penalty of your own, on a constraint's value u. Press enter to type it.",
	}
}

// AskPenalty has p(u) typed.
func AskPenalty(s view.State) view.Request {
	return askValue(s, "penalty", "Type p(u). Each step then minimizes f + q·Σ p(g). It may use eps and v, as in: max(0, u)^3, "+
		"or eps*log(1 + exp(u/eps)), or if u > 0 then u^2/eps else 0.")
}

// AskNextQ has the weight of the next step typed. The weights of the rows up to k
// become a schedule with it, so those rows stay as they are.
func AskNextQ(s view.State) view.Request {
	if status := s.Run.Status; s.Finished() && status != solver.ScheduleDone && status != solver.IterationLimit {
		return view.Say("The run has ended. Go back with b, and then type the next q.")
	}
	params, next := s.Run.Params, s.Run.Merit(s.K+1).Q
	var kept []float64
	for _, it := range s.Run.Iterations[:s.K+1] {
		kept = append(kept, it.Q)
	}
	if k := len(kept); k == len(params.Schedule) && k > 0 { // go on as the schedule did
		if next *= 10; k > 1 {
			next = kept[k-1] * (kept[k-1] / kept[k-2])
		}
	}
	return view.Ask{
		Title: "next q", Present: Brief(next),
		Text: fmt.Sprintf("Type q for k = %d, or several with commas between. The earlier rows stay. Each step minimizes %s.", s.K+1, Formula(s)),
		Accept: func(typed string) (view.Request, error) {
			to := params
			if err := nlp.Set(&to, "schedule", typed); err != nil {
				return nil, err
			}
			if to.Schedule != nil {
				to.Schedule = slices.Concat(kept, to.Schedule)
			}
			to.MaxOuter = max(to.MaxOuter, len(to.Schedule))
			return view.Open{Params: to, K: max(len(to.Schedule)-1, s.K)}, to.Validate()
		},
	}
}
