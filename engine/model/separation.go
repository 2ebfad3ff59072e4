package model

import (
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/kernel"
)

// runaway names the coefficients that grow without end at a fit that met the convergence rule, or
// returns "". Near a true maximum Newton's steps vanish within a few iterations. Under perfect
// prediction each moves the index of some rows by about one unit, while the likelihood hardly changes.
func (p *Problem) runaway(c *climbed, unit float64) string {
	const vanished = 1e-4
	if !c.converged {
		return ""
	}
	extraSteps := 4
	if !c.maximizer.isDefault { // loose tolerances stop far from the maximum
		extraSteps = 12
	}
	at, x := c.point, p.design.X
	var step []float64
	for range extraSteps {
		next, definite := solve(at.information, at.gradient)
		if !definite {
			break
		}
		if step = next; greatestProduct(x, step) < vanished*unit {
			return ""
		}
		at, _ = c.maximizer.climb(at, step)
	}
	var names []string
	for j, label := range keptLabels(p.design) {
		if step == nil || greatestProduct(x[j:j+1], step[j:]) > .01*greatestProduct(x, step) {
			names = append(names, label)
		}
	}
	if len(names) == 0 {
		return "the constant runs to infinity"
	}
	return "the coefficients of " + strings.Join(names, ", ") + " run to infinity, as they predict some rows perfectly"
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

// zeroLevel describes rows that one predictor sets apart and whose counts are all zero, or returns "".
// That is so when every positive count has the predictor at one end of its range.
func (p *Problem) zeroLevel(y []float64) string {
	for _, column := range p.design.Columns {
		if column.Status != design.Kept && (column.Status != design.Base || !p.design.Constant) {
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
