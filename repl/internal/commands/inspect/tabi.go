package inspect

import (
	"math"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var tabiCommand = session.Command{Name: "tabi", Syntax: `anything(id="table") [, replace *]`, Options: session.Binds(twoWaySyntax), Page: "tables", Run: tabulateImmediate}

// tabulateImmediate has tabulate show data with a row for each typed cell.
func tabulateImmediate(c *session.Call) error {
	cells, err := readCounts(c.Text)
	if err != nil {
		return err
	}
	data, err := countsAsData(cells)
	if err != nil {
		return err
	}
	options := strings.TrimSpace(c.OtherOptions)
	if options == "" && data.Len() == 4 {
		options = "exact"
	} else if options == "" {
		options = "chi2"
	}
	data, err = c.WithData(data, func() error { return c.Execute("tabulate row col [fweight = pop], " + options) })
	if err == nil && c.Has("replace") {
		c.Data = data
	}
	return err
}

// readCounts reads rows of counts, with a backslash between two rows.
func readCounts(text string) (cells [][]float64, err error) {
	for line := range strings.SplitSeq(text, `\`) {
		var counts []float64
		for word := range strings.FieldsSeq(line) {
			x, isNumber := lang.ParseNumber(word)
			if !isNumber || missing.Is(x) || x < 0 || x != math.Trunc(x) {
				return nil, rc.New(rc.WrongKind, "'%s' found where count expected", lang.Excerpt(word)).Advise("A cell is a whole number, 0 or more.")
			}
			counts = append(counts, x)
		}
		cells = append(cells, counts)
	}
	if len(cells) < 2 || len(cells[0]) < 2 || slices.ContainsFunc(cells, func(counts []float64) bool { return len(counts) != len(cells[0]) }) {
		return nil, rc.New(rc.Syntax, "invalid table").Advise(`Type at least two rows of equal length, each of at least two counts, as in: tabi 30 18 \ 38 14`)
	}
	return cells, nil
}

func countsAsData(cells [][]float64) (*store.Dataset, error) {
	var rows, columns []float64
	for i, counts := range cells {
		for j := range counts {
			rows, columns = append(rows, float64(i+1)), append(columns, float64(j+1))
		}
	}
	variable := func(name string, values []float64) *store.Variable {
		return store.FromNumbers(name, store.Narrowest(values), values)
	}
	data := store.New(len(rows))
	return data, addVariables(data, []*store.Variable{variable("row", rows), variable("col", columns), variable("pop", slices.Concat(cells...))})
}
