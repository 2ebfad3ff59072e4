package egen

import (
	"cmp"
	"math"
	"regexp"
	"slices"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/change/newvar"
	"github.com/mish-stats/mish/store"
)

// The functions of an expression over the rows of each group.
var statisticFunctions = []function{
	{name: "count", byable: true, compute: count},
	{name: "iqr", options: "AUTOtype", byable: true, compute: overGroups(interquartileRange)},
	{name: "kurt", byable: true, compute: overGroups(kurtosis)},
	{name: "mad", byable: true, compute: overGroups(medianDeviation)},
	{name: "max", options: "Missing", byable: true, compute: overGroups(maximum)},
	{name: "mdev", byable: true, compute: overGroups(meanDeviation)},
	{name: "mean", byable: true, compute: overGroups(mean)},
	{name: "median", options: "AUTOtype", byable: true, compute: overGroups(median)},
	{name: "min", options: "Missing", byable: true, compute: overGroups(minimum)},
	{name: "pc", options: "prop", byable: true, compute: percentOfTotal},
	{name: "pctile", options: percentOption + " AUTOtype", byable: true, compute: overGroups(percentile)},
	{name: "rank", options: "Field Track Unique", byable: true, compute: rank},
	{name: "sd", byable: true, compute: overGroups(standardDeviation)},
	{name: "skew", byable: true, compute: overGroups(skewness)},
	{name: "std", options: "Mean(real 0) sd(real 1) Std(real 1)", byable: true, compute: standardize},
	{name: "total", oldName: "sum", options: "Missing", byable: true, compute: overGroups(total)},
}

const percentOption = "p(numlist max=1 >0 <100)"

// statistic reduces values, which may be missing and which it may overwrite. NaN means missing.
type statistic func(r *request, values []float64) float64

func mean(_ *request, values []float64) float64 { return summary.Unweighted(values).Totals().Mean }

func median(_ *request, values []float64) float64 {
	return summary.Unweighted(values).Ordered().Percentile(50)
}

func percentile(r *request, values []float64) float64 {
	return summary.Unweighted(values).Ordered().Percentile(cmp.Or(r.Real("p"), 50))
}

func interquartileRange(_ *request, values []float64) float64 {
	ordered := summary.Unweighted(values).Ordered()
	return ordered.Percentile(75) - ordered.Percentile(25)
}

func total(r *request, values []float64) float64 {
	totals := summary.Unweighted(values).Totals()
	if totals.N == 0 && r.Has("missing") {
		return missing.Dot
	}
	return missing.Clean(totals.Sum)
}

func minimum(r *request, values []float64) float64 {
	if r.Has("missing") {
		return slices.Min(values)
	}
	return summary.Unweighted(values).Totals().Min
}

func maximum(r *request, values []float64) float64 {
	if r.Has("missing") {
		return slices.Max(values)
	}
	return summary.Unweighted(values).Totals().Max
}

func standardDeviation(_ *request, values []float64) float64 {
	s := summary.Unweighted(values)
	return math.Sqrt(s.Variance(s.Totals()))
}

func skewness(_ *request, values []float64) float64 {
	s := summary.Unweighted(values)
	skew, _ := s.Shape(s.Totals())
	return skew
}

func kurtosis(_ *request, values []float64) float64 {
	s := summary.Unweighted(values)
	_, kurt := s.Shape(s.Totals())
	return kurt
}

func medianDeviation(_ *request, values []float64) float64 {
	s := summary.Unweighted(values)
	return s.Distances(s.Ordered().Percentile(50)).Ordered().Percentile(50)
}

func meanDeviation(_ *request, values []float64) float64 {
	s := summary.Unweighted(values)
	return s.Distances(s.Totals().Mean).Totals().Mean
}

func fill(values []float64, x float64) {
	for i := range values {
		values[i] = x
	}
}

// overGroups gives each row the statistic of its group.
func overGroups(reduce statistic) func(r *request) (*store.Variable, error) {
	return func(r *request) (*store.Variable, error) {
		values, err := r.transform(func(group []float64) { fill(group, reduce(r, group)) })
		if err != nil {
			return nil, err
		}
		return r.autotyped(values), nil
	}
}

// autotyped is numbers, but with the option autotype the default is the narrowest exact type.
func (r *request) autotyped(values []float64) *store.Variable {
	if !r.Has("autotype") {
		return r.numbers(values)
	}
	return r.numbersAs(store.Narrowest(slices.DeleteFunc(slices.Clone(values), math.IsNaN)), values)
}

// positional finds, outside strings, what makes an expression depend on the order of the rows.
var positional = regexp.MustCompile(`^(?:[^"]|"[^"]*")*?(?:\b_[nN]\b|\bsum\()`)

// transform evaluates the argument, and lets rewrite change its values in each group.
func (r *request) transform(rewrite func(group []float64)) ([]float64, error) {
	if len(r.by) > 0 && r.Scope().By == nil && positional.MatchString(r.argument) {
		return nil, rc.New(rc.Syntax, "_n, _N and sum() are ambiguous with option by()").
			Advise("To count within groups, use the prefix bysort. To count in the whole data, first generate the expression.")
	}
	value, err := r.Scope().CompileNumber(r.argument)
	if err != nil {
		return nil, err
	}
	return r.transformValue(value.Number, rewrite)
}

func (r *request) transformValue(value func(row int) float64, rewrite func(group []float64)) ([]float64, error) {
	values := r.blank()
	for i, row := range r.rows {
		if i%expr.RowsPerCheck == 0 && r.Context().Err() != nil {
			return nil, r.Context().Err()
		}
		values[row] = value(row)
	}
	var group []float64
	for _, rows := range r.groups() {
		group = slices.Grow(group[:0], len(rows))
		for _, row := range rows {
			group = append(group, values[row])
		}
		rewrite(group)
		for i, row := range rows {
			values[row] = group[i]
		}
	}
	return values, nil
}

func count(r *request) (*store.Variable, error) {
	value, err := r.Scope().Compile(r.argument)
	if err != nil {
		return nil, err
	}
	number := value.Number
	if value.IsString() {
		number = func(row int) float64 {
			if value.Text(row) == "" {
				return missing.Dot
			}
			return 1
		}
	}
	values, err := r.transformValue(number, func(group []float64) { fill(group, summary.Unweighted(group).Totals().N) })
	return r.numbers(values), err
}

// rescale applies a function to the values that are not missing, and makes the others ".".
func rescale(values []float64, f func(x float64) float64) {
	for i, x := range values {
		if values[i] = missing.Dot; !missing.Is(x) {
			values[i] = missing.Clean(f(x))
		}
	}
}

func percentOfTotal(r *request) (*store.Variable, error) {
	whole := 100.0
	if r.Has("prop") {
		whole = 1
	}
	values, err := r.transform(func(group []float64) {
		sum := summary.Unweighted(slices.Clone(group)).Totals().Sum
		rescale(group, func(x float64) float64 { return whole * x / sum })
	})
	return r.numbers(values), err
}

func standardize(r *request) (*store.Variable, error) {
	option, err := r.Choice("sd", "std")
	if err != nil {
		return nil, err
	}
	centre, spread := r.Real("mean"), r.Real(cmp.Or(option, "sd"))
	if spread <= 0 {
		return nil, rc.New(rc.Syntax, "%s() must be positive", option)
	}
	values, err := r.transform(func(group []float64) {
		s := summary.Unweighted(slices.Clone(group))
		totals := s.Totals()
		sd := math.Sqrt(s.Variance(totals))
		rescale(group, func(x float64) float64 { return (x-totals.Mean)/sd*spread + centre })
	})
	return newvar.Labelled(r.numbers(values), "Standardized values of "+r.argument), err
}

func rank(r *request) (*store.Variable, error) {
	option, err := r.Choice("field", "track", "unique")
	if err != nil {
		return nil, err
	}
	ties := map[string]summary.Ties{"field": summary.FieldRank, "track": summary.TrackRank, "unique": summary.UniqueRank}[option]
	values, err := r.transform(func(group []float64) { summary.Rank(group, ties) })
	if option != "" {
		option += " "
	}
	return newvar.Labelled(r.numbers(values), option+"rank of ("+r.argument+")"), err
}
