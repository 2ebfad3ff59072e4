package inspect

import (
	"math"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

// groupStatistic is one of the things that tabulate, summarize() shows of each group.
type groupStatistic struct{ flag, heading, plural string }

// groupStatistics returns those that are asked for by name, or else all that are not declined.
func groupStatistics(c *session.Call) []groupStatistic {
	all := []groupStatistic{
		{"means", "Mean", "Means"}, {"standard", "Std. dev.", "Standard Deviations"},
		{"freq", "Freq.", "Frequencies"}, {"obs", "Obs", "Number of Observations"},
	}
	if slices.ContainsFunc(all, func(s groupStatistic) bool { return isAsked(c, s.flag) }) {
		return slices.DeleteFunc(all, func(s groupStatistic) bool { return !isAsked(c, s.flag) })
	}
	return slices.DeleteFunc(all, func(s groupStatistic) bool { return c.Has("no"+s.flag) || s.flag == "obs" && c.Weight.Kind == "" })
}

func tabulateMeans(c *session.Call) error {
	sample, err := c.Sample()
	if err != nil {
		return err
	}
	outcome, shown := c.Data.Variable(c.Variable("summarize")), groupStatistics(c)
	if sample = sample.Complete(c.Data, outcome.Name()); !c.Has("missing") {
		sample = sample.Complete(c.Data, c.Names...)
	}
	f := statisticFormat(outcome, gridCell)
	describe := func(group design.Sample) []string {
		series := summary.Observed(outcome, group)
		totals := series.Totals()
		sd := math.Sqrt(series.Variance(totals))
		if totals.N == 1 {
			sd = 0
		}
		texts := map[string]string{
			"means": f.Number(totals.Mean), "standard": f.Number(sd), "freq": gridFrequency(totals.Weight), "obs": format.Count(len(group.Rows)),
		}
		var lines []string
		for _, s := range shown {
			lines = append(lines, texts[s.flag])
		}
		return lines
	}
	switch {
	case len(sample.Rows) == 0:
		c.Printf("no observations")
	case len(shown) == 0:
	case len(c.Names) == 1:
		err = writeOneWayMeans(c, sample, shown, titleOf(outcome), describe)
	default:
		err = writeTwoWayMeans(c, sample, shown, titleOf(outcome), describe)
	}
	if err == nil {
		c.R = nil
	}
	return err
}

func writeOneWayMeans(c *session.Call, sample design.Sample, shown []groupStatistic, title string, describe func(design.Sample) []string) error {
	const cellWidth = 12
	v := c.Data.Variable(c.Names[0])
	levels, _, err := summary.Frequencies(v, sample)
	if err != nil {
		return err
	}
	stubs := headings(c, v, levels)
	width, body := min(max(widest(stubs), narrowestValues), widestValues), cellWidth*len(shown)
	var heads []string
	for _, s := range shown {
		heads = append(heads, s.heading)
	}
	c.Printf("")
	table := report.NewTable(c.Out(), width+1, body)
	writeHeading(table, titleLines(v, width), append(centred(wrapHard("Summary of "+title, body-1), body), fields(heads, cellWidth)))
	for i, group := range append(summary.Split(v, levels, sample), sample) {
		if i == 0 || i == len(levels) {
			table.Rule()
		}
		table.Row(report.Fit(stubs[i], width)+" ", fields(describe(group), cellWidth))
	}
	table.Flush()
	return nil
}

func writeTwoWayMeans(c *session.Call, sample design.Sample, shown []groupStatistic, title string, describe func(design.Sample) []string) error {
	down, across := c.Data.Variable(c.Names[0]), c.Data.Variable(c.Names[1])
	t, err := summary.Cross(down, across, sample)
	if err != nil {
		return err
	}
	var cells [][]design.Sample
	for _, row := range append(summary.Split(down, t.Rows, sample), sample) {
		cells = append(cells, append(summary.Split(across, t.Columns, row), row))
	}
	subject := shown[0].plural
	for i, s := range shown[1:] {
		subject += choose.If(i == len(shown)-2, " and ", ", ") + s.plural
	}
	c.Printf("")
	for _, line := range centred(report.Wrap(subject+" of "+title, report.Width), report.Width) {
		c.Printf("%s", line)
	}
	return grid{down, across, t.Rows, t.Columns, func(i, j int) []string { return describe(cells[i][j]) }}.write(c)
}

// fields puts texts side by side, each as field does.
func fields(texts []string, width int) string {
	var line strings.Builder
	for _, text := range texts {
		line.WriteString(field(text, width))
	}
	return line.String()
}
