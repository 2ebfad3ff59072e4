package chain

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/stat"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/lang"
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
	t.path, err = r.NewFile(args.Text + map[bool]string{true: ", replace"}[args.Has("replace")])
	return t, err
}

// record does nothing on a nil trace.
func (t *trace) record(g *group, s *impute.Step, iteration int, data *store.Dataset) {
	if t == nil {
		return
	}
	if t.data == nil {
		t.data = store.New(0)
		t.data.Label = "Summaries of imputed values from -mi impute chained-"
	}
	t.data.Grow(t.data.Len() + 1)
	column := 0
	put := func(name, label string, kind store.Type, x float64) {
		if column == len(t.data.Variables()) {
			if t.data.Has(name) { // two long names were cut to the same
				name = "v" + strconv.Itoa(column) + "_" + name[len(name)-8:]
			}
			v := store.NewVariable(name, kind, 1)
			v.Label = label
			_ = t.data.Add(v) // the name is new
		}
		t.data.Variables()[column].Set(t.data.Len()-1, x)
		column++
	}
	put("iter", "Iteration numbers", store.Byte, float64(iteration))
	put("m", "Imputation numbers", store.Byte, float64(s.M))
	for _, v := range g.order {
		rows := s.Wanted[slices.Index(g.variables, v)].Rows
		values := slices.DeleteFunc(data.Variable(v.name).Values(rows), missing.Is)
		slices.Sort(values)
		for i := 0; i < len(t.statistics) && len(rows) > 0; i++ {
			statistic, x := t.statistics[i], missing.Dot
			if len(values) > 0 {
				x = statistic.of(values)
			}
			put(format.Truncate(v.name, lang.MaxName-5)+"_"+statistic.suffix, statistic.label+" of "+v.name, t.kind, x)
		}
	}
}
