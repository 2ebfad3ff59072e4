package model

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
)

// TestDerivatives holds each likelihood's gradient and Hessian against central differences, at random
// points that include large counts, near-Poisson dispersion and far tails.
func TestDerivatives(t *testing.T) {
	const n, tolerance = 700, 2e-5
	random := rand.New(rand.NewPCG(1, 2))
	column := func(value func(i int) float64) []float64 {
		values := make([]float64, n)
		for i := range values {
			values[i] = value(i)
		}
		return values
	}
	x, ones := column(func(int) float64 { return random.NormFloat64() }), slices.Repeat([]float64{1}, n)
	weights := column(func(int) float64 { return .5 + random.Float64() })
	c := counts{y: column(func(i int) float64 { return float64(random.IntN(60)) + .5*float64(i%7/6) }), logFactorials: make([]float64, n)}
	low := column(func(i int) float64 { return []float64{math.Inf(-1), 0, 1, 30}[i%4] })
	high := column(func(i int) float64 { return []float64{-2, 0, 1.5, math.Inf(1)}[i%4] })
	type candidate struct {
		likelihood likelihood
		ancillary  []float64 // values to try
	}
	binary, three := column(func(i int) float64 { return float64(i % 2) }), classify(column(func(i int) float64 { return float64(i % 3) }), []float64{0, 1, 2})
	candidates := map[string]candidate{
		"probit":         {probit(binary), nil},
		"ologit":         {three.ordered, []float64{-3, 0, 1, 9}},
		"mlogit":         {three.multinomial(1), []float64{-3, 0, 1, 9}},
		"truncreg":       {truncation{column(func(i int) float64 { return []float64{-3, 0, 1.2, 30.1}[i%4] }), column(func(i int) float64 { return low[i] - .1 }), high}.likelihood, []float64{1, 1.5, 2, 5}},
		"poisson":        {c.poisson, nil},
		"logit":          {logistic(binary), nil},
		"nbreg mean":     {c.meanDispersion, []float64{-9, -4, -1, 2}},
		"nbreg constant": {c.constantDispersion, []float64{-7, -2, 0, 3}},
		"intreg":         {intervals{low, high, nil}.likelihood, []float64{-.3, 0, 1, 2}},
		"intreg aweight": {intervals{low, high, weights}.likelihood, []float64{-.3, 0, 1, 2}},
	}
	shares := column(func(int) float64 { return .1 + .8*random.Float64() })
	for _, f := range []family{gaussianFamily, poissonFamily, gammaFamily, inverseGaussianFamily, binomialFamily("n"), negativeBinomialFamily(.7)} {
		for _, l := range []link{identityLink, logLink, logitLink, probitLink, cloglogLink, loglogLink, logComplementLink, powerLink(-1), powerLink(.5)} {
			g := glm{family: f, link: l, y: shares, trials: weights}
			// The index is shrunk towards that of a mean of 1/2, which every pair allows.
			const shrink = .02
			candidates[f.title+" "+l.title] = candidate{func(r *rows) {
				floats.AddConst(l.of(.5), floats.ScaleTo(r.index[0], shrink, r.index[0]))
				g.likelihood(r)
				floats.Scale(shrink, r.score[0])
				floats.Scale(shrink*shrink, r.information[0][0])
			}, nil}
		}
	}
	for name, model := range candidates {
		for trial := range 4 {
			o := objective{ctx: context.Background(), likelihood: model.likelihood, equations: [][][]float64{{x, ones}}, weights: weights}
			theta := []float64{random.Float64() - .5, 1 + 2*random.Float64()}
			if model.ancillary != nil {
				o.equations, theta = append(o.equations, [][]float64{ones}), append(theta, model.ancillary[trial])
			}
			if name == "ologit" {
				o.equations, theta = append(o.equations, [][]float64{ones}), append(theta, model.ancillary[trial]+.7)
			}
			at := o.at(theta)
			check := func(what string, got float64, of func(p point) float64, j int) {
				want := fd.Gradient(nil, func(theta []float64) float64 { return of(o.at(theta)) }, theta, &fd.Settings{Formula: fd.Central, Step: 1e-4})[j]
				if !(math.Abs(got-want) <= tolerance*(1+math.Abs(want))) {
					t.Errorf("%s at %v: %s %d is %g, numerically %g", name, theta, what, j, got, want)
				}
			}
			for j := range theta {
				check("gradient", at.gradient[j], func(p point) float64 { return p.logLik }, j)
				for i := range theta {
					check("Hessian", -at.information.At(i, j), func(p point) float64 { return p.gradient[i] }, j)
				}
			}
		}
	}
}

// TestGammaRatio holds every branch against the sum that defines it for whole numbers.
func TestGammaRatio(t *testing.T) {
	for _, m := range []float64{1e-12, .3, 19.9, 20, 1e3, 1e9} {
		for _, y := range []float64{0, 1, 24, 25, 400} {
			want := 0.0
			for j := 0.0; j < y; j++ {
				want += math.Log1p(j / m)
			}
			if got, _, _ := gammaRatio(m, y); math.Abs(got-want) > 1e-12*(1+want) {
				t.Errorf("gammaRatio(%g, %g) = %.15g, want %.15g", m, y, got, want)
			}
		}
	}
}
