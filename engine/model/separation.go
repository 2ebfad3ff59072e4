package model

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/kernel"
	"github.com/mish-stats/mish/lang/rc"
)

// runaway names the coefficients that grow without end at a fit that met the convergence rule, or
// returns "". Near a true maximum Newton's steps vanish within a few iterations. Under perfect
// prediction each moves the index of some rows by about one unit, while the likelihood hardly changes.
func (p *Problem) runaway(c *climbed) string {
	const vanished = 1e-4
	if !c.converged {
		return ""
	}
	extraSteps := 4
	if !c.maximizer.isDefault { // loose tolerances stop far from the maximum
		extraSteps = 12
	}
	at, starts := c.point, c.maximizer.starts()
	var step []float64
	var greatest float64
	for range extraSteps {
		next, definite, _ := c.maximizer.solve(at)
		if !definite {
			break
		}
		step, greatest = next, 0
		limit := vanished * cmp.Or(c.stage.indexUnit, 1)
		for e, columns := range c.layout.columns {
			if part := step[starts[e]:starts[e+1]]; len(columns) > 0 && (e < len(c.stage.equations) || c.stage.cuts) && !(p.productBound(columns, part) < limit) {
				greatest = max(greatest, greatestProduct(columns, part))
			}
		}
		if greatest < limit {
			return ""
		}
		at, _ = c.maximizer.climb(at, step)
	}
	var names []string
	columns := slices.Concat(c.layout.columns...)
	for _, j := range c.layout.slopes {
		name := c.layout.names[c.layout.free[j]]
		if len(c.stage.equations) == 1 {
			name.Equation = ""
		}
		if step == nil || greatestProduct(columns[j:j+1], step[j:]) > .01*greatest {
			names = append(names, name.String())
		}
	}
	if len(names) == 0 {
		return "the constant runs to infinity"
	}
	return "the coefficients of " + strings.Join(names, ", ") + " run to infinity, as they predict some rows perfectly"
}

// Separation is the error of a binary model whose outcome the predictors determine everywhere.
type Separation struct {
	Cause   string
	Failure *rc.Error
}

func (s Separation) Error() string { return s.Failure.Error() }
func (s Separation) Unwrap() error { return s.Failure }

// nameEmptyCell explains a runaway fit by a level of a predictor, if one is at fault: a level in which some
// outcome never occurs, or for an ordered model one that has only the lowest or the highest.
func (p *Problem) nameEmptyCell(f *Fit, c categories, isOrdered bool) {
	for _, column := range p.design.Columns {
		if f.Runaway == "" || column.Status != design.Kept && column.Status != design.Base {
			continue
		}
		x := column.Values(p.data(), p.design.Rows)
		low, high := slices.Min(x), slices.Max(x)
		if low == high || slices.ContainsFunc(x, func(value float64) bool { return value != low && value != high }) {
			continue
		}
		for _, other := range []float64{low, high} {
			counts := make([]float64, len(c.values))
			for i, value := range x {
				if value != other {
					counts[c.of[i]]++
				}
			}
			n, absent := floats.Sum(counts), slices.Index(counts, 0)
			if only := slices.Index(counts, n); isOrdered && (only == 0 || only == len(counts)-1) {
				f.Runaway = fmt.Sprintf("%s is %g in all %g observations with %s", p.Outcomes[0], c.values[only], n, column.Differs(other))
				return
			} else if !isOrdered && absent >= 0 {
				f.Runaway = fmt.Sprintf("%s is never %g in the %g observations with %s", p.Outcomes[0], c.values[absent], n, column.Differs(other))
				return
			}
		}
	}
}

// productBound is at least the greatestProduct of an equation's columns, by the length of each. It takes no pass over the rows.
func (p *Problem) productBound(x [][]float64, beta []float64) (bound float64) {
	d := p.design
	if d.Weights != nil {
		return math.Inf(1)
	}
	for j, column := range x {
		length := 1.0 // the greatest cell of the constant
		if j < len(d.X) && &column[0] == &d.X[j][0] {
			length = math.Sqrt(d.Gram.At(j, j))
		}
		bound += math.Abs(beta[j]) * length
	}
	return bound
}

// greatestProduct returns the largest |xβ| over the rows.
func greatestProduct(x [][]float64, beta []float64) (greatest float64) {
	for block := range kernel.Blocks(len(x[0])) {
		var product [kernel.BlockSize]float64
		block.AddProduct(product[:block.Len()], x, beta)
		greatest = max(greatest, floats.Norm(product[:], math.Inf(1)))
	}
	return greatest
}

// span is the range of a predictor over some rows.
type span struct{ low, high float64 }

// spans returns the ranges of x where y is zero and where it is not.
func spans(x, y []float64) (zero, other span) {
	zero, other = span{math.Inf(1), math.Inf(-1)}, span{math.Inf(1), math.Inf(-1)}
	for i, value := range x {
		s := &other
		if y[i] == 0 {
			s = &zero
		}
		if value < s.low {
			s.low = value
		}
		if value > s.high {
			s.high = value
		}
	}
	return zero, other
}

// isSoonCleared reports whether the spans of a column pass a test within the first rows of the design, as most do.
func (p *Problem) isSoonCleared(column design.Column, y []float64, passes func(zero, other span) bool) bool {
	for rows := 200; rows < len(y)/2; rows *= 3 {
		if passes(spans(column.Values(p.data(), p.design.Rows[:rows]), y)) {
			return true
		}
	}
	return false
}

// zeroLevel describes rows that one predictor sets apart and whose counts are all zero, or returns "".
// That is so when every positive count has the predictor at one end of its range.
func (p *Problem) zeroLevel(y []float64) string {
	if p.Constraints != nil || p.Remedy != NoRemedy { // they may keep such a coefficient finite
		return ""
	}
	for _, column := range p.design.Columns {
		if column.Status != design.Kept && (column.Status != design.Base || !p.design.Constant) {
			continue
		}
		if p.isSoonCleared(column, y, func(_, positive span) bool { return positive.low < positive.high }) {
			continue
		}
		x := column.Values(p.data(), p.design.Rows)
		zero, positive := spans(x, y)
		at := positive.low
		if at != positive.high || (zero.low < at) == (zero.high > at) || at != 0 && !p.design.Constant {
			continue
		}
		count := len(x) - floats.Count(func(value float64) bool { return value == at }, x)
		return fmt.Sprintf("%s is 0 in all %d observations with %s", p.Outcomes[0], count, column.Differs(at))
	}
	return ""
}
