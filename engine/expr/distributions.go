package expr

import (
	"math"

	"github.com/mish-stats/mish/engine/dist"
)

var distributionFunctions = functionTable{
	"normal":      of1(dist.Normal),
	"normprob":    of1(dist.Normal),
	"lnnormal":    of1(dist.LogNormal),
	"invnormal":   of1(dist.InvNormal),
	"invnorm":     of1(dist.InvNormal),
	"normalden":   numbers("n|nn", func(x []float64) float64 { z, s := standardize(x); return dist.NormalDensity(z) / s }),
	"lnnormalden": numbers("n|nn", func(x []float64) float64 { z, s := standardize(x); return dist.LogNormalDensity(z) - math.Log(s) }),

	"logistic":     numbers("n|nn", func(x []float64) float64 { z, _ := standardize(lastFirst(x)); return dist.InvLogit(z) }),
	"logistictail": numbers("n|nn", func(x []float64) float64 { z, _ := standardize(lastFirst(x)); return dist.InvLogit(-z) }),

	"t":        of2(dist.T),
	"ttail":    of2(dist.TTail),
	"tden":     of2(dist.TDensity),
	"invt":     of2(dist.InvT),
	"invttail": of2(dist.InvTTail),

	"chi2":        of2(dist.Chi2),
	"chi2tail":    of2(dist.Chi2Tail),
	"chi2den":     of2(dist.Chi2Density),
	"invchi2":     of2(dist.InvChi2),
	"invchi2tail": of2(dist.InvChi2Tail),

	"F":        of3(dist.F),
	"Ftail":    of3(dist.FTail),
	"Fden":     of3(dist.FDensity),
	"invF":     of3(dist.InvF),
	"invFtail": of3(dist.InvFTail),

	"ibeta":        of3(dist.Beta),
	"ibetatail":    of3(dist.BetaTail),
	"betaden":      of3(dist.BetaDensity),
	"invibeta":     of3(dist.InvBeta),
	"invibetatail": of3(dist.InvBetaTail),

	"gammap":        of2(dist.Gamma),
	"gammaptail":    of2(dist.GammaTail),
	"invgammap":     of2(dist.InvGamma),
	"invgammaptail": of2(dist.InvGammaTail),
	"gammaden": numbers("nnnn", func(x []float64) float64 {
		z, scale := standardize([]float64{x[3], x[2], x[1]})
		return dist.GammaDensity(x[0], z) / scale
	}),

	"exponential":     of2(func(b, x float64) float64 { return dist.Gamma(1, x/positive(b)) }),
	"exponentialtail": of2(func(b, x float64) float64 { return dist.GammaTail(1, x/positive(b)) }),

	"binomial":      of3(dist.Binomial),
	"binomialp":     of3(dist.BinomialMass),
	"binomialtail":  of3(dist.BinomialTail),
	"poisson":       of2(dist.Poisson),
	"poissonp":      of2(dist.PoissonMass),
	"poissontail":   of2(dist.PoissonTail),
	"nbinomial":     of3(dist.NegBinomial),
	"nbinomialp":    of3(dist.NegBinomialMass),
	"nbinomialtail": of3(dist.NegBinomialTail),

	"invpoisson":      of2(func(k, p float64) float64 { return dist.InvGammaTail(math.Floor(k)+1, p) }),
	"invpoissontail":  of2(func(k, q float64) float64 { return dist.InvGamma(math.Floor(k), q) }),
	"invbinomial":     of3(func(n, k, p float64) float64 { return dist.InvBetaTail(math.Floor(k)+1, n-math.Floor(k), p) }),
	"invbinomialtail": of3(func(n, k, p float64) float64 { return dist.InvBeta(math.Floor(k), n-math.Floor(k)+1, p) }),
}

// positive returns x, or NaN if it cannot be a scale.
func positive(x float64) float64 {
	if x <= 0 {
		return math.NaN()
	}
	return x
}

// standardize reads (x), (x, scale) or (x, location, scale).
func standardize(args []float64) (z, scale float64) {
	switch len(args) {
	case 1:
		return args[0], 1
	case 2:
		return args[0] / positive(args[1]), args[1]
	}
	return (args[0] - args[1]) / positive(args[2]), args[2]
}

func lastFirst(args []float64) []float64 {
	last := len(args) - 1
	return append([]float64{args[last]}, args[:last]...)
}
