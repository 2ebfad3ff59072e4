package graph

import (
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/plot"
	"github.com/mish-stats/mish/store"
)

// grouping is the option by().
type grouping struct {
	names                []string
	hasTotal, hasMissing bool
	rescalesX, rescalesY bool
	rows, columns        int
}

func (g *overlay) readBy() (by grouping, err error) {
	for _, whole := range g.by {
		main, options := whole.parts()
		if main != "" {
			if by.names, err = lang.ExpandVarlist(main, g.Data); err != nil {
				return by, err
			}
		}
		for _, o := range options {
			number, _ := strconv.Atoi(o.Argument)
			switch {
			case o.is("TOTal"):
				by.hasTotal = true
			case o.is("MISSing"):
				by.hasMissing = true
			case o.is("Rescale XRescale YRescale"):
				by.rescalesX, by.rescalesY = by.rescalesX || o.Name[0] != 'y', by.rescalesY || o.Name[0] != 'x'
			case o.is("Rows"):
				by.rows = number
			case o.is("Cols"):
				by.columns = number
			default:
				if err := g.take(o); err != nil {
					return by, err
				}
			}
		}
	}
	return by, nil
}

// split returns the rows and the title of each panel.
func (by grouping) split(data *store.Dataset, rows []int) (groups [][]int, titles []string, err error) {
	if len(by.names) == 0 || len(rows) == 0 {
		return [][]int{rows}, []string{""}, nil
	}
	if groups = data.Groups(rows, by.names); len(groups) > maxPanels {
		return nil, nil, rc.New(rc.TooManyValues, "too many by() groups").Advise("There are %s, and a graph may have %d.", format.Count(len(groups)), maxPanels)
	}
	for _, group := range groups {
		var values []string
		for _, name := range by.names {
			values = append(values, textOf(data, data.Variable(name), group[0]))
		}
		titles = append(titles, strings.Join(values, ", "))
	}
	if by.hasTotal {
		return append(groups, rows), append(titles, "Total"), nil
	}
	return groups, titles, nil
}

func (by grouping) arrange(f *plot.Figure, data *store.Dataset) {
	if len(by.names) == 0 {
		return
	}
	var titles []string
	for _, name := range by.names {
		titles = append(titles, titleOf(data.Variable(name)))
	}
	f.Note, f.Columns = "Graphs by "+strings.Join(titles, " and "), columnsFor(len(f.Panels), by.rows, by.columns)
	plot.Share(panelsOf(f), !by.rescalesX, !by.rescalesY)
}

// textOf returns a cell as list would show it.
func textOf(data *store.Dataset, v *store.Variable, row int) string {
	if v.IsString() {
		return v.Text(row)
	}
	return labelOf(data, v, v.At(row))
}

func labelOf(data *store.Dataset, v *store.Variable, x float64) string {
	if label, found := data.LabelOf(v, x); found {
		return label
	}
	if display, err := format.Parse(v.Format); err == nil {
		return strings.TrimSpace(display.Number(x))
	}
	return format.Macro(x)
}
