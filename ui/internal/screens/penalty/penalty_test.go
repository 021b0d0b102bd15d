package penalty_test

import (
	"testing"

	_ "github.com/penaltylab/penaltylab/ui" // the root
	"github.com/penaltylab/penaltylab/ui/internal/uitest"
)

func TestAStepIsThePapersAndAnIterationIsK(t *testing.T) {
	uitest.Explore(t, "3.1 --screen penalty --k 1").Resize(120, 36).Shows("Step 2 minimizes", "k = 1").Hides("Step 1")
}
