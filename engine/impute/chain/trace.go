package chain

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/stat"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

var traceSyntax = lang.MustParseSyntax(`anything(id="file name") [, replace double detail]`)

// trace is the option savetrace(): summaries of the imputed values after each iteration.
type trace struct {
	path       string
	kind       store.Type
	statistics []traced
	data       *store.Dataset // nil until a row is recorded
}

// traced is a statistic of ascending values.
type traced struct {
	suffix, label string
	of            func(x []float64) float64
}

var tracedStatistics = []traced{
	{"mean", "Mean", func(x []float64) float64 { return stat.Mean(x, nil) }},
	{"sd", "Std. dev.", func(x []float64) float64 { return stat.StdDev(x, nil) }},
	{"min", "Minimum", percentile(0)}, {"p25", "25th percentile", percentile(.25)}, {"p50", "Median", percentile(.5)},
	{"p75", "75th percentile", percentile(.75)}, {"max", "Maximum", percentile(1)},
}

// percentile is that of summarize: definition 2 of Hyndman and Fan (1996).
func percentile(share float64) func(x []float64) float64 {
	return func(x []float64) float64 {
		at := share * float64(len(x))
		return (x[max(int(math.Ceil(at))-1, 0)] + x[min(int(at), len(x)-1)]) / 2
	}
}

func newTrace(r *impute.Request, option string) (*trace, error) {
	args, err := traceSyntax.Bind(option, r.Scope.Data)
	if err != nil {
		return nil, err
	}
	t := &trace{kind: store.Float, statistics: tracedStatistics[:2]}
	if args.Has("double") {
		t.kind = store.Double
	}
	if args.Has("detail") {
		t.statistics = tracedStatistics
	}
	t.path, err = r.NewFile(args.Text + choose.If(args.Has("replace"), ", replace", ""))
	return t, err
}

// record does nothing on a nil trace.
func (t *trace) record(g *group, s *impute.Step, iteration int, data *store.Dataset) {
	if t == nil {
		return
	}
	cells := []cell{{"iter", "Iteration numbers", store.Byte, float64(iteration)}, {"m", "Imputation numbers", store.Byte, float64(s.M)}}
	for _, v := range g.order {
		rows := s.Wanted[slices.Index(g.variables, v)].Rows
		values := slices.DeleteFunc(data.Variable(v.name).Values(rows), missing.Is)
		if len(t.statistics) > 2 {
			slices.Sort(values)
		}
		for i := 0; i < len(t.statistics) && len(rows) > 0; i++ {
			statistic, x := t.statistics[i], missing.Dot
			if len(values) > 0 {
				x = statistic.of(values)
			}
			cells = append(cells, cell{format.Truncate(v.name, lang.MaxName-5) + "_" + statistic.suffix, statistic.label + " of " + v.name, t.kind, x})
		}
	}
	s.Then(func() { t.addRow(cells) })
}

// cell is one number of a trace, with what its variable is to be.
type cell struct {
	name, label string
	kind        store.Type
	value       float64
}

func (t *trace) addRow(cells []cell) {
	if t.data == nil {
		t.data = store.New(0)
		t.data.Label = "Summaries of imputed values from -mi impute chained-"
		for column, c := range cells {
			if t.data.Has(c.name) { // two long names were cut to the same
				c.name = "v" + strconv.Itoa(column) + "_" + c.name[len(c.name)-8:]
			}
			v := store.NewVariable(c.name, c.kind, 0)
			v.Label = c.label
			_ = t.data.Add(v) // the name is new
		}
	}
	t.data.Grow(t.data.Len() + 1)
	for column, v := range t.data.Variables() {
		v.Set(t.data.Len()-1, cells[column].value)
	}
}
