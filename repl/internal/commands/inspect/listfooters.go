package inspect

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

// footer is a line of statistics at the end of a listing.
type footer struct {
	label string
	cells map[string]string // by variable
}

// listFooters returns the lines that the options mean, sum and N ask for.
func listFooters(c *session.Call, listed []string, rows []int) ([]footer, error) {
	const sumWidth = 12
	for _, option := range []string{"mean", "sum", "n", "constant", "labvar"} {
		for _, name := range c.Option(option).Names {
			if !slices.Contains(c.Names, name) {
				return nil, rc.New(rc.NotFound, "%s is not among the variables listed", name).
					Advise("Add it to the varlist, or leave it out of %s().", option)
			}
		}
	}
	var footers []footer
	for _, line := range []struct {
		label string
		text  func(v *store.Variable, t summary.Totals) string
	}{
		{"Mean", func(v *store.Variable, t summary.Totals) string { return displayFormat(v).Number(t.Mean) }},
		{"Sum", func(v *store.Variable, t summary.Totals) string { return statisticFormat(v, sumWidth).Number(t.Sum) }},
		{"N", func(_ *store.Variable, t summary.Totals) string { return format.Count(t.N) }},
	} {
		option := strings.ToLower(line.label)
		if !c.Has(option) {
			continue
		}
		f := footer{line.label, map[string]string{}}
		for _, name := range listed {
			if v := c.Data.Variable(name); !v.IsString() && appliesTo(c, option, name) {
				f.cells[name] = strings.TrimSpace(line.text(v, summary.Observed(v, design.Sample{Rows: rows}).Totals()))
			}
		}
		footers = append(footers, f)
	}
	if c.Has("labvar") && len(footers) == 0 {
		return nil, rc.New(rc.Syntax, "option labvar() not allowed").Advise("It goes with the option mean, sum or N.")
	}
	return footers, nil
}

// withFooters adds footers to a listing of the named variables, as rows beyond the end of the data.
func withFooters(c *session.Call, l report.Listing, names []string, footers []footer) report.Listing {
	if len(footers) == 0 {
		return l
	}
	end, count, ruleBefore, margin := c.Data.Len(), len(l.Rows), l.RuleBefore, l.Margin
	for k := range footers {
		l.Rows = append(l.Rows, end+k)
	}
	l.RuleBefore = func(i int) bool { return i == count || i < count && ruleBefore(i) }
	l.Margin = func(row int) string {
		switch {
		case row >= end && !slices.Contains(names, c.Variable("labvar")):
			return footers[row-end].label + " "
		case row < end && margin != nil:
			return margin(row)
		}
		return ""
	}
	for j, name := range names {
		cell := l.Columns[j].Cell
		l.Columns[j].Cell = func(row int) string {
			switch {
			case row < end:
				return cell(row)
			case name == c.Variable("labvar"):
				return footers[row-end].label
			}
			return footers[row-end].cells[name]
		}
	}
	return l
}
