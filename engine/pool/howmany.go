package pool

import (
	"math"

	"github.com/mish-stats/mish/engine/dist"
)

// Need is what a pilot of a few imputations says about the number that one coefficient needs.
type Need struct {
	FMI, Lower, Upper float64 // the fraction of missing information, and its confidence interval
	CV                float64 // of the standard error between sets of imputations as large as the pilot
	M                 float64
}

// HowMany applies the two-stage quadratic rule of von Hippel (2020, Sociological Methods & Research 49: 699-718). The
// interval is invlogit(logit γ ± z√(2/M)), and M = 1 + (γ/cv)²/2 at its upper limit gives the standard error a
// coefficient of variation of at most cv. The level is in per cent.
func HowMany(fmi float64, pilot int, cv, level float64) Need {
	fmi = max(fmi, 0)
	logit, margin := math.Log(fmi/(1-fmi)), dist.InvNormal(.5+level/200)*math.Sqrt(2/float64(pilot))
	n := Need{FMI: fmi, Lower: dist.InvLogit(logit - margin), Upper: dist.InvLogit(logit + margin), CV: fmi / math.Sqrt(2*float64(pilot-1))}
	n.M = max(2, math.Ceil(1+(n.Upper/cv)*(n.Upper/cv)/2))
	return n
}
