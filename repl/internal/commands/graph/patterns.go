package graph

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	micommands "github.com/mish-stats/mish/repl/internal/commands/mi"
	"github.com/mish-stats/mish/repl/internal/plot"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/mi"
)

const maxPatternVariables = 40

// plotPatterns is mi plot patterns.
func plotPatterns(c *session.Call) error {
	d, err := newDrawing(c, c.OtherOptions)
	if err != nil {
		return err
	}
	if c.Int("top") < 1 || c.Int("top") > 200 {
		return rc.New(rc.Syntax, "top() must be from 1 to 200")
	}
	scope := c.Scope()
	if mi.IsSet(c.Data) {
		set, err := micommands.OpenUpdated(c)
		if err != nil {
			return err
		}
		scope.Data = set.Extract(0)
	}
	rows, err := scope.Select(c.Context(), c.If, c.In)
	if err != nil {
		return err
	}
	if len(rows) == 0 {
		return rc.New(rc.NoObservations, "no observations")
	}
	gaps := findGaps(c, scope.Data, rows)
	if len(gaps) > maxPatternVariables {
		d.note(fmt.Sprintf("of %d incomplete variables, the patterns are of the %d with most missing values.", len(gaps), maxPatternVariables))
		gaps = gaps[:maxPatternVariables]
	}
	patterns, err := summary.Patterns(c.Context(), gaps, len(rows))
	if err = cmp.Or(c.Context().Err(), err); err != nil {
		return err
	}
	table, complete := &plot.Patterns{Total: len(rows)}, 0
	var names []string
	for _, g := range gaps {
		names, table.Missing = append(names, g.Name), append(table.Missing, g.Count)
	}
	table.Variables = names
	rest := len(rows)
	for _, pattern := range patterns[:min(len(patterns), c.Int("top"))] {
		row := plot.Pattern{Count: pattern.Frequency}
		for _, mark := range pattern.Marks {
			row.IsMissing = append(row.IsMissing, mark == '0')
		}
		if table.Rows, rest = append(table.Rows, row), rest-row.Count; pattern.Missing() == 0 {
			complete = row.Count
		}
	}
	f := &plot.Figure{Title: "Patterns of missing values", Panels: []plot.Panel{{Patterns: table}}}
	f.Subtitle = fmt.Sprintf("%s of %s complete", format.Count(complete), format.Plural(len(rows), "observation"))
	if rest > 0 {
		f.Note = fmt.Sprintf("Not shown: %s, with %s.", format.Plural(len(patterns)-len(table.Rows), "rarer pattern"), format.Plural(rest, "observation"))
	}
	if len(gaps) == 0 {
		f.Subtitle, f.Panels, f.Height = "No value is missing in "+format.Plural(len(rows), "observation"), nil, 1
		complete = len(rows)
	}
	if err := d.finish(f); err != nil {
		return err
	}
	c.R = nil
	c.R.SetInt("N", len(rows))
	c.R.SetInt("N_complete", complete)
	c.R.SetInt("N_patterns", len(patterns))
	c.R.SetText("vars", names...)
	return nil
}

// findGaps returns the incomplete variables, the most incomplete first.
func findGaps(c *session.Call, data *store.Dataset, rows []int) (gaps []summary.Gaps) {
	for _, name := range c.Names {
		v := data.Variable(name)
		if v == nil || c.Context().Err() != nil { // one of mi's own
			continue
		}
		if v.IsString() {
			text := v
			v = store.NewVariable(name, store.Byte, data.Len())
			for _, row := range rows {
				if !text.IsMissing(row) {
					v.Set(row, 0)
				}
			}
		}
		if g := summary.FindGaps(v, rows, false); g.Count > 0 {
			gaps = append(gaps, g)
		}
	}
	slices.SortStableFunc(gaps, func(a, b summary.Gaps) int { return cmp.Compare(b.Count, a.Count) })
	return gaps
}
