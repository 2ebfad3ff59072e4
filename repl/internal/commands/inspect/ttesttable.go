package inspect

import (
	"fmt"
	"strings"

	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/repl/internal/commands/estimate"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

// groupName is the width of a name in the table of a t test.
const groupName = 8

// meansTable is the upper part of the output of a t test.
type meansTable struct {
	*report.Table
	level float64
}

func newMeansTable(c *session.Call, title, corner string, groups ...namedGroup) meansTable {
	t := meansTable{report.NewTable(c.Out(), groupName+1, report.Width-groupName-2), estimate.Level(c)}
	c.Printf("\n%s", title)
	t.Edge()
	t.Row(corner+" ", "     Obs        Mean    Std. err.   Std. dev."+format.Right("["+format.Macro(t.level)+"% conf. interval]", 23))
	t.Rule()
	for _, g := range groups {
		if corner == "Variable" {
			g.name = format.Abbreviate(g.name, groupName)
		}
		t.addGroup(g)
	}
	return t
}

func (t meansTable) addGroup(g namedGroup) {
	t.add(g.name, format.Commas(g.N, 7, 0), report.Number(g.SD), g.Estimate())
}

func (t meansTable) add(name, n, sd string, s summary.Student) {
	lower, upper := s.Interval(t.level)
	numbers := []string{report.Number(s.Value), report.Number(s.Error), sd, report.Number(lower), report.Number(upper)}
	t.Row(format.Truncate(name, groupName)+" ", field(n, 8)+fields(numbers, 12))
}

// hypothesis is the lower part: that a quantity, defined as some difference or mean, has a value.
type hypothesis struct {
	quantity, definition string
	null                 float64
	estimate             summary.Student
	dfName               string
}

// conclude prints the test, and makes it and the groups the stored results.
func (h hypothesis) conclude(c *session.Call, groups ...namedGroup) {
	t, below, above := h.estimate.Test(h.null)
	both, null, margin := 2*min(below, above), strings.TrimSpace(format.General(h.null, 10)), ""
	if h.quantity == "mean(diff)" {
		margin = " "
	}
	report.SideBySide(c.Out(), report.Printable(margin+"    "+h.quantity+" = "+h.definition), "t = "+format.Fixed(t, 8, 4), report.Width)
	report.SideBySide(c.Out(), margin+"H0: "+h.quantity+" = "+null, h.dfName+" = "+format.General(h.estimate.DF, 8), report.Width)
	alternative := func(relation string) string { return fmt.Sprintf("Ha: %s %s %s", h.quantity, relation, null) }
	c.Printf("\n%s", threeAcross(alternative("<"), alternative("!="), alternative(">")))
	c.Printf("%s", threeAcross("Pr(T < t) = "+format.Fixed(below, 6, 4), "Pr(|T| > |t|) = "+format.Fixed(both, 6, 4), "Pr(T > t) = "+format.Fixed(above, 6, 4)))

	c.R = nil
	c.R.SetNumber("level", estimate.Level(c))
	for i, g := range groups {
		c.R.SetNumber(fmt.Sprintf("N_%d", i+1), g.N)
		c.R.SetNumber(fmt.Sprintf("mu_%d", i+1), g.Mean)
		c.R.SetNumber(fmt.Sprintf("sd_%d", i+1), g.SD)
	}
	c.R.SetNumber("se", h.estimate.Error)
	c.R.SetNumber("t", t)
	c.R.SetNumber("df_t", h.estimate.DF)
	c.R.SetNumber("p_l", below)
	c.R.SetNumber("p", both)
	c.R.SetNumber("p_u", above)
}

// threeAcross centres three texts at the left, middle and right of a line.
func threeAcross(texts ...string) string {
	line := ""
	for i, middle := range []int{10, 39, 69} {
		start := middle - len(texts[i])/2
		line += strings.Repeat(" ", max(start-len(line), 1)) + texts[i]
	}
	return line
}

const plainDF = "Degrees of freedom"

func testOneSample(c *session.Call, corner string, g namedGroup, null float64) error {
	if err := onlyFor(c, "of two samples", "unpaired", "unequal", "welch"); err != nil {
		return err
	}
	newMeansTable(c, "One-sample t test", corner, g).Edge()
	hypothesis{"mean", "mean(" + g.name + ")", null, g.Estimate(), plainDF}.conclude(c, g)
	return nil
}

func testPairs(c *session.Call, a, b namedGroup, differences summary.Group) {
	table := newMeansTable(c, "Paired t test", "Variable", a, b)
	table.Rule()
	table.addGroup(namedGroup{"diff", differences})
	table.Edge()
	hypothesis{"mean(diff)", "mean(" + a.name + " - " + b.name + ")", 0, differences.Estimate(), plainDF}.conclude(c, a, b)
}

func testTwoSamples(c *session.Call, corner string, a, b namedGroup) {
	variances, kind, dfName := summary.EqualVariances, "equal", plainDF
	if c.Has("welch") {
		variances, kind, dfName = summary.Welch, "unequal", "Welch's degrees of freedom"
	} else if c.Has("unequal") {
		variances, kind, dfName = summary.Satterthwaite, "unequal", "Satterthwaite's degrees of freedom"
	}
	combined, difference := a.With(b.Group), a.Difference(b.Group, variances)
	table := newMeansTable(c, "Two-sample t test with "+kind+" variances", corner, a, b)
	table.Rule()
	table.addGroup(namedGroup{"Combined", combined})
	table.Rule()
	table.add("diff", "", "", difference)
	table.Edge()
	hypothesis{"diff", "mean(" + a.name + ") - mean(" + b.name + ")", 0, difference, dfName}.conclude(c, a, b)
	c.R.SetNumber("sd", combined.SD)
}
