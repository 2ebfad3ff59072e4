package inspect

import (
	"cmp"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

const correlateClauses = "[varlist(ts)] [if] [in] [aweight fweight] "

var correlateCommands = []session.Command{
	{
		Name: "CORrelate", Syntax: correlateClauses + "[, Means NOFormat Covariance Wrap]",
		Page: "correlations", By: session.ByEachGroup, Run: session.Abandonable(onNumbers(correlate)),
	},
	{
		Name: "pwcorr", Syntax: correlateClauses + "[, Obs sig LISTwise CASEwise Print(real) STar(real) Bonferroni SIDak]",
		Page: "correlations", By: session.ByEachGroup, Run: session.Abandonable(onNumbers(correlatePairs)),
	},
}

// onNumbers makes a command run on its sample and its numeric variables, with a note for each string.
func onNumbers(run func(c *session.Call, sample design.Sample) error) func(c *session.Call) error {
	return func(c *session.Call) error {
		sample, err := c.Sample()
		if err != nil {
			return err
		}
		c.Names = slices.DeleteFunc(slices.Clone(c.Names), func(name string) bool {
			if c.Data.IsString(name) {
				c.Printf("(%s ignored because string variable)", report.Printable(name))
			}
			return c.Data.IsString(name)
		})
		if len(c.Names) == 0 {
			return rc.New(rc.TooFewVariables, "too few variables specified").Advise("Give some numeric variables.")
		}
		k := len(c.Names)
		if err := cmp.Or(matrix.CheckSize(float64(k), float64(k)), matrix.CheckRoom(k, k, 3), store.CheckRoom(float64(len(sample.Rows)), 8*k)); err != nil {
			return err
		}
		return withSeries(c, func() error { return run(c, sample) })
	}
}

// symmetric returns a matrix with the command's variables on both sides, from its lower triangle.
func symmetric(c *session.Call, cell func(i, j int) float64) *matrix.Matrix {
	m := matrix.Named(matrix.Names(c.Names...), matrix.Names(c.Names...))
	return filled(m, func(i, j int) float64 {
		switch {
		case i > j:
			return m.At(j, i)
		case c.Context().Err() != nil:
			return math.NaN()
		}
		return cell(j, i)
	})
}

func correlate(c *session.Call, sample design.Sample) error {
	if err := c.Needs("noformat", "means"); err != nil {
		return err
	}
	if sample = sample.Complete(c.Data, c.Names...); len(sample.Rows) == 0 {
		return errNoObservations(c.Names)
	}
	series := make([]summary.Centred, len(c.Names))
	for j, name := range c.Names {
		series[j] = summary.Observed(c.Data.Variable(name), sample).Centred()
	}
	measure, text := summary.Centred.Correlation, func(x float64) string { return format.Fixed(x, 8, 4) }
	if c.Has("covariance") {
		measure, text = summary.Centred.Covariance, func(x float64) string { return format.General(x, 8) }
	}
	m := symmetric(c, func(i, j int) float64 { return measure(series[i], series[j]) })
	if err := c.Context().Err(); err != nil {
		return err
	}
	if c.Weight.Kind == lang.AnalyticWeight {
		c.Printf("(sum of wgt is %s)", gridFrequency(series[0].Weight))
	}
	c.Printf("(obs=%s)", format.Count(series[0].N))
	if c.Has("means") {
		writeMeans(c, series)
	}
	writeTriangle(c, func(i, j int) []string { return []string{format.Left(text(m.At(i, j)), triangleCell)} }, 1, triangleCell-8)

	c.R = nil
	c.R.SetNumber("N", series[0].N)
	second := min(1, len(series)-1)
	if c.Has("covariance") {
		c.R.SetNumber("cov_12", m.At(second, 0))
		c.R.SetNumber("Var_1", m.At(0, 0))
		c.R.SetNumber("Var_2", m.At(second, second))
	} else {
		c.R.SetNumber("rho", m.At(second, 0))
	}
	if c.Weight.Kind != "" {
		c.R.SetNumber("sum_w", series[0].Weight)
	}
	c.R.SetMatrix("C", m)
	return nil
}

func writeMeans(c *session.Call, series []summary.Centred) {
	const width = 13
	c.Printf("")
	table := report.NewTable(c.Out(), stubWidth, 4*width)
	table.Row("Variable ", fields([]string{"Mean", "Std. dev.", "Min", "Max"}, width))
	table.Rule()
	for j, s := range series {
		f := format.MustParse("%9.0g")
		if !c.Has("noformat") {
			f = statisticFormat(c.Data.Variable(c.Names[j]), 9)
		}
		table.Row(stub(c.Names[j]), fields([]string{f.Number(s.Mean), f.Number(math.Sqrt(s.Variance)), f.Number(s.Min), f.Number(s.Max)}, width))
	}
	table.Flush()
	c.Printf("")
}

const triangleCell = 9

// writeTriangle shows the lower triangle of a table of the command's variables, in as many panels as
// the line needs. Each cell has the same number of lines, padded on the right.
func writeTriangle(c *session.Call, cell func(i, j int) []string, height, indent int) {
	if c.Out() == io.Discard {
		return
	}
	inPanel := max((c.Settings.LineSize-stubWidth-1)/triangleCell, 1)
	if c.Has("wrap") {
		inPanel = len(c.Names)
	}
	for first := 0; first < len(c.Names); first += inPanel {
		end := min(first+inPanel, len(c.Names))
		var heads []string
		for _, name := range c.Names[first:end] {
			heads = append(heads, format.Abbreviate(name, triangleCell-1))
		}
		c.Printf("")
		table := report.NewTable(c.Out(), stubWidth, triangleCell*len(heads))
		table.Row("", fields(heads, triangleCell))
		table.Rule()
		for i := first; i < len(c.Names); i++ {
			lines := slices.Repeat([]string{strings.Repeat(" ", indent)}, height)
			for j := first; j < min(end, i+1); j++ {
				for k, text := range cell(i, j) {
					lines[k] += text
				}
			}
			table.Row(stub(c.Names[i]), strings.TrimRight(lines[0], " "))
			for _, line := range lines[1:] {
				table.Row("", strings.TrimRight(line, " "))
			}
		}
		table.Flush()
	}
}
