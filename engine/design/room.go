package design

import (
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store/memory"
)

const (
	// A fit holds at once about so many vectors beside X, and so many square matrices of its coefficients.
	workingVectors, workingSquares = 4, 8
	// manyLevels is where a factor that singles out every observation is taken for a mistake.
	manyLevels = 500
)

// CheckRoom returns an error unless there is memory to make so many more columns on the sample, and to estimate
// so many coefficients.
func (d *Design) CheckRoom(columns, coefficients int) error {
	n, square := float64(len(d.Rows)), 8*float64(coefficients)*float64(coefficients)
	x := 8 * n * float64(columns)
	if d.memo != nil && len(d.memo.Tally.spare) >= len(d.Rows)*columns {
		x = 0
	}
	err := memory.Check(x+8*n*workingVectors+square*workingSquares, max(x, square))
	if err == nil {
		return nil
	}
	failure := rc.From(err).Advise("The model has %s on %s.", format.Plural(coefficients, "coefficient"), format.Plural(len(d.Rows), "observation"))
	if name, levels := d.largestFactor(); 2*levels > len(d.Columns) {
		failure.Advise("%s has %s. Group them, or if it is continuous, type c.%[1]s", name, format.Plural(levels, "level"))
	}
	return failure
}

// checkIdentifier refuses a factor that has a level for each of many observations. It would take hours to fit nothing.
func (d *Design) checkIdentifier(coefficients int) error {
	if name, levels := d.largestFactor(); coefficients > manyLevels && levels == len(d.Rows) && coefficients >= levels && d.Weights == nil {
		return rc.New(rc.MatrixLimit, "too many terms in the model").
			Advise("%s has a different level in each of the %s, which leaves nothing to estimate from.", name, format.Plural(levels, "observation")).
			Advise("Leave an identifier out of the model. If it is continuous, type c.%s", name)
	}
	return nil
}

func (d *Design) largestFactor() (name string, levels int) {
	for _, variable := range d.variables {
		if count := len(d.factors[variable].levels); count > levels {
			name, levels = variable, count
		}
	}
	return name, levels
}
