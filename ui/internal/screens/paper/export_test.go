package paper

import (
	"github.com/penaltylab/penaltylab/ui/internal/study/published"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

func Lines(s view.Screen) []published.Line { return s.(*screen).table().Lines() }
