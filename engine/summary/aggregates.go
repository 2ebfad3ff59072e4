package summary

import (
	"iter"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Aggregate is a statistic of collapse. It either computes a number, or picks a row.
type Aggregate struct {
	title   string
	of      func(s Series) float64
	pick    func(v *store.Variable, rows []int) int // negative for none
	scale   aggregateScale
	isShare bool // the numbers are turned into percentages of their total
	refused []lang.WeightKind
}

// aggregateScale decides the type and format of a statistic.
type aggregateScale int

const (
	scaleLocation aggregateScale = iota // in the source's units, with a fraction
	scaleSpread                         // a distance in those units
	scaleValue                          // one of the source's values
	scaleSum
	scaleCount
)

var (
	notSampling   = []lang.WeightKind{lang.SamplingWeight}
	onlyFrequency = []lang.WeightKind{lang.SamplingWeight, lang.ImportanceWeight, lang.AnalyticWeight}

	aggregates = map[string]Aggregate{
		"mean":       {of: func(s Series) float64 { return s.Totals().Mean }},
		"min":        {of: func(s Series) float64 { return s.Totals().Min }, scale: scaleValue},
		"max":        {of: func(s Series) float64 { return s.Totals().Max }, scale: scaleValue},
		"sum":        {of: weightedSum, scale: scaleSum},
		"rawsum":     {of: func(s Series) float64 { return Series{values: s.values}.Totals().Sum }, scale: scaleSum},
		"count":      {of: weightedCount, scale: scaleCount},
		"percent":    {of: weightedCount, scale: scaleCount, isShare: true},
		"iqr":        {of: func(s Series) float64 { o := s.Ordered(); return o.Percentile(75) - o.Percentile(25) }, scale: scaleSpread},
		"sd":         {of: func(s Series) float64 { return math.Sqrt(s.Variance(s.Totals())) }, scale: scaleSpread, refused: notSampling},
		"semean":     {of: errorOfMean, scale: scaleSpread, refused: []lang.WeightKind{lang.SamplingWeight, lang.ImportanceWeight}},
		"sebinomial": {of: binomialError, scale: scaleSpread, refused: onlyFrequency},
		"sepoisson":  {of: poissonError, scale: scaleSpread, refused: onlyFrequency},
		"first":      {pick: func(_ *store.Variable, rows []int) int { return rows[0] }},
		"last":       {pick: func(_ *store.Variable, rows []int) int { return rows[len(rows)-1] }},
		"firstnm":    {pick: func(v *store.Variable, rows []int) int { return firstObserved(v, slices.All(rows)) }},
		"lastnm":     {pick: func(v *store.Variable, rows []int) int { return firstObserved(v, slices.Backward(rows)) }},
	}
)

// ParseAggregate returns the statistic of collapse with a name such as mean or p25.
func ParseAggregate(word string) (Aggregate, error) {
	name := word
	for _, declared := range []string{"MEDian", "SEMean", "SEBinomial", "SEPoisson"} {
		if lang.Abbreviates(word, declared) {
			name = strings.ToLower(declared)
		}
	}
	if statistic, found := aggregates[name]; found {
		statistic.title = name
		return statistic, nil
	}
	if name == "median" {
		name = "p50"
	}
	digits, isPercentile := strings.CutPrefix(name, "p")
	if p, err := strconv.Atoi(digits); isPercentile && err == nil && p >= 1 && p <= 99 {
		return Aggregate{title: "p " + strconv.Itoa(p), of: func(s Series) float64 { return s.Ordered().Percentile(float64(p)) }}, nil
	}
	return Aggregate{}, rc.New(rc.Syntax, "(%s) invalid statistic", lang.Excerpt(word)).
		Advise("The statistics are median, p1 to p99, %s.", strings.Join(slices.Sorted(maps.Keys(aggregates)), ", "))
}

func (a Aggregate) check(source *store.Variable, kind lang.WeightKind) error {
	switch {
	case slices.Contains(a.refused, kind):
		const notWithWeights rc.Code = 135
		return rc.New(notWithWeights, "%s not allowed with %ss", a.title, kind).Advise("For standard errors under sampling weights, use mean with over().")
	case source.IsString() && a.pick == nil:
		return rc.New(rc.TypeMismatch, "type mismatch").
			Advise("%s is a string variable, which has no %s. It can have first, last, firstnm or lastnm, or be in by().", source.Name(), a.title)
	}
	return nil
}

// variable makes a variable of the results for a source.
func (a Aggregate) variable(name string, source *store.Variable, results []float64, fractions store.Type) *store.Variable {
	t, isFraction := fractions, func(x float64) bool { return x != math.Trunc(x) }
	switch {
	case a.scale == scaleValue:
		t = source.Type()
	case a.scale == scaleCount && !a.isShare && !slices.ContainsFunc(results, isFraction):
		t = store.Long
	case a.scale >= scaleSum || source.Type() == store.Long || source.Type() == store.Double:
		t = store.Double
	}
	v := store.NewVariable(name, t, len(results))
	for g, x := range results {
		v.Set(g, missing.Clean(x))
	}
	isDate := strings.ContainsAny(source.Format, "td")
	if a.scale == scaleLocation || a.scale == scaleValue || a.scale == scaleSpread && !isDate {
		v.Format = source.Format
	}
	return v
}

// weightedSum is Σwx, with aweights scaled to sum to the number of observations.
func weightedSum(s Series) float64 {
	t := s.Totals()
	if s.kind == lang.AnalyticWeight && t.N > 0 {
		return t.Sum / t.Weight * t.N
	}
	return t.Sum
}

// weightedCount is Σw, with aweights scaled likewise.
func weightedCount(s Series) float64 {
	if s.weights == nil || s.kind == lang.AnalyticWeight {
		return float64(len(s.values))
	}
	return s.Totals().Weight
}

func errorOfMean(s Series) float64 {
	t := s.Totals()
	return math.Sqrt(s.Variance(t) / t.N)
}

// binomialError is √(p(1-p)/n), for values that are all 0 or 1.
func binomialError(s Series) float64 {
	if slices.ContainsFunc(s.values, func(x float64) bool { return x != 0 && x != 1 }) {
		return math.NaN()
	}
	t := s.Totals()
	return math.Sqrt(t.Mean * (1 - t.Mean) / t.N)
}

// poissonError is √(mean/n), for values that are not negative.
func poissonError(s Series) float64 {
	t := s.Totals()
	if t.Min < 0 {
		return math.NaN()
	}
	return math.Sqrt(t.Mean / t.N)
}

func firstObserved(v *store.Variable, rows iter.Seq2[int, int]) int {
	for _, row := range rows {
		if !v.IsMissing(row) {
			return row
		}
	}
	return -1
}
