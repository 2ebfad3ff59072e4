package summary

import "math"

// Trend is a polynomial fitted by weighted least squares. It is held in polynomials that are orthogonal in the
// sample, by the recurrence of Forsythe (1957): pₖ₊₁ = (u - aₖ)pₖ - bₖpₖ₋₁, where u is x scaled to [-1, 1].
type Trend struct {
	Min, Max float64 // of x
	DF       float64 // of the residuals
	terms    []trendTerm
	variance float64 // of a residual of weight 1
}

type trendTerm struct{ coefficient, norm, a, b float64 }

// Trend fits the series on powers of x, a series of the same rows that is not empty. Powers that x has too few
// values for are left out.
func (s Series) Trend(x Series, degree int) Trend {
	totals := x.Totals()
	t := Trend{Min: totals.Min, Max: totals.Max}
	n := len(s.values)
	residuals, current, previous := append([]float64(nil), s.values...), make([]float64, n), make([]float64, n)
	for i := range current {
		current[i] = 1
	}
	for k := 0; k <= degree; k++ {
		var term trendTerm
		for i, p := range current {
			w := s.weight(i) * p
			term.norm, term.coefficient, term.a = term.norm+w*p, term.coefficient+w*residuals[i], term.a+w*p*t.scaled(x.values[i])
		}
		if k > 0 {
			if term.b = term.norm / t.terms[k-1].norm; !(term.b > 1e-20) {
				break
			}
		}
		term.coefficient, term.a, t.variance = term.coefficient/term.norm, term.a/term.norm, 0
		for i, p := range current {
			residuals[i] -= term.coefficient * p
			t.variance += s.weight(i) * residuals[i] * residuals[i]
			previous[i], current[i] = p, (t.scaled(x.values[i])-term.a)*p-term.b*previous[i]
		}
		t.terms = append(t.terms, term)
	}
	t.DF = totals.N - float64(len(t.terms))
	t.variance /= t.DF
	return t
}

func (t Trend) scaled(x float64) float64 {
	if t.Min == t.Max {
		return 0
	}
	return (x - (t.Min/2 + t.Max/2)) / (t.Max/2 - t.Min/2)
}

// At returns the fitted mean at x.
func (t Trend) At(x float64) Student {
	current, previous, value, leverage := 1.0, 0.0, 0.0, 0.0
	for _, term := range t.terms {
		value, leverage = value+term.coefficient*current, leverage+current*current/term.norm
		previous, current = current, (t.scaled(x)-term.a)*current-term.b*previous
	}
	return Student{Value: value, Error: math.Sqrt(t.variance * leverage), DF: t.DF}
}
