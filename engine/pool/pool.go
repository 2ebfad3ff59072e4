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
	"github.com/mish-stats/mish/engine/linear"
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
	p.Total.ScaleSym(inflation(p.M), p.Between)
	p.Total.AddSym(p.Total, p.Within)
	return p
}

func (p *Pooled) isSmall() bool { return !math.IsInf(p.CompleteDF, 1) }

// Coefficient returns the diagnostics of coefficient j.
func (p *Pooled) Coefficient(j int) Coefficient {
	return diagnose(p.M, p.CompleteDF, p.Within.At(j, j), p.Between.At(j, j))
}

// Restrict returns the pooled Rb - r, since Rubin's rules commute with a linear map.
func (p *Pooled) Restrict(restrictions []linear.Restriction) *Pooled {
	q, weights := &Pooled{M: p.M, CompleteDF: p.CompleteDF}, make([][]float64, len(restrictions))
	for i, r := range restrictions {
		q.B, weights[i] = append(q.B, r.At(p.B)), r.Weights()
	}
	of := func(v *mat.SymDense) *mat.SymDense {
		return linear.Variance(weights, matrix.Covariance{V: matrix.Square(matrix.New(1, len(p.B)).ColNames, v)})
	}
	q.Within, q.Between, q.Total = of(p.Within), of(p.Between), of(p.Total)
	return q
}

// Independent returns those of the coefficients that have some variance given the ones before them.
func (p *Pooled) Independent(coefficients []int) []int {
	if len(coefficients) == 0 {
		return nil
	}
	var part mat.SymDense
	part.SubsetSym(p.Within, coefficients)
	_, kept := matrix.Root(&part, matrix.RankTolerance)
	for i, position := range kept {
		kept[i] = coefficients[position]
	}
	return kept
}

// relativeIncrease returns (1 + 1/M) tr(B A⁻¹)/k over some coefficients, and the rank k of that part of A.
func (p *Pooled) relativeIncrease(a *mat.SymDense, coefficients []int) (r float64, k int) {
	var part, between mat.SymDense
	part.SubsetSym(a, coefficients)
	between.SubsetSym(p.Between, coefficients)
	inverse, k := matrix.Invert(&part)
	var product mat.Dense
	product.Mul(&between, inverse)
	return inflation(p.M) * max(product.Trace(), 0) / float64(k), k
}

// averageRVI returns the average relative variance increase of the given coefficients.
func (p *Pooled) averageRVI(coefficients []int) float64 {
	r, _ := p.relativeIncrease(p.Within, coefficients)
	return r
}

// Test is an F test.
type Test struct{ F, DF, ResidualDF, P float64 }

// Test tests that the given coefficients are all zero, taking their fractions of missing information
// as equal unless they are unrestricted. The statistic is NaN if their variance is singular.
func (p *Pooled) Test(coefficients []int, unrestricted bool) Test {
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
	case unrestricted:
		wald, _ = matrix.Wald(p.B, p.Total, coefficients)
		g, _ := p.relativeIncrease(p.Total, coefficients)
		test.F, test.ResidualDF = wald/k, degrees(p.M, p.CompleteDF, r, g)
	case k > 1 && t > 4 && !p.isSmall():
		root := 1 + (1-2/t)/r
		test.ResidualDF = 4 + (t-4)*root*root
	case k > 1 && t > 4:
		test.ResidualDF = reiter(r, t, p.CompleteDF*shrink(p.CompleteDF))
	}
	if math.IsNaN(test.ResidualDF) {
		g, _ := p.relativeIncrease(p.Total, coefficients)
		test.ResidualDF = (k + 1) / 2 * degrees(p.M, p.CompleteDF, r, g)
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
