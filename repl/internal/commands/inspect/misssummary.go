package inspect

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var indicatorSyntax = lang.MustParseSyntax("name [, exok]")

// missingLine is one line of the table. A string variable has no counts.
type missingLine struct {
	variable *store.Variable
	summary.Missingness
}

func summarizeMissing(c *session.Call) error {
	rows, err := c.Rows()
	if err != nil {
		return err
	}
	var lines []missingLine
	for _, name := range c.Names {
		if err := c.Context().Err(); err != nil {
			return err
		}
		line := missingLine{variable: c.Data.Variable(name)}
		if !line.variable.IsString() {
			line.Missingness = summary.CountMissing(line.variable, rows)
		}
		if c.Has("all") || line.Soft+line.Hard > 0 {
			lines = append(lines, line)
		}
	}
	if c.Has("generate") {
		if err := markMissing(c, lines, rows); err != nil {
			return rc.From(err).Advise("The fault is in option generate().")
		}
	}
	writeMissing(c, lines)
	c.R = missingResults(lines)
	return nil
}

// markMissing adds an indicator of the missing values of each numeric variable in the table.
func markMissing(c *session.Call, lines []missingLine, rows []int) error {
	option, err := indicatorSyntax.Bind(c.Option("generate").Text, c.Data)
	if err != nil {
		return err
	}
	relation, counts := ">=", missing.Is
	if option.Has("exok") {
		relation, counts = "==", func(x float64) bool { return x == missing.Dot }
	}
	var indicators []*store.Variable
	for _, line := range lines {
		v := line.variable
		name := option.Names[0] + v.Name()
		isRepeated := slices.ContainsFunc(indicators, func(made *store.Variable) bool { return made.Name() == name })
		if v.IsString() || isRepeated || option.Has("exok") && line.Soft == 0 && !c.Has("all") {
			continue
		}
		if err := lang.CheckNewVariable(name, c.Data); err != nil {
			return err
		}
		isMissing := func(row int) bool { return counts(v.At(row)) }
		indicators = append(indicators, newIndicator(name, "("+v.Name()+relation+".)", v.Len(), rows, isMissing))
	}
	return addVariables(c.Data, indicators)
}

func writeMissing(c *session.Call, lines []missingLine) {
	const indent, countsWidth, valuesWidth = 2, 32, 30
	if len(lines) == 0 {
		c.Printf("(variables nonmissing or string)")
		return
	}
	c.Printf("%68s", "Obs<.")
	c.Printf("%79s", "+"+strings.Repeat("-", valuesWidth))
	table := report.NewTable(c.Out(), stubWidth, countsWidth, valuesWidth)
	table.Indent = indent
	table.Row("", "", " Unique")
	table.Row("Variable ", "     Obs=.     Obs>.     Obs<.", " values        Min         Max")
	table.Rule()
	count := func(n int) string {
		if n == 0 && !c.Has("showzeros") {
			return field("", 10)
		}
		return field(format.Commas(float64(n), 9, 0), 10)
	}
	for _, line := range lines {
		if line.variable.IsString() {
			table.Row(stub(line.variable.Name()), format.Center("(string variable)", countsWidth))
			continue
		}
		distinct := strconv.Itoa(line.Distinct)
		if line.Distinct > summary.MaxDistinct {
			distinct = ">" + strconv.Itoa(summary.MaxDistinct)
		}
		table.Row(stub(line.variable.Name()), count(line.Soft)+count(line.Hard)+count(line.Observed),
			field(distinct, 7)+field(report.Number(line.Min), 11)+field(report.Number(line.Max), 12))
	}
	table.Edge()
}

// missingResults describes the last line of the table.
func missingResults(lines []missingLine) stored.Results {
	var r stored.Results
	for _, name := range []string{"N_eq_dot", "N_gt_dot", "N_lt_dot", "K_uniq", "min", "max"} {
		r.SetNumber(name, missing.Dot)
	}
	if len(lines) == 0 {
		r.SetText("vartype", "none")
		return r
	}
	last := lines[len(lines)-1]
	if last.variable.IsString() {
		r.SetText("vartype", "string")
		return r
	}
	r.SetInt("N_eq_dot", last.Soft)
	r.SetInt("N_gt_dot", last.Hard)
	r.SetInt("N_lt_dot", last.Observed)
	if last.Distinct <= summary.MaxDistinct {
		r.SetInt("K_uniq", last.Distinct)
	}
	r.SetNumber("min", last.Min)
	r.SetNumber("max", last.Max)
	r.SetText("vartype", "numeric")
	return r
}
