package cli

import (
	"strings"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
	"github.com/spf13/cobra"
)

func newList() *cobra.Command {
	return &cobra.Command{
		Use:               "list",
		Short:             "List the built-in problems and their presets",
		Example:           "  penaltylab list",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			table, err := exampleTable()
			if err != nil {
				return err
			}
			return report.WriteTables(cmd.OutOrStdout(), report.Plain, table)
		},
	}
}

func exampleTable() (report.Table, error) {
	table := report.Table{
		Columns: []report.Column{{Name: "name"}, {Name: "n"}, {Name: "m"}, {Name: "title"}, {Name: "presets"}},
		Notes:   []string{"n counts variables and m inequalities. Open a problem with penaltylab NAME."},
	}
	for _, name := range examples.Names() {
		file, err := examples.Load(name)
		if err != nil {
			return table, err
		}
		var presets []string
		for _, preset := range file.Presets {
			presets = append(presets, preset.Name)
		}
		table.Rows = append(table.Rows, []report.Cell{
			report.Text(name), report.Count(len(file.Problem.Start)), report.Count(file.Problem.M()),
			report.Text(file.Title), report.Text(strings.Join(presets, " ")),
		})
	}
	return table, nil
}
