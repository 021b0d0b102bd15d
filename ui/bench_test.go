package ui

import (
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/uitest"
)

// BenchmarkSlider measures from a slider key to the finished frame, plots included, at the end of the run.
func BenchmarkSlider(b *testing.B) {
	for _, name := range []string{"3.1", "3.3"} {
		b.Run(name, func(b *testing.B) {
			d := uitest.Drive(b, uitest.Line(b, name+" --k end"), theme.Options{}).Resize(120, 36)
			for i := 0; b.Loop(); i++ {
				d.Press([]string{"right", "left"}[i%2])
			}
		})
	}
}

// BenchmarkFirstFrame measures from the problem's name to the finished frame.
func BenchmarkFirstFrame(b *testing.B) {
	for name, line := range map[string]string{"picker": "", "3.1": "3.1"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				uitest.Start(b, uitest.Line(b, line), "", theme.Options{}).Resize(120, 36)
			}
		})
	}
}

// BenchmarkHourOfKeys presses 36,000 keys, ten a second for an hour, on all
// screens. It reports the live heap after the first tenth and at the end.
func BenchmarkHourOfKeys(b *testing.B) {
	const presses = 36000
	keys := strings.Fields("n n b e r right left right left up down m f 0 g c tab z esc 1 1 1 2 3 4 5 6")
	heap := func() float64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc) / 1e6
	}
	for b.Loop() {
		d := uitest.Drive(b, uitest.Line(b, "3.1 --x q=0.01:100:6 --y v=0.1:0.9:6"), theme.Options{}).Resize(120, 36)
		random := rand.New(rand.NewPCG(1, 1))
		for i := range presses {
			if d.Press(keys[random.IntN(len(keys))]); i == presses/10 {
				b.ReportMetric(heap(), "MB-early")
			}
		}
		b.ReportMetric(heap(), "MB-late")
		runtime.KeepAlive(d)
	}
}
