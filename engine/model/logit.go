package model

import (
	"math"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/engine/kernel"
)

func init() { register(Logit, Logistic) }

// Logit is logistic regression: Pr(y ≠ 0) = 1/(1 + exp(-η)), where η = xβ + offset.
var Logit = binaryModel(Estimator{Name: "LOGIt", Title: "Logistic regression", Ratio: "or", Statistics: logitDiagnostics}, logistic, dist.InvLogit, logOdds)

// Logistic is Logit, shown as odds ratios and without an iteration log.
var Logistic = binaryModel(Estimator{Name: "logistic", Title: Logit.Title, Ratio: "or", ShowsRatios: true, Statistics: logitDiagnostics}, logistic, dist.InvLogit, logOdds)

func logOdds(p float64) float64 { return math.Log(p / (1 - p)) }

// logistic works with the odds of the less likely outcome, which cannot overflow.
func logistic(y []float64) likelihood {
	return func(r *rows) {
		index, outcomes, odds := r.index[0], r.Of(y), lesserOdds(r.spare(0), r.index[0])
		score, information := r.score[0][:len(index)], r.information[0][0][:len(index)]
		for i, eta := range index {
			sign := 2*outcomes[i] - 1
			likelier, unlikely := 1/(1+odds[i]), isNegative(sign*eta)
			score[i], information[i] = sign*(unlikely+(1-unlikely)*odds[i])*likelier, odds[i]*likelier*likelier
		}
		if r.scoreOnly {
			return
		}
		for i, logged := range kernel.Log1p(r.logLik, odds) {
			r.logLik[i] = -positivePart((1-2*outcomes[i])*index[i]) - logged
		}
	}
}

// lesserOdds sets dst to exp(-|x|).
func lesserOdds(dst, x []float64) []float64 {
	for i, value := range x {
		dst[i] = -math.Abs(value)
	}
	return kernel.Exp(dst, dst)
}

// isNegative is 1 or 0. Like positivePart it has no branch, which the processor could not predict.
func isNegative(x float64) float64 { return float64(int64(math.Float64bits(x) >> 63)) }

func positivePart(x float64) float64 { return (x + math.Abs(x)) / 2 }
