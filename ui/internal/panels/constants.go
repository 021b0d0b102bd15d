package panels

import (
	"context"
	"math"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/constants"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// mostInView is the number of constants that stand above the parameters. The rest lie below them.
const mostInView = 3

// constantSettings returns a row for each constant of the problem.
func constantSettings(s view.State) (rows []setting) {
	for _, c := range s.Setup().File.Constants {
		rows = append(rows, constantSetting(s, c))
	}
	return rows
}

func constantSetting(s view.State, c nlp.Constant) setting {
	about := "a constant of the problem, which is " + number.Short(c.Written, 6) + " in its text."
	if c.Help != "" {
		about = strings.TrimSuffix(widget.Printable(c.Help), ".") + "; " + about
	}
	change := func(to float64) (view.Request, error) {
		file, err := s.Setup().File.With(map[string]float64{c.Name: to})
		if err != nil {
			return nil, err
		}
		return view.SetUp{File: file, Params: constants.Fit(s.Params, file)}, nil
	}
	row := setting{name: constants.Name(c), label: c.Name, constant: c.Name, text: number.Short(c.Value, 5), about: about, enter: func() view.Request {
		return view.Ask{Title: c.Name, Text: "Type a value for " + c.Name + ": " + about, Present: c.Text(), Accept: func(typed string) (view.Request, error) {
			if err := c.SetText(typed); err != nil {
				return nil, err
			}
			return change(c.Value)
		}}
	}}
	low, high := c.Span()
	slider := widget.EvenSlider(low, high, c.Whole, c.Written)
	return row.sliding(&slider, c.Value, func(to float64) view.Request {
		r, err := change(to)
		if err != nil {
			cause, _, _ := strings.Cut(err.Error(), "\n")
			return view.Warn(cause)
		}
		return r
	})
}

// A priceOf is a constant, and the run that has solved the problem.
type priceOf struct {
	constant string
	run      *solver.Run
}

type priced struct {
	of priceOf
	constants.Price
}

func (p *Sliders) priceWanted(s view.State) (of priceOf, ok bool) {
	rows, selected := p.rows(s)
	of = priceOf{rows[selected].constant, s.Run}
	return of, of.constant != "" && s.Finished() && s.Run.Status == solver.Converged
}

// Refresh finds the price of the selected constant.
func (p *Sliders) Refresh(s view.Scene) tea.Cmd {
	of, ok := p.priceWanted(s.State)
	if !ok {
		return nil
	}
	return p.price.Want(of, func(context.Context, func(priced)) (priced, error) {
		return priced{of, constants.PriceOfRun(s.File, of.constant, of.run)}, nil
	})
}

// priceLine says in w cells how the best value follows the selected constant, or is empty.
func (p *Sliders) priceLine(s view.State, w int) string {
	of, ok := p.priceWanted(s)
	found := p.price.Value
	if !ok || found.of.constant != of.constant {
		return ""
	}
	best, rate := number.Short(found.of.run.Best.F, 4), number.Short(found.Rate, 3)
	if math.IsNaN(found.Rate) {
		return s.Theme.Accent.Render("f* = " + best)
	}
	if found.Rate > 0 {
		rate = "+" + rate
	}
	return s.Theme.Accent.Render(widget.FirstFit(w,
		"f* = "+best+", "+rate+" per unit of "+of.constant, "f* = "+best+", "+rate+" per unit", "f* "+best+", "+rate+" per unit", rate+" per unit"))
}
