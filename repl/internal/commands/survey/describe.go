package survey

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

// describe is svydescribe: the units of each stratum of the first stage, in the complete rows.
func describe(c *session.Call) error {
	settings, err := designOf(c.Data)
	if err != nil {
		return err
	}
	selected, err := c.Sample()
	if err != nil {
		return err
	}
	rows := selected.Complete(c.Data, append(settings.Variables(), c.Names...)...).Rows
	if len(rows) == 0 {
		return rc.New(rc.NoObservations, "no observations")
	}
	c.Printf("\nSurvey: Describing stage 1 sampling units")
	report.SurveySettings(c.Out(), settings)
	rule := strings.Repeat("-", 58)
	c.Printf("\n%58s\n Stratum   # units     # obs       Min      Mean       Max\n%s", "Number of obs per unit", rule)
	stage := settings.Stages[0]
	strata, singles := stage.Split(c.Data, rows), 0
	var all [][]int
	for _, h := range strata {
		name, mark := "1", " "
		if v := c.Data.Variable(stage.Strata); v != nil && v.IsString() {
			name = report.Printable(v.Text(h.Units[0][0]))
		} else if v != nil {
			name = format.Macro(v.At(h.Units[0][0]))
		}
		if all = append(all, h.Units...); len(h.Units) == 1 {
			singles, mark = singles+1, "*"
		}
		if len(h.Units) == 1 || !c.Has("single") {
			printUnits(c, name, mark, h.Units)
		}
	}
	c.Printf("%s", rule)
	printUnits(c, format.Count(len(strata)), " ", all)
	if left := len(selected.Rows) - len(rows); left > 0 {
		c.Printf("(%s with missing values left out)", format.Plural(left, "observation"))
	}
	c.R = nil
	c.R.SetInt("N", len(rows))
	c.R.SetInt("N_units", len(all))
	c.R.SetInt("N_strata", len(strata))
	c.R.SetInt("N_single", singles)
	return nil
}

func printUnits(c *session.Call, name, mark string, units [][]int) {
	sizes, total := make([]int, len(units)), 0
	for i, unit := range units {
		sizes[i], total = len(unit), total+len(unit)
	}
	c.Printf("%s %9s%s%9s %9s %9.1f %9s", format.Right(name, 8), format.Count(len(units)), mark, format.Count(total),
		format.Count(slices.Min(sizes)), float64(total)/float64(len(units)), format.Count(slices.Max(sizes)))
}
