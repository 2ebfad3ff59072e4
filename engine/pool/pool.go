// Package pool combines the estimates from several imputations by Rubin's rules.
//
// The sources are Rubin (1987); Barnard and Rubin (1999) for small samples; and Li, Raghunathan and
// Rubin (1991) and Reiter (2007) for tests of several coefficients.
package pool

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/engine/matrix"
)

// Estimate is the result of one imputation.
type Estimate struct {
	B []float64
	V mat.Symmetric
}

// Pooled is the combination of M estimates.
type Pooled struct {
	M int
	// CompleteDF is the residual degrees of freedom of a complete dataset; infinite for large samples.
	CompleteDF             float64
	B                      []float64
	Within, Between, Total *mat.SymDense
}

// Combine pools at least two estimates: Total = Within + (1 + 1/M) Between.
func Combine(estimates []Estimate, completeDF float64) *Pooled {
	m, k := float64(len(estimates)), len(estimates[0].B)
	p := &Pooled{len(estimates), completeDF, make([]float64, k), mat.NewSymDense(k, nil), mat.NewSymDense(k, nil), mat.NewSymDense(k, nil)}
	// Averaging the differences from the first keeps Between exactly zero where the estimates agree.
	deviation := make([]float64, k)
	for _, e := range estimates {
		floats.AddScaled(p.B, 1/m, floats.SubTo(deviation, e.B, estimates[0].B))
		p.Within.AddSym(p.Within, e.V)
	}
	floats.Add(p.B, estimates[0].B)
	p.Within.ScaleSym(1/m, p.Within)
	for _, e := range estimates {
		p.Between.SymRankOne(p.Between, 1/(m-1), mat.NewVecDense(k, floats.SubTo(deviation, e.B, p.B)))
	}
	p.Total.ScaleSym(p.inflation(), p.Between)
	p.Total.AddSym(p.Total, p.Within)
	return p
}

func (p *Pooled) inflation() float64 { return 1 + 1/float64(p.M) }

func (p *Pooled) isSmall() bool { return !math.IsInf(p.CompleteDF, 1) }

// shrink is h(u) = (u + 1)/(u + 3).
func shrink(u float64) float64 { return 1 - 2/(u+3) }

// degrees returns the degrees of freedom for a relative variance increase r and a share g of the
// variance that is due to missing data. They are infinite where r is 0 in a large sample.
func (p *Pooled) degrees(r, g float64) float64 {
	large := float64(p.M-1) * (1 + 1/r) * (1 + 1/r)
	if !p.isSmall() {
		return large
	}
	return 1 / (1/large + 1/(p.CompleteDF*shrink(p.CompleteDF)*(1-g)))
}

// Coefficient is the diagnostics of one pooled coefficient; all are NaN for a base or omitted term.
type Coefficient struct {
	DF         float64
	RVI        float64 // the relative variance increase
	FMI        float64 // the fraction of missing information
	Efficiency float64 // relative to infinitely many imputations
	Increase   float64 // in the standard error, per cent
}

// Coefficient returns the diagnostics of coefficient j.
func (p *Pooled) Coefficient(j int) Coefficient {
	r := p.inflation() * p.Between.At(j, j) / p.Within.At(j, j)
	g := 1 - 1/(1+r)
	c := Coefficient{DF: p.degrees(r, g), RVI: r, Increase: 100 * (math.Sqrt(1+r) - 1)}
	if c.FMI = g + 2*(1-g)/(c.DF+3); p.isSmall() {
		c.FMI = 1 - (1-g)*shrink(c.DF)/shrink(p.CompleteDF)
	}
	c.Efficiency = 1 / (1 + c.FMI/float64(p.M))
	return c
}

// relativeIncrease returns (1 + 1/M) tr(B A⁻¹)/k over some coefficients, and the rank k of that part of A.
func (p *Pooled) relativeIncrease(a *mat.SymDense, coefficients []int) (r float64, k int) {
	var part, between mat.SymDense
	part.SubsetSym(a, coefficients)
	between.SubsetSym(p.Between, coefficients)
	inverse, k := matrix.Invert(&part)
	var product mat.Dense
	product.Mul(&between, inverse)
	return p.inflation() * max(product.Trace(), 0) / float64(k), k
}

// AverageRVI returns the average relative variance increase of the given coefficients.
func (p *Pooled) AverageRVI(coefficients []int) float64 {
	r, _ := p.relativeIncrease(p.Within, coefficients)
	return r
}

// Test is an F test.
type Test struct{ F, DF, ResidualDF, P float64 }

// Test tests that the given coefficients are all zero, taking their fractions of missing information
// as equal. The statistic is NaN if their variance is singular.
func (p *Pooled) Test(coefficients []int) Test {
	test := Test{math.NaN(), float64(len(coefficients)), math.NaN(), math.NaN()}
	if len(coefficients) == 0 {
		return test
	}
	r, rank := p.relativeIncrease(p.Within, coefficients)
	if rank < len(coefficients) {
		return test
	}
	wald, _ := matrix.Wald(p.B, p.Within, coefficients)
	k := test.DF
	t := k * float64(p.M-1)
	test.F = wald / (k * (1 + r))
	switch {
	case k > 1 && t > 4 && !p.isSmall():
		root := 1 + (1-2/t)/r
		test.ResidualDF = 4 + (t-4)*root*root
	case k > 1 && t > 4:
		test.ResidualDF = reiter(r, t, p.CompleteDF*shrink(p.CompleteDF))
	}
	if math.IsNaN(test.ResidualDF) {
		g, _ := p.relativeIncrease(p.Total, coefficients)
		test.ResidualDF = (k + 1) / 2 * p.degrees(r, g)
	}
	test.P = dist.FTail(k, test.ResidualDF, test.F)
	return test
}

// reiter returns Reiter's degrees of freedom, or NaN where the sample is too small for his expansion.
func reiter(r, t, observedDF float64) float64 {
	a := r * t / (t - 2)
	c1, c2 := observedDF-2*(1+a), observedDF-4*(1+a)
	if c2 <= 0 {
		return math.NaN()
	}
	sum := c1/((1+a)*(1+a)*c2) + 8*c1/((1+a)*c2*c2) + 4/((1+a)*c2) + 4/(c1*c2) + 16*c1/(c2*c2*c2) + 8/(c2*c2)
	return 4 + 1/(1/c2+a*a/(t-4)*sum)
}
