package model

import (
	"math"

	"github.com/mish-stats/mish/engine/dist"
)

// Logit is logistic regression: Pr(y ≠ 0) = 1/(1 + exp(-η)), where η = xβ + offset.
var Logit = binaryModel(Estimator{Name: "LOGIt", Title: "Logistic regression", Ratio: "or", Statistics: logitDiagnostics}, logistic, dist.InvLogit, logOdds)

// Logistic is Logit, shown as odds ratios and without an iteration log.
var Logistic = binaryModel(Estimator{Name: "logistic", Title: Logit.Title, Ratio: "or", ShowsRatios: true, Statistics: logitDiagnostics}, logistic, dist.InvLogit, logOdds)

func logOdds(p float64) float64 { return math.Log(p / (1 - p)) }

// logistic works with the odds of the less likely outcome, which cannot overflow.
func logistic(y []float64) likelihood {
	return func(r *rows) {
		for i, eta := range r.index[0] {
			sign := 2*y[r.First+i] - 1
			odds := math.Exp(-math.Abs(eta))
			miss := odds / (1 + odds) // the probability of the other outcome
			r.information[0][0][i] = miss / (1 + odds)
			r.logLik[i] = -math.Log1p(odds)
			if sign*eta < 0 {
				miss = 1 - miss
				r.logLik[i] += sign * eta
			}
			r.score[0][i] = sign * miss
		}
	}
}
