package inspect

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

// maxTreeDepth is the most variables in a tree, whose lines double with each.
const maxTreeDepth = 7

func showTree(c *session.Call) error {
	variables, n, err := findGaps(c)
	if err != nil {
		return err
	}
	if !c.Has("asis") {
		slices.SortStableFunc(variables, func(a, b summary.Gaps) int { return b.Count - a.Count })
	}
	shown := variables[:min(len(variables), maxTreeDepth)]
	patterns, err := summary.Patterns(c.Context(), shown, n)
	if err != nil {
		return err
	}
	if len(shown) < len(variables) {
		c.Printf("(only %d of the %d variables with missing values are shown)", len(shown), len(variables))
	}
	if len(shown) > 0 {
		writeTree(c, namesOf(shown), patterns, n)
	}
	c.R = nil
	c.R.SetText("vars", namesOf(shown)...)
	return nil
}

func writeTree(c *session.Call, names []string, patterns []summary.Pattern, n int) {
	const width = 11
	counts := map[string]int{} // by the start of a pattern
	for _, p := range patterns {
		for depth := range names {
			counts[p.Marks[:depth+1]] += p.Frequency
		}
	}
	line, unit := " ", "percent"
	if c.Has("frequency") {
		unit = "number"
	}
	for _, name := range names {
		line += field(report.Printable(format.Abbreviate(name, width-1)), width)
	}
	rule := "  " + strings.Repeat("-", width*len(names)-1)
	c.Printf("\n  Nested pattern of missing values\n%s\n%s", line, rule)
	for leaf := range 1 << len(names) {
		marks, line := fmt.Sprintf("%0*b", len(names), leaf), " "
		for depth := range names {
			switch count := counts[marks[:depth+1]]; {
			case strings.Contains(marks[depth+1:], "1"): // the branch began on an earlier line
				line += field("", width)
			case c.Has("frequency"):
				line += field(format.Commas(float64(count), width-1, 0), width)
			case leaf == 0:
				line += field(wholePercent(count, n)+"%", width)
			default:
				line += field(wholePercent(count, n), width-1) + " "
			}
		}
		c.Printf("%s", strings.TrimRight(line, " "))
	}
	c.Printf("%s\n (%s missing listed first)", rule, unit)
}

func showNesting(c *session.Call) error {
	variables, _, err := findGaps(c)
	if err != nil {
		return err
	}
	chains, err := summary.Nest(c.Context(), variables)
	if err != nil {
		return err
	}
	c.R = nil
	c.R.SetInt("K", len(chains))
	for i, chain := range chains {
		if i == 0 {
			c.Printf("")
		}
		counted := statement(chain, func(g summary.Gaps) string { return fmt.Sprintf("%s(%d)", g.Name, g.Count) })
		writeItems(c, fmt.Sprintf("%6d.  ", i+1), counted, " ")
		c.R.SetText(fmt.Sprintf("stmt%d", i+1), statement(chain, func(g summary.Gaps) string { return g.Name })...)
		c.R.SetText(fmt.Sprintf("stmt%dwc", i+1), counted...)
	}
	c.R.SetText("vars", namesOf(variables)...)
	return nil
}

// statement spells the variables of a chain, each with the arrow that follows it.
func statement(chain summary.Chain, spell func(summary.Gaps) string) []string {
	var items []string
	for i, group := range chain {
		for j, g := range group {
			switch {
			case j < len(group)-1:
				items = append(items, spell(g)+" <->")
			case i < len(chain)-1:
				items = append(items, spell(g)+" ->")
			default:
				items = append(items, spell(g))
			}
		}
	}
	return items
}
