package random

import (
	"math"

	"github.com/mish-stats/mish/engine/dist"
)

const (
	// Below smallMean the values are laid out on alternate sides of the mode.
	smallMean = 15

	// Above poissonWalkLimit a search of the distribution function is quicker than adding terms.
	poissonWalkLimit = 1e7

	// spent is a probability too small for a uniform to resolve. It ends a walk that rounding
	// has left just short of its goal.
	spent = 0x1p-64
)

// modalBound[r] is 2n exp(-n) n^n / n! for n = r + 1. Over n + mu, it is a lower bound for the
// probability of r = floor(mu).
var modalBound = func() (bound [smallMean]float64) {
	for r := range bound {
		n := float64(r + 1)
		bound[r] = 2 * n * math.Exp(-n) * math.Pow(n, n) / math.Gamma(n+1)
	}
	return bound
}()

// Poisson returns a Poisson variate of mean 0 <= mu <= 1e15. It takes one uniform and searches from
// the mode (Kemp and Kemp 1990, 1991), so the result is not monotone in that uniform.
func (s *Stream) Poisson(mu float64) float64 {
	switch {
	case !(mu >= 0 && mu <= maxParameter):
		return math.NaN()
	case mu < smallMean:
		return smallPoisson(mu, s.Uniform())
	case mu <= poissonWalkLimit:
		return poissonByWalk(mu, s.Uniform())
	}
	return poissonBySearch(mu, s.Uniform())
}

// smallPoisson lays out the core 0..2r+1 twice, first with the lower bound for the modal probability,
// which needs no exponential, and then with the rest; the upper tail follows.
func smallPoisson(mu, u float64) float64 {
	r := math.Floor(mu)
	bound := modalBound[int(r)] / (r + 1 + mu)
	x, u, lastOfBound := walkCore(mu, r, bound, u)
	if u <= 0 {
		return x
	}
	modal := math.Exp(-mu)
	for k := 1.0; k <= r; k++ {
		modal *= mu / k
	}
	x, u, lastOfRest := walkCore(mu, r, modal-bound, u)
	return walkUp(mu, x, lastOfBound+lastOfRest, u)
}

// walkCore takes from u the lengths of r, r+1, r-1, r+2, ..., 0, 2r+1, that of r being modal, until
// none is left. It returns the last value visited, what is left of u, and that value's length.
func walkCore(mu, r, modal, u float64) (x, left, length float64) {
	below, above := modal, modal
	for low, high := r, r+1; ; low, high = low-1, high+1 {
		if u -= below; u <= 0 {
			return low, u, below
		}
		above *= mu / high
		if u -= above; u <= 0 || low == 0 {
			return high, u, above
		}
		below *= low / mu
	}
}

// walkUp locates u among x+1, x+2, ..., where x has probability p. It returns x if u is used up.
func walkUp(mu, x, p, u float64) float64 {
	for u > 0 && p*mu > spent*x {
		x++
		p *= mu / x
		u -= p
	}
	return x
}

// poissonByWalk locates u among r, r-1, ..., 0 if u <= P(X <= r), and otherwise 1 - u among r+1, r+2, ...
func poissonByWalk(mu, u float64) float64 {
	r := math.Floor(mu + 0.5)
	p := dist.PoissonMass(mu, r)
	lower := 0.5 + (2.0/3+r-mu)*p // Ramanujan's approximation, good to 0.0005
	if math.Abs(u-lower) < 0.002 {
		lower = dist.Poisson(mu, r)
	}
	if u > lower {
		return walkUp(mu, r, p, 1-u)
	}
	x := r
	for u -= p; u > 0 && x > 0 && p > spent; x-- {
		p *= x / mu
		u -= p
	}
	return x
}

// poissonBySearch returns what poissonByWalk would. Walking out from r leaves beyond the result a
// tail of probability |u - P(X <= r)|, so the result is a quantile.
func poissonBySearch(mu, u float64) float64 {
	r := math.Floor(mu + 0.5)
	lower := dist.Poisson(mu, r)
	beyond := max(math.Abs(u-lower), spent)
	z := dist.InvNormal(beyond)
	if u <= lower {
		return min(r, firstCount(cornishFisher(mu, mu, 1, z), func(x float64) bool {
			return dist.Poisson(mu, x) > beyond
		}))
	}
	return max(r+1, firstCount(cornishFisher(mu, mu, 1, -z), func(x float64) bool {
		return dist.PoissonTail(mu, x+1) <= beyond
	}))
}
