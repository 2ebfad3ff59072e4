package mvn

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/engine/random"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/store"
)

// draw returns each variable in some ascending rows, with what their patterns lack drawn under some parameters.
// The predictors are those of the imputation at hand; where one is missing, the draws are NaN.
func (m *model) draw(data *store.Dataset, rows []int, patterns []pattern, theta parameters, stream *random.Stream) ([][]float64, error) {
	c, err := m.newConditioner(theta.sigma)
	if err != nil {
		return nil, err
	}
	beta, means, values := m.public(theta).beta, make([][]float64, m.p), make([][]float64, m.p)
	for i, j := range m.typed {
		means[j], values[j] = m.design.Index(data, rows, mat.Col(nil, i, beta)), data.Variable(m.names[j]).Values(rows)
	}
	residuals, scratch := make([]float64, m.p), make([]float64, m.p)
	for _, p := range patterns {
		c.choose(p.missing)
		u := scratch[:len(p.missing)]
		for _, row := range p.rows {
			at, _ := slices.BinarySearch(rows, row)
			for j := range residuals {
				residuals[j] = values[j][at] - means[j][at]
			}
			for _, j := range p.missing {
				residuals[j] = 0
			}
			for i, j := range p.missing {
				u[i] = floats.Dot(c.precision.RawRowView(j), residuals)
			}
			c.fill(u, stream)
			for i, j := range p.missing {
				values[j][at] = means[j][at] + u[i]
			}
		}
	}
	return values, nil
}

// pick returns the values of the wanted rows, which ascend and are among those that have one.
func pick(values []float64, rows, wanted []int) []float64 {
	picked := make([]float64, 0, len(wanted))
	for i := 0; len(picked) < len(wanted); i++ {
		if rows[i] == wanted[len(picked)] {
			picked = append(picked, values[i])
		}
	}
	return picked
}

func (m *model) noteAbsences(s *impute.Step, rows []int) {
	for _, absent := range m.design.Absences(s.Scope.Data, rows) {
		s.Note("no fitted observation has %s == %g, so that level counted as the base in imputing %s.",
			absent.Variable, absent.Level, format.Plural(absent.Rows, "observation"))
	}
}
