package random

import (
	"math"

	"github.com/mish-stats/mish/engine/dist"
)

// minLogShape is the smallest shape at which the log of a gamma variate cannot overflow.
const minLogShape = 1e-300

// Exponential returns -ln u, an exponential variate of mean 1.
func (s *Stream) Exponential() float64 { return -math.Log(s.Uniform()) }

// Logistic returns ln(u/(1 - u)), a standard logistic variate.
func (s *Stream) Logistic() float64 {
	u := s.Uniform()
	return math.Log(u / (1 - u))
}

// Chi2 returns a chi-squared variate: twice a gamma of shape df/2.
func (s *Stream) Chi2(df float64) float64 { return 2 * s.Gamma(df/2) }

// Beta returns X/(X + Y) for gammas X of shape a and then Y of shape b, both from 1e-300 to 1e15.
func (s *Stream) Beta(a, b float64) float64 {
	switch {
	case !(min(a, b) >= minLogShape && max(a, b) <= maxParameter):
		return math.NaN()
	case min(a, b) < 1: // either gamma may underflow
		return dist.InvLogit(s.logGamma(a) - s.logGamma(b))
	}
	x, y := s.Gamma(a), s.Gamma(b)
	return x / (x + y)
}

// T returns a variate from Student's t; df may be +Inf. Above 1 degree of freedom it uses Kinderman
// and Monahan's ratio of uniforms; otherwise a normal over sqrt(Chi2(df)/df), or NaN if that overflows.
func (s *Stream) T(df float64) float64 {
	if !(df >= minLogShape) {
		return math.NaN()
	}
	if df <= 1 {
		t := s.Normal() * math.Exp((math.Log(df/2)-s.logGamma(df/2))/2)
		if math.IsInf(t, 0) {
			return math.NaN()
		}
		return t
	}
	df = min(df, 1e30) // the normal limit
	power := -(df + 1) / 4
	bound := math.Sqrt(2*df/(df-1)) * math.Exp(power*math.Log1p(2/(df-1)))
	for {
		u, v := s.Uniform(), s.Uniform()
		if x := bound * (2*v - 1) / u; u <= math.Exp(power*math.Log1p(x*x/df)) {
			return x
		}
	}
}
