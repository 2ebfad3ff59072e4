package inspect

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

const detailWidth = 61

// detail is what summarize, detail shows of one subject.
type detail struct {
	summary.Totals
	summary.Ordered
	variance, skewness, kurtosis float64
}

func newDetail(series summary.Series, totals summary.Totals) detail {
	d := detail{Totals: totals, Ordered: series.Ordered(), variance: series.Variance(totals)}
	d.skewness, d.kurtosis = series.Shape(totals)
	return d
}

func (d detail) results() stored.Results {
	if d.N == 0 {
		return meanResults(d.Totals)
	}
	r := countResults(d.Totals)
	r.SetNumber("mean", d.Mean)
	r.SetNumber("Var", d.variance)
	r.SetNumber("sd", math.Sqrt(d.variance))
	r.SetNumber("skewness", d.skewness)
	r.SetNumber("kurtosis", d.kurtosis)
	r.SetNumber("sum", d.Sum)
	r.SetNumber("min", d.Min)
	r.SetNumber("max", d.Max)
	for _, p := range []int{1, 5, 10, 25, 50, 75, 90, 95, 99} {
		r.SetNumber("p"+strconv.Itoa(p), d.Percentile(float64(p)))
	}
	return r
}

func (d detail) write(c *session.Call, s subject) {
	title := cmp.Or(s.variable.Label, s.variable.Name())
	if s.isLevel {
		title = levelText(s.level) + "." + s.variable.Name()
	}
	c.Printf("")
	for _, line := range report.Wrap(report.Printable(title), detailWidth) {
		c.Printf("%s", strings.TrimRight(format.Center(line, detailWidth), " "))
	}
	report.NewTable(c.Out(), detailWidth).Edge()
	if d.N == 0 {
		c.Printf("no observations")
		return
	}
	value, spread := statisticFormats(c, s)
	percentile := func(p int) string { return fmt.Sprintf("%2d%%", p) + field(value.Number(d.Percentile(float64(p))), 13) }
	smallest := func(i int) string { return value.Number(d.Smallest(i)) }
	largest := func(i int) string { return value.Number(d.Largest(i)) }
	for _, line := range []struct{ percentile, extreme, name, statistic string }{
		{"      Percentiles", "Smallest", "", ""},
		{percentile(1), smallest(0), "", ""},
		{percentile(5), smallest(1), "", ""},
		{percentile(10), smallest(2), "Obs", format.Count(d.N)},
		{percentile(25), smallest(3), "Sum of wgt.", format.MustParse("%11.0gc").Number(d.Weight)},
		{},
		{percentile(50), "", "Mean", value.Number(d.Mean)},
		{"", "Largest", "Std. dev.", spread.Number(math.Sqrt(d.variance))},
		{percentile(75), largest(3), "", ""},
		{percentile(90), largest(2), "Variance", spread.Number(d.variance)},
		{percentile(95), largest(1), "Skewness", report.Number(d.skewness)},
		{percentile(99), largest(0), "Kurtosis", report.Number(d.kurtosis)},
	} {
		left := line.percentile + field(line.extreme, 31-format.Columns(line.percentile))
		c.Printf("%s", strings.TrimRight(left+"       "+format.Left(line.name, 11)+field(line.statistic, 12), " "))
	}
}
