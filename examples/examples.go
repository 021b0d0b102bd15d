// Package examples holds the built-in problems: the four of Lian's "On the
// smoothing of the lower order exact penalty function for inequality constrained
// optimization", and others that each teach one thing.
package examples

import (
	"embed"
	"fmt"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver/nlp"
)

//go:embed problems/*.nlp
var problems embed.FS

// Names lists the built-in problems, the paper's first.
func Names() []string {
	return []string{
		"3.1", "3.2", "3.3", "3.4", "line", "rosenbrock", "circle", "cusp", "can", "rosen-suzuki", "infeasible", "bazaraa", "bazaraa-barrier",
		"budget", "chain", "portfolio", "complementarity",
	}
}

// Load reads a built-in problem. For an unknown name the error lists the known ones.
func Load(name string) (*nlp.File, error) {
	if !slices.Contains(Names(), name) {
		return nil, fmt.Errorf("there is no example %q: choose from %s", name, strings.Join(Names(), ", "))
	}
	data, err := problems.ReadFile("problems/" + name + ".nlp")
	if err != nil {
		return nil, err
	}
	return nlp.Parse(name, data)
}
