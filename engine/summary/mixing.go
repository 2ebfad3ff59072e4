package summary

import (
	"math"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat"
)

const (
	// MinIterations is the shortest burn-in that can be judged.
	MinIterations = 4
	// MinChains is the fewest chains that can show drift.
	MinChains = 3
	// forgotten is the correlation with its start that a chain may keep at the end of a burn-in that is surely long enough.
	forgotten = .001
)

// Mixing judges one statistic of several independent chains.
type Mixing struct {
	// Rhat is NaN if the statistic never varies, and +Inf if only the chains differ.
	Rhat float64
	// Limit is the Rhat that chains of this number and length seldom exceed if their burn-in is long enough.
	Limit float64
	// Drifts is true if the chains are still moving one way together.
	Drifts bool
}

// IsPoor reports whether the burn-in looks too short.
func (m Mixing) IsPoor() bool { return m.Rhat > m.Limit || m.Drifts }

// Mix judges chains that each hold iterations 0 to T, with the chance alpha of a false alarm from each of its two tests.
//
// Rhat is the split R-hat of Gelman et al. (2013, 284) on about the last half of the iterations: each chain gives two
// pieces of n, and Rhat² = (n-1)/n + B/W, where B is the variance of the pieces' means and W their mean variance.
// An imputation is one draw from the end of a chain, so the usual bound of 1.1 asks for far too much. The limit is
// instead from the B/W of an AR(1) process with ρ^T = forgotten, times a quantile of F.
func Mix(chains [][]float64, alpha float64) Mixing {
	last := len(chains[0]) - 1
	if last < MinIterations {
		return Mixing{Rhat: math.NaN(), Limit: math.NaN()}
	}
	length := max((last+2)/4, 2)
	n, count := float64(length), float64(len(chains))
	var means, moves, ends []float64
	within := 0.0
	for _, chain := range chains {
		late := chain[len(chain)-length:]
		earlyMean, earlyVariance := stat.MeanVariance(chain[len(chain)-2*length:][:length], nil)
		lateMean, lateVariance := stat.MeanVariance(late, nil)
		within += (earlyVariance + lateVariance) / (2 * count)
		means, moves, ends = append(means, earlyMean, lateMean), append(moves, lateMean-earlyMean), append(ends, late...)
	}
	rho, ofMean := math.Pow(forgotten, 1/float64(last)), 1/n
	for lag := 1.0; lag < n; lag++ {
		ofMean += 2 * (n - lag) * math.Pow(rho, lag) / (n * n)
	}
	// However long a piece is, at that ρ its variance is worth only about four degrees of freedom.
	usual := ofMean / (1 - ofMean) * (n - 1) / n * upperF(alpha, 2*count-1, 2*count*min(n-1, 4))
	m := Mixing{Rhat: math.NaN(), Limit: math.Sqrt((n-1)/n + usual)}
	centre, between := stat.MeanVariance(means, nil)
	if math.Sqrt(between+within) <= 1e-12*math.Abs(centre) { // constant but for rounding
		return m
	}
	m.Rhat = math.Sqrt((n-1)/n + between/within)
	if len(chains) >= MinChains {
		// A paired t test, of a move that is also large. The floor is for discrete values, whose moves may tie.
		move, variance := stat.MeanVariance(moves, nil)
		m.Drifts = count*move*move/max(variance, within/n) > upperF(alpha, 1, count-1) && math.Abs(move) > stat.StdDev(ends, nil)/2
	}
	return m
}

// upperF returns the value that an F variable exceeds with probability p.
func upperF(p, df1, df2 float64) float64 {
	x := mathext.InvRegIncBeta(df2/2, df1/2, p)
	return df2 * (1 - x) / (df1 * x)
}
