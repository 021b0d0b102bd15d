package sweep

import (
	"github.com/penaltylab/penaltylab/ui/internal/study/sweep"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

func Grid(s view.Screen) *sweep.Grid { return s.(*screen).grid }
func Running(s view.Screen) bool     { return s.(*screen).job.Running() }
