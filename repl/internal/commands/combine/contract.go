package combine

import (
	"cmp"

	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/reshape"
)

const contractSyntax = "varlist [if] [in] [fweight] [, Freq(name) CFreq(name) Percent(name) CPercent(name) float FORMat(string) Zero NOMISS]"

var frequencyColumns = []struct {
	option, fallback, label string
	isCumulative, isPercent bool
}{
	{"freq", "_freq", "Frequency", false, false},
	{"cfreq", "", "Cumulative frequency", true, false},
	{"percent", "", "Percent", false, true},
	{"cpercent", "", "Cumulative percent", true, true},
}

func contract(c *session.Call) error {
	percentFormat := cmp.Or(c.Option("format").Text, "%8.2f")
	if shown, err := format.Parse(percentFormat); err != nil || shown.IsString() {
		return rc.New(rc.InvalidFormat, "invalid %%format").Advise("format() takes a numeric format, such as %%8.2f.")
	}
	sample, err := c.Sample()
	if err != nil {
		return err
	}
	if c.Has("nomiss") {
		sample = sample.Complete(c.Data, c.Names...)
	}
	if len(sample.Rows) == 0 {
		return rc.New(rc.NoObservations, "no observations")
	}
	weights := make([]float64, c.Data.Len())
	for i, row := range sample.Rows {
		weights[row] = sample.Weight(i)
	}
	data, counts, err := reshape.Contract(c.Context(), c.Data, lists.Distinct(c.Names), sample.Rows, weights, c.Has("zero"))
	if err != nil {
		return err
	}
	if err := addFrequencies(c, data, counts, percentFormat); err != nil {
		return err
	}
	c.Data = data
	return nil
}

func addFrequencies(c *session.Call, data *store.Dataset, counts []float64, percentFormat string) error {
	running := floats.CumSum(make([]float64, len(counts)), counts)
	for _, column := range frequencyColumns {
		name, err := newName(c, column.option, column.fallback)
		if err != nil {
			return err
		}
		if name == "" {
			continue
		}
		values, t, shown := counts, store.Byte, "%12.0g"
		if column.isCumulative {
			values = running
		}
		if column.isPercent {
			t, shown = store.Double, percentFormat
			if c.Has("float") {
				t = store.Float
			}
		}
		v := store.NewVariable(name, t, len(values))
		for row, x := range values {
			if column.isPercent {
				x = 100 * x / running[len(running)-1]
			}
			v.Set(row, x)
		}
		v.Label, v.Format = column.label, shown
		if err := data.Add(v); err != nil {
			return rc.From(err).Advise("Give another name in the option %s().", column.option)
		}
	}
	return nil
}
