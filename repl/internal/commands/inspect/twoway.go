package inspect

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

func tabulateTwoWay(c *session.Call) error {
	if err := checkTests(c); err != nil {
		return err
	}
	sample, err := c.Sample()
	if err != nil {
		return err
	}
	if !c.Has("missing") {
		sample = sample.Complete(c.Data, c.Names...)
	}
	down, across := c.Data.Variable(c.Names[0]), c.Data.Variable(c.Names[1])
	t, err := summary.Cross(down, across, sample)
	if err != nil {
		return err
	}
	if c.Has("matcell") || c.Has("matrow") || c.Has("matcol") {
		if err := matrix.CheckSize(float64(max(len(t.Rows), 1)), float64(max(len(t.Columns), 1))); err != nil {
			return err
		}
	}
	tests, err := testIndependence(c, t)
	if err != nil {
		return err
	}
	if len(t.Rows) == 0 {
		c.Printf("no observations")
		c.R = tests.results
		return nil
	}
	t = byFrequency(c, t)
	if shown := cellStatistics(c, t); len(shown) > 0 {
		writeKey(c, shown)
		cell := func(i, j int) []string {
			lines := make([]string, len(shown))
			for k, s := range shown {
				lines[k] = s.text(i, j)
			}
			return lines
		}
		if err := (grid{down, across, t.Rows, t.Columns, cell}).write(c); err != nil {
			return err
		}
	}
	if len(tests.lines) > 0 {
		c.Printf("\n%s", strings.Join(tests.lines, "\n"))
	}
	keepMatrix(c, "matcell", len(t.Rows), len(t.Columns), func(i, j int) float64 { return t.Cells[i][j] })
	keepMatrix(c, "matrow", len(t.Rows), 1, func(i, _ int) float64 { return down.At(t.Rows[i].Row) })
	keepMatrix(c, "matcol", 1, len(t.Columns), func(_, j int) float64 { return across.At(t.Columns[j].Row) })
	c.R = tests.results
	return nil
}

// byFrequency puts the most frequent rows or columns first, as the options ask.
func byFrequency(c *session.Call, t summary.Crosstab) summary.Crosstab {
	order := func(option string, levels []summary.Level) []int {
		positions := lists.Sequence(0, len(levels))
		if c.Has(option) {
			slices.SortStableFunc(positions, func(a, b int) int { return cmp.Compare(levels[b].Frequency, levels[a].Frequency) })
		}
		return positions
	}
	rows, columns := order("rowsort", t.Rows), order("colsort", t.Columns)
	t.Rows, t.Columns, t.Cells = lists.Pick(t.Rows, rows), lists.Pick(t.Columns, columns), lists.Pick(t.Cells, rows)
	for i, cells := range t.Cells {
		t.Cells[i] = lists.Pick(cells, columns)
	}
	return t
}

// cellStatistic is one line of each cell of a two-way table.
type cellStatistic struct {
	name string
	text func(i, j int) string
}

func cellStatistics(c *session.Call, t summary.Crosstab) []cellStatistic {
	lastRow, lastColumn := len(t.Rows), len(t.Columns)
	count := func(i, j int) float64 {
		switch {
		case i < lastRow && j < lastColumn:
			return t.Cells[i][j]
		case i < lastRow:
			return t.Rows[i].Frequency
		case j < lastColumn:
			return t.Columns[j].Frequency
		}
		return t.Total
	}
	summed := func(term func(i, j int) float64) func(i, j int) string {
		return func(i, j int) string {
			if i < lastRow && j < lastColumn {
				return format.Commas(term(i, j), gridCell, 1)
			}
			return format.Commas(t.Sum(func(row, column int) float64 {
				if (i == lastRow || i == row) && (j == lastColumn || j == column) {
					return term(row, column)
				}
				return 0
			}), gridCell, 1)
		}
	}
	percent := func(part, whole float64) string { return format.Fixed(100*part/whole, gridCell, 2) }
	var shown []cellStatistic
	show := func(isWanted bool, name string, text func(i, j int) string) {
		if isWanted {
			shown = append(shown, cellStatistic{name, text})
		}
	}
	show(!c.Has("nofreq"), "frequency", func(i, j int) string { return gridFrequency(count(i, j)) })
	show(c.Has("expected"), "expected frequency", summed(t.Expected))
	show(c.Has("cchi2"), "chi2 contribution", summed(t.Pearson))
	show(c.Has("clrchi2"), "LR chi2 contribution", summed(t.LikelihoodRatio))
	show(c.Has("row"), "row percentage", func(i, j int) string { return percent(count(i, j), count(i, lastColumn)) })
	show(c.Has("column"), "column percentage", func(i, j int) string { return percent(count(i, j), count(lastRow, j)) })
	show(c.Has("cell"), "cell percentage", func(i, j int) string { return percent(count(i, j), t.Total) })
	return shown
}

func gridFrequency(frequency float64) string {
	if frequency == math.Trunc(frequency) && frequency < 1e15 {
		return format.Count(frequency)
	}
	return strings.TrimSpace(format.MustParse("%10.0gc").Number(frequency))
}

// isAsked reports whether a flag that is declared as in "noKEY" was typed without its no.
func isAsked(c *session.Call, flag string) bool {
	return !c.Has("no"+flag) && c.Option("no"+flag).Text != ""
}

func writeKey(c *session.Call, shown []cellStatistic) {
	if c.Has("nokey") || len(shown) == 1 && !isAsked(c, "key") {
		return
	}
	width := 0
	for _, s := range shown {
		width = max(width, len(s.name)+2)
	}
	c.Printf("")
	table := report.NewTable(c.Out(), width)
	table.Boxed = true
	table.Edge()
	table.Row(" Key")
	table.Rule()
	for _, s := range shown {
		table.Row(format.Center(s.name, width))
	}
	table.Edge()
}
