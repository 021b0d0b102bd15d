// Package screens lists the explorer's screens. Each registers itself when imported.
package screens

import (
	// One line for each tab.
	_ "github.com/penaltylab/penaltylab/ui/internal/screens/compare"
	_ "github.com/penaltylab/penaltylab/ui/internal/screens/paper"
	_ "github.com/penaltylab/penaltylab/ui/internal/screens/path"
	_ "github.com/penaltylab/penaltylab/ui/internal/screens/penalty"
	_ "github.com/penaltylab/penaltylab/ui/internal/screens/run"
	_ "github.com/penaltylab/penaltylab/ui/internal/screens/sweep"
	_ "github.com/penaltylab/penaltylab/ui/internal/screens/theory"
)
