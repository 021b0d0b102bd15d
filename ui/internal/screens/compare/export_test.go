package compare

import (
	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

func FirstRun(s view.Screen) *solver.Run { return s.(*screen).shown.entries[0].Run }
