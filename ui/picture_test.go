package ui

import (
	"bytes"
	"flag"
	"image/png"
	"os"
	"testing"

	"github.com/muesli/termenv"

	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
	"github.com/penaltylab/penaltylab/ui/internal/draw/snapshot"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// TestPicture draws the Run screen for the README. With -update it replaces the picture.
func TestPicture(t *testing.T) {
	d := drive(t, optionsFor(t, "3.1 --k end"), theme.Options{Profile: termenv.TrueColor}).resize(120, 36).shows("converged")
	var picture bytes.Buffer
	if err := snapshot.Write(&picture, paint.PNG, d.View()); err != nil {
		t.Fatal(err)
	}
	if size, err := png.DecodeConfig(bytes.NewReader(picture.Bytes())); err != nil || size.Width < 1000 {
		t.Fatalf("the picture is %d wide: %v", size.Width, err)
	}
	if flag.Lookup("update").Value.String() == "true" {
		if err := os.WriteFile("../docs/run.png", picture.Bytes(), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}
