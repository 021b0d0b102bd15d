package published

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
)

var compared = sync.OnceValues(func() ([]*Table, error) {
	published, err := examples.Tables()
	if err != nil {
		return nil, err
	}
	return CompareAll(context.Background(), published)
})

func all(t *testing.T) []*Table {
	t.Helper()
	tables, err := compared()
	if err != nil {
		t.Fatal(err)
	}
	return tables
}

func TestFindings(t *testing.T) {
	letters := map[Finding]string{Agrees: "a", StoppedShort: "s", OtherWell: "w"}
	var got []string
	for _, table := range all(t) {
		word := ""
		for _, row := range table.Rows {
			word += letters[row.Finding()]
			if row.Finding() == StoppedShort && !table.Final && !(row.Ours[0].Phi < row.Paper.Phi) {
				t.Errorf("table %d, k = %d: φ is %g at our point and %g at the paper's", table.Number, row.Printed.K, row.Ours[0].Phi, row.Paper.Phi)
			}
		}
		got = append(got, word)
	}
	if got, want := strings.Join(got, " "), "aas aas aas wsss sss sss awww aaaw aww sss"; got != want {
		t.Errorf("findings %q, want %q", got, want)
	}
}

func TestEvidence(t *testing.T) {
	for _, c := range []struct {
		table, row int
		want       []string
	}{
		{3, 2, []string{"no minimizer", "lowers φ_2 by 9e-4, to 2.", "That is our newton point", "feasible"}},
		{4, 0, []string{"another well", "is lower", "bfgs run finds the bottom"}},
		{7, 2, []string{"no minimizer", "the paper's point is the better one", "newton global run finds"}},
		{8, 1, []string{"newton local point is within", "deeper well"}},
		{8, 3, []string{"is a local minimizer", "the better one", "newton global point agrees"}},
		{10, 1, []string{"7 iterations with f = 117.0166", "reaches f = 117."}},
	} {
		got := all(t)[c.table-1].Rows[c.row].Evidence()
		for _, want := range c.want {
			if !strings.Contains(got, want) {
				t.Errorf("table %d, row %d lacks %q: %s", c.table, c.row, want, got)
			}
		}
	}
}

func TestMisprintsAreFoundByRecomputing(t *testing.T) {
	var got []string
	for _, table := range all(t) {
		for _, row := range table.Rows {
			for _, m := range row.Misprints {
				got = append(got, fmt.Sprintf("%d %d %s %.6f", table.Number, row.Printed.K, m.Column, m.Computed))
			}
		}
	}
	if want := []string{"6 1 g2 0.000328", "7 2 g2 0.000042"}; !slices.Equal(got, want) {
		t.Errorf("misprints %q, want %q", got, want)
	}

	table := all(t)[0]
	row := table.Rows[1].Printed
	row.F = "0.009227" // two digits swapped
	if found := misprints(table.File.Problem, row); len(found) != 1 || found[0].Column != "f" {
		t.Errorf("found %v, want f alone", found)
	}
}

func written(t *testing.T, format report.Format) *bytes.Buffer {
	t.Helper()
	var out bytes.Buffer
	if err := Write(&out, format, all(t)); err != nil {
		t.Fatal(err)
	}
	return &out
}

func TestJSONRowsPointIntoTheRuns(t *testing.T) {
	var data struct {
		Format int
		Runs   []struct {
			Table      int
			Preset     string
			Iterations []struct{ X []float64 }
		}
		Tables []struct {
			Table int
			Rows  []struct {
				Preset string
				Ours   []struct {
					Run, K int
					X      []float64
				}
			}
		}
	}
	if err := json.NewDecoder(written(t, report.JSON)).Decode(&data); err != nil || data.Format != 1 || len(data.Runs) != 30 || len(data.Tables) != 10 {
		t.Fatalf("format %d, %d runs, %d tables: %v", data.Format, len(data.Runs), len(data.Tables), err)
	}
	for _, table := range data.Tables {
		for _, row := range table.Rows {
			for _, o := range row.Ours {
				if run := data.Runs[o.Run]; run.Table != table.Table || run.Preset != row.Preset || !slices.Equal(run.Iterations[o.K].X, o.X) {
					t.Errorf("table %d: %+v is not in run %d", table.Table, o, o.Run)
				}
			}
		}
	}
}

func TestCSVHoldsEveryTable(t *testing.T) {
	records, err := csv.NewReader(written(t, report.CSV)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	findings := map[string]int{}
	for _, record := range records[1:] {
		findings[record[slices.Index(records[0], "finding")]]++
	}
	if findings["agrees"] != 11 || findings["stopped short"]+findings["other well"] != 22 {
		t.Errorf("findings: %v", findings)
	}
}

func TestEachPresetHasARunThatEndsAtTheOptimum(t *testing.T) {
	for _, table := range all(t) {
		best := map[string]float64{}
		for _, l := range table.Lines() {
			if l.Run != nil && (l.End || table.Final) {
				if old, seen := best[l.Run.Preset]; !seen || table.Error(l.F) < old {
					best[l.Run.Preset] = table.Error(l.F)
				}
			}
		}
		for _, row := range table.Rows {
			if got, seen := best[row.Printed.Preset]; !seen || math.IsNaN(got) || got > 1e-5 {
				t.Errorf("%s ends %g from f*", row.Printed.Preset, got)
			}
		}
	}
}

func TestCancelling(t *testing.T) {
	published, _ := examples.Tables()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := CompareAll(ctx, published); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
