package pool

import "math"

// Scalar pools one quantity as its imputations come, by Welford's updates.
type Scalar struct {
	M            int
	Mean, Within float64
	squares      float64
}

// Add takes the estimate and variance of one imputation.
func (s *Scalar) Add(estimate, variance float64) {
	s.M++
	deviation := estimate - s.Mean
	s.Mean += deviation / float64(s.M)
	s.squares += deviation * (estimate - s.Mean)
	s.Within += (variance - s.Within) / float64(s.M)
}

// Between returns the variance of the estimates.
func (s Scalar) Between() float64 { return s.squares / float64(s.M-1) }

// Total returns Within + (1 + 1/M) Between.
func (s Scalar) Total() float64 { return s.Within + inflation(s.M)*s.Between() }

// Coefficient returns the diagnostics; completeDF is infinite for a large sample.
func (s Scalar) Coefficient(completeDF float64) Coefficient {
	return diagnose(s.M, completeDF, s.Within, s.Between())
}

// Coefficient is the diagnostics of one pooled quantity; all are NaN for a base or omitted term.
type Coefficient struct {
	DF         float64
	RVI        float64 // the relative variance increase
	FMI        float64 // the fraction of missing information
	Efficiency float64 // relative to infinitely many imputations
	Increase   float64 // in the standard error, per cent
}

func diagnose(m int, completeDF, within, between float64) Coefficient {
	r := inflation(m) * between / within
	g := 1 - 1/(1+r)
	c := Coefficient{DF: degrees(m, completeDF, r, g), RVI: r, Increase: 100 * (math.Sqrt(1+r) - 1)}
	if c.FMI = g + 2*(1-g)/(c.DF+3); !math.IsInf(completeDF, 1) {
		c.FMI = 1 - (1-g)*shrink(c.DF)/shrink(completeDF)
	}
	c.Efficiency = 1 / (1 + c.FMI/float64(m))
	return c
}

func inflation(m int) float64 { return 1 + 1/float64(m) }

// shrink is h(u) = (u + 1)/(u + 3).
func shrink(u float64) float64 { return 1 - 2/(u+3) }

// degrees returns the degrees of freedom for a relative variance increase r and a share g of the
// variance that is due to missing data. They are infinite where r is 0 in a large sample.
func degrees(m int, completeDF, r, g float64) float64 {
	large := float64(m-1) * (1 + 1/r) * (1 + 1/r)
	if math.IsInf(completeDF, 1) {
		return large
	}
	return 1 / (1/large + 1/(completeDF*shrink(completeDF)*(1-g)))
}
