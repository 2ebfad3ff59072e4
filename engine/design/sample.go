// Package design turns a command's qualifiers, weights and factor variables into the rows, weights
// and columns of a model.
package design

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Sample is some rows of a dataset, with their weights.
type Sample struct {
	Rows    []int
	Weights []float64 // one for each of Rows, all positive; nil without weights
	Kind    lang.WeightKind
}

// Mark returns the rows that pass if and in, and whose weight is neither missing nor zero.
func Mark(ctx context.Context, scope expr.Scope, condition, inRange string, weight lang.Weight) (Sample, error) {
	rows, err := scope.Select(ctx, condition, inRange)
	if err != nil {
		return Sample{}, err
	}
	return Weigh(scope, rows, weight)
}

// Weigh returns those of rows whose weight is neither missing nor zero.
func Weigh(scope expr.Scope, rows []int, weight lang.Weight) (Sample, error) {
	if weight.Kind == "" {
		return Sample{Rows: rows}, nil
	}
	compiled, err := scope.CompileNumber(weight.Exp)
	if err != nil {
		return Sample{}, err
	}
	sample := Sample{Kind: weight.Kind, Weights: []float64{}}
	for _, row := range rows {
		switch w := compiled.Number(row); {
		case w < 0:
			return sample, rc.New(rc.NegativeWeight, "negative weights encountered").
				Advise("%s is %.7g in observation %d. To see them all, type: list if %s < 0", weight.Exp, w, row+1, weight.Exp)
		case w == 0 || missing.Is(w):
		case weight.Kind == lang.FrequencyWeight && w != math.Trunc(w):
			return sample, rc.New(rc.FractionalWeight, "may not use noninteger frequency weights").
				Advise("%s is %.7g in observation %d. An fweight counts copies of a row; for other weights type pweight or iweight.", weight.Exp, w, row+1)
		default:
			sample.Rows, sample.Weights = append(sample.Rows, row), append(sample.Weights, w)
		}
	}
	return sample, nil
}

// Weight returns the weight of the ith row of the sample: 1 without weights.
func (s Sample) Weight(i int) float64 {
	if s.Weights == nil {
		return 1
	}
	return s.Weights[i]
}

// Total returns the sum of the weights.
func (s Sample) Total() float64 {
	if s.Weights == nil {
		return float64(len(s.Rows))
	}
	return floats.Sum(s.Weights)
}

// Count returns the number of observations: with fweights, their sum.
func (s Sample) Count() float64 {
	if s.Kind == lang.FrequencyWeight {
		return s.Total()
	}
	return float64(len(s.Rows))
}

// Where returns the part of the sample whose rows pass a test, which sees each once, in order.
func (s Sample) Where(keep func(row int) bool) Sample {
	first := slices.IndexFunc(s.Rows, func(row int) bool { return !keep(row) })
	if first < 0 {
		return s
	}
	part := Sample{Kind: s.Kind, Rows: append(store.Allocate[int](len(s.Rows))[:0], s.Rows[:first]...)}
	if s.Weights != nil {
		part.Weights = append(make([]float64, 0, len(s.Rows)), s.Weights[:first]...)
	}
	for i := first + 1; i < len(s.Rows); i++ {
		if keep(s.Rows[i]) {
			if part.Rows = append(part.Rows, s.Rows[i]); s.Weights != nil {
				part.Weights = append(part.Weights, s.Weights[i])
			}
		}
	}
	if len(part.Rows) < len(s.Rows)/2 {
		part.Rows = slices.Clone(part.Rows)
	}
	return part
}

// Lacking returns the part of the sample in which a numeric variable is missing.
func (s Sample) Lacking(v *store.Variable) Sample { return s.between(v, missing.Dot, math.Inf(1)) }

// WithoutHard returns the part of the sample in which a numeric variable has no hard missing value.
func (s Sample) WithoutHard(v *store.Variable) Sample { return s.between(v, math.Inf(-1), missing.Dot) }

func (s Sample) between(v *store.Variable, low, high float64) Sample {
	if s.Weights == nil {
		return Sample{Rows: v.Between(s.Rows, low, high), Kind: s.Kind}
	}
	return s.Where(func(row int) bool { return v.At(row) >= low && v.At(row) <= high })
}

// Complete returns the part of the sample in which none of the named variables is missing.
func (s Sample) Complete(data *store.Dataset, names ...string) Sample {
	for _, name := range names {
		switch v := data.Variable(name); {
		case v.IsString():
			s = s.Where(func(row int) bool { return !v.IsMissing(row) })
		case v.AnyMissing(s.Rows):
			s = s.between(v, math.Inf(-1), math.Nextafter(missing.Dot, 0))
		}
	}
	return s
}

// Normalized returns the sample with its weights scaled to mean 1.
func (s Sample) Normalized() Sample {
	if s.Weights != nil {
		s.Weights = floats.ScaleTo(make([]float64, len(s.Weights)), float64(len(s.Rows))/s.Total(), s.Weights)
	}
	return s
}

// Among returns the part of the sample that is in rows. Both must ascend.
func (s Sample) Among(rows []int) Sample {
	if sameRows(s.Rows, rows) {
		return s
	}
	part := Sample{Kind: s.Kind, Rows: make([]int, 0, min(len(rows), len(s.Rows)))}
	if s.Weights != nil {
		part.Weights = []float64{}
	}
	i := 0
	for _, row := range rows {
		if i < len(s.Rows) && s.Rows[i] != row {
			ahead, _ := slices.BinarySearch(s.Rows[i:], row)
			i += ahead
		}
		if i < len(s.Rows) && s.Rows[i] == row {
			part.Rows = append(part.Rows, row)
			if s.Weights != nil {
				part.Weights = append(part.Weights, s.Weights[i])
			}
			i++
		}
	}
	return part
}

// Union returns the ascending rows that are in any of some samples, whose own must ascend.
func Union(samples ...Sample) []int {
	var union []int
	for _, sample := range samples {
		if union == nil || slices.Equal(union, sample.Rows) {
			union = sample.Rows
			continue
		}
		union = slices.Concat(union, sample.Rows)
		slices.Sort(union)
		union = slices.Compact(union)
	}
	return union
}
