package postestimate

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

// adjustment corrects a p-value for being one of several tests, of which smaller have a lower p-value.
type adjustment struct {
	option, title string
	adjust        func(p, tests, smaller float64) float64
}

var adjustments = []adjustment{
	{"NOADJust", "Unadjusted", func(p, _, _ float64) float64 { return p }},
	{"Bonferroni", "Bonferroni-adjusted", func(p, tests, _ float64) float64 { return p * tests }},
	{"Holm", "Holm-adjusted", func(p, tests, smaller float64) float64 { return p * (tests - smaller) }},
	{"Sidak", "Sidak-adjusted", func(p, tests, _ float64) float64 { return -math.Expm1(tests * math.Log1p(-p)) }},
}

// adjustmentOf reads the argument of mtest(), or the bare option as typed.
func adjustmentOf(text string) (adjustment, error) {
	for _, a := range adjustments {
		if text == "" || lang.Abbreviates(text, "Mtest") || lang.Abbreviates(text, a.option) {
			return a, nil
		}
	}
	return adjustment{}, rc.New(rc.Syntax, "mtest(%s) not allowed", lang.Excerpt(text)).Advise("The methods are bonferroni, holm, sidak and noadjust.")
}

// apply returns the adjusted p-values, which keep the order of the raw ones.
func (a adjustment) apply(tests []wald) []float64 {
	adjusted := slices.Repeat([]float64{missing.Dot}, len(tests))
	var order []int
	for i, w := range tests {
		if !missing.Is(w.p) {
			order = append(order, i)
		}
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(tests[i].p, tests[j].p) })
	highest := 0.0
	for smaller, i := range order {
		highest = max(highest, a.adjust(tests[i].p, float64(len(order)), float64(smaller)))
		adjusted[i] = min(highest, 1)
	}
	return adjusted
}

func (a adjustment) report(c *session.Call, each []wald, joint wald) {
	heading := joint.name()
	if heading == "F" {
		heading = "F(df," + report.Number(each[0].residualDF) + ")"
	}
	line := func(w wald, p float64) string {
		return fmt.Sprintf("%12s%7.0f%11s", fixed(w.statistic, 2), w.df, fixed(p, 4))
	}
	c.Printf("")
	t := report.NewTable(c.Out(), 7, 31)
	t.Edge()
	t.Row("", fmt.Sprintf("%12s%7s%11s", heading, "df", "p > "+joint.name()))
	t.Rule()
	columns := matrix.Names(joint.name(), "df", "p", "adjusted")
	if a.option == adjustments[0].option {
		columns = columns[:3]
	}
	table := matrix.Named(matrix.New(len(each), 1).RowNames, columns)
	for i, p := range a.apply(each) {
		t.Row(fmt.Sprintf("(%d)  ", i+1), line(each[i], p)+"*")
		copy(table.Cells[i*len(columns):(i+1)*len(columns)], []float64{each[i].statistic, each[i].df, each[i].p, p})
	}
	t.Rule()
	t.Row("All  ", line(joint, joint.p))
	t.Edge()
	c.Printf("* %s p-values", a.title)
	c.R.SetText("mtmethod", strings.ToLower(a.option))
	c.R.SetMatrix("mtest", table)
}
