package model

import (
	"math"
	"slices"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
)

// maxCategories bounds an outcome's values, since the work grows with their square.
const maxCategories = 100

// categories is an outcome with a few distinct values.
type categories struct {
	values []float64 // ascending
	totals []float64 // the weight of each
	of     []int     // the place in values of each row's outcome
}

func (p *Problem) prepareCategories() (categories, error) {
	if err := p.prepare(p.Outcomes...); err != nil {
		return categories{}, err
	}
	if p.Remedy == Augment {
		p.augment(slices.Compact(slices.Sorted(slices.Values(p.outcome(0)))))
	}
	y := p.outcome(0)
	values, totals := design.Tabulate(y, p.design.Weights)
	c := classify(y, values)
	c.totals = totals
	switch count := len(c.values); {
	case count < 2:
		return c, rc.New(rc.FewCategories, "too few categories").Advise("%s is %g in every row of the model.", p.Outcomes[0], y[0])
	case count > maxCategories || count*len(p.design.Columns) >= matrix.MaxSize:
		return c, rc.New(rc.ManyCategories, "too many categories").Advise("%s has %d values. If it is continuous, use regress.", p.Outcomes[0], count).
			Advise("There may be %d, and under %d coefficients in all.", maxCategories, matrix.MaxSize)
	}
	return c, nil
}

// classify counts a value that is not among the categories with the next above it.
func classify(y, values []float64) categories {
	c := categories{values: values, of: make([]int, len(y))}
	var small [tabled]int // for the usual codes, which then need no search
	for code := range small {
		small[code], _ = slices.BinarySearch(values[:len(values)-1], float64(code))
	}
	for i, value := range y {
		if code, found := placeInTable(value); found {
			c.of[i] = small[code]
		} else {
			c.of[i], _ = slices.BinarySearch(values[:len(values)-1], value)
		}
	}
	return c
}

// nullLogLik is that of the observed shares.
func (c categories) nullLogLik(total float64) (sum float64) {
	for _, weight := range c.totals {
		sum += weight * math.Log(weight/total)
	}
	return sum
}

// categoryProbabilities returns the statistic pr of a model whose outcomes are the row e(name).
func categoryProbabilities(name string, probabilities func(indexes, into []float64)) statistic {
	return statistic{option: "Pr", label: "Predicted probability of outcome %s", all: func(p *prediction) (columns [][]float64, names []string) {
		for _, value := range p.categories(name) {
			columns, names = append(columns, make([]float64, len(p.rows))), append(names, format.Macro(value))
		}
		indexes := p.indexes()
		row, into := make([]float64, len(indexes)), make([]float64, len(columns))
		for i := 0; i < len(p.rows) && p.err == nil; i++ {
			for e := range row {
				row[e] = indexes[e][i]
			}
			probabilities(row, into)
			for k, probability := range into {
				columns[k][i] = probability
			}
		}
		return columns, names
	}}
}

// categories returns the row e(name), which has a value for each equation.
func (p *prediction) categories(name string) []float64 {
	if values := p.e.Matrix(name); values != nil && len(values.Cells) == len(p.equations) {
		return values.Cells
	}
	p.fail(rc.New(rc.WrongEstimates, "e(%s) does not match e(b)", name))
	return make([]float64, len(p.equations))
}
