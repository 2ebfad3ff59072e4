package model

import (
	"math"

	"github.com/mish-stats/mish/engine/dist"
)

func init() { register(Probit) }

// Probit is probit regression: Pr(y ≠ 0) = Φ(η), where η = xβ + offset.
var Probit = binaryModel(Estimator{
	Name: "PROBit", Title: "Probit regression",
	Statistics: Statistics{byPattern("DEviance", "Deviance residual", dist.Normal, pattern.deviance)},
}, probit, dist.Normal, dist.InvNormal)

// probit has l = ln Φ(z) for z = ±η. With λ = φ(z)/Φ(z), its derivatives in z are λ and -λ(λ + z).
func probit(y []float64) likelihood {
	return func(r *rows) {
		for i, eta := range r.index[0] {
			sign := 2*y[r.First+i] - 1
			z := sign * eta
			r.logLik[i] = dist.LogNormal(z)
			ratio := math.Exp(dist.LogNormalDensity(z) - r.logLik[i])
			r.score[0][i], r.information[0][0][i] = sign*ratio, ratio*(ratio+z)
		}
	}
}
