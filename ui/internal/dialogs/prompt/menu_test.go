package prompt_test

import (
	"fmt"
	"testing"

	_ "github.com/penaltylab/penaltylab/ui" // the root
	"github.com/penaltylab/penaltylab/ui/internal/uitest"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

func TestEveryChoiceOfALongMenuCanBeTaken(t *testing.T) {
	menu := view.Menu{Title: "Many"}
	for i := 1; i <= 18; i++ {
		menu.Choices = append(menu.Choices, view.Simply(fmt.Sprint("choice ", i), "Some words.", view.Say(fmt.Sprintf("took %d.", i))))
	}
	d := uitest.Explore(t, "line").Resize(72, 18)
	d.Send(menu).Press("2").Shows("took 2.")
	d.Send(menu).Press("1", "7").Shows("took 17.")
	d.Send(menu).Press("1", "enter").Shows("took 1.")
	d.Send(menu).Hides("choice 18").Press("up").Shows("Some words.").Click(d.Find("choice 16")).Shows("took 16.")
}
